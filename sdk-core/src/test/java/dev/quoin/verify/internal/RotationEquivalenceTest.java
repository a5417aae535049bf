package dev.quoin.verify.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Layout;
import org.junit.jupiter.api.Test;

class RotationEquivalenceTest {
    private static WireMap wires(Circuit circuit, int width) {
        ComparedCircuit compared = ComparedCircuit.of(circuit);
        return new WireMap(compared, Layout.identity(width).last(), compared.body());
    }

    private static boolean proves(Circuit first, Circuit second, double epsilon) {
        return RotationEquivalence.compare(wires(first, first.qubits()), wires(second, first.qubits()), epsilon)
                .isPresent();
    }

    private static boolean proves(CircuitBuilder first, CircuitBuilder second) {
        return proves(first.build(), second.build(), 1e-9);
    }

    private static CircuitBuilder two() {
        return Circuit.builder(2);
    }

    @Test
    void rotationsCancelThroughThoseThatCommuteWithThem() {
        assertThat(proves(
                        two().rzz(0.3, 0, 1).rz(0.2, 0).rz(0.1, 1),
                        two().rz(0.1, 1).rz(0.2, 0).cx(1, 0).rz(0.3, 0).cx(1, 0)))
                .isTrue();
        assertThat(proves(
                        two().rz(0.2, 0).rx(0.3, 0),
                        two().rz(0.2, 0).h(0).rz(0.3, 0).h(0)))
                .isTrue();
        assertThat(proves(two().rz(0.2, 0).rx(0.3, 0), two().rx(0.3, 0).rz(0.2, 0)))
                .isFalse();
    }

    @Test
    void aSignIsFollowedAndRotationsMayAddUpToACliffordGate() {
        assertThat(proves(two().rz(-0.3, 0), two().x(0).rz(0.3, 0).x(0))).isTrue();
        assertThat(proves(two().rz(0.3, 0), two().x(0).rz(0.3, 0).x(0))).isFalse();
        assertThat(proves(two().x(0).t(0).t(0).h(0), two().x(0).s(0).h(0))).isTrue();
        assertThat(proves(two().x(0).t(0).t(0).h(0), two().x(0).sdg(0).h(0))).isFalse();
    }

    @Test
    void theCliffordGatesMustAgreeOnBothXAndZ() {
        assertThat(proves(two().t(0), two().t(0).z(1))).isFalse();
        assertThat(proves(two().t(0), two().t(0).x(1))).isFalse();
    }

    /** A rotation by θ is θ/2 from the identity, to first order. */
    @Test
    void whatIsLeftOverIsCharged() {
        Circuit turned = two().rz(0.3 + 2e-6, 0).rx(2e-6, 1).build();
        assertThat(proves(two().rz(0.3, 0).build(), turned, 2.1e-6)).isTrue();
        assertThat(proves(two().rz(0.3, 0).build(), turned, 1.9e-6)).isFalse();
        Circuit nearlyS = two().rz(Math.PI / 2 + 8e-12, 0).build();
        assertThat(proves(two().s(0).build(), nearlyS, 5e-12)).isTrue();
        assertThat(proves(two().s(0).build(), nearlyS, 3e-12)).isFalse();
    }

    @Test
    void aWireOutsideTheLayoutMustEndInZero() {
        Circuit source = Circuit.builder(1).t(0).build();
        assertThat(proves(source, placed(two().t(0).s(1)), 1e-9)).isTrue();
        assertThat(proves(source, placed(two().t(0).x(1)), 1e-9)).isFalse();
        assertThat(proves(source, placed(two().t(0).h(1)), 1e-9)).isFalse();
    }

    private static Circuit placed(CircuitBuilder builder) {
        return builder.layout(Layout.identity(1)).build();
    }
}
