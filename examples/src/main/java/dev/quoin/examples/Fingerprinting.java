package dev.quoin.examples;

import dev.quoin.algorithms.Oracle;
import dev.quoin.algorithms.Overlaps;
import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.backend.Request;
import dev.quoin.circuit.Circuit;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Compares two strings of seven bits by a swap test on fingerprints of five qubits. */
public final class Fingerprinting {
    private Fingerprinting() {}

    /** Takes a backend's id. */
    public static void main(String[] args) {
        try (Backend backend = Backends.open(args.length > 0 ? args[0] : "auto")) {
            for (int other : List.of(0b1011001, 0b1011000)) {
                Circuit test = Overlaps.swapTest(fingerprint(0b1011001), fingerprint(other));
                System.out.printf(
                        Locale.ROOT,
                        "%s strings are told apart: %.2f%n",
                        other == 0b1011001 ? "equal" : "unequal",
                        backend.run(Request.of(test).shots(2000).seed(1))
                                .counts()
                                .frequency("1"));
            }
        }
    }

    /** Σ|i⟩|bit i of the codeword⟩, in a Reed–Muller code of length 16 whose words differ in at least a quarter of their bits. */
    private static Circuit fingerprint(int string) {
        int[] monomials = {0b0011, 0b0001, 0b0010, 0b0100, 0b1000, 0b1100, 0b0101};
        Oracle codeword = Oracle.table(
                4,
                i -> IntStream.range(0, 7)
                                        .filter(k -> ((string >> k) & 1) == 1 && (i & monomials[k]) == monomials[k])
                                        .count()
                                % 2
                        == 1);
        return Circuit.builder(5)
                .h(0)
                .h(1)
                .h(2)
                .h(3)
                .append(codeword.bitOracle())
                .build();
    }
}
