package dev.quoin.remote.aqt.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.GateType;
import dev.quoin.compile.Target;
import dev.quoin.reference.RandomCircuits;
import dev.quoin.remote.mock.MockServer;
import dev.quoin.remote.spi.Device;
import dev.quoin.remote.spi.Run;
import dev.quoin.remote.spi.Service;
import dev.quoin.remote.spi.Settings;
import dev.quoin.remote.suite.AdapterSuite;
import dev.quoin.remote.suite.Specs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import okhttp3.OkHttpClient;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AqtTest extends AdapterSuite {
    AqtTest() {
        super("aqt");
    }

    @Override
    protected boolean findsLostJobs() {
        return false;
    }

    @Test
    void theSheetsCircuitIsEncodedAsInTheSheet() {
        Device device = AqtDevices.read("lab/trap-a", Specs.example("aqt", "\"characterisation\""));
        assertThat(device.target().linkError(0, 1).orElseThrow()).isCloseTo(0.013, within(1e-12));
        Circuit circuit = Circuit.builder(3)
                .apply(GateType.R.gate(Math.PI, 0), 0)
                .rz(Math.PI / 2, 1)
                .apply(GateType.RXX.gate(0), 1, 2)
                .build();
        Service service = new AqtService(new Settings("aqt", mock.server().settings(), Map.of(), new OkHttpClient()));
        assertThat(Specs.parse(service.encode(device, List.of(new Run(circuit, 2)), "quoin-5b0f6c1e")
                        .toString()))
                .isEqualTo(Specs.example("aqt", "\"repetitions\""));
    }

    private JsonNode spec;

    @Override
    protected void checkAgainstSchema(MockServer.Recorded call) {
        if (!call.url().startsWith("/api/v1/")) {
            return;
        }
        try {
            spec = spec == null ? new YAMLMapper().readTree(Specs.text("specs/aqt-arnica-openapi.yml")) : spec;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        JsonNode operation = spec.get("paths").properties().stream()
                .filter(path -> call.url().matches("/api/v1" + path.getKey().replaceAll("\\{\\w+}", "[^/]+")))
                .findAny()
                .orElseThrow()
                .getValue()
                .get(call.method().toLowerCase(Locale.ROOT));
        assertThat(call.status() == 0
                        || call.status() >= 400
                        || operation.get("responses").has(Integer.toString(call.status())))
                .isTrue();
        check(operation.path("requestBody"), call.body());
        check(operation.get("responses").path(Integer.toString(call.status())), call.reply());
    }

    private void check(JsonNode part, String json) {
        JsonNode schema = part.at("/content/application~1json/schema");
        if (!schema.isEmpty() && Specs.isJson(json)) {
            Specs.assertValid(schema.<ObjectNode>deepCopy().set("components", spec.get("components")), json);
        }
    }

    @Test
    void theSchemaCheckRefusesAnUnknownGate() {
        mock.backend().run(new RandomCircuits(1).unitary(3, 6), 2500);
        MockServer.Recorded sent = calls("POST", ".*/submit/.*").get(0);
        checkAgainstSchema(sent);
        assertThatThrownBy(() -> checkAgainstSchema(new MockServer.Recorded(
                        "POST", sent.url(), sent.body().replace("\"RXX\"", "\"XX\""), 200, sent.reply())))
                .isInstanceOf(AssertionError.class);
    }

    private Service connect(Path home, Map<String, String> variables) {
        // The explicit endpoints keep a fault in reading the files from reaching any other host.
        Map<String, String> given = Map.of(
                "home",
                home.toString(),
                "authEndpoint",
                mock.server().url().resolve("/").toString(),
                "endpoint",
                mock.server().url().toString());
        return new AqtService(new Settings("aqt", given, variables, new OkHttpClient()));
    }

    private static Path file(Path home, String name) throws IOException {
        return Files.createDirectories(home.resolve(".aqt")).resolve(name);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "\uFEFF# Saved by an editor\r\n[default]\r\n"})
    void theConfigFileSignsInAndGivesTheUrl(String start, @TempDir Path home) throws IOException {
        Map<String, String> own = mock.server().settings();
        Files.writeString(
                file(home, "config"),
                start + "client_id = \"" + own.get("clientId") + "\"\nclient_secret = '" + own.get("clientSecret")
                        + "'\narnica_url = \"http://127.0.0.1:1/api\"\n");
        Files.writeString(file(home, "access_token"), "stale");
        assertThat(connect(home, Map.of()).devices()).isEqualTo(mock.server().devices());
        assertThatThrownBy(() ->
                        connect(home, Map.of("AQT_CLIENT_SECRET", "wrong")).devices())
                .hasMessageContaining("HTTP 40");
        assertThat(new AqtService(new Settings("aqt", Map.of("home", home.toString()), Map.of(), new OkHttpClient()))
                        .endpoint())
                .isEqualTo("http://127.0.0.1:1/api/v1");
    }

    @Test
    void aLoginsTokenComesAfterTheVariables(@TempDir Path home) throws IOException {
        String token = mock.server().environment().get("AQT_TOKEN");
        Files.writeString(file(home, "access_token"), "stale\n");
        assertThat(connect(home, Map.of("AQT_TOKEN", token)).devices()).isNotEmpty();
        Service service = connect(home, Map.of());
        assertThatThrownBy(service::devices).hasMessageContaining("HTTP 401");
        Files.writeString(file(home, "access_token"), token + "\n");
        assertThat(service.devices()).isNotEmpty();
    }

    @Test
    void aBrokenConfigFileIsNamedWithoutItsSecret(@TempDir Path home) throws IOException {
        Files.writeString(file(home, "config"), "client_id = \"a\"\nclient_secret = hunter2\n");
        assertThatThrownBy(() -> connect(home, Map.of()))
                .hasMessageContaining("config:2")
                .hasMessageNotContaining("hunter2")
                .hasNoCause();
    }

    @Test
    void aZeroFidelityIsUnknown() {
        Target target = AqtDevices.read("lab/trap", Specs.parse("""
        {"available_qubits":2,"characterisation":{"single_qubit_gate_fidelity":{"0":{"value":0}},"spam_fidelity_lower_bound":0,
         "two_qubit_gate_fidelity":[{"qubits":[0,1],"value":0}],"t1_s":{"value":0}}}""")).target();
        assertThat(target.connects(0, 1)).isTrue();
        assertThat(Target.Property.values())
                .allMatch(property -> target.property(0, property).isEmpty());
    }
}
