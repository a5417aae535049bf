package dev.quoin.matchgate.internal;

import dev.quoin.circuit.Complex;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.internal.pauli.PauliMatrices;
import dev.quoin.circuit.internal.pauli.PauliString;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * What a gate does to the Majorana operators of its qubits, which for qubit k are Z…ZX and Z…ZY, numbered 2k and 2k + 1.
 *
 * @param first the lowest operator that it moves
 * @param matrix row a is U†·c(a)·U in terms of the operators
 * @param odd whether it flips the parity of its qubits, as X does, and so negates all later operators
 */
@SuppressWarnings("ArrayRecordComponent")
public record MajoranaRotation(int first, double[][] matrix, boolean odd) {
    private static final double TOLERANCE = 1e-12;
    /** The operators as indices of Pauli products: for one qubit, for a rising pair and for a falling pair. */
    private static final int[][] OPERATORS = {{1, 3}, {1, 3, 6, 14}, {4, 12, 9, 11}};

    /** The rotation, if this is a matchgate on one qubit or on neighbours. */
    public static Optional<MajoranaRotation> of(Gate gate, List<Integer> qubits) {
        int n = qubits.size();
        if (n > 2 || Math.abs(qubits.get(0) - qubits.get(n - 1)) > 1) {
            return Optional.empty();
        }
        PauliString[] operators = Arrays.stream(OPERATORS[n == 1 ? 0 : qubits.get(0) < qubits.get(1) ? 1 : 2])
                .mapToObj(PauliString::ofIndex)
                .toArray(PauliString[]::new);
        Matrix unitary = gate.matrix();
        Matrix inverse = unitary.adjoint();
        double[][] matrix = new double[operators.length][operators.length];
        for (int a = 0; a < operators.length; a++) {
            Matrix rest = inverse.times(PauliMatrices.matrix(operators[a], n)).times(unitary);
            for (int b = 0; b < operators.length; b++) {
                matrix[a][b] = PauliMatrices.coefficient(rest, operators[b]).re();
                rest = rest.plus(PauliMatrices.matrix(operators[b], n).times(new Complex(-matrix[a][b], 0)));
            }
            if (Arrays.stream(rest.toArray()).anyMatch(part -> Math.abs(part) > TOLERANCE)) {
                return Optional.empty();
            }
        }
        double flipping =
                unitary.get(1, 0).absSquared() + (n == 1 ? 0 : unitary.get(2, 0).absSquared());
        return Optional.of(new MajoranaRotation(2 * Collections.min(qubits), matrix, flipping > 0.5));
    }
}
