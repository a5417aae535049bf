package dev.quoin.stabilizer.internal.frame;

import java.util.Arrays;
import java.util.SplittableRandom;

/** The random numbers for errors. They are made in bulk, so that no error waits for a logarithm. */
final class Draws {
    private static final int SIZE = 256;
    private static final int TABLE_BITS = 8;
    private static final double[] LOGS = new double[1 << TABLE_BITS];
    private static final double[] INVERSES = new double[1 << TABLE_BITS];
    /** The logarithms of 2, 4, 8 and so on. */
    private static final double[] POWERS = new double[Long.SIZE];

    static {
        Arrays.setAll(POWERS, i -> (i + 1) * StrictMath.log(2));
        for (int i = 0; i < LOGS.length; i++) {
            INVERSES[i] = 1 / (1 + (i + 0.5) / LOGS.length);
            LOGS[i] = -StrictMath.log(INVERSES[i]);
        }
    }

    private final SplittableRandom random;
    private final double[] exponentials = new double[SIZE];
    private final long[] bits = new long[SIZE];
    private int at = SIZE - 1;

    Draws(SplittableRandom random) {
        this.random = random;
    }

    /** Moves on to the next draw, and gives its exponentially distributed number, of mean 1. */
    double next() {
        if (++at == SIZE) {
            refill();
        }
        return exponentials[at];
    }

    /** The same draw's 64 bits, which are independent of that. */
    long bits() {
        return bits[at];
    }

    private void refill() {
        at = 0;
        for (int i = 0; i < SIZE; i++) {
            exponentials[i] = exponential(random.nextLong());
            bits[i] = random.nextLong();
        }
    }

    /** The logarithm of a uniform number, by table: faster than Math.log, and the same on every machine. */
    private static double exponential(long uniform) {
        int zeros = Long.numberOfLeadingZeros(uniform | 1);
        long fraction = (uniform << zeros << 1) >>> 12;
        int slot = (int) (fraction >>> (52 - TABLE_BITS));
        double r = Double.longBitsToDouble(fraction | (1023L << 52)) * INVERSES[slot] - 1;
        return Math.abs(LOGS[slot] - POWERS[zeros] + r * (1 - r * (0.5 - r * (1.0 / 3))));
    }
}
