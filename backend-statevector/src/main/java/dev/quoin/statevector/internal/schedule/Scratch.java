package dev.quoin.statevector.internal.schedule;

import dev.quoin.statevector.internal.kernel.Kernels;

/** One worker's room for a block, a table and a group, so that a sweep allocates nothing. */
public final class Scratch {
    private static final int CACHE_LINE = 64;
    private static final int PROBE_LENGTH = 1 << 10;
    private static final int PROBE_ROUNDS = 8;

    final Object group;
    private final Kernels kernels;
    private final Object one;
    private Object block;
    private Object table;
    private double[] plain = {};
    private int blockLength;
    private int tableLength;
    private int base;

    /** Empty room for these kernels' arrays. */
    public Scratch(Kernels kernels) {
        this.kernels = kernels;
        group = kernels.allocate(kernels.group);
        one = kernels.fill(kernels.allocate(kernels.group), 0, 0, 1, 0);
        block = group;
        table = group;
    }

    /** The array in which a block starts at {@link #base}. */
    Object block(int elements) {
        int length = CACHE_LINE + Math.max(PROBE_LENGTH, elements);
        block = length > blockLength ? kernels.allocate(length) : block;
        blockLength = Math.max(length, blockLength);
        return block;
    }

    int base() {
        return base;
    }

    /**
     * Vectors that straddle cache lines are up to half as fast. Java does not tell where an array lies, and may move it,
     * so each start is timed. The choice changes no result.
     */
    void align() {
        int step = Long.BYTES / kernels.bytes;
        for (int start = 0; start < kernels.lanes; start += step) {
            int wins = 0;
            for (int round = 0; round < PROBE_ROUNDS && start != base; round++) {
                wins += time(start) < time(base) ? 1 : 0;
            }
            base = wins >= PROBE_ROUNDS - 1 ? start : base;
        }
    }

    private long time(int start) {
        long before = System.nanoTime();
        kernels.scale(block, start, PROBE_LENGTH - kernels.group, one);
        return System.nanoTime() - before;
    }

    Object table(int length) {
        table = length > tableLength ? kernels.allocate(length) : table;
        tableLength = Math.max(length, tableLength);
        return table;
    }

    double[] plain(int length) {
        plain = plain.length == length ? plain : new double[length];
        return plain;
    }
}
