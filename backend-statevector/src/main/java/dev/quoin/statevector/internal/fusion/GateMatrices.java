package dev.quoin.statevector.internal.fusion;

import dev.quoin.internal.math.Dense;

/** Arithmetic on a gate's matrix, laid out as in a {@link Step}. */
public final class GateMatrices {
    /** Entries this small are zeros that rounding has disturbed. */
    static final double ZERO = 4e-16;

    private GateMatrices() {}

    /** The product of two one-qubit matrices: {@code b} acts first. */
    static double[] times(double[] a, double[] b) {
        double[] product = new double[8];
        for (int i = 0; i < 8; i += 2) {
            int row = i & 4;
            int column = i & 2;
            product[i] = a[row] * b[column]
                    - a[row + 1] * b[column + 1]
                    + a[row + 2] * b[column + 4]
                    - a[row + 3] * b[column + 5];
            product[i + 1] = a[row] * b[column + 1]
                    + a[row + 1] * b[column]
                    + a[row + 2] * b[column + 5]
                    + a[row + 3] * b[column + 4];
        }
        return product;
    }

    /** U†OU, for a Hermitian O and matrices of any one size. */
    static double[] conjugated(double[] operator, double[] unitary) {
        return adjointTimes(adjointTimes(operator, unitary), unitary);
    }

    /** A†B. */
    private static double[] adjointTimes(double[] a, double[] b) {
        int row = 2 * (int) Math.sqrt(a.length / 2.0);
        double[] product = new double[a.length];
        for (int k = 0; k < a.length; k += row) {
            for (int i = 0, at = 0; i < row; i += 2) {
                for (int j = 0; j < row; j += 2, at += 2) {
                    product[at] += a[k + i] * b[k + j] + a[k + i + 1] * b[k + j + 1];
                    product[at + 1] += a[k + i] * b[k + j + 1] - a[k + i + 1] * b[k + j];
                }
            }
        }
        return product;
    }

    /** A matrix on one or both of two qubits, as one on both. */
    static double[] onPair(int[] pair, int[] targets, double[] matrix) {
        double[] wide = Dense.identity(4);
        then(wide, pair, targets, matrix);
        return wide;
    }

    static boolean isUnit(double re, double im) {
        return Math.abs(re * re + im * im - 1) < 1e-13;
    }

    /** Whether a number is 1, to rounding. */
    public static boolean isOne(double re, double im) {
        return Math.abs(re - 1) <= ZERO && Math.abs(im) <= ZERO;
    }

    /** For a one-qubit matrix. */
    static boolean isUnitary(double[] m) {
        return Math.abs(m[0] * m[0] + m[1] * m[1] + m[2] * m[2] + m[3] * m[3] - 1)
                        + Math.abs(m[4] * m[4] + m[5] * m[5] + m[6] * m[6] + m[7] * m[7] - 1)
                        + Math.abs(m[0] * m[4] + m[1] * m[5] + m[2] * m[6] + m[3] * m[7])
                        + Math.abs(m[1] * m[4] - m[0] * m[5] + m[3] * m[6] - m[2] * m[7])
                < 1e-13;
    }

    /** Whether the matrix never changes the operands in {@code operands}. */
    static boolean keeps(double[] matrix, int qubits, int operands) {
        for (int i = 0; i < matrix.length; i++) {
            if ((((i >> 1) ^ (i >> (1 + qubits))) & operands) != 0 && Math.abs(matrix[i]) > ZERO) {
                return false;
            }
        }
        return true;
    }

    /** The part of a matrix where operand {@code k} has a given value. */
    static double[] half(double[] matrix, int qubits, int k, int value) {
        int size = 1 << (qubits - 1);
        double[] half = new double[2 * size * size];
        for (int i = 0; i < size * size; i++) {
            int at = 2 * (2 * size * widen(i >> (qubits - 1), k, value) + widen(i & (size - 1), k, value));
            half[2 * i] = matrix[at];
            half[2 * i + 1] = matrix[at + 1];
        }
        return half;
    }

    private static int widen(int index, int k, int value) {
        return ((index >> k) << (k + 1)) | (value << k) | (index & ((1 << k) - 1));
    }

    /** Follows a matrix on two qubits by a step on one or both of them. */
    static void then(double[] matrix, int[] qubits, int[] targets, double[] step) {
        int first = targets[0] == qubits[0] ? 2 : 3;
        Dense.apply(matrix, step, targets.length == 1 ? new int[] {first} : new int[] {first, 5 - first}, 0, 0);
    }
}
