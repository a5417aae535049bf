package dev.quoin.compile.internal.device;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.GateType;
import dev.quoin.compile.AngleRange;
import dev.quoin.compile.Target;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class NativeGatesTest {
    @Test
    void anAngleIsMovedByWholeCirclesIntoARange() {
        assertThat(AngleFitting.fit(AngleRange.between(0, 2 * PI), -1).orElseThrow())
                .isCloseTo(2 * PI - 1, within(1e-15));
        assertThat(AngleFitting.fit(AngleRange.between(-13, -11), 1).orElseThrow())
                .isCloseTo(1 - 4 * PI, within(1e-14));
        assertThat(AngleFitting.fit(AngleRange.between(12, 14), 1).orElseThrow())
                .isCloseTo(1 + 4 * PI, within(1e-14));
        assertThat(AngleFitting.fit(AngleRange.between(0, 1), 1 + 4e-15)).hasValue(1);
        assertThat(AngleFitting.fit(AngleRange.between(0.5, 1), 0.5 - 4e-15)).hasValue(0.5);
        assertThat(AngleFitting.fit(AngleRange.between(0, 1), 1 + 1e-13)).isEmpty();
    }

    @Test
    void anEndThatIsGivenToFewDigitsIsAcceptedAndCharged() {
        for (double stated : new double[] {1.570796326795, 1.5707963267948}) {
            Target target = Target.builder(1)
                    .gates("rz")
                    .gate(GateType.RX, AngleRange.only(stated))
                    .build();
            assertThat(NativeGates.fit(target, GateType.RX, PI / 2)).isEqualTo(GateType.RX.gate(stated));
            Circuit circuit = Circuit.builder(1, 1)
                    .rx(stated, 0)
                    .rz(1, 0)
                    .whileLoop(Expr.bits(0), 3, body -> body.rx(stated, 0))
                    .ifThen(Expr.bits(0), body -> body.rx(stated, 0))
                    .build();
            assertThat(NativeGates.roundingOfStatedAngles(target, circuit.operations()))
                    .isCloseTo(5 * Math.abs(stated - PI / 2), within(1e-20));
        }
        assertThat(AngleFitting.isInexact(AngleRange.only(PI / 2, 1.57))).isFalse();
        assertThat(AngleFitting.isInexact(AngleRange.between(0, 1.570796326795)))
                .isTrue();
        assertThat(AngleFitting.movedAtMost(AngleRange.between(0, 2), 1.570796326795))
                .isZero();
    }

    @Test
    void aTargetIsFiniteIfNoOneQubitGateHasAContinuousAngle() {
        Target finite = Target.builder(2)
                .gates("id", "u0", "h", "rzz")
                .gate(GateType.RZ, AngleRange.only(1, 2))
                .build();
        assertThat(NativeGates.isFinite(finite)).isTrue();
        assertThat(NativeGates.fixedOneQubitGates(finite))
                .containsExactly(GateType.H.gate(), GateType.RZ.gate(1), GateType.RZ.gate(2));
        assertThat(NativeGates.isFinite(finite.toBuilder().gates("rx").build())).isFalse();
        assertThat(NativeGates.isFinite(Target.builder(2).build())).isFalse();
        assertThat(NativeGates.fit(finite, GateType.RX, 1)).isNull();
        assertThat(NativeGates.fit(finite, GateType.RZ, 3)).isNull();
        assertThat(NativeGates.keeping(finite.toBuilder().gates("cz").build(), Set.of(GateType.CZ))
                        .gates())
                .containsKeys(GateType.CZ, GateType.H)
                .doesNotContainKey(GateType.RZZ);
    }

    @Test
    void anyAngleTakesAWholeCircle() {
        Target target = Target.builder(1)
                .gate(GateType.R, AngleRange.between(1, 6), AngleRange.between(-PI, PI))
                .build();
        assertThat(List.of(
                        NativeGates.takesAnyAngle(target, GateType.R, 0),
                        NativeGates.takesAnyAngle(target, GateType.R, 1),
                        NativeGates.takesAnyAngle(target, GateType.RZ, 0)))
                .containsExactly(false, true, false);
    }
}
