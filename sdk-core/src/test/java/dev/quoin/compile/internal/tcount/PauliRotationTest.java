package dev.quoin.compile.internal.tcount;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.internal.pauli.PauliMatrices;
import dev.quoin.synthesis.internal.rotation.PauliRotation;
import dev.quoin.synthesis.internal.rotation.RotationForms;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class PauliRotationTest {
    @Test
    void aGateIsItsPhaseTimesItsRotations() {
        for (Gate gate : List.of(
                GateType.U3.gate(0.3, 1.1, -2),
                GateType.H.gate(),
                GateType.CX.gate(),
                GateType.CZ.gate(),
                GateType.SWAP.gate())) {
            int n = gate.qubits();
            RotationForms.Form form = new RotationForms()
                    .of(gate.on(IntStream.range(0, n).toArray()))
                    .orElseThrow();
            Matrix product = Matrix.identity(n).times(Complex.phase(form.phase()));
            for (PauliRotation rotation : form.rotations()) {
                Complex phase = Complex.phase(rotation.angle());
                product = Matrix.identity(n)
                        .times(Complex.ONE.plus(phase).times(0.5))
                        .plus(PauliMatrices.matrix(rotation.axis(), n)
                                .times(Complex.ONE.minus(phase).times(0.5)))
                        .times(product);
            }
            assertThat(product.isCloseTo(gate.matrix(), 1e-13)).as(gate.name()).isTrue();
        }
        assertThat(new RotationForms().of(GateType.CH.gate().on(0, 1))).isEmpty();
    }

    @Test
    void eachMultipleOfAnEighthTakesAtMostOneT() {
        for (int eighths = 0; eighths < 8; eighths++) {
            Circuit gates = Circuit.builder(1)
                    .addAll(PauliRotation.gates(eighths * Math.PI / 4, 0))
                    .build();
            assertThat(gates.matrix()
                            .isCloseTo(GateType.P.gate(eighths * Math.PI / 4).matrix(), 1e-14))
                    .isTrue();
            assertThat(gates.tCount()).isEqualTo(eighths % 2);
        }
    }

    @Test
    void toddRemovesAllFifteenParitiesOfFourVariablesAndNoneOfThree() {
        StepBudget budget = new StepBudget(1 << 30, () -> {});
        assertThat(Todd.reduce(LongStream.range(1, 16).boxed().collect(Collectors.toSet()), 4, new Random(0), budget))
                .isEmpty();
        assertThat(Todd.reduce(LongStream.range(1, 8).boxed().collect(Collectors.toSet()), 3, new Random(0), budget))
                .hasSize(7);
    }
}
