package dev.quoin.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.circuit.Channel;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import dev.quoin.reference.Programs;
import dev.quoin.reference.Reference;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ChannelsTest {
    private static Matrix after(Channel channel, Matrix state) {
        return channel.kraus().stream()
                .map(k -> k.times(state).times(k.adjoint()))
                .reduce(Matrix::plus)
                .orElseThrow();
    }

    @Test
    void aWarmQubitRelaxesTowardsItsOwnPopulation() {
        Matrix state = after(
                Channels.thermalRelaxation(2, 4, 1, 0.25),
                Matrix.of(0.5, 0, 0.5, 0, 0.5, 0, 0.5, 0).plus(Matrix.of(0.1, 0, -0.1, 0, -0.1, 0, -0.1, 0)));
        assertThat(state.get(1, 1).re()).isCloseTo(0.25 + 0.15 * Math.exp(-0.5), within(1e-14));
        assertThat(state.get(0, 1).re()).isCloseTo(0.4 * Math.exp(-0.25), within(1e-14));
        assertThat(after(Channels.phaseDamping(0.36), Matrix.of(0.5, 0, 0.5, 0, 0.5, 0, 0.5, 0))
                        .get(0, 1)
                        .re())
                .isCloseTo(0.4, within(1e-15));
    }

    @Test
    void operatorsThatCannotOccurAreLeftOut() {
        assertThat(Channels.bitFlip(1).kraus())
                .containsExactly(GateType.X.gate().matrix());
        assertThat(Channels.amplitudeDamping(0).kraus()).containsExactly(Matrix.identity(1));
        assertThat(Channels.pauli(Map.of("XIIIZ", 1.0)).kraus())
                .containsExactly(Circuit.builder(5).z(0).x(4).build().matrix());
        assertThatThrownBy(() -> Channels.pauli(Map.of("X", 0.6, "Z", 0.6))).hasMessageContaining("add up to 1.2");
        assertThatThrownBy(() -> Channels.thermalRelaxation(1, 0, 1)).hasMessageContaining("no qubit relaxes");
    }

    @Test
    void halfOfABellPairIsFullyMixed() {
        DensityMatrix ghz = DensityMatrix.of(List.of(
                Reference.state(Circuit.builder(4).h(0).cx(0, 2).h(1).ry(1, 3).build(), 0)));
        assertThat(ghz.purity()).isCloseTo(1, within(1e-14));
        assertThat(ghz.reduce(2).matrix().isCloseTo(Matrix.of(0.5, 0, 0, 0, 0, 0, 0.5, 0), 1e-14))
                .isTrue();
        assertThat(ghz.reduce(2).purity()).isCloseTo(0.5, within(1e-14));
        assertThat(ghz.reduce(3).fidelity(ghz.reduce(1))).isCloseTo((1 + Math.sin(1)) / 2, within(1e-14));
        for (int[] kept : new int[][] {{4}, {-1}, {1, 1}}) {
            assertThatThrownBy(() -> ghz.reduce(kept)).hasMessageContaining("from 0 to 3");
        }
    }

    @Test
    void aRuleWithNoNamesIsForGatesAndNotForMeasurements() {
        NoiseModel noise = NoiseModel.NONE.onGates(Channels.bitFlip(0.1));
        assertThat(noise.applyTo(Programs.parse(1, "x q; reset q; c = measure q;"))
                        .operations())
                .map(Operation::name)
                .containsExactly("x", "pauli", "reset", "measure");
        assertThat(List.of(NoiseModel.NONE.isEmpty(), noise.isEmpty())).containsExactly(true, false);
    }
}
