package dev.quoin.remote.braket;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.quoin.backend.JobFailedException;
import dev.quoin.backend.Request;
import dev.quoin.circuit.Circuit;
import dev.quoin.compile.Target;
import dev.quoin.reference.RandomCircuits;
import dev.quoin.reference.Reference;
import dev.quoin.remote.RemoteBackend;
import dev.quoin.remote.internal.http.Nodes;
import dev.quoin.remote.mock.MockServer;
import dev.quoin.remote.spi.Settings;
import dev.quoin.remote.spi.Transport;
import dev.quoin.remote.suite.AdapterSuite;
import dev.quoin.remote.suite.Specs;
import dev.quoin.testkit.QuoinAssertions;
import java.math.BigInteger;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import org.junit.jupiter.api.Test;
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
                Nodes.forEachField(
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
                assertThat(!shape.has("enum") || Nodes.values(shape.get("enum")).anyMatch(value::equals))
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
    @CsvSource({"iqm_garnet, 20, 1, 20, 0", "rigetti, 107, 0, 107, 25", "ionq_forte_enterprise, 36, 0, 35, 0"})
    void realDevicesLoadAndRun(String name, int qubits, int first, int last, int deadLinks) {
        String arn = "arn:aws:braket:us-east-1::device/qpu/real/" + name;
        mock.server().addDevice(arn, Specs.text("specs/braket/devices/" + name + "_device_capabilities.json"));
        Target target = mock.backend(arn).target();
        assertThat(target.qubits()).hasSize(qubits).startsWith(first).endsWith(last);
        assertThat(target.linkErrors().values().stream().filter(error -> error == 1))
                .hasSize(deadLinks);
        assertThat(target.property(first, Target.Property.READOUT_ERROR).orElseThrow())
                .isBetween(0.001, 0.05);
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
}
