package dev.quoin.circuit.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.internal.GateTraits.Trait;
import dev.quoin.circuit.internal.pauli.PauliMatrices;
import dev.quoin.circuit.internal.pauli.PauliString;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Walks the table, so that a new gate arrives with each claim of its row tested against its matrix. */
class GateTraitsTest {
    private static Gate.Standard gate(GateType type, double first) {
        return type.gate(IntStream.range(0, type.angles())
                .mapToDouble(i -> first + 0.37 * i)
                .toArray());
    }

    private static boolean same(Matrix first, Matrix second) {
        return first.isCloseTo(second, 1e-13);
    }

    @ParameterizedTest
    @EnumSource(GateType.class)
    void aGateHasATraitExactlyIfItsMatrixDoes(GateType type) {
        GateTraits traits = GateTraits.of(type);
        Matrix matrix = gate(type, 0.7).matrix();
        Matrix identity = Matrix.identity(type.qubits());
        assertThat(traits.is(Trait.IDLE)).isEqualTo(same(matrix, identity));
        assertThat(traits.is(Trait.SELF_INVERSE)).isEqualTo(same(matrix.times(matrix), identity));
        assertThat(traits.is(Trait.ANGLES_ADD))
                .isEqualTo(type.angles() == 1
                        && !same(matrix, identity)
                        && same(
                                matrix.times(gate(type, 0.4).matrix()),
                                gate(type, 1.1).matrix()));
        Matrix swap = GateType.SWAP.gate().matrix();
        assertThat(traits.is(Trait.SYMMETRIC))
                .isEqualTo(type.qubits() == 2 && same(swap.times(matrix).times(swap), matrix));
    }

    @ParameterizedTest
    @EnumSource(GateType.class)
    void aGateCommutesWithItsAxes(GateType type) {
        Gate gate = gate(type, 0.7);
        Operation applied = gate.on(IntStream.range(0, type.qubits()).toArray());
        for (int operand = 0; operand < type.qubits(); operand++) {
            Axis axis = GateTraits.of(type).axis(operand);
            assertThat(Axis.of(applied, operand)).isEqualTo(axis);
            Matrix pauli = Circuit.builder(type.qubits())
                    .apply((axis == Axis.NONE ? GateType.ID : GateType.valueOf(axis.name())).gate(), operand)
                    .build()
                    .matrix();
            assertThat(same(pauli.times(gate.matrix()), gate.matrix().times(pauli)))
                    .isTrue();
        }
    }

    @ParameterizedTest
    @EnumSource(GateType.class)
    void aRotationIsTheExponentialOfItsGenerator(GateType type) {
        GateTraits traits = GateTraits.of(type);
        Gate.Standard gate = gate(type, 0.7);
        boolean oneAxis = type.qubits() == 1 && traits.axis(0) != Axis.NONE;
        if (!oneAxis && traits.generator().isEmpty()) {
            assertThat(traits.is(Trait.PAULI_ROTATION)).isFalse();
            return;
        }
        PauliString generator = traits.generator()
                .orElseGet(() -> PauliString.parse(traits.axis(0).name()));
        double half = GateTraits.rotationAngle(gate).value() / 2;
        Matrix exponential = Matrix.identity(type.qubits())
                .times(new Complex(Math.cos(half), 0))
                .plus(PauliMatrices.matrix(generator, type.qubits()).times(new Complex(0, -Math.sin(half))));
        assertThat(same(
                        exponential.times(
                                Complex.phase(GateTraits.rotationPhase(gate).value())),
                        gate.matrix()))
                .isTrue();
    }
}
