package dev.quoin.stabilizer.internal.tableau;

import dev.quoin.stabilizer.internal.BitArrays;
import java.util.Arrays;
import java.util.BitSet;

/** Rows of bits that each know which of their chunks are not zero. In a local circuit those are few. */
final class BitRows {
    private final long[][] words;
    private final long[] chunks;
    private final int width;
    /** A chunk has 2^shift words: a cache line, or more if there would be over 64 of them. */
    private final int shift;

    BitRows(int rows, int bits) {
        width = (bits + 63) >> 6;
        words = new long[rows][width];
        chunks = new long[rows];
        shift = Math.max(3, Integer.SIZE - Integer.numberOfLeadingZeros(width >> 6));
    }

    BitRows(BitRows other) {
        words = Arrays.stream(other.words).map(long[]::clone).toArray(long[][]::new);
        chunks = other.chunks.clone();
        width = other.width;
        shift = other.shift;
    }

    boolean isZero(int row) {
        return chunks[row] == 0;
    }

    boolean get(int row, int bit) {
        return ((chunks[row] >>> (bit >> 6 >> shift)) & 1) != 0 && ((words[row][bit >> 6] >>> bit) & 1) != 0;
    }

    BitSet get(int row) {
        return BitSet.valueOf(words[row]);
    }

    int highest(int row) {
        int word = end(Long.SIZE - Long.numberOfLeadingZeros(chunks[row])) - 1;
        while (words[row][word] == 0) {
            word--;
        }
        return 64 * word + 63 - Long.numberOfLeadingZeros(words[row][word]);
    }

    private int end(int chunk) {
        return Math.min(width, chunk << shift);
    }

    void flip(int row, int bit) {
        words[row][bit >> 6] ^= 1L << bit;
        chunks[row] |= 1L << (bit >> 6 >> shift);
        dropIfZero(row, 1L << (bit >> 6 >> shift));
    }

    /** Adds a row of the same width. */
    void xor(int row, BitRows source, int other) {
        long added = source.chunks[other];
        // Adding the lowest set bit carries through a run of chunks, which are then taken in one loop.
        for (long rest = added, past; rest != 0; rest &= past) {
            past = rest + Long.lowestOneBit(rest);
            BitArrays.xor(
                    words[row],
                    source.words[other],
                    Long.numberOfTrailingZeros(rest) << shift,
                    end(Long.numberOfTrailingZeros(past)));
        }
        long shared = chunks[row] & added;
        chunks[row] |= added;
        dropIfZero(row, shared);
    }

    /** The parity of the bits that two rows share. */
    int dot(int row, BitRows source, int other) {
        int parity = 0;
        for (long rest = chunks[row] & source.chunks[other], past; rest != 0; rest &= past) {
            past = rest + Long.lowestOneBit(rest);
            parity ^= BitArrays.dot(
                    words[row],
                    source.words[other],
                    Long.numberOfTrailingZeros(rest) << shift,
                    end(Long.numberOfTrailingZeros(past)));
        }
        return parity;
    }

    /** The first {@code rows} rows, transposed. */
    BitRows columns(int rows) {
        BitRows columns = new BitRows(64 * width, rows);
        for (int row = 0; row < rows; row++) {
            for (int word = 0; word < width && chunks[row] != 0; word++) {
                long bits = ((chunks[row] >>> (word >> shift)) & 1) == 0 ? 0 : words[row][word];
                for (; bits != 0; bits &= bits - 1) {
                    columns.flip(64 * word + Long.numberOfTrailingZeros(bits), row);
                }
            }
        }
        return columns;
    }

    /** The sum of some rows. */
    BitSet sum(BitSet rows) {
        long[] sum = new long[width];
        rows.stream().forEach(row -> BitArrays.xor(sum, words[row]));
        return BitSet.valueOf(sum);
    }

    private void dropIfZero(int row, long candidates) {
        long[] own = words[row];
        for (long rest = candidates; rest != 0; rest &= rest - 1) {
            int chunk = Long.numberOfTrailingZeros(rest);
            int word = chunk << shift;
            int end = end(chunk + 1);
            while (word < end && own[word] == 0) {
                word++;
            }
            chunks[row] ^= word == end ? 1L << chunk : 0;
        }
    }

    void mixInto(long[] hash, int row) {
        BitArrays.mix(hash, chunks[row]);
        for (long rest = chunks[row]; rest != 0; rest &= rest - 1) {
            int chunk = Long.numberOfTrailingZeros(rest);
            for (int word = chunk << shift; word < end(chunk + 1); word++) {
                BitArrays.mix(hash, words[row][word]);
            }
        }
    }

    void clear(int row) {
        xor(row, this, row);
    }
}
