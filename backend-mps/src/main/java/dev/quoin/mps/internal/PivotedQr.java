package dev.quoin.mps.internal;

import dev.quoin.internal.util.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A matrix as Q·R, where Q has orthonormal columns, and no more of them than its rank needs. It is Householder's method with
 * column pivoting (Businger and Golub, Numer. Math. 7, 269, 1965), stopped early. That takes a fraction of an SVD's work, has
 * no iteration that could fail to converge, and knows exactly what it leaves out.
 *
 * @param q the orthonormal columns
 * @param r the coefficients
 * @param discarded the squared norm of the difference between the matrix and Q·R
 */
record PivotedQr(ComplexMatrix q, ComplexMatrix r, double discarded) {
    /** Factors a matrix, and overwrites it. It stops when no more than the weight {@code negligible} is left. */
    static PivotedQr of(ComplexMatrix matrix, double negligible, Workers workers) {
        return new Elimination(matrix, workers).run(negligible, Integer.MAX_VALUE);
    }

    /**
     * The same, to at most a given rank. Pivoting alone picks a poor subspace when it must drop much, so the rows are then
     * factored too, which comes close to the SVD (Stewart, "The QLP approximation", SIAM J. Sci. Comput. 20, 1336, 1999).
     */
    static PivotedQr of(ComplexMatrix matrix, double negligible, int maxRank, Workers workers) {
        PivotedQr generous =
                new Elimination(matrix, workers).run(negligible, (int) Math.min(Integer.MAX_VALUE, 2L * maxRank));
        if (generous.r.rows <= maxRank) {
            return generous;
        }
        PivotedQr ofRows = new Elimination(generous.r.transpose(), workers).run(0, maxRank);
        ComplexMatrix basis = of(ofRows.r.transpose(), 0, workers).q;
        ComplexMatrix r = basis.adjoint().times(generous.r, workers);
        double lost = Math.max(0, Math.min(ofRows.discarded, generous.r.weight() - r.weight()));
        return new PivotedQr(generous.q.times(basis, workers), r, generous.discarded + lost);
    }

    /** Each pivot goes to the end of the columns that are left, so that every loop starts at 0. */
    private static final class Elimination {
        /** Column weights are kept by subtraction, and summed afresh before that has lost too many digits. */
        private static final double FRESH = 1e-6;

        private static final int ROWS_WORTH_A_CHECKPOINT = 256;

        private final ComplexMatrix a;
        private final Workers workers;
        private final int[] origins;
        private final double[] weights;
        /** Reflection k is I − v·v†, where v is zero before entry k. These are the parts of each v's conjugate. */
        private final List<double[]> reflectionsRe = new ArrayList<>();

        private final List<double[]> reflectionsIm = new ArrayList<>();

        private final double[] sumRe;
        private final double[] sumIm;

        Elimination(ComplexMatrix a, Workers workers) {
            this.a = a;
            this.workers = workers;
            origins = new int[a.columns];
            Arrays.setAll(origins, column -> column);
            weights = new double[a.columns];
            sumRe = new double[a.columns];
            sumIm = new double[a.columns];
        }

        PivotedQr run(double negligible, int maxRank) {
            int rank = 0;
            double left = weighColumns(0);
            double lastSummed = left;
            do {
                eliminate(rank++);
                left = rank == Math.min(a.rows, a.columns) ? 0 : subtractRow(rank - 1);
                if (rank < Math.min(a.rows, a.columns) && left < FRESH * lastSummed) {
                    left = weighColumns(rank);
                    lastSummed = left;
                }
            } while (left > negligible && rank < maxRank);
            return new PivotedQr(q(rank), r(rank), left);
        }

        private double weighColumns(int rank) {
            int count = a.columns - rank;
            Arrays.fill(weights, 0);
            for (int i = rank; i < a.rows; i++) {
                addSquares(a.re[i], a.im[i], 1, count);
            }
            return total(count);
        }

        private double subtractRow(int row) {
            addSquares(a.re[row], a.im[row], -1, a.columns - row - 1);
            return total(a.columns - row - 1);
        }

