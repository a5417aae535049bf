package dev.quoin.internal.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.circuit.Complex;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.reference.RandomCircuits;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FactorisationTest {
    @Test
    void schurVectorsAreOrthogonalWhereEigenvaluesRepeat() {
        Matrix basis = new RandomCircuits(1).matrix(2);
        Matrix unitary = basis.times(Matrix.diagonal(Complex.ONE, Complex.I, Complex.I, new Complex(-1, 0)))
                .times(basis.adjoint());
        Schur schur = new Schur(unitary.toArray(), 4);
        Matrix vectors = Matrix.of(schur.vectors());
        assertThat(vectors.isUnitary(1e-13)).isTrue();
        assertThat(vectors.adjoint().times(unitary).times(vectors).isDiagonal(1e-13))
                .isTrue();
        assertThat(IntStream.range(0, 4).mapToDouble(schur::phase).sorted().toArray())
                .containsExactly(new double[] {0, Math.PI / 2, Math.PI / 2, Math.PI}, within(1e-12));
    }

    @Test
    void thePolarFactorIsTheUnitaryThatWasScaled() {
        RandomCircuits random = new RandomCircuits(2);
        Matrix unitary = random.matrix(1);
        Matrix scaled =
                Matrix.diagonal(new Complex(0.9, 0), new Complex(0.2, 0)).times(unitary);
        assertThat(Matrix.of(Polar.unitaryFactor(scaled.toArray(), 2)).isCloseTo(unitary, 1e-13))
                .isTrue();
        Matrix singular = Matrix.diagonal(Complex.ONE, Complex.ZERO).times(unitary);
        assertThat(Matrix.of(Polar.unitaryFactor(singular.toArray(), 2)).isUnitary(1e-13))
                .isTrue();
    }

    @Test
    void aMatrixIsAppliedOnlyWhereItsControlsAreMet() {
        double[] state = {1, 0, 2, 0, 3, 0, 4, 0};
        Dense.apply(state, GateType.Y.gate().matrix().toArray(), new int[] {1}, 1, 1);
        assertThat(state).containsExactly(new double[] {1, 0, 0, -4, 3, 0, 0, 2}, within(0.0));
    }
}
