package dev.quoin.verify.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Layout;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PowerIterationTest {
    private static WireMap wires(Circuit circuit) {
        ComparedCircuit compared = ComparedCircuit.of(circuit);
        return new WireMap(compared, Layout.identity(compared.width()).last(), compared.body());
    }

    private static String compare(Circuit first, Circuit second, double epsilon) {
        return PowerIteration.compare(wires(first), wires(second), epsilon).toString();
    }

    private static CircuitBuilder base() {
        return Circuit.builder(6).h(0).cx(0, 3).t(3).sx(5);
    }

    @Test
    void theUpperBoundFallsWithTheNumberOfSteps() {
        assertThat(PowerIteration.upperBound(0.5, 1, 2)).isCloseTo(0.5 * 2e4, within(1e-8));
        assertThat(PowerIteration.upperBound(3, 4, 8)).isCloseTo(3 * 2 * 10, within(1e-12));
    }

    @Test
    void aDifferenceInOneAmplitudeIsClimbedTo() {
        Circuit changed = base().apply(GateType.RZ.gate(0.2).controlled(5), 0, 1, 2, 3, 4, 5)
                .globalPhase(1)
                .build();
        assertThat(compare(base().build(), changed, 1e-3))
                .startsWith("different (random states): on a random state with seed 0");
        assertThat(compare(base().build(), changed, 0.04))
                .startsWith("different (random states): on the error of a random state");
        assertThat(compare(base().build(), changed, 0.08))
                .startsWith("undecided (random states): their outputs are 0.10");
        assertThat(compare(base().build(), changed, 0.12)).startsWith("equal (random states): their outputs are 0.10");
        assertThat(compare(base().build(), base().globalPhase(2).build(), 1e-9)).startsWith("equal");
    }

    @Test
    void theAdjointUndoesACircuitWithWorkWiresAndMovedOutputs() {
        Circuit circuit = Circuit.builder(3)
                .h(0)
                .apply(GateType.CRY.gate(1), 0, 2)
                .s(2)
                .cx(2, 1)
                .layout(new Layout(List.of(0, 1), List.of(2, 0)))
                .build();
        double[] state = Vectors.random(2, new Random(1));
        WireMap.Output output = wires(circuit).apply(state);
        assertThat(Vectors.weight(output.clean()) + Vectors.weight(output.leak()))
                .isCloseTo(1, within(1e-14));
        assertThat(wires(circuit).applyAdjoint(output)).containsExactly(state, within(1e-14));
        assertThat(wires(circuit).apply(Vectors.basis(2, 0)).clean())
                .containsExactly(
                        new double[] {Math.sqrt(0.5), 0, 0, 0, Math.cos(0.5) * Math.sqrt(0.5), 0, 0, 0}, within(1e-14));
    }

    @Test
    void eigenvectorsComeWithTheirUnscaledValues() {
        Eigenvectors eigen = new Eigenvectors(new double[] {100, 0, 0, -300, 0, 300, 100, 0}, 2);
        assertThat(eigen.largestValue()).isCloseTo(400, within(1e-10));
        assertThat(Vectors.distance(eigen.largestVector(), Vectors.normalised(new double[] {1, 0, 0, 1})))
                .isLessThan(1e-14);
        assertThat(new Eigenvectors(new double[] {1, 0, 0, 0, 0, 0, 2, 0}, 2).largestVector())
                .containsExactly(0, 0, 1, 0);
        assertThat(new Eigenvectors(new double[] {2, 0, 0, 0, 0, 0, 1, 0}, 2).largestVector())
                .containsExactly(1, 0, 0, 0);
    }

    @Test
    void workEndsAtItsLimit() {
        WorkLimit limit = new WorkLimit();
        limit.spend(4e9);
        assertThatThrownBy(() -> limit.spend(1)).isInstanceOf(WorkLimit.Exhausted.class);
    }
}
