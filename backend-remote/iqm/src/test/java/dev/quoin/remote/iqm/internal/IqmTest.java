package dev.quoin.remote.iqm.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.quoin.backend.Request;
import dev.quoin.backend.Result;
import dev.quoin.backend.UnsupportedRequestException;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.GateType;
import dev.quoin.compile.Target;
import dev.quoin.qasm.Qasm;
import dev.quoin.reference.Reference;
import dev.quoin.remote.RemoteBackend;
import dev.quoin.remote.mock.MockServer;
import dev.quoin.remote.spi.Service;
import dev.quoin.remote.spi.Settings;
import dev.quoin.remote.suite.AdapterSuite;
import dev.quoin.remote.suite.Specs;
import dev.quoin.testkit.QuoinAssertions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IqmTest extends AdapterSuite {
    IqmTest() {
        super("iqm");
    }

    @Override
    protected boolean findsLostJobs() {
        return false;
    }

    private static JsonNode sheetsArchitecture() {
        return Specs.example("iqm", "\"override_default_implementation\"");
    }

    @Test
    void theSheetsGatesAreWrittenAsInTheSheet() {
        Circuit circuit = Circuit.builder(4)
                .apply(GateType.PRX.gate(Math.PI, 0), 1)
                .cz(1, 2)
                .cz(2, 1)
                .build();
        JsonNode written = IqmCircuits.write(circuit, new IqmArchitecture(sheetsArchitecture()));
        JsonNode example = Specs.example("iqm", "\"x-on-q0\"").at("/circuits/0/instructions");
        assertThat(written).hasSize(3).startsWith(example.get(0), example.get(1));
        assertThat(written.at("/2/locus").toString()).isEqualTo("[\"QB2\",\"QB1\"]");
    }

    @Test
    void figuresAreThoseOfTheImplementationInUse() {
        Target target = IqmDevices.read("chip", sheetsArchitecture(), Specs.parse("""
                {"observations":[{"dut_field":"characterization.model.QB1.t1_time","value":4.1e-5},
                 {"dut_field":"characterization.model.QB2.t1_time","value":1,"invalid":true},
                 {"dut_field":"metrics.irb.cz.tgss.QB2__QB3.fidelity:par=d2","value":0.5},
                 {"dut_field":"metrics.irb.cz.crf.QB2__QB3.fidelity:par=d2","value":0.75}]}"""), MissingNode.getInstance())
                .target();
        assertThat(target.qubits()).containsExactly(1, 2, 3);
        assertThat(List.of(target.connects(2, 1), target.connects(1, 3), target.supports(Target.Feature.CONDITIONS)))
                .containsExactly(true, false, false);
        assertThat(target.linkError(2, 3)).hasValue(0.25);
        assertThat(target.property(1, Target.Property.T1)).hasValue(4.1e-5);
        assertThat(target.property(2, Target.Property.T1)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "https://cocos.example.test/garnet:timeslot, https://example.test/api/v1",
        "https://example.test, https://example.test/api/v1",
        "https://example.test/lab/, https://example.test/lab/api/v1",
        "https://example.test/lab/api/v1/, https://example.test/lab/api/v1"
    })
    void olderUrlsLeadToTheApi(String given, String api) {
        assertThat(IqmService.api(HttpUrl.get(given))).hasToString(api);
    }

    @Test
    void bothArmsOfAConditionOnOneBitRunAndOthersAreRefused() {
        String start = "qubit[3] q; bit[3] c; ry(1) q[0]; c[0] = measure q[0]; ";
        Circuit circuit = Qasm.parse(
                start + "if (!c[0]) { h q[1]; t q[1]; h q[1]; } else { ry(2) q[1]; x q[2]; } h q[0]; c = measure q;");
        QuoinAssertions.assertSampledFrom(mock.backend().run(circuit, 4000).counts(), Reference.distribution(circuit));
        for (String rest :
                List.of("h q[1]; if (c[0]) cx q[1], q[2];", "h q[1]; c[1] = measure q[1]; if (c[0] && c[1]) x q[2];")) {
            assertThatThrownBy(() -> mock.backend().run(Qasm.parse(start + rest + " c[2] = measure q[2];"), 1))
                    .isInstanceOf(UnsupportedRequestException.class)
                    .hasMessageContaining("backend 'auto'");
        }
    }

    @Test
    void aStarJoinsAnyTwoQubitsThroughItsResonator() {
        Result result =
                mock.backend("mock_star").run(Circuit.builder(2).h(0).cx(0, 1).build(), 100);
        assertThat(result.counts().asMap()).containsOnlyKeys("00", "11");
        assertThat(Specs.parse(calls("POST", ".*").get(0).body()).findValuesAsText("name"))
                .containsSequence("move", "cz", "move");
    }

    @Test
    void aTokensFileATimeslotAndTheQueueAreUsed(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("tokens.json"), "\uFEFF{\"access_token\": \"mock-api-key\"}\r\n");
        mock.server().queueTime(Duration.ofHours(1));
        try (RemoteBackend backend = builder()
                .token("")
                .setting("tokensFile", file.toString())
                .setting("timeslot", "true")
                .open()) {
            backend.submit(Request.of(FLIP));
            assertThat(backend.queuePosition(backend.submit(Request.of(FLIP)).id()))
                    .hasValue(2);
            Files.writeString(file, "hunter2");
            assertThatThrownBy(backend::deviceStatuses)
                    .hasMessageContaining("tokens.json")
                    .hasMessageNotContaining("hunter2");
        }
        assertThat(calls("POST", ".*use_timeslot=true")).hasSize(2);
    }

    @Test
    void cancellingAJobThatHasEndedIsNoFault() {
        mock.backend().run(FLIP, 1);
        Service service = new IqmService(new Settings("iqm", mock.server().settings(), Map.of(), new OkHttpClient()));
        service.cancel(mock.server().billedJobs().get(0).id());
        assertThat(calls("POST", ".*/cancel"))
                .extracting(MockServer.Recorded::status)
                .containsExactly(403);
    }
}
