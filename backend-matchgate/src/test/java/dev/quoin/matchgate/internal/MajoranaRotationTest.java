package dev.quoin.matchgate.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.circuit.GateType;
import java.util.List;
import org.junit.jupiter.api.Test;

class MajoranaRotationTest {
    @Test
    void aZRotationRotatesItsQubitsTwoOperators() {
        MajoranaRotation rotation =
                MajoranaRotation.of(GateType.RZ.gate(0.3), List.of(2)).orElseThrow();
        assertThat(rotation.first()).isEqualTo(4);
        assertThat(rotation.matrix()[0]).containsExactly(new double[] {Math.cos(0.3), -Math.sin(0.3)}, within(1e-15));
        assertThat(rotation.odd()).isFalse();
        assertThat(MajoranaRotation.of(GateType.X.gate(), List.of(2))
                        .orElseThrow()
                        .odd())
                .isTrue();
    }

    @Test
    void otherGatesAndDistantPairsAreNone() {
        assertThat(MajoranaRotation.of(GateType.CZ.gate(), List.of(0, 1))).isEmpty();
        assertThat(MajoranaRotation.of(GateType.ISWAP.gate(), List.of(0, 2))).isEmpty();
        assertThat(MajoranaRotation.of(GateType.ISWAP.gate(), List.of(1, 0))).isPresent();
    }
}
