package dev.quoin.internal.math;

import java.util.ArrayList;
import java.util.List;

/** The unitary factor of a complex matrix, by one-sided Jacobi rotations. Hipparchus has only a real SVD. */
public final class Polar {
    private static final double NULL_ROW = 1e-15;

    private Polar() {}

    /** A unitary U for which {@code matrix} = S·U with S positive semidefinite. The matrix's norm is at most about 1. */
    public static double[] unitaryFactor(double[] matrix, int n) {
        double[] rows = matrix.clone();
        double[] rotations = Dense.identity(n);
        boolean changed = true;
        for (int sweep = 0; changed && sweep < 60; sweep++) {
            changed = false;
            for (int p = 0; p < n; p++) {
                for (int q = p + 1; q < n; q++) {
                    changed |= orthogonalise(rows, rotations, n, p, q);
                }
            }
        }
        normalise(rows, n);
        double[] factor = new double[2 * n * n];
        for (int k = 0; k < n; k++) {
            for (int i = 0; i < n; i++) {
                addRow(factor, i, rows, k, n, rotations[2 * (k * n + i)], -rotations[2 * (k * n + i) + 1]);
            }
        }
        return factor;
    }

    private static boolean orthogonalise(double[] rows, double[] rotations, int n, int p, int q) {
        double first = dot(rows, n, p, p)[0];
        double second = dot(rows, n, q, q)[0];
        double[] overlap = dot(rows, n, p, q);
        double size = StrictMath.hypot(overlap[0], overlap[1]);
        if (Math.min(first, second) < NULL_ROW * NULL_ROW || size <= 1e-15 * Math.sqrt(first * second)) {
            return false;
        }
        double angle = 0.5 * StrictMath.atan(2 * size / (first - second));
        double c = StrictMath.cos(angle);
        double s = StrictMath.sin(angle) / size;
        Dense.rotate(rows, p * n, q * n, 1, n, c, s * overlap[0], s * overlap[1]);
        Dense.rotate(rotations, p * n, q * n, 1, n, c, s * overlap[0], s * overlap[1]);
        return true;
    }

    /** Scales orthogonal rows to length 1, and completes the basis where a row is null. */
    private static void normalise(double[] rows, int n) {
        List<Integer> missing = new ArrayList<>();
        for (int p = 0; p < n; p++) {
            double length = Math.sqrt(dot(rows, n, p, p)[0]);
            scale(rows, n, p, length < NULL_ROW ? 0 : 1 / length);
            if (length < NULL_ROW) {
                missing.add(p);
            }
        }
        for (int p : missing) {
            rows[2 * (p * n + emptiestColumn(rows, n))] = 1;
            for (int q = 0; q < n; q++) {
                if (q != p) {
                    double[] overlap = dot(rows, n, p, q);
                    addRow(rows, p, rows, q, n, -overlap[0], -overlap[1]);
                }
            }
            scale(rows, n, p, 1 / Math.sqrt(dot(rows, n, p, p)[0]));
        }
    }

    private static int emptiestColumn(double[] rows, int n) {
        double[] weight = new double[n];
        for (int i = 0; i < rows.length; i++) {
            weight[i / 2 % n] += rows[i] * rows[i];
        }
        int best = 0;
        for (int i = 1; i < n; i++) {
            best = weight[i] < weight[best] ? i : best;
        }
        return best;
    }

    private static double[] dot(double[] a, int n, int p, int q) {
        double re = 0;
        double im = 0;
        for (int k = 0, i = 2 * p * n, j = 2 * q * n; k < n; k++, i += 2, j += 2) {
            re += a[i] * a[j] + a[i + 1] * a[j + 1];
            im += a[i + 1] * a[j] - a[i] * a[j + 1];
        }
        return new double[] {re, im};
    }

    private static void addRow(double[] to, int p, double[] from, int q, int n, double re, double im) {
        for (int k = 0, i = 2 * p * n, j = 2 * q * n; k < n; k++, i += 2, j += 2) {
            to[i] += re * from[j] - im * from[j + 1];
            to[i + 1] += re * from[j + 1] + im * from[j];
        }
    }

    private static void scale(double[] a, int n, int p, double factor) {
        for (int i = 2 * p * n; i < 2 * (p + 1) * n; i++) {
            a[i] *= factor;
        }
    }
}
