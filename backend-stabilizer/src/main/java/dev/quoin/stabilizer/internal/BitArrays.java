package dev.quoin.stabilizer.internal;

/** The hot loops over arrays of bits, each plain enough for the JIT to vectorise. */
public final class BitArrays {
    private BitArrays() {}

    /** Adds some words of another array. */
    public static void xor(long[] into, long[] other, int from, int to) {
        for (int i = from; i < to; i++) {
            into[i] ^= other[i];
        }
    }

    /** Adds another array. */
    public static void xor(long[] into, long[] other) {
        for (int i = 0; i < into.length; i++) {
            into[i] ^= other[i];
        }
    }

    /** Adds a word to a hash of two words. */
    public static void mix(long[] hash, long word) {
        long first = (hash[0] ^ word) * 0x9E37_79B9_7F4A_7C15L;
        hash[0] = (first ^ (first >>> 29)) + 1;
        long second = (hash[1] + Long.rotateLeft(word, 32) + hash[0]) * 0xBF58_476D_1CE4_E5B9L;
        hash[1] = second ^ (second >>> 31);
    }

    /** Flips every bit. */
    public static void not(long[] words) {
        for (int i = 0; i < words.length; i++) {
            words[i] = ~words[i];
        }
    }

    /** Written out, because Java 17 vectorises a plain sum into something slower. */
    public static int dot(long[] first, long[] second, int from, int to) {
        long even = 0;
        long odd = 0;
        int i = from;
        for (; i + 4 <= to; i += 4) {
            even ^= (first[i] & second[i]) ^ (first[i + 2] & second[i + 2]);
            odd ^= (first[i + 1] & second[i + 1]) ^ (first[i + 3] & second[i + 3]);
        }
        for (; i < to; i++) {
            even ^= first[i] & second[i];
        }
        return Long.bitCount(even ^ odd) & 1;
    }

    /** Transposes, at each position of 64 rows, the square of bits that their words make. */
    public static void transpose(long[][] rows, int first) {
        long mask = 0xFFFF_FFFFL;
        for (int shift = 32; shift > 0; shift >>= 1, mask ^= mask << shift) {
            for (int row = 0; row < 64; row = (row + shift + 1) & ~shift) {
                exchange(rows[first + row], rows[first + row + shift], shift, mask);
            }
        }
    }

    private static void exchange(long[] low, long[] high, int shift, long mask) {
        for (int i = 0; i < low.length; i++) {
            long a = low[i];
            long b = high[i];
            long moved = ((a >>> shift) ^ b) & mask;
            low[i] = a ^ (moved << shift);
            high[i] = b ^ moved;
        }
    }
}
