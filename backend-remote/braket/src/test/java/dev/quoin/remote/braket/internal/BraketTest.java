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
import dev.quoin.remote.Journal;
import dev.quoin.remote.RemoteBackend;
import dev.quoin.remote.internal.http.JsonNodes;
import dev.quoin.remote.mock.MockServer;
import dev.quoin.remote.spi.Progress;
import dev.quoin.remote.spi.ProviderJob;
import dev.quoin.remote.spi.Run;
import dev.quoin.remote.spi.Service;
import dev.quoin.remote.spi.Settings;
import dev.quoin.remote.spi.Transport;
import dev.quoin.remote.suite.AdapterSuite;
import dev.quoin.remote.suite.Events;
import dev.quoin.remote.suite.Specs;
import dev.quoin.testkit.QuoinAssertions;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import okhttp3.Response;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import software.amazon.awssdk.http.ContentStreamProvider;
import software.amazon.awssdk.http.SdkHttpMethod;
import software.amazon.awssdk.http.SdkHttpRequest;
import software.amazon.awssdk.http.auth.aws.signer.AwsV4HttpSigner;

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
        assertThat(BraketResults.readout(Specs.example("braket", "\"measurements\""))
                        .outcomes())
                .hasSize(4)
                .containsOnly(BigInteger.ONE);
    }

    private JsonNode model;

    /** S3 and STS have models of their own, by which AWS's clients read the mock in CI. */
    @Override
    protected void checkAgainstSchema(MockServer.Recorded call) {
        if (!call.url().matches("/(device|quantum-task).*")) {
            return;
        }
        model = model == null ? Specs.parse(Specs.text("specs/braket/service-2.json")) : model;
        JsonNode operation = JsonNodes.values(model.get("operations"))
                .filter(each -> each.at("/http/method").asText().equals(call.method())
                        && call.url()
                                .matches(each.at("/http/requestUri").asText().replaceAll("\\{\\w+}", "[^/]+")))
                .findAny()
                .orElseThrow();
        assertShape(model, operation.get("input"), Specs.parse(call.body().isEmpty() ? "{}" : call.body()));
        if (call.status() / 100 == 2 && Specs.isJson(call.reply())) {
            assertThat(call.status())
                    .isEqualTo(operation.at("/http/responseCode").asInt());
            assertShape(model, operation.get("output"), Specs.parse(call.reply()));
        }
    }

    @Test
    void theSchemaCheckRefusesAnUnknownState() {
        mock.backend().run(FLIP, 10);
        MockServer.Recorded polled = calls("GET", "/quantum-task/.*").get(0);
        checkAgainstSchema(polled);
        assertThatThrownBy(() -> checkAgainstSchema(new MockServer.Recorded(
                        "GET", polled.url(), "", 200, polled.reply().replace("COMPLETED", "DONE"))))
                .isInstanceOf(AssertionError.class);
    }

    private static List<Request> oneQubitEach(int count) {
        return IntStream.range(0, count)
                .mapToObj(qubit ->
                        Request.of(Circuit.builder(count).x(qubit).build()).shots(10))
                .toList();
    }

    @Test
    void aProgramSetIsOneTaskAndOneOfItsProgramsFailsAlone(@TempDir Path journal) {
        mock.server().failProgram(1);
        try (RemoteBackend backend = builder().journal(journal).open()) {
            List<Job> jobs = backend.submitAll(oneQubitEach(3));
            assertThat(jobs.get(2).await().counts().asMap()).isEqualTo(Map.of("100", 10L));
            assertThat(jobs.get(0).await().counts().asMap()).isEqualTo(Map.of("001", 10L));
            assertThatThrownBy(jobs.get(1)::await)
                    .isInstanceOf(JobFailedException.class)
                    .hasMessageContaining("failed during this program");
            assertThat(Journal.in(journal).list(Assertions::fail))
                    .extracting(Journal.Summary::status)
                    .containsExactly(Job.Status.DONE, Job.Status.FAILED, Job.Status.DONE);
        }
        assertThat(mock.server().billedJobs()).hasSize(1);
        try (RemoteBackend apart = builder().setting("programSets", "false").open()) {
            apart.submitAll(oneQubitEach(3));
        }
        assertThat(mock.server().billedJobs()).hasSize(4);
    }

    @Test
    void aSetsResultsMayBeInline() {
        Progress progress = BraketResults.read(path -> Specs.parse("""
                {"programResults":[{"executableResults":[{"inputsIndex":0,"failureMetadata":{"failureReason":"no"}}]},
                 {"executableResults":[{"inputsIndex":0,"measuredQubits":[2,0],"measurements":[[1,0]]}]}]}"""));
        assertThat(progress.failures()).isEqualTo(Map.of(0, "no"));
        assertThat(progress.readouts().get(0).outcomes()).containsExactly(BigInteger.valueOf(4));
    }

    @Test
    void aWaitingTaskHasAPlaceAndOneInAReservationDoesNotWait() {
        mock.server().queueTime(Duration.ofHours(1));
        try (RemoteBackend backend = builder().open();
                RemoteBackend reserved = builder()
                        .setting("reservation", "arn:aws:braket:eu-north-1:123456789012:reservation/mine")
                        .open()) {
            Job first = backend.submit(Request.of(FLIP));
            Job second = backend.submit(Request.of(FLIP));
            assertThat(backend.queuePosition(second.id())).hasValue(2);
            first.cancel();
            assertThat(backend.queuePosition(second.id())).hasValue(1);
            assertThat(backend.queuePosition(first.id())).isEmpty();
            assertThat(reserved.submit(Request.of(FLIP))
                            .await(Duration.ofMinutes(1))
                            .counts()
                            .mostFrequent())
                    .isEqualTo("001");
        }
    }

    @Test
    void awsVariablesReserveOneDeviceAndTheJobTokenIsNotRecorded() {
        Map<String, String> given = new HashMap<>(mock.server().settings());
        given.remove("environment");
        given.put("region", "us-east-1");
        String reserved = mock.server().devices().get(0);
        Service service = new BraketService(new Settings(
                "braket",
                given,
                Map.of(
                        "AMZN_BRAKET_RESERVATION_DEVICE_ARN",
                        reserved,
                        "AMZN_BRAKET_RESERVATION_TIME_WINDOW_ARN",
                        "arn:mine",
                        "AMZN_BRAKET_JOB_TOKEN",
                        "job-secret"),
                new OkHttpClient()));
        Function<String, JsonNode> task = arn -> service.encode(
                service.device(arn),
                List.of(new Run(Circuit.builder(2, 1).measure(1, 0).build(), 1)),
                "t");
        assertThat(task.apply(reserved).toString()).contains("arn:mine").doesNotContain("job-secret");
        assertThat(task.apply(mock.server().devices().get(1)).has("associations"))
                .isFalse();
        assertThat(service.prepare(reserved, task.apply(reserved))
                        .get("jobToken")
                        .asText())
                .isEqualTo("job-secret");
    }

    @Test
    void theDefaultBucketIsCreatedInTheDevicesRegionOnceItIsNeeded() {
        for (int process = 0; process < 2; process++) {
            try (RemoteBackend backend = builder().setting("bucket", "").open()) {
                backend.quote(List.of(Request.of(FLIP)));
                assertThat(calls("PUT", ".*")).hasSize(process);
                backend.run(FLIP, 10);
                assertThat(backend.run(FLIP, 10).counts().get("001")).isEqualTo(10);
            }
        }
        assertThat(calls("PUT", "/amazon-braket-eu-north-1-123456789012"))
                .extracting(MockServer.Recorded::status)
                .containsExactly(200, 409);

        mock.server().failCalls("/amazon-braket-[^/]*", 409);
        try (RemoteBackend backend = builder().setting("bucket", "").open()) {
            assertThatThrownBy(() -> backend.run(FLIP, 10)).hasMessageContaining("not accepted");
        }
        assertThat(mock.server().billedJobs()).hasSize(4);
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
                                shape.path("min").asLong(0), shape.path("max").asLong(Long.MAX_VALUE));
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
                        "arn", Specs.parse(Specs.text("specs/braket/devices/rig_pulse_device_capabilities.json")), true)
                .target();
        assertThat(target.property(55, Target.Property.GATE_ERROR).orElseThrow())
                .isEqualTo(1 - 0.998811963968496);
        target = BraketDevices.read(
                        "arn", Specs.parse(Specs.text("specs/braket/devices/rigetti_device_capabilities.json")), true)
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
        try (RemoteBackend backend = builder()
                .setting("programSets", "false")
                .httpClient(queueingLater)
                .open()) {
            backend.submit(Request.of(FLIP).shots(backend.target().maxShots().orElseThrow() + 1000))
                    .cancel();
            assertThat(backend.providerJobs(5))
                    .extracting(ProviderJob::status)
                    .containsExactlyInAnyOrder(Job.Status.DONE, Job.Status.CANCELLED);
        }
    }

    @Test
    void aSignedHeaderKeepsItsCase() throws IOException {
        Settings settings = new Settings("braket", mock.server().settings(), Map.of(), new OkHttpClient());
        HttpUrl url = HttpUrl.get(mock.server().url());
        String body = "Action=GetCallerIdentity";
        String type = "application/x-www-form-urlencoded; charset=utf-8";
        okhttp3.Request.Builder call = new okhttp3.Request.Builder()
                .url(url)
                .post(okhttp3.RequestBody.create(body, okhttp3.MediaType.get(type)));
        AwsV4HttpSigner.create()
                .sign(request -> request.identity(new AwsIdentity(settings).resolve())
                        .request(SdkHttpRequest.builder()
                                .method(SdkHttpMethod.POST)
                                .uri(url.uri())
                                .putHeader("Content-Type", type)
                                .build())
                        .payload(ContentStreamProvider.fromUtf8String(body))
                        .putProperty(AwsV4HttpSigner.SERVICE_SIGNING_NAME, "sts")
                        .putProperty(AwsV4HttpSigner.REGION_NAME, "us-east-1"))
                .request()
                .forEachHeader((name, values) -> call.header(name, values.get(0)));
        try (Response reply = new OkHttpClient().newCall(call.build()).execute()) {
            assertThat(reply.body().string()).contains("<Account>");
        }
    }
}
