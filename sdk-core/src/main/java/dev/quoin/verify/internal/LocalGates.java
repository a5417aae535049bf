package dev.quoin.verify.internal;

import dev.quoin.circuit.Complex;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;

/**
 * The gates on each of two qubits that come nearest to a two-qubit unitary, perhaps with a swap after them.
 *
 * @param error a bound on the distance, at the best global phase
 */
record LocalGates(Matrix low, Matrix high, boolean swapped, double error) {
    private static final Matrix SWAP = GateType.SWAP.gate().matrix();
    /** Below this the Frobenius norm is a close enough bound. */
    private static final double SMALL = 1e-11;

    private static final double FAR = 2;

    static LocalGates nearest(Matrix unitary) {
        LocalGates straight = factor(unitary, false);
        if (straight.error < SMALL) {
            return straight;
        }
        LocalGates crossed = factor(SWAP.times(unitary), true);
        return crossed.error < straight.error ? crossed : straight;
    }

    /** Alternating least squares for the leading term of the operator Schmidt decomposition. */
    private static LocalGates factor(Matrix unitary, boolean swapped) {
        double[] entries = unitary.toArray();
        double[] high = new double[8];
        int column = 0;
        for (int entry = 1; entry < 4; entry++) {
            column = unitary.get(0, entry).absSquared() > unitary.get(0, column).absSquared() ? entry : column;
        }
        high[2 * (column / 2)] = 1;
        double[] low = contract(entries, high, 1);
        for (int round = 0; round < 3; round++) {
            high = contract(entries, low, 0);
            low = contract(entries, high, 1);
        }
        Matrix lowGate = special(low);
        Matrix highGate = special(high);
        Matrix product = highGate.tensor(lowGate);
        double[] made = product.times(
                        Complex.phase(product.adjoint().times(unitary).trace().arg()))
                .toArray();
        double squares = 0;
        for (int i = 0; i < made.length; i++) {
            squares += (made[i] - entries[i]) * (made[i] - entries[i]);
        }
        double frobenius = Math.sqrt(squares);
        double error = frobenius < SMALL ? frobenius : frobenius < 1 ? unitary.distance(product) + SMALL / 1000 : FAR;
        return new LocalGates(lowGate, highGate, swapped, error);
    }

    /** Sums a 4×4 matrix against the conjugate of a 2×2 one on the qubit at {@code position}, and scales what is left. */
    private static double[] contract(double[] entries, double[] gate, int position) {
        double[] rest = new double[8];
        for (int entry = 0; entry < 16; entry++) {
            int known = 2 * (2 * (entry >> (2 + position) & 1) + (entry >> position & 1));
            int other = 2 * (2 * (entry >> (3 - position) & 1) + (entry >> (1 - position) & 1));
            rest[other] += (gate[known] * entries[2 * entry] + gate[known + 1] * entries[2 * entry + 1]) / 2;
            rest[other + 1] += (gate[known] * entries[2 * entry + 1] - gate[known + 1] * entries[2 * entry]) / 2;
        }
        return rest;
    }

    /** An exact unitary of determinant 1 that is near a multiple of this matrix, if any is. */
    private static Matrix special(double[] parts) {
        Matrix m = Matrix.of(parts);
        Complex determinant = m.get(0, 0).times(m.get(1, 1)).minus(m.get(0, 1).times(m.get(1, 0)));
        Matrix turned = m.times(Complex.phase(-determinant.arg() / 2));
        Complex a = turned.get(0, 0).plus(turned.get(1, 1).conjugate());
        Complex b = turned.get(1, 0).minus(turned.get(0, 1).conjugate());
        double length = Math.sqrt(a.absSquared() + b.absSquared());
        return length < 1e-9
                ? Matrix.identity(1)
                : Matrix.of(a.re(), a.im(), -b.re(), b.im(), b.re(), b.im(), a.re(), -a.im())
                        .times(new Complex(1 / length, 0));
    }
}
