package dev.quoin.circuit.internal;

import dev.quoin.circuit.Complex;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.internal.pauli.PauliMatrices;
import dev.quoin.circuit.internal.pauli.PauliString;

/** The formulas that the matrices of {@link GateTable} are made from. */
final class StandardMatrices {
    static final double ROOT_HALF = Math.sqrt(0.5);

    private StandardMatrices() {}

    /** A factor on |1⟩. */
    static Matrix phase(Complex factor) {
        return Matrix.diagonal(Complex.ONE, factor);
    }

    /** X·cos(angle) + Y·sin(angle). */
    static Matrix equatorial(double angle) {
        Complex phase = Complex.phase(angle);
        return Matrix.of(0, 0, phase.re(), -phase.im(), phase.re(), phase.im(), 0, 0);
    }

    /** exp(−i·angle·axis/2), for an axis whose square is the identity. */
    static Matrix rotation(double angle, Matrix axis) {
        Complex half = Complex.phase(angle / 2);
        return Matrix.generate(
                axis.size(),
                (row, column) -> axis.get(row, column)
                        .times(new Complex(0, -half.im()))
                        .plus(new Complex(row == column ? half.re() : 0, 0)));
    }

    /** The textbook u(θ, φ, λ), times e^(i·phase). */
    static Matrix euler(double theta, double phi, double lambda, double phase) {
        Complex half = Complex.phase(theta / 2);
        return Matrix.of(new Complex[][] {
            {
                Complex.phase(phase).times(half.re()),
                Complex.phase(phase + lambda).times(-half.im())
            },
            {
                Complex.phase(phase + phi).times(half.im()),
                Complex.phase(phase + phi + lambda).times(half.re())
            }
        });
    }

    /** Exchanges |01⟩ and |10⟩ with a factor. */
    static Matrix exchange(Complex factor) {
        Complex[] entries = {Complex.ONE, factor, factor, Complex.ONE};
        int[] columns = {0, 2, 1, 3};
        return Matrix.generate(4, (row, column) -> column == columns[row] ? entries[row] : Complex.ZERO);
    }

    static Matrix echoedCrossResonance() {
        return PauliMatrices.matrix(PauliString.parse("XI"), 2)
                .plus(PauliMatrices.matrix(PauliString.parse("-YX"), 2))
                .times(new Complex(ROOT_HALF, 0));
    }
}