        private void addSquares(double[] re, double[] im, double sign, int count) {
            for (int j = 0; j < count; j++) {
                weights[j] += sign * (re[j] * re[j] + im[j] * im[j]);
            }
        }

        private double total(int count) {
            double total = 0;
            for (int j = 0; j < count; j++) {
                total += weights[j];
            }
            return total;
        }

        /** Brings the heaviest column to the end, and reflects it on to one row. */
        private void eliminate(int row) {
            int last = a.columns - 1 - row;
            int pivot = last;
            for (int j = 0; j < last; j++) {
                pivot = weights[j] > weights[pivot] ? j : pivot;
            }
            swapColumns(pivot, last);
            double[] vRe = new double[a.rows];
            double[] vIm = new double[a.rows];
            double weight = 0;
            for (int i = row; i < a.rows; i++) {
                vRe[i] = a.re[i][last];
                vIm[i] = a.im[i][last];
                a.re[i][last] = 0;
                a.im[i][last] = 0;
                weight += vRe[i] * vRe[i] + vIm[i] * vIm[i];
            }
            double length = Math.sqrt(weight);
            double head = Math.sqrt(vRe[row] * vRe[row] + vIm[row] * vIm[row]);
            // The column goes to the side opposite its first entry, so that nothing cancels.
            boolean hasPhase = head > 1e-100;
            a.re[row][last] = hasPhase ? -length * vRe[row] / head : -length;
            a.im[row][last] = hasPhase ? -length * vIm[row] / head : 0;
            vRe[row] -= a.re[row][last];
            vIm[row] -= a.im[row][last];
            double factor = length == 0 ? 0 : 1 / Math.sqrt(length * (length + head));
            for (int i = row; i < a.rows; i++) {
                vRe[i] *= factor;
                vIm[i] *= -factor;
            }
            reflectionsRe.add(vRe);
            reflectionsIm.add(vIm);
            reflect(row, a, last);
        }

        private void swapColumns(int first, int second) {
            for (int i = 0; i < a.rows && first != second; i++) {
                swap(a.re[i], first, second);
                swap(a.im[i], first, second);
            }
            swap(weights, first, second);
            int origin = origins[first];
            origins[first] = origins[second];
            origins[second] = origin;
        }

        private static void swap(double[] values, int first, int second) {
            double held = values[first];
            values[first] = values[second];
            values[second] = held;
        }

        /** Applies a reflection to the first {@code count} columns of a matrix. */
        private void reflect(int k, ComplexMatrix m, int count) {
            if (m.rows >= ROWS_WORTH_A_CHECKPOINT) {
                workers.checkpoint();
            }
            double[] vRe = reflectionsRe.get(k);
            double[] vIm = reflectionsIm.get(k);
            Arrays.fill(sumRe, 0, count, 0);
            Arrays.fill(sumIm, 0, count, 0);
            RowKernels.addRows(sumRe, sumIm, vRe, vIm, m, k, m.rows, count);
            for (int i = m.rows - 1; i >= k; i--) {
                RowKernels.add(m.re[i], m.im[i], -vRe[i], vIm[i], sumRe, sumIm, count);
            }
        }

        /** The columns of Q and the rows of R come in reverse, again so that loops start at 0. */
        private ComplexMatrix q(int rank) {
            ComplexMatrix q = new ComplexMatrix(a.rows, rank);
            for (int k = rank - 1; k >= 0; k--) {
                q.re[k][rank - 1 - k] = 1;
                reflect(k, q, rank - k);
            }
            return q;
        }

        private ComplexMatrix r(int rank) {
            ComplexMatrix r = new ComplexMatrix(rank, a.columns);
            for (int k = 0; k < rank; k++) {
                for (int j = 0; j < a.columns; j++) {
                    r.re[rank - 1 - k][origins[j]] = a.re[k][j];
                    r.im[rank - 1 - k][origins[j]] = a.im[k][j];
                }
            }
            return r;
        }
    }
}
