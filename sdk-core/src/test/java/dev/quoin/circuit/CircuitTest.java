package dev.quoin.circuit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quoin.reference.RandomCircuits;
import dev.quoin.reference.Reference;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CircuitTest {
    @Property(tries = 150, seed = "2")
    void inliningAndInvertingKeepTheMatrix(@ForAll long seed) {
        Circuit circuit = new RandomCircuits(seed).unitary(4, 6);
        Matrix expected = Reference.matrix(circuit);
        assertThat(circuit.matrix().isCloseTo(expected, 1e-11)).isTrue();
        assertThat(Reference.matrix(circuit.inline()).isCloseTo(expected, 1e-11))
                .isTrue();
        assertThat(Reference.matrix(circuit.inverse().inline()).isCloseTo(expected.adjoint(), 1e-11))
                .isTrue();
        circuit.inline()
                .forEach(operation -> assertThat(
                                ((Operation.Apply) operation).gate().base())
                        .isInstanceOfAny(Gate.Standard.class, Gate.Unitary.class));
    }

    @Test
    void parametersBindThroughSubCircuitsAndInParts() {
        Gate inner =
                Circuit.builder(1).rx(Expr.parameter("a").times(2), 0).build().toGate("inner");
        Circuit circuit = Circuit.builder(2)
                .apply(inner.controlled(), 0, 1)
                .rz(Expr.parameter("b"), 0)
                .build();
        assertThat(circuit.parameters()).containsExactly("a", "b");
        Circuit half = circuit.bind(Map.of("a", 0.25));
        assertThat(half.parameters()).containsExactly("b");
        assertThat(half.bind(Map.of("b", 1.0)).inline())
                .isEqualTo(Circuit.builder(2)
                        .apply(GateType.RX.gate(0.5).controlled(), 0, 1)
                        .rz(1, 0)
                        .build());
        assertThatThrownBy(half::matrix).hasMessageContaining("no value was given for b");
        assertThatThrownBy(() -> half.bind(Map.of("c", 1.0))).hasMessageContaining("no parameter 'c'");
    }

    @Test
    void sizeDepthAndCountsLeaveOutBarriersAndPhases() {
        Circuit circuit = Circuit.builder(3, 1)
                .h(0)
                .h(0)
                .barrier(0, 1)
                .cx(1, 2)
                .globalPhase(1)
                .measure(2, 0)
                .ifThen(Expr.bits(0), body -> body.x(0).x(0))
                .build();
        assertThat(circuit.size()).isEqualTo(6);
        assertThat(circuit.depth()).isEqualTo(6);
        assertThat(circuit.twoQubitCount()).isEqualTo(1);
        assertThat(circuit.gateCounts()).isEqualTo(Map.of("h", 2, "cx", 1, "x", 2));
    }

    @Test
    void tCountTakesEvenRunsAsClifford() {
        assertThat(Circuit.builder(2)
                        .t(0)
                        .t(1)
                        .t(0)
                        .h(0)
                        .tdg(0)
                        .tdg(0)
                        .tdg(0)
                        .cx(0, 1)
                        .t(1)
                        .build()
                        .tCount())
                .isEqualTo(3);
    }

    @Test
    void appendingMovesQubitsBitsAndConditions() {
        Circuit part = Circuit.builder(2, 1)
                .measure(0, 0)
                .ifThen(Expr.bits(0), body -> body.x(1))
                .build();
        assertThat(Circuit.builder(3, 2).append(part, List.of(2, 0), List.of(1)).build())
                .isEqualTo(Circuit.builder(3, 2)
                        .measure(2, 1)
                        .ifThen(Expr.bits(1), body -> body.x(0))
                        .build());
    }

    @Test
    void mistakesAreNamed() {
        assertThatThrownBy(() -> Circuit.builder(2).h(2))
                .hasMessageContaining("qubit 2, but the circuit has qubits 0 to 1");
        assertThatThrownBy(() -> Circuit.builder(2).measure(0, 0)).hasMessageContaining("no bits");
        assertThatThrownBy(() -> Circuit.builder(2).cx(1, 1)).hasMessageContaining("different qubits");
        assertThatThrownBy(() -> Circuit.builder(1).rz(Double.NaN, 0)).hasMessageContaining("finite");
        assertThatThrownBy(() -> Circuit.builder(1).reset(0).build().inverse())
                .hasMessageContaining("'reset' cannot be inverted");
        assertThatThrownBy(() -> Gate.of("m", Matrix.of(1, 0, 1, 0, 0, 0, 1, 0)))
                .hasMessageContaining("not unitary");
        assertThatThrownBy(() -> new Channel("leak", List.of(Matrix.of(1, 0, 0, 0, 0, 0, 0, 0))))
                .hasMessageContaining("preserve");
    }

    @Test
    void observablesReadInBothSpellings() {
        PauliSum sum = PauliSum.parse("0.5*Z0*Z1 - X2 + 1e-1");
        assertThat(PauliSum.parse("0.5 IZZ - XII + 0.1 III")).isEqualTo(sum);
        assertThat(PauliSum.parse(sum.toString())).isEqualTo(sum);
        assertThat(sum.qubits()).isEqualTo(3);
        for (String bad : List.of("", "Z0 Z0", "Z0 X", "Q1", "Z0 +", "1 2")) {
            assertThatThrownBy(() -> PauliSum.parse(bad)).hasMessageContaining("cannot read the observable");
        }
    }
}
