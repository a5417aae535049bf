package dev.quoin.statevector;

import dev.quoin.circuit.PauliSum;
import java.util.Map;

/** A weighted Pauli product with X on the qubits in {@code x}, Z on those in {@code z}, and Y where both are set. */
record Product(double coefficient, long x, long z) {
    static Product of(PauliSum.Term term) {
        long x = 0;
        long z = 0;
        for (Map.Entry<Integer, PauliSum.Pauli> factor : term.factors().entrySet()) {
            x |= factor.getValue() == PauliSum.Pauli.Z ? 0 : 1L << factor.getKey();
            z |= factor.getValue() == PauliSum.Pauli.X ? 0 : 1L << factor.getKey();
        }
        return new Product(term.coefficient(), x, z);
    }
}
