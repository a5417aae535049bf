package dev.quoin.backend.internal.gradient;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.internal.pauli.PauliMatrices;
import dev.quoin.reference.Programs;
import dev.quoin.reference.Reference;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AnsatzTest {
    @Test
    void everyGateWithParametersBecomesPauliRotationsWithTheSameMatrix() {
        for (GateType type : GateType.values()) {
            if (type.angles() == 0) {
                continue;
            }
            Gate gate = new Gate.Standard(
                            type,
                            IntStream.range(0, type.angles())
                                    .mapToObj(i -> Expr.parameter("a").plus(i))
                                    .toList())
                    .controlled(type.name().length() % 2);
            Circuit circuit = Circuit.builder(3)
                    .h(0)
                    .apply(gate, IntStream.range(0, gate.qubits()).toArray())
                    .rx(Expr.parameter("a"), 2)
                    .build();
            Ansatz ansatz = new Ansatz(circuit);
            Matrix product = Matrix.identity(3);
            for (Ansatz.Part part : ansatz.parts()) {
                if (part.isConstant()) {
                    product = Circuit.builder(3)
                            .add(part.operation())
                            .build()
                            .matrix()
                            .times(product);
                } else {
                    double half = ansatz.angle(part, new double[] {0.3}) / 2;
                    Matrix generator = PauliMatrices.matrix(
                            part.generator().mapQubits(part.operation().qubits()::get), 3);
                    product = Matrix.identity(3)
                            .times(new Complex(Math.cos(half), 0))
                            .plus(generator.times(new Complex(0, -Math.sin(half))))
                            .times(product);
                }
            }
            assertThat(product.distance(Reference.matrix(circuit.bind(Map.of("a", 0.3)))))
                    .as(type.toString())
                    .isLessThan(1e-12);
        }
    }

    @Test
    void eachRoundOfALoopIsShiftedByItself() {
        IntFunction<Circuit> loop = limit -> Circuit.builder(1, 1)
                .whileLoop(Expr.bits(0), limit, body -> body.rx(Expr.parameter("a"), 0))
                .build();
        ShiftableCircuit shiftable = new ShiftableCircuit(loop.apply(2));
        assertThat(shiftable.angles()).hasSize(2);
        assertThat(shiftable.shifted(1, 0.5).bind(Map.of("a", 1.0)).operations())
                .isEqualTo(Programs.parse(1, "").toBuilder()
                        .ifThen(Expr.bits(0), body -> body.rx(1, 0))
                        .ifThen(Expr.bits(0), body -> body.rx(1.5, 0))
                        .build()
                        .operations());
        assertThatThrownBy(() -> new ShiftableCircuit(loop.apply(65))).hasMessageContaining("at most 64");
    }
}
