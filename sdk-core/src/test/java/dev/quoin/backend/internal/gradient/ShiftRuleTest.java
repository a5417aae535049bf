package dev.quoin.backend.internal.gradient;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.reference.RandomCircuits;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ShiftRuleTest {
    @ParameterizedTest
    @EnumSource
    void eachAngleOfEachGateGetsItsDerivativeWithAndWithoutAControl(GateType type) {
        RandomCircuits random = new RandomCircuits(type.toString().hashCode());
        for (int which = 0; which < 2 * type.angles(); which++) {
            int angle = which / 2;
            int controls = which % 2;
            Matrix before = random.matrix(type.qubits() + controls);
            Matrix after = random.matrix(type.qubits() + controls);
            DoubleUnaryOperator value = shift -> {
                double[] angles = IntStream.range(0, type.angles())
                        .mapToDouble(i -> 0.3 - i + (i == angle ? shift : 0))
                        .toArray();
                return after.times(type.gate(angles).controlled(controls).matrix())
                        .times(before)
                        .get(0, 0)
                        .absSquared();
            };
            assertThat(ShiftRule.of(type, angle, controls == 1).stream()
                            .mapToDouble(term -> term.weight() * value.applyAsDouble(term.shift()))
                            .sum())
                    .isCloseTo((value.applyAsDouble(1e-5) - value.applyAsDouble(-1e-5)) / 2e-5, within(1e-8));
        }
    }

    @Test
    void aPlainRotationTakesTwoRuns() {
        assertThat(ShiftRule.of(GateType.RZZ, 0, false))
                .extracting(ShiftRule.Shift::shift)
                .containsExactly(Math.PI / 2, -Math.PI / 2);
    }
}
