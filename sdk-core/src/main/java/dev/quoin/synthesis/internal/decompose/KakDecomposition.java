package dev.quoin.synthesis.internal.decompose;

import static java.lang.Math.PI;

import dev.quoin.circuit.Complex;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.internal.math.Dense;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.LUDecomposition;

/**
 * The KAK form of a two-qubit unitary: up to phase, one-qubit gates, then exp(i(a·XX + b·YY + c·ZZ)), then one-qubit
 * gates, with π/4 ≥ a ≥ b ≥ |c|. Unitaries with the same a, b and c differ only by one-qubit gates. See
 * Kraus and Cirac, "Optimal creation of entanglement using a two-qubit gate", Phys. Rev. A 63, 062309 (2001).
 */
public final class KakDecomposition {
    private static final double R = Math.sqrt(0.5);
    private static final Matrix MAGIC = Matrix.of(new Complex[][] {
        {new Complex(R, 0), new Complex(0, R), Complex.ZERO, Complex.ZERO},
        {Complex.ZERO, Complex.ZERO, new Complex(0, R), new Complex(R, 0)},
        {Complex.ZERO, Complex.ZERO, new Complex(0, R), new Complex(-R, 0)},
        {new Complex(R, 0), new Complex(0, -R), Complex.ZERO, Complex.ZERO}
    });
    private static final Matrix UNMAGIC = MAGIC.adjoint();
    private static final List<Matrix> PAULIS = Stream.of(GateType.X, GateType.Y, GateType.Z)
            .map(type -> type.gate().matrix())
            .toList();

    private final double[] v;
    private final Matrix[] before;
    private final Matrix[] after;

    /** Decomposes a two-qubit unitary. */
    public KakDecomposition(Matrix unitary) {
        // In the magic basis one-qubit gates are real rotations, and the entangling part is diagonal.
        Matrix u = UNMAGIC.times(unitary).times(MAGIC);
        Matrix square = transpose(u).times(u);
        Matrix rotation = diagonalise(square);
        Matrix diagonal = transpose(rotation).times(square).times(rotation);
        double[] angles = new double[4];
        Arrays.setAll(angles, i -> diagonal.get(i, i).arg() / 2);
        Matrix rotated = u.times(rotation);
        if (determinant(unphase(rotated, angles)) < 0) {
            angles[3] += PI;
        }
        double mean = (angles[0] + angles[1] + angles[2] + angles[3]) / 4;
        v = new double[] {
            (angles[0] + angles[2]) / 2 - mean, (angles[1] + angles[2]) / 2 - mean, (angles[0] + angles[1]) / 2 - mean
        };
        before = factor(MAGIC.times(transpose(rotation)).times(UNMAGIC));
        after = factor(MAGIC.times(unphase(rotated, angles)).times(UNMAGIC));
        canonicalise();
    }

    /** The weight of XX. */
    public double a() {
        return v[0];
    }

    /** The weight of YY. */
    public double b() {
        return v[1];
    }

    /** The weight of ZZ. */
    public double c() {
        return v[2];
    }

    /** The gate on qubit 0 or 1 that comes before the entangling part. */
    public Matrix before(int qubit) {
        return before[qubit];
    }

    /** The gate on qubit 0 or 1 that comes after the entangling part. */
    public Matrix after(int qubit) {
        return after[qubit];
    }

    /** The fewest CX gates that make the unitary. */
    public int cxCount() {
        return v[2] != 0 ? 3 : v[1] != 0 ? 2 : v[0] == 0 ? 0 : v[0] == PI / 4 ? 1 : 2;
    }

    private void canonicalise() {
        for (int axis = 0; axis < 3; axis++) {
            shift(axis, (int) Math.rint(v[axis] / (PI / 2)));
        }
        for (int axis : new int[] {0, 1, 0}) {
            if (Math.abs(v[axis]) < Math.abs(v[axis + 1])) {
                exchange(axis, axis + 1);
            }
        }
        for (int axis = 0; axis < 2; axis++) {
            if (v[axis] < 0) {
                negate(axis, 2);
            }
        }
        Arrays.setAll(v, axis -> Angles.tidy(v[axis]));
        if (v[0] == PI / 4 && v[2] < 0) {
            shift(0, 1);
            negate(0, 2);
        }
    }

