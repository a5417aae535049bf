package dev.quoin.statevector.internal.state;

import dev.quoin.circuit.PauliSum;
import dev.quoin.circuit.internal.pauli.Paulis;
import java.util.List;
import java.util.Map;

/** A weighted Pauli product with X on the qubits in {@code x}, Z on those in {@code z}, and Y where both are set. */
public record Product(double coefficient, long x, long z) {
    public static Product of(PauliSum.Term term) {
        long x = 0;
        long z = 0;
        for (Map.Entry<Integer, PauliSum.Pauli> factor : term.factors().entrySet()) {
            x |= factor.getValue() == PauliSum.Pauli.Z ? 0 : 1L << factor.getKey();
            z |= factor.getValue() == PauliSum.Pauli.X ? 0 : 1L << factor.getKey();
        }
        return new Product(term.coefficient(), x, z);
    }

    /** The product with a code of {@link Paulis}. */
    public static Product of(int code, List<Integer> qubits) {
        long x = 0;
        long z = 0;
        for (int k = 0; k < qubits.size(); k++) {
            x |= (long) ((code >> (2 * k)) & 1) << qubits.get(k);
            z |= (long) ((code >> (2 * k + 1)) & 1) << qubits.get(k);
        }
        return new Product(1, x, z);
    }
}
