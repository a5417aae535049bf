package dev.quoin.remote.aqt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.GateType;
import dev.quoin.reference.RandomCircuits;
import dev.quoin.remote.mock.MockServer;
import dev.quoin.remote.spi.Device;
import dev.quoin.remote.spi.Run;
import dev.quoin.remote.spi.Service;
import dev.quoin.remote.spi.Settings;
import dev.quoin.remote.spi.Transport;
import dev.quoin.remote.suite.AdapterSuite;
import dev.quoin.remote.suite.Specs;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import okhttp3.OkHttpClient;
import org.junit.jupiter.api.Test;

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

    @Test
    void requestsAndRepliesFollowTheOpenApiDocument() throws IOException {
        JsonNode spec = new YAMLMapper().readTree(Specs.text("specs/aqt-arnica-openapi.yml"));
        mock.backend().run(new RandomCircuits(1).unitary(3, 6), 2500);
        BiConsumer<String, String> check = (name, json) -> Specs.assertValid(
                Transport.object()
                        .put("$ref", "#/components/schemas/" + name)
                        .set("components", spec.get("components")),
                json);
        MockServer.Recorded submission = calls("POST", ".*/submit/.*").get(0);
        check.accept("SubmitJobRequest", submission.body());
        check.accept("SubmitJobResponse", submission.reply());
        check.accept(
                "JobResponse_RRFinished_", calls("GET", ".*/result/.*").get(0).reply());
        check.accept("ResourceDetails", calls("GET", ".*/resources/.*").get(0).reply());
        check.accept(
                "Workspace",
                Specs.parse(calls("GET", ".*/workspaces").get(0).reply()).get(0).toString());
        assertThatThrownBy(
                        () -> check.accept("SubmitJobRequest", submission.body().replace("\"RXX\"", "\"XX\"")))
                .isInstanceOf(AssertionError.class);
    }
}
