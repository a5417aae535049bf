package dev.quoin.internal.math;

import java.util.Arrays;

/** Applies small matrices to state vectors, plainly. The simulators have their own fast kernels. */
public final class Dense {
    private Dense() {}

    /**
     * Multiplies {@code state} in place by {@code matrix} on {@code targets} (the first is the matrix's lowest bit),
     * wherever the index's bits under {@code controlMask} equal {@code controlValue}.
     */
    public static void apply(double[] state, double[] matrix, int[] targets, int controlMask, int controlValue) {
        int size = 1 << targets.length;
        int[] offsets = new int[size];
        for (int i = 1; i < size; i++) {
            offsets[i] = offsets[i & (i - 1)] | 1 << targets[Integer.numberOfTrailingZeros(i)];
        }
        int free = (state.length / 2 - 1) & ~offsets[size - 1] & ~controlMask;
        double[] in = new double[2 * size];
        int rest = 0;
        do {
            int base = rest | controlValue;
            for (int i = 0; i < size; i++) {
                in[2 * i] = state[2 * (base | offsets[i])];
                in[2 * i + 1] = state[2 * (base | offsets[i]) + 1];
            }
            for (int row = 0, m = 0; row < size; row++) {
                double re = 0;
                double im = 0;
                for (int i = 0; i < 2 * size; i += 2, m += 2) {
                    re += matrix[m] * in[i] - matrix[m + 1] * in[i + 1];
                    im += matrix[m] * in[i + 1] + matrix[m + 1] * in[i];
                }
                state[2 * (base | offsets[row])] = re;
                state[2 * (base | offsets[row]) + 1] = im;
            }
            rest = (rest - free) & free;
        } while (rest != 0);
    }

    /** A matrix on {@code targets} as one on all of {@code qubits} qubits. */
    public static double[] onQubits(double[] matrix, int[] targets, int qubits) {
        double[] wide = identity(1 << qubits);
        apply(
                wide,
                matrix,
                Arrays.stream(targets).map(target -> qubits + target).toArray(),
                0,
                0);
        return wide;
    }

    /** The identity matrix with {@code n} rows. */
    public static double[] identity(int n) {
        double[] matrix = new double[2 * n * n];
        for (int i = 0; i < n; i++) {
            matrix[2 * (i * n + i)] = 1;
        }
        return matrix;
    }

    /**
     * Replaces two strided complex vectors x and y of {@code a} with c·x + s·y and c·y − conj(s)·x. Positions and the
     * stride count complex entries.
     */
    public static void rotate(double[] a, int x, int y, int stride, int count, double c, double sRe, double sIm) {
        for (int k = 0, i = 2 * x, j = 2 * y; k < count; k++, i += 2 * stride, j += 2 * stride) {
            double xRe = a[i];
            double xIm = a[i + 1];
            double yRe = a[j];
            double yIm = a[j + 1];
            a[i] = c * xRe + sRe * yRe - sIm * yIm;
            a[i + 1] = c * xIm + sRe * yIm + sIm * yRe;
            a[j] = c * yRe - sRe * xRe - sIm * xIm;
            a[j + 1] = c * yIm - sRe * xIm + sIm * xRe;
        }
    }
}
