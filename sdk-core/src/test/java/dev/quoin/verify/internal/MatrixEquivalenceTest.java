package dev.quoin.verify.internal;

import static dev.quoin.reference.Programs.parse;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Layout;
import dev.quoin.circuit.Matrix;
import dev.quoin.reference.RandomCircuits;
import dev.quoin.verify.Verifier;
import java.util.Collections;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;

class MatrixEquivalenceTest {
    private static String verify(Circuit first, Circuit second, double epsilon) {
        return Verifier.verify(first, second, epsilon).toString();
    }

    @Test
    void theDistanceOfAPhaseGateIsTwiceTheSineOfAQuarterOfItsAngle() {
        Circuit idle = Circuit.builder(3).build();
        Circuit phase = Circuit.builder(3)
                .apply(GateType.P.gate(0.2).controlled(2), 0, 1, 2)
                .globalPhase(1)
                .build();
        double distance = 2 * Math.sin(0.05);
        // The phase of the trace gives 0.175, so only the search finds these.
        assertThat(verify(idle, phase, 1.05 * distance)).startsWith("equal (dense matrix): their distance is 0.10");
        assertThat(verify(phase, idle, 1.05 * distance)).startsWith("equal (dense matrix): their distance is 0.10");
        assertThat(verify(idle, phase, 0.999 * distance))
                .isEqualTo(
                        "different (dense matrix): on the input with only qubit(s) [0, 1, 2] set, their phases differ by 0.200 more than on the input with all qubits 0");
        assertThat(verify(idle, phase, 0.5)).isEqualTo("equal (dense matrix): their distance is 0.175");
    }

    @Test
    void aDistanceNearEpsilonIsProvedForAnyComplexDifference() {
        RandomCircuits random = new RandomCircuits(5);
        for (int trial = 0; trial < 4; trial++) {
            Matrix small = random.matrix(3).power(0.01);
            Circuit first = Circuit.builder(3).h(0).cx(0, 2).t(1).build();
            Circuit second =
                    first.toBuilder().apply(Gate.of("m", small), 0, 1, 2).build();
            double distance = small.distance(Matrix.identity(3));
            assertThat(verify(first, second, 1.1 * distance)).startsWith("equal");
            assertThat(verify(first, second, 0.99 * distance)).startsWith("different");
        }
    }

    @Test
    void aDistanceThatIsOnlyApproachedFromBelowIsNotCalledEqual() {
        // Two nearly equal eigenvalues keep the power iteration below the larger.
        Matrix basis = new RandomCircuits(1).matrix(2);
        Matrix diagonal =
                Matrix.diagonal(Complex.phase(0.1), Complex.phase(-0.1), Complex.phase(0.0995), Complex.phase(-0.0995));
        Circuit rotated = Circuit.builder(2)
                .apply(Gate.of("m", basis.times(diagonal).times(basis.adjoint())), 0, 1)
                .build();
        assertThat(verify(Circuit.builder(2).build(), rotated, 2 * Math.sin(0.05) * (1 - 1e-5)))
                .startsWith("undecided (dense matrix): their distance is too near epsilon");
    }

    @Test
    void theWitnessIsTheInputThatDiffersMostInTheUsersNumbers() {
        assertThat(verify(parse(5, "h q[4];"), parse(5, "h q[4]; negctrl @ ctrl @ ry(0.4) q[1], q[3], q[4];"), 1e-9))
                .isEqualTo(
                        "different (dense matrix): on the input with only qubit(s) [3] set, their outputs are 0.200 apart");
    }

    @Test
    void whatLeaksToASpareQubitCountsInFull() {
        Circuit narrow = Circuit.builder(2).h(0).cx(0, 1).build();
        Circuit leaky = Circuit.builder(3)
                .apply(GateType.CRY.gate(0.02), 1, 2)
                .h(0)
                .cx(0, 1)
                .build();
        assertThat(verify(narrow, leaky, 0.009))
                .isEqualTo(
                        "different (dense matrix): on the input with only qubit(s) [1] set, one of them does not return a qubit outside its layout to |0>");
        assertThat(verify(leaky, narrow, 0.015)).isEqualTo("equal (random states): their outputs are 0.0100 apart");
        assertThat(verify(narrow, leaky, 1.5)).startsWith("equal (dense matrix)");
        assertThat(verify(narrow, leaky, 1.3)).startsWith("equal (random states)");
    }

    @Test
    void wholeMatricesAreForFewQubitsAndFewGates() {
        BiFunction<Integer, Integer, WireMap> wires = (qubits, gates) -> new WireMap(
                ComparedCircuit.of(Circuit.builder(qubits).build()),
                Layout.identity(qubits).last(),
                Collections.nCopies(gates, GateType.CX.gate().on(0, 1)));
        assertThat(MatrixEquivalence.isSmall(wires.apply(10, 400), wires.apply(10, 400)))
                .isTrue();
        assertThat(MatrixEquivalence.isSmall(wires.apply(10, 500), wires.apply(10, 500)))
                .isFalse();
        assertThat(MatrixEquivalence.isSmall(wires.apply(11, 1), wires.apply(11, 1)))
                .isFalse();
        assertThat(wires.apply(3, 4).work()).isEqualTo(40);
    }
}
