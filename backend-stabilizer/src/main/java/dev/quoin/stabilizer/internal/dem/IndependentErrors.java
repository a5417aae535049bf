package dev.quoin.stabilizer.internal.dem;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Rewrites a Pauli channel, whose cases exclude each other, as independent errors. Each Pauli fidelity of the channel is
 * the product of 1 − 2q over the errors that anticommute with it, so a Walsh–Hadamard transform of the fidelities'
 * logarithms gives every q (Chao, Beverland, Delfosse and Haah, arXiv:2007.09310).
 */
final class IndependentErrors {
    private static final double ROUNDING = 1e-13;

    private IndependentErrors() {}

    /** Both arrays are indexed by a Pauli product's code. Empty if some probability would have to be negative. */
    static Optional<double[]> of(double[] exclusive) {
        int size = exclusive.length;
        if (Arrays.stream(exclusive, 1, size).filter(p -> p > 0).count() <= 1) {
            return Optional.of(exclusive);
        }
        double total = Arrays.stream(exclusive, 1, size).sum();
        double[] independent = new double[size];
        if (Arrays.stream(exclusive, 1, size).allMatch(p -> Math.abs(p - 1.0 / size) < ROUNDING)) {
            // Complete depolarization: every fidelity is 0, and has no logarithm.
            Arrays.fill(independent, 1, size, 0.5);
            return Optional.of(independent);
        }
        double[] logarithms = new double[size];
        Arrays.setAll(logarithms, s -> Math.log1p(-2 * sumWhereOdd(exclusive, s)));
        double sum = Arrays.stream(logarithms).sum();
        for (int code = 1; code < size; code++) {
            double q = -Math.expm1(2 * (2 * sumWhereOdd(logarithms, code) - sum) / size) / 2;
            if (!(q > -ROUNDING * total)) {
                return Optional.empty();
            }
            independent[code] = q < ROUNDING * total ? 0 : q;
        }
        return Optional.of(independent);
    }

    private static double sumWhereOdd(double[] values, int mask) {
        return IntStream.range(0, values.length)
                .filter(index -> Integer.bitCount(index & mask) % 2 == 1)
                .mapToDouble(index -> values[index])
                .sum();
    }
}
