package dev.quoin.matchgate;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.QuoinException;
import dev.quoin.circuit.internal.OutcomeKeys;
import dev.quoin.matchgate.internal.CovarianceMatrix;
import dev.quoin.matchgate.internal.MajoranaRotation;
import dev.quoin.matchgate.internal.MatchgateBackend;
import dev.quoin.matchgate.internal.SequentialMeasurement;
import java.util.stream.IntStream;

/** Builds matchgates, and gives the probability of single outcomes however many there are. */
public final class Matchgates {
    private Matchgates() {}

    /** The gate G(A, B), which acts as {@code even} on |00⟩ and |11⟩, and as {@code odd} on |01⟩ and |10⟩. */
    public static Gate gate(Matrix even, Matrix odd) {
        if (even.qubits() != 1
                || odd.qubits() != 1
                || determinant(even).minus(determinant(odd)).abs() > 1e-12) {
            throw new IllegalArgumentException(
                    "a matchgate takes two 2×2 unitaries with the same determinant; multiply one by a phase");
        }
        return Gate.of(
                "matchgate",
                Matrix.generate(
                        4,
                        (row, column) -> Integer.bitCount(row ^ column) == 1
                                ? Complex.ZERO
                                : (Integer.bitCount(row) == 1 ? odd : even).get(row / 2, column / 2)));
    }

    private static Complex determinant(Matrix m) {
        return m.get(0, 0).times(m.get(1, 1)).minus(m.get(0, 1).times(m.get(1, 0)));
    }

    /**
     * The probability that the qubits of a circuit without measurements are found with these values. The key has 0, 1
     * or {@code ?} (either) for each qubit, with qubit 0 rightmost.
     *
     * @throws QuoinException if the circuit is not made of matchgates between neighbours
     */
    public static double probability(Circuit circuit, String key) {
        int n = circuit.qubits();
        OutcomeKeys.requirePattern(key, n);
        if (!circuit.isUnitary()) {
            throw new QuoinException("this takes a circuit of gates only; leave out its measurements");
        }
        CovarianceMatrix state = new CovarianceMatrix(n);
        for (Operation gate : MatchgateBackend.recognise(circuit.inline()).operations()) {
            state.rotate(MajoranaRotation.of(((Operation.Apply) gate).gate(), gate.qubits())
                    .orElseThrow());
        }
        int[] qubits = IntStream.range(0, n)
                .filter(qubit -> key.charAt(n - 1 - qubit) != '?')
                .toArray();
        SequentialMeasurement chain = new SequentialMeasurement(state, qubits);
        double probability = 1;
        for (int depth = 0; depth < qubits.length && probability > 0; depth++) {
            int outcome = key.charAt(n - 1 - qubits[depth]) - '0';
            probability *= chain.probabilities(depth)[outcome];
            chain.choose(depth, outcome);
        }
        return probability;
    }
}
