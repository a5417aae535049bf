package dev.quoin.circuit.internal;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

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
}
