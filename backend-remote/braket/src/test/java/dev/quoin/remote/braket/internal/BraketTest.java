package dev.quoin.remote.braket.internal;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.quoin.backend.Job;
import dev.quoin.backend.JobFailedException;
import dev.quoin.backend.OutcomeUnknownException;
import dev.quoin.backend.Request;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.compile.Target;
import dev.quoin.reference.RandomCircuits;
import dev.quoin.reference.Reference;
import dev.quoin.remote.RemoteBackend;
import dev.quoin.remote.internal.http.JsonNodes;
import dev.quoin.remote.mock.MockServer;
import dev.quoin.remote.spi.ProviderJob;
import dev.quoin.remote.spi.Service;
import dev.quoin.remote.spi.Settings;
import dev.quoin.remote.spi.Transport;
import dev.quoin.remote.suite.AdapterSuite;
import dev.quoin.remote.suite.Events;
import dev.quoin.remote.suite.Specs;
import dev.quoin.testkit.QuoinAssertions;
import java.math.BigInteger;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BraketTest extends AdapterSuite {
    BraketTest() {
        super("braket");
    }

    @Test
    void theSignerGivesTheTestVector() {
        Settings settings = new Settings("braket", mock.server().settings(), Map.of(), new OkHttpClient());
        AwsSigner signer = new AwsSigner(
                new AwsIdentity(settings),
                "braket",
                "us-east-1",
                Clock.fixed(Instant.parse("2026-01-02T03:04:05Z"), ZoneOffset.UTC));
        HttpUrl url = new Transport(settings, HttpUrl.get("http://127.0.0.1:8089"), signer, 1)
                .url("device", "arn:aws:braket:::device/quantum-simulator/amazon/sv1");
        assertThat(signer.headers("GET", url, new byte[0]).get("Authorization"))
                .endsWith("7d8dc33dbba79553b0bc4620aaccfb0ef999c837b1a32e02c1264765985c1f6b");
    }

    @Test
    void theSheetsProgramAndResultAreAsInTheSheet() {
        mock.backend("sv1").run(FLIP, 4);
        Function<JsonNode, JsonNode> action =
                request -> Specs.parse(request.get("action").asText().replace("\\n\"", "\""));
        assertThat(action.apply(
                        Specs.parse(calls("POST", "/quantum-task").get(0).body())))
                .isEqualTo(action.apply(Specs.example("braket", "\"clientToken\"")));
        assertThat(BraketService.readout(Specs.example("braket", "\"measurements\""))
                        .outcomes())
                .hasSize(4)
                .containsOnly(BigInteger.ONE);
    }

    @Test
    void requestsAndRepliesFollowTheServiceModel() {
        JsonNode model = Specs.parse(Specs.text("specs/braket/service-2.json"));
        mock.server().queueTime(Duration.ofHours(1));
        try (RemoteBackend backend = RemoteBackend.builder("braket:MockGrid")
                .settings(mock.server().settings())
                .open()) {
            backend.submit(Request.of(FLIP)).cancel();
            assertThat(backend.providerJobs(5)).hasSize(1);
        }
        for (String name : List.of(
                "SearchDevices",
                "GetDevice",
                "CreateQuantumTask",
                "GetQuantumTask",
                "CancelQuantumTask",
                "SearchQuantumTasks")) {
            JsonNode operation = model.at("/operations/" + name);
            MockServer.Recorded call = calls(
                            operation.at("/http/method").asText(),
                            operation.at("/http/requestUri").asText().replaceAll("\\{\\w+}", "[^/]+"))
                    .get(0);
            assertThat(call.status())
                    .isEqualTo(operation.at("/http/responseCode").asInt());
            assertShape(model, operation.get("input"), Specs.parse(call.body().isEmpty() ? "{}" : call.body()));
            assertShape(model, operation.get("output"), Specs.parse(call.reply()));
        }
    }

    private static void assertShape(JsonNode model, JsonNode reference, JsonNode value) {
        JsonNode shape = model.get("shapes").get(reference.get("shape").asText());
        switch (shape.get("type").asText()) {
            case "structure" -> {
                shape.path("required")
                        .forEach(name -> assertThat(value.has(name.asText())
                                        || shape.get("members")
                                                .get(name.asText())
                                                .has("location"))
                                .as("%s", name)
                                .isTrue());
                JsonNodes.forEachField(
                        value,
                        (name, member) -> assertShape(
                                model, requireNonNull(shape.get("members").get(name), name), member));
            }
            case "list" -> value.forEach(item -> assertShape(model, shape.get("member"), item));
            case "map" -> assertThat(value.isObject()).isTrue();
            case "timestamp" -> assertThat(Instant.parse(value.asText())).isAfter(Instant.EPOCH);
            case "string" -> {
                assertThat(value.textValue())
                        .hasSizeBetween(
                                shape.path("min").asInt(0), shape.path("max").asInt(Integer.MAX_VALUE));
                assertThat(!shape.has("enum")
                                || JsonNodes.values(shape.get("enum")).anyMatch(value::equals))
                        .as("%s", value)
                        .isTrue();
            }
            default ->
                assertThat(value.longValue())
                        .isBetween(
                                shape.path("min").asLong(1), shape.path("max").asLong(Long.MAX_VALUE));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "iqm_garnet, 20, 1, 20, 0",
        "rigetti, 107, 0, 107, 25",
        "rig_pulse, 107, 0, 107, 10",
        "ionq_forte_enterprise, 36, 0, 35, 0"
    })
    void realDevicesLoadAndRun(String name, int qubits, int first, int last, int deadLinks) {
        String arn = "arn:aws:braket:us-east-1::device/qpu/real/" + name;
        mock.server().addDevice(arn, Specs.text("specs/braket/devices/" + name + "_device_capabilities.json"));
        Target target = mock.backend(arn).target();
        assertThat(target.qubits()).hasSize(qubits).startsWith(first).endsWith(last);
        assertThat(target.linkErrors().values().stream().filter(error -> error == 1))
                .hasSize(deadLinks);
        assertThat(target.property(first, Target.Property.READOUT_ERROR).orElseThrow())
                .isBetween(0.001, 0.1);
        assertThat(target.qubits())
                .allMatch(qubit ->
                        target.property(qubit, Target.Property.GATE_ERROR).orElse(0) < 1);
        CircuitBuilder chain = Circuit.builder(qubits * 3 / 4).h(0);
        IntStream.range(1, qubits * 3 / 4).forEach(qubit -> chain.cx(qubit - 1, qubit));
        // The mock checks each gate and link against the file as it takes the task.
        mock.server().queueTime(Duration.ofHours(1));
        assertThat(mock.backend(arn)
                        .submit(Request.of(chain.build()).shots(100))
                        .status())
                .isEqualTo(Job.Status.QUEUED);
        mock.server().queueTime(Duration.ZERO);
        Circuit circuit = new RandomCircuits(3).unitary(4, 8);
        QuoinAssertions.assertSampledFrom(
                mock.backend(arn).run(circuit, 2000).counts(), Reference.distribution(circuit));
    }

    @Test
    void probabilitiesTooFewShotsAndAnOfflineDeviceAreAllReported() {
        mock.server().probabilitiesOnly(true);
        assertThat(mock.backend().run(FLIP, 10).probabilities()).isEqualTo(Map.of("001", 1.0));
        assertThatThrownBy(() -> mock.backend("MockTrap").run(FLIP, 10)).hasMessageContaining("at least 100 shots");
        mock.server().offline(mock.server().devices().get(0), true);
        assertThatThrownBy(() -> mock.backend().run(FLIP, 10))
                .isInstanceOf(JobFailedException.class)
                .hasMessageContaining("DeviceOfflineException");
    }

    @Test
    void plainBenchmarkingIsPreferredAndZeroIsUnknown() {
        Target target = BraketDevices.read(
                        "arn", Specs.parse(Specs.text("specs/braket/devices/rig_pulse_device_capabilities.json")))
                .target();
        assertThat(target.property(55, Target.Property.GATE_ERROR).orElseThrow())
                .isEqualTo(1 - 0.998811963968496);
        target = BraketDevices.read(
                        "arn", Specs.parse(Specs.text("specs/braket/devices/rigetti_device_capabilities.json")))
                .target();
        assertThat(target.property(73, Target.Property.GATE_ERROR).orElseThrow())
                .isEqualTo(1 - 0.9967815604642296);
    }

    @Test
    void barriersReachTheDevicesThatListThem() {
        Circuit echo =
                Circuit.builder(3).x(0).x(1).barrier(0, 1, 2).x(0).measureAll().build();
        for (String device : List.of("MockGrid", "MockTrap")) {
            assertThat(mock.backend(device).run(echo, 100).counts().get("010")).isEqualTo(100);
        }
        List<MockServer.Recorded> sent = calls("POST", "/quantum-task");
        assertThat(sent.get(0).body()).containsPattern("prx.*barrier \\$\\d+, \\$\\d+, \\$\\d+;.*prx");
        assertThat(sent.get(1).body()).doesNotContain("barrier");
    }

    @Test
    void aDeniedRegionDoesNotEndAListingOrASearch() {
        mock.server().denyRegion("us-east-1");
        Events events = new Events();
        Service service = new BraketService(
                new Settings("braket", mock.server().settings(), Map.of(), new OkHttpClient(), events));
        assertThat(service.devices())
                .isEqualTo(mock.server().devices().stream()
                        .filter(arn -> !arn.contains("us-east-1"))
                        .toList());
        assertThat(service.device("MockGrid").name()).endsWith("/MockGrid");
        events.awaitWarning("us-east-1");
    }

    @Test
    void aLostTaskThatWasCancelledIsNeverPostedAgain(@TempDir Path journal) {
        String id;
        try (RemoteBackend first = builder().journal(journal).open()) {
            mock.server().failCalls("/quantum-task", 503);
            Job job = first.submit(Request.of(FLIP).shots(100));
            assertThat(job.status()).isEqualTo(Job.Status.UNKNOWN);
            job.cancel();
            id = job.id();
        }
        mock.server().clearFaults();
        try (RemoteBackend second = builder().journal(journal).open()) {
            assertThatThrownBy(second.job(id)::await).isInstanceOf(OutcomeUnknownException.class);
        }
        assertThat(mock.server().billedJobs()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"9, 1", "11, 0"})
    void aLostTaskIsPostedAgainOnlyWhileItsTokenIsSurelyRemembered(int minutes, int billed, @TempDir Path journal) {
        String id;
        try (RemoteBackend first = builder().journal(journal).open()) {
            mock.server().failCalls("/quantum-task", 503);
            id = first.submit(Request.of(FLIP).shots(100)).id();
        }
        mock.server().clearFaults();
        try (RemoteBackend second = builder()
                .journal(journal)
                .clock(Clock.offset(Clock.systemUTC(), Duration.ofMinutes(minutes)))
                .open()) {
            assertThat(second.job(id)
                            .future()
                            .handle((result, failure) -> failure == null)
                            .join())
                    .isEqualTo(billed == 1);
        }
        assertThat(mock.server().billedJobs()).hasSize(billed);
    }

    @Test
    void aResultThatCannotBeFetchedKeepsNoOtherPartFromBeingCancelled() {
        AtomicInteger submissions = new AtomicInteger();
        OkHttpClient queueingLater = new OkHttpClient.Builder()
                .addInterceptor(chain -> {
                    if (chain.request().url().encodedPath().equals("/quantum-task")
                            && submissions.incrementAndGet() == 2) {
                        mock.server().queueTime(Duration.ofHours(1));
                    }
                    return chain.proceed(chain.request());
                })
                .build();
        mock.server().failCalls(".*/results.json", 403);
        try (RemoteBackend backend = builder().httpClient(queueingLater).open()) {
            backend.submit(Request.of(FLIP).shots(backend.target().maxShots().orElseThrow() + 1000))
                    .cancel();
            assertThat(backend.providerJobs(5))
                    .extracting(ProviderJob::status)
                    .containsExactlyInAnyOrder(Job.Status.DONE, Job.Status.CANCELLED);
        }
    }
}
