package dev.quoin.compile.internal.routing;

import dev.quoin.circuit.GateType;
import dev.quoin.circuit.internal.pauli.PauliString;
import java.util.List;

/** Signed Pauli products that Clifford gates conjugate all at once. They are stored by qubit, 64 products to a word. */
final class PauliRows {
    /** Letters, by their {@linkplain PauliString index}. */
    static final int X = 1;

    static final int Z = 2;
    static final int Y = 3;

    private final long[][] x;
    private final long[][] z;
    private final long[] negative;
    /** The words before this hold only rows that are no longer needed. */
    private int firstWord;

    PauliRows(List<PauliString> rows, int qubits) {
        int words = rows.size() / Long.SIZE + 2;
        x = new long[qubits][words];
        z = new long[qubits][words];
        negative = new long[words];
        for (int row = 0; row < rows.size(); row++) {
            int word = row / Long.SIZE;
            long bit = 1L << row;
            rows.get(row).xBits().stream().forEach(qubit -> x[qubit][word] |= bit);
            rows.get(row).zBits().stream().forEach(qubit -> z[qubit][word] |= bit);
            negative[word] |= rows.get(row).sign() < 0 ? bit : 0;
        }
    }

    void forgetBefore(int row) {
        firstWord = row / Long.SIZE;
    }

    int letter(int row, int qubit) {
        return (int) (x[qubit][row / Long.SIZE] >>> row & 1) | (int) (z[qubit][row / Long.SIZE] >>> row & 1) << 1;
    }

    boolean isNegative(int row) {
        return (negative[row / Long.SIZE] >>> row & 1) != 0;
    }

    /** The X parts on a qubit of the 64 rows from one on. */
    long xFrom(int row, int qubit) {
        return window(x[qubit], row);
    }

    /** Their Z parts. */
    long zFrom(int row, int qubit) {
        return window(z[qubit], row);
    }

    private static long window(long[] bits, int row) {
        int word = row / Long.SIZE;
        return bits[word] >>> row | (row % Long.SIZE == 0 ? 0 : bits[word + 1] << -row);
    }

    /** Conjugates by H, SX, X or Z. */
    void apply(GateType gate, int qubit) {
        long[] xs = x[qubit];
        long[] zs = z[qubit];
        for (int word = firstWord; word < negative.length; word++) {
            long hadX = xs[word];
            switch (gate) {
                case H -> {
                    negative[word] ^= hadX & zs[word];
                    xs[word] = zs[word];
                    zs[word] = hadX;
                }
                case SX -> {
                    negative[word] ^= ~hadX & zs[word];
                    xs[word] ^= zs[word];
                }
                case X -> negative[word] ^= zs[word];
                case Z -> negative[word] ^= hadX;
                default -> throw new IllegalArgumentException(gate.toString());
            }
        }
    }

    void applyCz(int a, int b) {
        for (int word = firstWord; word < negative.length; word++) {
            negative[word] ^= x[a][word] & x[b][word] & (z[a][word] ^ z[b][word]);
            z[a][word] ^= x[b][word];
            z[b][word] ^= x[a][word];
        }
    }
}
