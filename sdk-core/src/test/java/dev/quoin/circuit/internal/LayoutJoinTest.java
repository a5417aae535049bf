package dev.quoin.circuit.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Layout;
import dev.quoin.circuit.Operation;
import dev.quoin.compile.Compiler;
import dev.quoin.qasm.Qasm;
import dev.quoin.reference.RandomCircuits;
import dev.quoin.reference.Reference;
import dev.quoin.reference.Targets;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class LayoutJoinTest {
    private static final Compiler LINE =
            Compiler.to(Targets.line(5).gates("cz", "rz", "sx", "x").build());

    @Property(tries = 40, seed = "3")
    void joiningCompiledCircuitsIsJoiningTheOriginals(@ForAll long seed) {
        RandomCircuits random = new RandomCircuits(seed);
        Circuit first = random.of(3, 8, GateType.U, GateType.CX, GateType.SWAP);
        Circuit second = random.of(3, 8, GateType.U, GateType.CX, GateType.SWAP);
        Map<String, Double> expected = Reference.distribution(first.then(second));
        Circuit a = LINE.compile(first).circuit();
        Circuit b = LINE.compile(second).circuit();
        for (Circuit joined : List.of(
                a.then(second),
                first.then(b),
                a.then(b),
                a.toBuilder().append(second).build())) {
            assertThat(Reference.gap(Reference.distribution(joined), expected)).isLessThan(1e-10);
        }
    }

    @Test
    void aCircuitOnPhysicalQubitsStaysOnThemAndAWiderCompiledOneIsRefused() {
        Circuit compiled =
                LINE.compile(Circuit.builder(3).x(0).swap(0, 2).build()).circuit();
        assertThat(Reference.distribution(compiled.then(Circuit.builder(3).x(2).build())))
                .containsOnlyKeys("000");
        assertThat(compiled.then(Qasm.parse("reset $2;")).operations()).endsWith(new Operation.Reset(2));
        assertThatThrownBy(() ->
                        compiled.then(LINE.compile(Circuit.builder(4).build()).circuit()))
                .hasMessageContaining("before compiling");
    }

    @Test
    void aSpareQubitOfTheSecondCircuitGetsOneThatTheFirstLeftFree() {
        Circuit next = Circuit.builder(4)
                .cx(1, 0)
                .cx(0, 3)
                .swap(1, 0)
                .layout(new Layout(List.of(1, 2), List.of(0, 2)))
                .build();
        LayoutJoin join = new LayoutJoin(new Layout(List.of(0, 1), List.of(1, 0)), next);
        assertThat(join.operations())
                .isEqualTo(
                        Circuit.builder(4).cx(1, 2).cx(2, 3).swap(1, 2).build().operations());
        assertThat(join.layout()).isEqualTo(new Layout(List.of(0, 1), List.of(2, 0)));
        assertThat(join.width()).isEqualTo(4);
    }
}
