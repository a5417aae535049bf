package dev.quoin.examples;

import dev.quoin.algorithms.Grover;
import dev.quoin.algorithms.Oracle;
import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import java.util.Set;
import java.util.stream.IntStream;

/** Two parties look for a common element of their sets by Grover search, passing a register back and forth. */
public final class SetDisjointness {
    private SetDisjointness() {}

    /** Takes a backend's id. */
    public static void main(String[] args) {
        try (Backend backend = Backends.open(args.length > 0 ? args[0] : "auto")) {
            int bits = 5;
            Set<Long> alice = Set.of(1L, 4L, 9L, 19L, 25L);
            Set<Long> bob = Set.of(2L, 3L, 7L, 19L, 31L);
            // Alice marks her elements on qubit 5 and sends everything; Bob flips the sign of those that he has too and
            // sends it back.
            Circuit marks = Oracle.table(bits, alice::contains).bitOracle();
            Circuit flips =
                    Oracle.table(bits + 1, x -> bob.contains(x - (1 << bits))).phaseOracle();
            CircuitBuilder spread = Circuit.builder(bits + 1, bits);
            IntStream.range(0, bits).forEach(spread::h);
            Circuit hadamards = spread.build();
            Circuit reflect = hadamards
                    .then(Oracle.table(bits, x -> x == 0).phaseOracle())
                    .then(hadamards);

            int rounds = Grover.rounds(bits, 1);
            CircuitBuilder protocol = hadamards.toBuilder();
            IntStream.range(0, rounds)
                    .forEach(round ->
                            protocol.append(marks).append(flips).append(marks).append(reflect));
            IntStream.range(0, bits).forEach(qubit -> protocol.measure(qubit, qubit));
            System.out.println("common element: "
                    + Long.parseLong(backend.run(protocol.build(), 20).counts().mostFrequent(), 2));
            System.out.println("qubits exchanged: " + 2 * rounds * (bits + 1));
        }
    }
}
