package dev.quoin.examples;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.GateType;
import java.util.List;

/** Sends two bits in one qubit, by acting on half of a Bell pair. */
public final class DenseCoding {
    private DenseCoding() {}

    /** Takes a backend's id. */
    public static void main(String[] args) {
        try (Backend backend = Backends.open(args.length > 0 ? args[0] : "auto")) {
            for (GateType letter : List.of(GateType.ID, GateType.X, GateType.Y, GateType.Z)) {
                Circuit pair = Circuit.builder(2).h(1).cx(1, 0).build();
                // The last gate only renumbers the four messages.
                Circuit circuit = pair.toBuilder()
                        .apply(letter.gate(), 1)
                        .append(pair.inverse())
                        .cx(1, 0)
                        .build();
                System.out.println(letter + " carries "
                        + Integer.parseInt(backend.run(circuit, 100).counts().mostFrequent(), 2));
            }
        }
    }
}
