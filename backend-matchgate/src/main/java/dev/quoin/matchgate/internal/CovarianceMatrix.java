package dev.quoin.matchgate.internal;

import dev.quoin.circuit.PauliSum;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.Map;

/** A Gaussian state, as the antisymmetric matrix of ⟨−i·c(a)·c(b)⟩. Entry (2k, 2k + 1) is ⟨Z⟩ of qubit k. */
public final class CovarianceMatrix {
    /** Probabilities are differences of numbers near 1, so smaller ones are rounding. */
    private static final double ZERO = 1e-13;

    final double[][] m;

    /** The state with all qubits 0. */
    public CovarianceMatrix(int qubits) {
        m = new double[2 * qubits][2 * qubits];
        for (int a = 0; a < m.length; a++) {
            m[a][a ^ 1] = a % 2 == 0 ? 1 : -1;
        }
    }

    CovarianceMatrix(CovarianceMatrix other) {
        m = Arrays.stream(other.m).map(double[]::clone).toArray(double[][]::new);
    }

    static double[] probabilities(double z) {
        double one = (1 - z) / 2;
        return one < ZERO ? new double[] {1, 0} : one > 1 - ZERO ? new double[] {0, 1} : new double[] {1 - one, one};
    }

    /** Applies a matchgate. */
    public void rotate(MajoranaRotation rotation) {
        double[][] r = rotation.matrix();
        int first = rotation.first();
        int end = first + r.length;
        double[][] rows = new double[r.length][m.length];
        for (int a = 0; a < r.length; a++) {
            for (int b = 0; b < r.length; b++) {
                addTimes(rows[a], r[a][b], m[first + b], 0);
            }
            double[] corner = Arrays.copyOfRange(rows[a], first, end);
            for (int b = 0; b < r.length; b++) {
                rows[a][first + b] = 0;
                for (int c = 0; c < r.length; c++) {
                    rows[a][first + b] += r[b][c] * corner[c];
                }
            }
        }
        System.arraycopy(rows, 0, m, first, r.length);
        for (int p = 0; p < m.length; p++) {
            for (int a = 0; a < r.length && (p < first || p >= end); a++) {
                m[p][first + a] = -rows[a][p];
            }
        }
        for (int p = 0; p < m.length && rotation.odd(); p++) {
            for (int q = p < end ? end : 0; q < (p < end ? m.length : end); q++) {
                m[p][q] = -m[p][q];
            }
        }
    }

    static void addTimes(double[] sum, double factor, double[] row, int from) {
        for (int q = from; q < sum.length; q++) {
            sum[q] += factor * row[q];
        }
    }

    /** By Wick's theorem, a projection is an update of rank two. */
    void collapse(int qubit, int outcome) {
        int a = 2 * qubit;
        double sign = 1 - 2 * outcome;
        double[] u = m[a].clone();
        double[] v = m[a + 1].clone();
        double factor = sign / (1 + sign * u[a + 1]);
        for (int p = 0; p < m.length; p++) {
            addTimes(m[p], factor * v[p], u, 0);
            addTimes(m[p], -factor * u[p], v, 0);
            m[p][a] = 0;
            m[p][a + 1] = 0;
        }
        Arrays.fill(m[a], 0);
        Arrays.fill(m[a + 1], 0);
        m[a][a + 1] = sign;
        m[a + 1][a] = -sign;
    }

    /** Writes the product as Majorana operators, whose expectation value is a Pfaffian. */
    double expectation(Map<Integer, PauliSum.Pauli> factors) {
        Deque<Integer> operators = new ArrayDeque<>();
        int powerOfI = 0;
        for (int qubit = m.length / 2 - 1; qubit >= 0; qubit--) {
            PauliSum.Pauli letter = factors.get(qubit);
            // Each operator of a later qubit brings a Z here.
            boolean string = operators.size() % 2 == 1;
            if (letter == PauliSum.Pauli.X || letter == PauliSum.Pauli.Y) {
                operators.push(2 * qubit + ((letter == PauliSum.Pauli.X) == string ? 1 : 0));
                powerOfI += !string ? 0 : letter == PauliSum.Pauli.X ? 1 : -1;
            } else if ((letter == null) == string) {
                operators.push(2 * qubit + 1);
                operators.push(2 * qubit);
                powerOfI++;
            }
        }
        if (operators.size() % 2 == 1) {
            return 0;
        }
        double[][] minor = operators.stream()
                .map(a -> operators.stream().mapToDouble(b -> m[a][b]).toArray())
                .toArray(double[][]::new);
        return (1 - ((operators.size() / 2 - powerOfI) & 2)) * pfaffian(minor);
    }

    private static double pfaffian(double[][] a) {
        double product = 1;
        for (int k = 0; k < a.length && product != 0; k += 2) {
            int pivot = k + 1;
            for (int j = k + 2; j < a.length; j++) {
                pivot = Math.abs(a[k][j]) > Math.abs(a[k][pivot]) ? j : pivot;
            }
            Collections.swap(Arrays.asList(a), k + 1, pivot);
            for (double[] row : a) {
                double held = row[k + 1];
                row[k + 1] = row[pivot];
                row[pivot] = held;
            }
            product *= (pivot == k + 1 ? 1 : -1) * a[k][k + 1];
            for (int p = k + 2; p < a.length && product != 0; p++) {
                addTimes(a[p], a[k + 1][p] / a[k][k + 1], a[k], k + 2);
                addTimes(a[p], -a[k][p] / a[k][k + 1], a[k + 1], k + 2);
            }
        }
        return product;
    }
}
