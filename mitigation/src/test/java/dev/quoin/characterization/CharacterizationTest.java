package dev.quoin.characterization;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.circuit.GateType;
import dev.quoin.noise.Channels;
import dev.quoin.noise.NoiseModel;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class CharacterizationTest {
    private final Backend simulator = Backends.open("density-matrix");

    @AfterEach
    void close() {
        simulator.close();
    }

    private Characterization under(NoiseModel noise) {
        return Characterization.on(simulator).seed(1).with(request -> request.noise(noise));
    }

    @Test
    void theCliffordGroupsAreWholeAndUseTheFewestCz() {
        assertThat(CliffordGroup.on(1).elements()).hasSize(24);
        assertThat(CliffordGroup.on(2).elements().stream()
                        .collect(Collectors.groupingBy(
                                word -> word.stream()
                                        .filter(gate -> gate.qubits().size() == 2)
                                        .count(),
                                Collectors.counting())))
                .isEqualTo(Map.of(0L, 576L, 1L, 5184L, 2L, 5184L, 3L, 576L));
    }

    @Test
    void benchmarkingFindsAGatesErrorDespiteReadout() {
        Characterization experiments =
                under(NoiseModel.NONE.onGates(Channels.depolarizing(0.02, 2)).readoutError(0.02, 0.1));
        List<Integer> lengths = List.of(1, 4, 10, 20, 30);
        // A depolarising p is an infidelity of 4p/5, and a Clifford gate takes 1.5 CZ.
        assertThat(experiments.randomizedBenchmarking(List.of(0, 2), lengths).value())
                .isCloseTo(1.5 * 0.016, withinPercentage(10));
        assertThat(experiments
                        .interleavedBenchmarking(GateType.CX.gate(), List.of(0, 2), lengths)
                        .value())
                .isCloseTo(0.016, withinPercentage(10));
        assertThatThrownBy(() -> experiments.interleavedBenchmarking(GateType.T.gate(), List.of(0), lengths))
                .hasMessageContaining("only a Clifford gate");
    }

    @Test
    void coherenceTimesAreFoundDespiteReadoutAndDrift() {
        Characterization experiments = under(NoiseModel.NONE
                        .idleRelaxation(100e-6, 60e-6)
                        .drift(20_000)
                        .readoutError(0.02, 0.1))
                .shots(4000);
        List<Double> waits = List.of(0.0, 20e-6, 50e-6, 100e-6, 150e-6);
        assertThat(experiments.t1(1, waits).value()).isCloseTo(100e-6, withinPercentage(6));
        assertThat(experiments.t2(1, waits).value()).isCloseTo(60e-6, withinPercentage(6));
        assertThatThrownBy(() -> under(NoiseModel.NONE).t1(0, waits)).hasMessageContaining("shows no decay");
    }

    @Test
    void quantumVolumeIsShownOnlyWithLittleNoiseAndEnoughCircuits() {
        QuantumVolume ideal = under(NoiseModel.NONE).quantumVolume(4, 100);
        assertThat(ideal.heavyShare()).isCloseTo((1 + Math.log(2)) / 2, within(0.025));
        assertThat(ideal.isPassed()).isTrue();
        assertThat(new QuantumVolume(4, ideal.heavyShares().subList(0, 99)).isPassed())
                .isFalse();
        assertThat(under(NoiseModel.NONE.onGates(Channels.depolarizing(0.2, 2)))
                        .quantumVolume(4, 100)
                        .isPassed())
                .isFalse();
    }

    @Test
    void anExperimentGivesEachWarningOnce() {
        List<String> warnings = new CopyOnWriteArrayList<>();
        under(NoiseModel.NONE.drift(1))
                .with(request -> request.warnings(warnings::add))
                .quantumVolume(2, 5);
        assertThat(warnings).hasSize(1);
    }

    @Test
    void aSeedAmongTheRequestsSettingsIsObeyed() {
        Characterization experiments = Characterization.on(simulator)
                .with(request -> request.noise(NoiseModel.NONE.idleRelaxation(100e-6, 60e-6))
                        .seed(1));
        List<Double> waits = List.of(0.0, 50e-6, 100e-6, 150e-6);
        assertThat(experiments.t1(0, waits).value())
                .isEqualTo(experiments.t1(0, waits).value());
    }
}
