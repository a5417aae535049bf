package dev.quoin.examples;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.backend.Request;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import java.util.List;
import java.util.Locale;

/** BB84. A listener who measures each qubit in a random basis spoils a quarter of the sifted key. */
public final class KeyExchange {
    private KeyExchange() {}

    /** Takes a backend's id. */
    public static void main(String[] args) {
        try (Backend backend = Backends.open(args.length > 0 ? args[0] : "auto")) {
            for (boolean listener : List.of(false, true)) {
                long errors = 0;
                // Only the rounds in which sender and receiver chose the same basis are kept, so only those are run.
                for (int choices = 0; choices < 8; choices++) {
                    Circuit round = round(choices % 2 == 1, choices / 2 % 2 == 1, listener, choices / 4 == 1);
                    errors += backend.run(Request.of(round).shots(500).seed(choices))
                            .counts()
                            .get(choices % 2 == 1 ? "0" : "1");
                }
                System.out.printf(
                        Locale.ROOT, "errors %s a listener: %.2f%n", listener ? "with" : "without", errors / 4000.0);
            }
        }
    }

    private static Circuit round(boolean bit, boolean diagonal, boolean listener, boolean listensDiagonally) {
        Gate basis = (diagonal ? GateType.H : GateType.ID).gate();
        CircuitBuilder circuit = Circuit.builder(2, 1)
                .apply((bit ? GateType.X : GateType.ID).gate(), 0)
                .apply(basis, 0);
        if (listener) {
            // Copying the value to her own qubit disturbs the sender's just as measuring and resending it would.
            Gate hers = (listensDiagonally ? GateType.H : GateType.ID).gate();
            circuit.apply(hers, 0).cx(0, 1).apply(hers, 0);
        }
        return circuit.apply(basis, 0).measure(0, 0).build();
    }
}
