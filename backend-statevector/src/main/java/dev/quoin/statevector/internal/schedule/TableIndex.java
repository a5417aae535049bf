package dev.quoin.statevector.internal.schedule;

import java.util.Map;

/** Where a kernel finds each group's entry, in a table that is indexed by some of a block's qubits. */
final class TableIndex {
    private TableIndex() {}

    /** The bits of a value that lie under a mask, packed. */
    static int squeeze(int value, int mask) {
        int packed = 0;
        for (int rest = value & mask; rest != 0; rest &= rest - 1) {
            packed |= 1 << Integer.bitCount(mask & (Integer.lowestOneBit(rest) - 1));
        }
        return packed;
    }

    /** For each position within {@code free}, its {@code indexing} bits, packed and shifted. */
    static int[] entries(Map<Long, int[]> cache, int free, int indexing, int shift) {
        return cache.computeIfAbsent(((long) free << 34) | ((long) indexing << 4) | shift, key -> {
            int[] entries = new int[1 << Integer.bitCount(free)];
            for (int rest = free, filled = 1; rest != 0; rest &= rest - 1, filled *= 2) {
                int step = squeeze(Integer.lowestOneBit(rest), indexing) << shift;
                for (int i = 0; i < filled; i++) {
                    entries[filled + i] = entries[i] + step;
                }
            }
            return entries;
        });
    }
}
