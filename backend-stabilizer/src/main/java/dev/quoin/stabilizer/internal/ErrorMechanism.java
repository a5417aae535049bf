package dev.quoin.stabilizer.internal;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A rare event: which shots it strikes, and which Pauli error it then is. */
public final class ErrorMechanism {
    private static final int TABLE_BITS = 8;
    private static final double[] LOGS = new double[1 << TABLE_BITS];
    private static final double[] INVERSES = new double[1 << TABLE_BITS];
    private static final double LN2 = StrictMath.log(2);

    static {
        for (int i = 0; i < LOGS.length; i++) {
            INVERSES[i] = 1 / (1 + (i + 0.5) / LOGS.length);
            LOGS[i] = -StrictMath.log(INVERSES[i]);
        }
    }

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

    /** How many shots are spared before the next is struck. */
    public long gap(SplittableRandom random) {
        // The logarithm of a uniform number, by table: faster than Math.log, and the same on every machine.
        long bits = Double.doubleToRawLongBits((double) ((random.nextLong() >>> 1) | 1));
        int slot = (int) (bits >>> (52 - TABLE_BITS)) & (LOGS.length - 1);
        double r = Double.longBitsToDouble((bits & ((1L << 52) - 1)) | (1023L << 52)) * INVERSES[slot] - 1;
        double log = (int) ((bits >>> 52) - 1023 - 63) * LN2 + LOGS[slot] + r * (1 - r * (0.5 - r * (1.0 / 3)));
        return Math.min(Long.MAX_VALUE / 2, (long) (Math.abs(log) * scale));
    }

    /** The index of the Pauli product that it strikes as, this time. */
    public int drawPauli(SplittableRandom random) {
        if (uniform) {
            return codes.length == 1 ? codes[0] : codes[(int) (((random.nextLong() >>> 8) * codes.length) >>> 56)];
        }
        double point = random.nextDouble();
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
