package dev.quoin.circuit;

import java.io.Serializable;
import java.util.List;

/**
 * A noise channel, ρ → Σ AρA†.
 *
 * @param name what messages call it
 * @param kraus the operators A, for which Σ A†A is the identity
 */
public record Channel(String name, List<Matrix> kraus) implements Serializable {
    /** Checks that the operators preserve probability. */
    public Channel {
        kraus = List.copyOf(kraus);
        Matrix sum = kraus.stream()
                .map(operator -> operator.adjoint().times(operator))
                .reduce(Matrix::plus)
                .orElseThrow(() -> new IllegalArgumentException("channel '" + name + "' needs a Kraus operator"));
        if (!sum.isCloseTo(Matrix.identity(sum.qubits()), 1e-9)) {
            throw new IllegalArgumentException("the Kraus operators of '" + name
                    + "' do not preserve probability: Σ A†A" + " must be the identity, but is " + sum);
        }
    }

    /** The number of qubits that it acts on. */
    public int qubits() {
        return kraus.get(0).qubits();
    }
}
