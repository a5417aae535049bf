package dev.quoin.stabilizer;

import java.util.Arrays;

/** Rows of bits that each know the range of words outside which they are zero. In a local circuit that range is short. */
final class BitRows {
    final long[][] words;
    final int[] from;
    final int[] to;

    BitRows(int rows, int bits) {
        words = new long[rows][(bits + 63) >> 6];
        from = new int[rows];
        to = new int[rows];
    }

    BitRows(BitRows other) {
        words = Arrays.stream(other.words).map(long[]::clone).toArray(long[][]::new);
        from = other.from.clone();
        to = other.to.clone();
    }

    boolean isZero(int row) {
        return from[row] == to[row];
    }

    boolean get(int row, int bit) {
        int word = bit >> 6;
        return word >= from[row] && word < to[row] && ((words[row][word] >>> bit) & 1) != 0;
    }

    int highest(int row) {
        return 64 * to[row] - 1 - Long.numberOfLeadingZeros(words[row][to[row] - 1]);
    }

    void flip(int row, int bit) {
        words[row][bit >> 6] ^= 1L << bit;
        widen(row, bit >> 6, (bit >> 6) + 1);
    }

    void xor(int row, long[] other, int start, int end) {
        if (start < end) {
            Words.xor(words[row], other, start, end);
            widen(row, start, end);
        }
    }

    void xor(int row, int other) {
        xor(row, words[other], from[other], to[other]);
    }

    /** The parity of the bits that a row shares with some words. */
    int dot(int row, long[] other, int start, int end) {
        int low = Math.max(start, from[row]);
        int high = Math.min(end, to[row]);
        return low < high ? Words.dot(words[row], other, low, high) : 0;
    }

    private void widen(int row, int start, int end) {
        long[] own = words[row];
        int low = isZero(row) ? start : Math.min(start, from[row]);
        int high = isZero(row) ? end : Math.max(end, to[row]);
        while (low < high && own[high - 1] == 0) {
            high--;
        }
        while (low < high && own[low] == 0) {
            low++;
        }
        from[row] = low;
        to[row] = high;
    }

    void clear(int row) {
        Arrays.fill(words[row], from[row], to[row], 0);
        to[row] = from[row];
    }
}
