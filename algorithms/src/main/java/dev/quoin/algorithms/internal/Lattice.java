package dev.quoin.algorithms.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/**
 * A lattice in Zⁿ that holds {@code orders[j]} times each unit vector, in Hermite normal form: row j ends at a positive
 * entry in column j, and the entries below that are smaller and not negative. Immutable.
 */
public final class Lattice {
    private final long[] orders;
    private final long[][] rows;

    /** The lattice that some vectors and those multiples span. The orders' least common multiple is below 2^31. */
    public Lattice(long[] orders, List<long[]> vectors) {
        this.orders = orders.clone();
        int n = orders.length;
        rows = new long[n][n];
        IntStream.range(0, n).forEach(j -> rows[j][j] = orders[j]);
        for (long[] vector : vectors) {
            long[] rest = minus(vector, 0, vector, n);
            for (int j = n - 1; j >= 0; j--) {
                while (rest[j] != 0) {
                    long[] remainder = minus(rows[j], rows[j][j] / rest[j], rest, j);
                    rows[j] = rest;
                    rest = remainder;
                }
            }
        }
        for (int i = 0; i < n; i++) {
            for (int j = i - 1; j >= 0; j--) {
                rows[i] = minus(rows[i], rows[i][j] / rows[j][j], rows[j], j);
            }
        }
    }

    /** All of Zⁿ. */
    public static Lattice whole(long[] orders) {
        List<long[]> units = IntStream.range(0, orders.length)
                .mapToObj(j -> IntStream.range(0, orders.length)
                        .mapToLong(i -> i == j ? 1 : 0)
                        .toArray())
                .toList();
        return new Lattice(orders, units);
    }

    /** a − times·b, with the first entries kept small. */
    private long[] minus(long[] a, long times, long[] b, int reduced) {
        long[] difference = new long[a.length];
        Arrays.setAll(
                difference, j -> j < reduced ? Math.floorMod(a[j] - times * b[j], orders[j]) : a[j] - times * b[j]);
        return difference;
    }

    /** Its rows. */
    public List<long[]> basis() {
        return Arrays.stream(rows).map(long[]::clone).toList();
    }

    /** The vectors v of this lattice for which Σ v[j]·numerators[j]/orders[j] is whole. */
    public Lattice kernel(long[] numerators) {
        long modulus = Arrays.stream(orders).reduce(1, (a, b) -> a / NumberTheory.gcd(a, b) * b);
        ToLongFunction<long[]> value = vector -> IntStream.range(0, orders.length)
                        .mapToLong(j -> vector[j] * numerators[j] % orders[j] * (modulus / orders[j]))
                        .sum()
                % modulus;
        // Euclid's steps leave all of the value in one vector, of which a multiple then has none.
        List<long[]> kernel = new ArrayList<>();
        long[] carrier = new long[orders.length];
        for (long[] row : rows) {
            long[] rest = row;
            while (value.applyAsLong(rest) != 0) {
                long[] remainder =
                        minus(carrier, value.applyAsLong(carrier) / value.applyAsLong(rest), rest, orders.length);
                carrier = rest;
                rest = remainder;
            }
            kernel.add(rest);
        }
        long times = modulus / NumberTheory.gcd(modulus, value.applyAsLong(carrier));
        kernel.add(Arrays.stream(carrier).map(entry -> entry * times).toArray());
        return new Lattice(orders, kernel);
    }
}
