package dev.quoin.stabilizer.internal;

import dev.quoin.circuit.internal.pauli.Paulis;
import java.util.List;
import java.util.stream.IntStream;

/** A signed Pauli product, a letter at a time. */
public final class PauliString {
    final boolean[] x;
    final boolean[] z;
    boolean negative;

    PauliString(int qubits) {
        x = new boolean[qubits];
        z = new boolean[qubits];
    }

    /** From text such as {@code -XI}, with the first qubit leftmost. */
    public static PauliString parse(String text) {
        String letters = text.replace("-", "");
        PauliString product = new PauliString(letters.length());
        product.negative = text.startsWith("-");
        IntStream.range(0, letters.length()).forEach(qubit -> product.set(qubit, letters.charAt(qubit)));
        return product;
    }

    void set(int qubit, char letter) {
        x[qubit] = letter == 'X' || letter == 'Y';
        z[qubit] = letter == 'Z' || letter == 'Y';
    }

    /** Its part on some qubits, as a code of {@link Paulis}. */
    int code(List<Integer> qubits) {
        int code = 0;
        for (int k = 0; k < qubits.size(); k++) {
            code |= ((x[qubits.get(k)] ? 1 : 0) | (z[qubits.get(k)] ? 2 : 0)) << (2 * k);
        }
        return code;
    }

    int onZeroState() {
        return IntStream.range(0, x.length).anyMatch(qubit -> x[qubit]) ? 0 : negative ? -1 : 1;
    }

    /** Becomes U·P·U† for a gate of {@link Bytecode}. */
    void conjugate(int op, int a, int b) {
        switch (op) {
            case Bytecode.H -> {
                negative ^= x[a] && z[a];
                boolean held = x[a];
                x[a] = z[a];
                z[a] = held;
            }
            case Bytecode.S, Bytecode.SDG -> {
                negative ^= x[a] && z[a] == (op == Bytecode.S);
                z[a] ^= x[a];
            }
            case Bytecode.X -> negative ^= z[a];
            case Bytecode.Z -> negative ^= x[a];
            case Bytecode.CX -> {
                negative ^= x[a] && z[b] && x[b] == z[a];
                x[b] ^= x[a];
                z[a] ^= z[b];
            }
            case Bytecode.CZ -> {
                negative ^= x[a] && x[b] && z[a] != z[b];
                z[a] ^= x[b];
                z[b] ^= x[a];
            }
            default -> throw new IllegalStateException("operation " + op + " is not a gate");
        }
    }
}
