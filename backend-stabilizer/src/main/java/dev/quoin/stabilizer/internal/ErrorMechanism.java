package dev.quoin.stabilizer.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A rare event: which shots it strikes, and which Pauli error it then is. */
public final class ErrorMechanism {
    private final double[] weights;
    private final int[] codes;
    private final double[] ends;
    private final boolean uniform;
    private final double scale;

    /** {@code weights[code]} is the probability that it strikes as the Pauli product with that code. */
    public ErrorMechanism(double... weights) {
        this.weights = weights;
        codes = IntStream.range(0, weights.length)
                .filter(code -> weights[code] > 0)
                .toArray();
        double total = Arrays.stream(weights).sum();
        ends = new double[codes.length];
        Arrays.setAll(ends, i -> (i == 0 ? 0 : ends[i - 1]) + weights[codes[i]] / total);
        uniform = Arrays.stream(codes).allMatch(code -> Math.abs(weights[code] - weights[codes[0]]) < 1e-12 * total);
        scale = total == 0 ? Double.POSITIVE_INFINITY : -1 / StrictMath.log1p(-Math.min(1, total));
    }

    /** The probability of each Pauli product, by its code. */
    public double[] weights() {
        return weights.clone();
    }

    /** How many shots are spared before the next is struck, for an exponentially distributed number of mean 1. */
    public long gap(double exponential) {
        return Math.min(Long.MAX_VALUE / 2, (long) (exponential * scale));
    }

    /** The index of the Pauli product that it strikes as, for some random bits. */
    public int pauli(long bits) {
        if (uniform) {
            return codes[(int) (((bits >>> 8) * codes.length) >>> 56)];
        }
        double point = (double) (bits >>> 11) * 0x1p-53;
        int i = 0;
        while (i < ends.length - 1 && ends[i] <= point) {
            i++;
        }
        return codes[i];
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ErrorMechanism fault && Arrays.equals(weights, fault.weights);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(weights);
    }
}
