package dev.quoin.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.quoin.algorithms.Ansatz;
import dev.quoin.algorithms.Runner;
import dev.quoin.algorithms.Spsa;
import dev.quoin.algorithms.Vqe;
import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.backend.Quote;
import dev.quoin.backend.Request;
import dev.quoin.backend.Result;
import dev.quoin.characterization.Characteristic;
import dev.quoin.characterization.Characterization;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.PauliSum;
import dev.quoin.fermion.Molecule;
import dev.quoin.mitigation.Estimator;
import dev.quoin.mitigation.EstimatorJob;
import dev.quoin.mitigation.Mitigation;
import dev.quoin.noise.NoiseModel;
import dev.quoin.reference.Molecules;
import dev.quoin.reference.Slow;
import dev.quoin.remote.mock.MockHardware;
import dev.quoin.remote.mock.MockServer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests to copy: good numbers from a noisy mock. */
@Slow
class MitigationTest {
    private static final Molecule HYDROGEN = Molecule.parse(Molecules.HYDROGEN);
    private static final PauliSum ENERGY = HYDROGEN.hamiltonian().jordanWigner().toSum();

    @RegisterExtension
    final MockHardware ibm = MockHardware.of("ibm");

    @Test
    void hydrogenIsWithinFiveMillihartreeOnANoisyDevice() {
        ibm.server().noiseOf("mock_heron").seed(1);
        Backend device = ibm.backend("mock_heron");
        Circuit ansatz = Ansatz.qubitCoupledCluster(HYDROGEN);
        Vqe.Minimum found = Vqe.minimize(
                        Runner.on(device).seed(1).shots(2000).optimizer(new Spsa(30, 0.1, 0.05)),
                        ansatz,
                        ENERGY,
                        Map.of("t0", 0.0, "t1", 0.0, "t2", 0.0))
                .value();

        Result result = Estimator.on(device)
                .mitigation(Mitigation.ALL)
                .run(Request.of(ansatz.bind(found.parameters()))
                        .observable(ENERGY)
                        .shots(64_000)
                        .seed(1));
        assertThat(result.expectation()).isCloseTo(Molecules.HYDROGEN_ENERGY, within(0.005));
        assertThat(result.rawExpectations().get(0).value()).isGreaterThan(Molecules.HYDROGEN_ENERGY + 0.025);
    }

    @Test
    void benchmarkingRecoversTheErrorInTheCalibration() {
        ibm.server().noiseOf("mock_heron").seed(1);
        Backend device = ibm.backend("mock_heron");
        Characteristic error = Characterization.on(device)
                .seed(1)
                .shots(2000)
                .sequences(8)
                .interleavedBenchmarking(GateType.CZ.gate(), List.of(0, 1), List.of(1, 20, 50, 80));
        assertThat(error.value()).isCloseTo(device.target().linkError(0, 1).orElseThrow(), withinPercentage(10));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ibm", "braket", "ionq", "aqt"})
    void aMitigatedRunIsBilledAsQuotedAndResumesWithoutPayingAgain(String provider, @TempDir Path journal) {
        try (MockServer server = MockServer.start(provider).seed(1)) {
            Map<String, String> settings = new HashMap<>(server.settings());
            settings.put("journal", journal.toString());
            String id = provider + ":" + server.devices().get(0);
            Request request = Request.of(Circuit.builder(2).ry(1, 0).cx(0, 1).build())
                    .observable(PauliSum.parse("Z0 + 2"))
                    .shots(200)
                    .warnings(warning -> {});
            Quote quote;
            EstimatorJob first;
            try (Estimator device = Estimator.on(Backends.open(id, settings)).mitigation(Mitigation.ALL)) {
                quote = device.quote(List.of(request));
                assertThat(server.billedJobs()).isEmpty();
                first = device.submit(request.seed(1));
                assertThat(first.await().expectation()).isCloseTo(2 + Math.cos(1), within(0.3));
            }
            try (Estimator restarted = Estimator.on(Backends.open(id, settings))) {
                Result again = restarted.resume(first.id(), warning -> {}).await();
                assertThat(again.expectations()).isEqualTo(first.await().expectations());
                assertThat(again.quasiProbabilities()).isEqualTo(first.await().quasiProbabilities());
            }
            assertThat(server.billedJobs()).hasSize((int) quote.jobs());
        }
    }

    @Test
    void aSolverGainsFromMitigationUnchanged() {
        NoiseModel noise = NoiseModel.NONE.readoutError(0.05, 0.15);
        ToDoubleFunction<Backend> lowest = backend -> Vqe.minimize(
                        Runner.on(backend).seed(1).shots(4000).maxJobs(40).with(request -> request.noise(noise)),
                        Vqe.ansatz(1, 0),
                        PauliSum.parse("Z0"))
                .value()
                .energy();
        try (Estimator plain = Estimator.on(Backends.open("auto"))) {
            assertThat(lowest.applyAsDouble(plain)).isCloseTo(-0.7, within(0.05));
            assertThat(lowest.applyAsDouble(plain.mitigation(Mitigation.of(Mitigation.Technique.READOUT))))
                    .isCloseTo(-1, within(0.05));
        }
    }
}
