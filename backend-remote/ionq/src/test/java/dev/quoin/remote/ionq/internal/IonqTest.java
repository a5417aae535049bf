package dev.quoin.remote.ionq.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.backend.Request;
import dev.quoin.backend.Result;
import dev.quoin.backend.UnsupportedRequestException;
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
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import okhttp3.OkHttpClient;
import okhttp3.Response;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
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
        JsonNode job = Specs.parse(new IonqOptions(false, "average", Optional.empty(), OptionalLong.empty())
                .addTo(IonqPayloads.encode(device, List.of(new Run(circuit, 200)), "t"))
                .toString());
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

    @Test
    void aBatchsCircuitsAreKnownByNameWhateverTheirOrder() {
        OkHttpClient reversing = new OkHttpClient.Builder()
                .addInterceptor(chain -> {
                    Response reply = chain.proceed(chain.request());
                    String text = reply.body()
                            .string()
                            .replaceFirst("(\"child_job_ids\":\\[)(\"[^\"]*\"),(\"[^\"]*\")", "$1$3,$2");
                    return reply.newBuilder()
                            .body(okhttp3.ResponseBody.create(text, null))
                            .build();
                })
                .build();
        try (RemoteBackend backend = builder().httpClient(reversing).open()) {
            assertThat(backend.submitAll(List.of(
                            Request.of(FLIP), Request.of(Circuit.builder(3).x(2).build()))))
                    .extracting(job -> job.await().counts().mostFrequent())
                    .containsExactly("001", "100");
        }
    }

    @Test
    void aDebiasedJobIsReadAsItWasAskedForEvenByAnotherProcess(@TempDir Path journal) {
        mock.server().queueTime(Duration.ofHours(1));
        String id;
        try (RemoteBackend backend = builder()
                .journal(journal)
                .setting("debiasing", "true")
                .setting("aggregation", "voting")
                .open()) {
            assertThatThrownBy(() -> backend.run(FLIP, 499))
                    .isInstanceOf(UnsupportedRequestException.class)
                    .hasMessageContaining("500 shots");
            id = backend.submit(Request.of(FLIP).shots(500)).id();
        }
        mock.server().advance(Duration.ofHours(1));
        try (RemoteBackend later = builder().journal(journal).open()) {
            assertThat(later.job(id).await().probabilities()).isEqualTo(Map.of("001", 1.0));
        }
        assertThat(calls("POST", ".*/jobs").get(0).body()).contains("\"debiasing\":true");
        assertThat(calls("GET", ".*/results/probabilities\\?aggregation=voting"))
                .hasSize(1);
    }

    @Test
    void theSimulatorsNoiseModelGivesSeededShots() {
        Map<String, String> noisy = Map.of("noiseModel", "forte-1", "noiseSeed", "7");
        try (Backend backend = Backends.open("mock:ionq:simulator", noisy)) {
            Result result = backend.run(FLIP, 2000);
            assertThat(result.isFromProbabilities()).isFalse();
            assertThat(result.counts().get("001")).isBetween(1940L, 1990L);
            assertThat(backend.run(FLIP, 2000).counts()).isEqualTo(result.counts());
        }
        try (RemoteBackend device = builder().settings(noisy).open()) {
            assertThatThrownBy(() -> device.run(FLIP, 10)).hasMessageContaining("only ionq:simulator");
        }
        assertThatThrownBy(builder().setting("aggregation", "voting")::open).hasMessageContaining("'debiasing'");
    }
}
