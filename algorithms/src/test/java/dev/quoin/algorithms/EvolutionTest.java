package dev.quoin.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.PauliSum;
import dev.quoin.reference.Reference;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EvolutionTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4})
    void theErrorFallsWithTheOrder(int order) {
        // The two products anticommute, so the exponential has a closed form.
        PauliSum sum = PauliSum.parse("0.6 X0 Y1 Z2 + 0.8 Z0 + 0.5");
        Matrix first = Circuit.builder(3).x(0).y(1).z(2).build().matrix();
        Matrix axis = first.times(new Complex(0.6, 0))
                .plus(Circuit.builder(3).z(0).build().matrix().times(new Complex(0.8, 0)));
        Matrix exact = Matrix.identity(3)
                .times(new Complex(Math.cos(1), 0))
                .plus(axis.times(new Complex(0, -Math.sin(1))))
                .times(Complex.phase(-0.5));
        IntToDoubleFunction error = steps ->
                Reference.operatorDistance(exact, Reference.matrix(Evolution.trotter(sum, 1, steps, order)), 0);
        assertThat(Math.log(error.applyAsDouble(4) / error.applyAsDouble(8)) / Math.log(2))
                .isCloseTo(order, within(0.1));
    }

    @Test
    void onlyASlowAnnealEndsInTheGroundState() {
        PauliSum cost = PauliSum.parse("Z0 Z1 + Z1 Z2 + 0.7 Z0");
        assertThat(Evolution.anneal(Exactly.RUNNER, cost, 40, 200, 1000).value().frequency("101"))
                .isGreaterThan(0.98);
        assertThat(Evolution.anneal(Exactly.RUNNER, cost, 0.5, 10, 1000).value().frequency("101"))
                .isLessThan(0.4);
    }

    @Test
    void vqeReachesTheLowestEigenvalue() {
        assertThat(Vqe.minimize(Exactly.RUNNER, Vqe.ansatz(2, 1), PauliSum.parse("Z0 Z1 + X0 + X1"))
                        .value()
                        .energy())
                .isCloseTo(-Math.sqrt(5), within(1e-7));
    }

    /** One round cuts three quarters of a ring's edges on average. */
    @Test
    void qaoaCutsARing() {
        Qaoa.Solution solution = Qaoa.minimize(
                        Exactly.RUNNER,
                        Qaoa.maxCut(IntStream.range(0, 6)
                                .mapToObj(i -> new int[] {i, (i + 1) % 6})
                                .toArray(int[][]::new)),
                        1,
                        100)
                .value();
        assertThat(solution.tuned().energy()).isCloseTo(-4.5, within(1e-7));
        assertThat(solution.key()).isIn("010101", "101010");
    }
}
