package dev.quoin.synthesis.internal.decompose;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.compile.Basis;
import dev.quoin.compile.Compiler;
import dev.quoin.reference.RandomCircuits;
import dev.quoin.reference.Reference;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SymbolicPowerTest {
    private static final Expr A = Expr.parameter("a");
    private static final Expr B = Expr.parameter("b");

    static Stream<Gate> gates() {
        return Stream.of(
                GateType.X.gate().power(A),
                GateType.H.gate().power(A).controlled(),
                GateType.CX.gate().power(A),
                GateType.SWAP.gate().power(A).inverse(),
                Gate.of("m", new RandomCircuits(1).matrix(3)).power(A),
                GateType.RZ.gate(B).power(A),
                GateType.RYY.gate(B).power(0.5),
                GateType.CP.gate(B).power(A),
                GateType.R.gate(B, A).power(A),
                GateType.X.gate().power(B).power(A),
                Circuit.builder(2)
                        .h(1)
                        .cx(0, 1)
                        .ry(B, 1)
                        .cx(0, 1)
                        .h(1)
                        .build()
                        .toGate("g")
                        .power(A));
    }

    @ParameterizedTest
    @MethodSource("gates")
    void compilingAndThenBindingGivesThePrincipalPower(Gate gate) {
        Circuit circuit = Circuit.builder(gate.qubits())
                .apply(gate, IntStream.range(0, gate.qubits()).toArray())
                .build();
        Circuit compiled = Compiler.to(Basis.parse("cz,rz,sx")).compile(circuit).circuit();
        for (double b : new double[] {0.4, -2, 4, 9.5}) {
            Map<String, Double> values = new HashMap<>(Map.of("a", 0.3 - b / 3, "b", b));
            values.keySet().retainAll(circuit.parameters());
            assertThat(Reference.matrix(compiled.bind(values)).distance(Reference.matrix(circuit.bind(values))))
                    .isLessThan(1e-11);
        }
    }

    @Test
    void aBaseWhoseEigenvectorsMoveIsRefused() {
        Circuit circuit =
                Circuit.builder(1).apply(GateType.U3.gate(B, B, A).power(A), 0).build();
        assertThatThrownBy(() -> Compiler.to(Basis.parse("cz,rz,sx")).compile(circuit))
                .hasMessageContaining("bind them first");
    }
}
