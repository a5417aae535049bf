package dev.quoin.internal.math;

import org.hipparchus.complex.Complex;

/**
 * Diagonalises a unitary or Hermitian matrix by shifted QR steps. Hipparchus's complex eigensolver does not give orthogonal vectors
 * for repeated eigenvalues, which nearly every gate has; Schur vectors are orthogonal by construction.
 */
public final class Schur {
    private static final double NEGLIGIBLE = 4e-16;

    private final int n;
    private final double[] a;
    private final double[] vectors;

    /** Decomposes {@code matrix}, which has {@code n} rows and a norm of about 1. */
    public Schur(double[] matrix, int n) {
        this.n = n;
        this.a = matrix.clone();
        this.vectors = Dense.identity(n);
        for (int column = 0; column < n - 2; column++) {
            for (int row = n - 1; row > column + 1; row--) {
                eliminate(row - 1, at(row - 1, column), at(row, column));
            }
        }
        int steps = 0;
        for (int last = n - 1; last > 0; ) {
            int first = last;
            while (first > 0 && at(first, first - 1).norm() > NEGLIGIBLE) {
                first--;
            }
            if (first > 0) {
                a[2 * (first * n + first - 1)] = 0;
                a[2 * (first * n + first - 1) + 1] = 0;
            }
            if (first == last) {
                last--;
                steps = 0;
            } else if (++steps > 1000) {
                throw new ArithmeticException("the matrix could not be diagonalised");
            } else {
                step(first, last, steps);
            }
        }
    }

    /** The eigenvectors, as the columns of a unitary matrix. */
    public double[] vectors() {
        return vectors.clone();
    }

    /** The argument of eigenvalue {@code i}, in (−π, π]. Rounding never moves −1 across the cut. */
    public double phase(int i) {
        double phase = StrictMath.atan2(a[2 * (i * n + i) + 1], a[2 * (i * n + i)]);
        return phase < -Math.PI + 1e-12 ? phase + 2 * Math.PI : phase;
    }

    /** The real part of eigenvalue {@code i}. */
    public double realPart(int i) {
        return a[2 * (i * n + i)];
    }

    private void step(int first, int last, int steps) {
        Complex corner = at(last, last);
        Complex half = at(last - 1, last - 1).subtract(corner).multiply(0.5);
        Complex root = half.multiply(half)
                .add(at(last - 1, last).multiply(at(last, last - 1)))
                .sqrt();
        Complex near = half.add(root).norm() < half.subtract(root).norm() ? half.add(root) : half.subtract(root);
        // A cyclic permutation is a fixed point of Wilkinson's shift, so now and then use an unrelated one.
        Complex shift = steps % 8 == 0
                ? corner.add(new Complex(0.6, 0.45).multiply(at(last, last - 1).norm()))
                : corner.add(near);
        eliminate(first, at(first, first).subtract(shift), at(first + 1, first));
        for (int row = first + 1; row < last; row++) {
            eliminate(row, at(row, row - 1), at(row + 1, row - 1));
        }
    }

    /** Conjugates by the rotation of rows {@code row} and {@code row + 1} that takes (x, y) to (r, 0). */
    private void eliminate(int row, Complex x, Complex y) {
        if (y.norm() < 1e-150) {
            return;
        }
        double length = StrictMath.hypot(x.norm(), y.norm());
        double c = x.norm() / length;
        Complex s = (x.norm() < 1e-150 ? Complex.ONE : x.divide(x.norm()))
                .multiply(y.conjugate())
                .divide(length);
        Dense.rotate(a, row * n, (row + 1) * n, 1, n, c, s.getReal(), s.getImaginary());
        Dense.rotate(a, row, row + 1, n, n, c, s.getReal(), -s.getImaginary());
        Dense.rotate(vectors, row, row + 1, n, n, c, s.getReal(), -s.getImaginary());
    }

    private Complex at(int row, int column) {
        return new Complex(a[2 * (row * n + column)], a[2 * (row * n + column) + 1]);
    }
}
