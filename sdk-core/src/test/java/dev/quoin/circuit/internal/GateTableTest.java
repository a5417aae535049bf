package dev.quoin.circuit.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.reference.RandomCircuits;
import dev.quoin.reference.Reference;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GateTableTest {
    private final RandomCircuits random = new RandomCircuits(1);

    private static Circuit alone(Gate gate) {
        return Circuit.builder(gate.qubits())
                .apply(gate, IntStream.range(0, gate.qubits()).toArray())
                .build();
    }

    private static void assertSame(Matrix actual, Matrix expected) {
        assertThat(actual.isCloseTo(expected, 1e-13))
                .as("%s should be %s", actual, expected)
                .isTrue();
    }

    @ParameterizedTest
    @EnumSource(GateType.class)
    void matrixDefinitionInverseAndControlsAgree(GateType type) {
        for (int trial = 0; trial < 5; trial++) {
            Gate.Standard gate = random.gate(type);
            Matrix matrix = gate.matrix();
            assertThat(matrix.isUnitary(1e-13)).isTrue();
            gate.definition().ifPresent(body -> assertSame(Reference.matrix(body), matrix));
            assertSame(Reference.matrix(alone(gate.inverse()).inline()), matrix.adjoint());
            assertSame(Reference.matrix(alone(gate.base().controlled(gate.controls()))), matrix);
        }
        assertThat(GateType.named(type.toString())).contains(type);
    }

    /** Every definition ends in U, gphase and cx, so these three anchor the whole table. */
    @Test
    void thePrimitivesAreThoseOfTheOpenQasmSpecification() {
        Complex turn = Complex.phase(0.3);
        Complex sum = Complex.ONE.plus(turn).times(0.5);
        Complex difference = Complex.ONE.minus(turn).times(0.5).times(Complex.I);
        assertSame(GateType.BUILTIN_U.gate(0.3, 0.7, 1.9).matrix(), Matrix.of(new Complex[][] {
            {sum, difference.times(Complex.phase(1.9)).times(-1)},
            {difference.times(Complex.phase(0.7)), sum.times(Complex.phase(2.6))}
        }));
        assertSame(GateType.GPHASE.gate(0.3).matrix(), Matrix.of(Math.cos(0.3), Math.sin(0.3)));
        int[] image = {0, 3, 2, 1};
        assertSame(
                GateType.CX.gate().matrix(), Matrix.generate(4, (i, j) -> i == image[j] ? Complex.ONE : Complex.ZERO));
    }

    @Test
    void relativePhaseToffolisPermuteLikeTheExactOnes() {
        assertThat(GateType.RCCX
                        .gate()
                        .matrix()
                        .times(GateType.CCX.gate().matrix())
                        .isDiagonal(1e-13))
                .isTrue();
        assertThat(GateType.RC3X
                        .gate()
                        .matrix()
                        .times(GateType.C3X.gate().matrix())
                        .isDiagonal(1e-13))
                .isTrue();
    }

    @Test
    void aFractionalPowerIsThePrincipalOne() {
        assertSame(GateType.Z.gate().power(0.5).matrix(), GateType.S.gate().matrix());
        assertSame(GateType.X.gate().power(0.5).matrix(), GateType.SX.gate().matrix());
        assertSame(
                GateType.P.gate(-Math.PI).power(0.25).matrix(),
                GateType.T.gate().matrix());
        assertSame(
                GateType.RZ.gate(3 * Math.PI).power(0.5).matrix(),
                GateType.RZ.gate(-Math.PI / 2).matrix());
    }

    @Property(tries = 60, seed = "1")
    void aCubeRootCubedIsTheGate(@ForAll long seed) {
        RandomCircuits circuits = new RandomCircuits(seed);
        for (Circuit circuit :
                List.of(circuits.unitary(4, 3), circuits.of(4, 9, GateType.X, GateType.CX, GateType.CCX))) {
            Matrix root = circuit.matrix().power(1.0 / 3);
            assertThat(root.times(root).times(root).isCloseTo(Reference.matrix(circuit), 1e-12))
                    .isTrue();
        }
    }
}
