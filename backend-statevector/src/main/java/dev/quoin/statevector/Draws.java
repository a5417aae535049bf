package dev.quoin.statevector;

import java.util.SplittableRandom;

/** Shares shots among outcomes at random. */
final class Draws {
    private static final int BATCH = 1 << 22;

    private Draws() {}

    /** How many of {@code shots} fall on each weight. The weights need not add up to 1. */
    static long[] share(long shots, double[] weights, SplittableRandom random, Workers workers) {
        double[] ends = weights.clone();
        for (int i = 1; i < ends.length; i++) {
            ends[i] += ends[i - 1];
        }
        long[] counts = new long[ends.length];
        for (long shot = 0; shot < shots; shot++) {
            if (shot % BATCH == 0) {
                workers.checkpoint();
            }
            double point = random.nextDouble() * ends[ends.length - 1];
            int low = 0;
            for (int high = ends.length - 1; low < high; ) {
                int middle = (low + high) >>> 1;
                if (ends[middle] > point) {
                    high = middle;
                } else {
                    low = middle + 1;
                }
            }
            counts[low]++;
        }
        return counts;
    }
}
