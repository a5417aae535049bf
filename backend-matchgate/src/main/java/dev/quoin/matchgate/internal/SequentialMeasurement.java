package dev.quoin.matchgate.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Measures qubits one after another without changing the state. Each outcome's update of rank two is kept apart, and is
 * applied to a row only when that row is needed, so going back to an earlier qubit costs nothing.
 */
public final class SequentialMeasurement {
    private final double[][] start;
    private final double[][] rows;
    private final double[] factors;

    /** Prepares to measure these qubits, in this order. */
    public SequentialMeasurement(CovarianceMatrix state, int[] qubits) {
        int[] operators = IntStream.range(0, 2 * qubits.length)
                .map(i -> 2 * qubits[i / 2] + i % 2)
                .toArray();
        start = Arrays.stream(operators)
                .mapToObj(a ->
                        Arrays.stream(operators).mapToDouble(b -> state.m[a][b]).toArray())
                .toArray(double[][]::new);
        rows = new double[operators.length][operators.length];
        factors = new double[qubits.length];
    }

    /** For the qubit at this depth, given the outcomes chosen for those before it. */
    public double[] probabilities(int depth) {
        int a = 2 * depth;
        double[] first = rows[a];
        double[] second = rows[a + 1];
        System.arraycopy(start[a], a, first, a, first.length - a);
        System.arraycopy(start[a + 1], a, second, a, first.length - a);
        for (int earlier = 0; earlier < depth; earlier++) {
            double[] u = rows[2 * earlier];
            double[] v = rows[2 * earlier + 1];
            update(first, factors[earlier] * v[a], u, factors[earlier] * u[a], v, a);
            update(second, factors[earlier] * v[a + 1], u, factors[earlier] * u[a + 1], v, a);
        }
        return CovarianceMatrix.probabilities(first[a + 1]);
    }

    private static void update(double[] row, double plus, double[] u, double minus, double[] v, int from) {
        for (int q = from; q < row.length; q++) {
            row[q] += plus * u[q] - minus * v[q];
        }
    }

    /** Fixes the outcome at a depth whose {@link #probabilities} were the last asked for. */
    public void choose(int depth, int outcome) {
        double sign = 1 - 2 * outcome;
        factors[depth] = sign / (1 + sign * rows[2 * depth][2 * depth + 1]);
    }
}
