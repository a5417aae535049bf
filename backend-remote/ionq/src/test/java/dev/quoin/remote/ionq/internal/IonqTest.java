package dev.quoin.remote.ionq.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.quoin.backend.Request;
import dev.quoin.backend.Result;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.PauliSum;
import dev.quoin.compile.Target;
import dev.quoin.remote.RemoteBackend;
import dev.quoin.remote.spi.Device;
import dev.quoin.remote.spi.Run;
import dev.quoin.remote.suite.AdapterSuite;
import dev.quoin.remote.suite.Events;
import dev.quoin.remote.suite.Specs;
import dev.quoin.testkit.QuoinAssertions;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IonqTest extends AdapterSuite {
    IonqTest() {
        super("ionq");
    }

    @Test
    void nativeGatesAreSentInTurnsWithDebiasingOff() {
        Device device = IonqDevices.read(
                Specs.example("ionq", "\"supported_native_gates\"").get(0), MissingNode.getInstance());
        Circuit circuit = Circuit.builder(2)
                .apply(GateType.GPI2.gate(Math.PI / 2), 0)
                .apply(GateType.ZZ.gate(Math.PI / 2), 0, 1)
                .build();
        JsonNode job = Specs.parse(
                IonqPayloads.encode(device, List.of(new Run(circuit, 200)), "t").toString());
        assertThat(job.get("input")).isEqualTo(Specs.parse("""
                {"gateset":"native","qubits":2,"circuit":[{"gate":"gpi2","target":0,"phase":0.25},{"gate":"zz","targets":[0,1],"angle":0.25}]}"""));
        JsonNode example = Specs.example("ionq", "\"gateset\":\"qis\"");
        Stream.of("type", "backend", "shots", "settings")
                .forEach(field -> assertThat(job.get(field)).isEqualTo(example.get(field)));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            probabilities => {"1":1.0}
            histogram     => {"1":2}
            shots         => ["1","1"]
            probabilities => {"probabilities":{"registers":{"output_all":{"100":1.0}}}}
            histogram     => {"histogram":{"registers":{"output_all":{"100":2}}}}
            shots         => {"shots":[{"registers":{"output_all":[1,0,0]},"leakage_bits":[]}]}
            """)
    void everyResultFormReadsAsQubitZero(String form, String body) {
        assertThat(IonqResults.read(form, Specs.parse(body)).outcomes()).containsOnly(BigInteger.ONE);
    }

    @Test
    void probabilitiesInPlaceOfShotsAreMarked() {
        Circuit circuit = Circuit.builder(2).ry(1, 1).build();
        assertThat(mock.backend().run(circuit, 100).isFromProbabilities()).isFalse();
        Result result = mock.backend("simulator").run(circuit, 101);
        assertThat(result.isFromProbabilities()).isTrue();
        assertThat(result.probabilities().get("10")).isCloseTo(Math.pow(Math.sin(0.5), 2), within(1e-12));
        QuoinAssertions.assertSampledFrom(result.counts(), result.probabilities());
    }

    @Test
    void estimatesAndDryRunsAreFreeAndListsArePaged() {
        try (RemoteBackend backend = builder().open()) {
            Request request = Request.of(FLIP).shots(10_000);
            assertThat(backend.estimate(request).orElseThrow().amount()).isCloseTo(2, within(1e-9));
            backend.dryRun(request);
            assertThat(mock.server().billedJobs()).isEmpty();
            IntStream.range(0, 30).forEach(i -> backend.run(FLIP, 1));
            assertThat(backend.providerJobs(100)).hasSize(31).doesNotHaveDuplicates();
        }
    }

    @Test
    void theIdealSimulatorsCountsAreDrawnWithTheSeed() {
        CircuitBuilder coins = Circuit.builder(12);
        IntStream.range(0, 12).forEach(coins::h);
        Request request =
                Request.of(coins.build()).shots(1000).seed(3).samples().observable(PauliSum.parse("X0"));
        Result result = mock.backend("simulator").run(request);
        for (int coin = 0; coin < 12; coin++) {
            int place = coin;
            assertThat(result.samples().stream()
                            .filter(key -> key.charAt(place) == '1')
                            .count())
                    .isBetween(420L, 580L);
        }
        assertThat(result.standardError()).isZero();
        assertThat(mock.backend("simulator").run(request).samples()).isEqualTo(result.samples());
        assertThat(mock.backend("simulator").run(request.seed(4)).counts()).isNotEqualTo(result.counts());
    }

    @Test
    void aFailedDownloadOfShotsFallsBackToProbabilities() {
        mock.server().failCalls(".*/artifacts/shots.*", 403);
        Events events = new Events();
        try (RemoteBackend backend = builder().listener(events).open()) {
            Result result = backend.run(Request.of(FLIP).shots(10).samples());
            assertThat(result.isFromProbabilities()).isTrue();
            assertThat(result.samples()).hasSize(10).containsOnly("001");
            events.awaitWarning("shots");
        }
    }

    @Test
    void linksListedBothWaysCountOnce() {
        JsonNode device = Specs.parse("{\"backend\":\"qpu.line\",\"qubits\":4,\"supported_native_gates\":[\"zz\"]}");
        Target line = IonqDevices.read(
                        device,
                        Specs.parse(
                                "{\"connectivity\":[[0,1],[1,0],[1,2],[2,1],[2,3],[3,2]],\"fidelity\":{\"2q\":{\"median\":0}}}"))
                .target();
        assertThat(List.of(line.connects(2, 1), line.connects(0, 2))).containsExactly(true, false);
        assertThat(line.linkError(0, 1)).isEmpty();
        assertThat(IonqDevices.read(device, Specs.parse("{\"connectivity\":[[0,1],[0,2],[0,3],[1,2],[1,3],[2,3]]}"))
                        .target()
                        .isAllToAll())
                .isTrue();
    }

    @Test
    void aDeviceWithNoCharacterisationIsAllToAll() {
        mock.server().failCalls(".*/characterizations", 404);
        Events events = new Events();
        try (RemoteBackend backend = builder().listener(events).open()) {
            assertThat(backend.target().isAllToAll()).isTrue();
            assertThat(backend.run(FLIP, 10).counts().get("001")).isEqualTo(10);
            events.awaitWarning("no characterisation");
        }
    }
}