    private void shift(int axis, int steps) {
        v[axis] -= steps * PI / 2;
        for (int qubit = 0; qubit < 2 && steps % 2 != 0; qubit++) {
            before[qubit] = PAULIS.get(axis).times(before[qubit]);
        }
    }

    private void exchange(int first, int second) {
        double held = v[first];
        v[first] = v[second];
        v[second] = held;
        Matrix mirror = PAULIS.get(first).plus(PAULIS.get(second)).times(new Complex(R, 0));
        conjugate(0, mirror);
        conjugate(1, mirror);
    }

    private void negate(int first, int second) {
        v[first] = -v[first];
        v[second] = -v[second];
        conjugate(0, PAULIS.get(3 - first - second));
    }

    private void conjugate(int qubit, Matrix involution) {
        before[qubit] = involution.times(before[qubit]);
        after[qubit] = after[qubit].times(involution);
    }

    private static Matrix unphase(Matrix m, double[] angles) {
        Complex[] factors = new Complex[4];
        Arrays.setAll(factors, i -> Complex.phase(-angles[i]));
        return m.times(Matrix.diagonal(factors));
    }

    private static Matrix transpose(Matrix m) {
        return Matrix.generate(4, (i, j) -> m.get(j, i));
    }

    private static double determinant(Matrix real) {
        double[][] rows = new double[4][4];
        for (int i = 0; i < 16; i++) {
            rows[i / 4][i % 4] = real.get(i / 4, i % 4).re();
        }
        return new LUDecomposition(new Array2DRowRealMatrix(rows, false)).getDeterminant();
    }

    /**
     * A real rotation that diagonalises a symmetric unitary. Its real and imaginary parts commute; rotating both at once
     * stays accurate where either alone has repeated eigenvalues.
     */
    private static Matrix diagonalise(Matrix symmetric) {
        double[] m = symmetric.toArray();
        double[] rotation = Matrix.identity(2).toArray();
        boolean changed = true;
        for (int sweep = 0; changed && sweep < 30; sweep++) {
            changed = false;
            for (int p = 0; p < 3; p++) {
                for (int q = p + 1; q < 4; q++) {
                    double offRe = 2 * m[8 * p + 2 * q];
                    double offIm = 2 * m[8 * p + 2 * q + 1];
                    double gapRe = m[10 * p] - m[10 * q];
                    double gapIm = m[10 * p + 1] - m[10 * q + 1];
                    double off = offRe * offRe + offIm * offIm;
                    double angle =
                            StrictMath.atan2(2 * (gapRe * offRe + gapIm * offIm), gapRe * gapRe + gapIm * gapIm - off)
                                    / 4;
                    if (off > 1e-30 && Math.abs(angle) > 1e-16) {
                        changed = true;
                        Complex givens = Complex.phase(angle);
                        Dense.rotate(m, 4 * p, 4 * q, 1, 4, givens.re(), givens.im(), 0);
                        Dense.rotate(m, p, q, 4, 4, givens.re(), givens.im(), 0);
                        Dense.rotate(rotation, p, q, 4, 4, givens.re(), givens.im(), 0);
                    }
                }
            }
        }
        return Matrix.of(rotation);
    }

    /** The gates on qubits 0 and 1 whose tensor product is {@code local}, up to phase. */
    private static Matrix[] factor(Matrix local) {
        int best = 0;
        for (int i = 1; i < 4; i++) {
            best = local.get(i, 0).absSquared() > local.get(best, 0).absSquared() ? i : best;
        }
        int row = best;
        return new Matrix[] {
            unit(Matrix.generate(2, (i, j) -> local.get((row & 2) | i, j))),
            unit(Matrix.generate(2, (i, j) -> local.get((row & 1) | (2 * i), 2 * j)))
        };
    }

    private static Matrix unit(Matrix m) {
        return m.times(new Complex(
                1 / Math.sqrt(m.get(0, 0).absSquared() + m.get(1, 0).absSquared()), 0));
    }
}
