package dev.quoin.statevector.internal.fusion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.circuit.Operation;
import dev.quoin.reference.Programs;
import java.util.List;
import org.junit.jupiter.api.Test;

class FusionTest {
    private static List<Step> fuse(String statements) {
        return Fusion.of(Programs.operations(3, statements).stream()
                .flatMap(gate -> Step.of((Operation.Apply) gate).stream())
                .toList());
    }

    @Test
    void aRunOfOneQubitGatesIsOneRotation() {
        assertThat(fuse("ry(0.25) q[1]; h q[0]; ry(0.75) q[1]; h q[0];"))
                .singleElement()
                .satisfies(step -> {
                    assertThat(step.kind()).isEqualTo(Step.Kind.ROTATION);
                    assertThat(step.targets()).containsExactly(1);
                    assertThat(step.matrix()[0]).isCloseTo(Math.tan(0.5), within(1e-15));
                });
    }

    @Test
    void aRotationAboutZzTakesPhasesAlone() {
        assertThat(fuse("cx q[0], q[2]; rz(0.3) q[2]; cx q[0], q[2];"))
                .isNotEmpty()
                .allMatch(step -> step.kind() == Step.Kind.PHASE);
    }
}
