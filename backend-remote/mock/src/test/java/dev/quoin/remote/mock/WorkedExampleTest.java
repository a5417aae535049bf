package dev.quoin.remote.mock;

import static dev.quoin.remote.mock.internal.server.Http.parse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.quoin.reference.Reference;
import dev.quoin.remote.mock.internal.aqt.AqtApi;
import dev.quoin.remote.mock.internal.braket.BraketApi;
import dev.quoin.remote.mock.internal.braket.BraketDevices;
import dev.quoin.remote.mock.internal.braket.BraketProgram;
import dev.quoin.remote.mock.internal.ibm.IbmApi;
import dev.quoin.remote.mock.internal.ionq.IonqApi;
import dev.quoin.remote.mock.internal.server.Http;
import dev.quoin.remote.mock.internal.server.MockApi;
import dev.quoin.remote.mock.internal.server.MockState;
import dev.quoin.remote.suite.Specs;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Pins the mocks to the providers' worked examples and rules, with no adapter involved. */
class WorkedExampleTest {
    private final MockState mock = new MockState(Instant.EPOCH);

    private Http.Reply call(MockApi api, String method, String url, Object body) {
        Map<String, String> headers = Map.of(
                "Authorization",
                api instanceof IonqApi ? "apiKey " + MockApi.KEY : "Bearer " + mock.issueToken(Duration.ofHours(1)),
                "Service-CRN",
                api.credentials().getOrDefault("instance", ""),
                "IBM-API-Version",
                "2026-04-15",
                "User-Agent",
                "test");
        return api.answer(new Http.Call(method, url, name -> headers.getOrDefault(name, ""), body.toString()));
    }

    private JsonNode get(MockApi api, String url) {
        return parse(call(api, "GET", url, "").body());
    }

    @Test
    void aqtGivesTheSheetsResultAndRefusesAnAngleJustOutOfRange() {
        MockApi api = new AqtApi(mock);
        String job = Specs.example("aqt", "\"repetitions\"").toString();
        String id = parse(call(api, "POST", "/api/v1/submit/mock/trap", job).body())
                .at("/job/job_id")
                .asText();
        assertThat(get(api, "/api/v1/result/" + id).get("response"))
                .isEqualTo(Specs.example("aqt", "\"finished\"").get("response"));
        assertThat(call(
                                api,
                                "POST",
                                "/api/v1/submit/mock/trap",
                                job.replace("\"theta\":1.0", "\"theta\":1.0000000000000002"))
                        .status())
                .isEqualTo(422);
    }

    @Test
    void ionqOrdersItsTwoVersionsOppositelyAndFailsLate() {
        MockApi api = new IonqApi(mock);
        String job = Specs.example("ionq", "\"gateset\":\"qis\"").toString().replace("qpu.forte-1", "qpu.mock-zz");
        String url = "/v0.4/jobs/"
                + parse(call(api, "POST", "/v0.4/jobs", job).body()).get("id").asText();
        assertThat(get(api, url + "/results/probabilities")).isEqualTo(parse("{\"1\":1.0}"));
        assertThat(get(api, url + "/artifacts/probabilities.json.v2"))
                .isEqualTo(parse("{\"probabilities\":{\"registers\":{\"output_all\":{\"100\":1.0}}}}"));
        Http.Reply accepted = call(api, "POST", "/v0.4/jobs", job.replace("\"qis\"", "\"native\""));
        assertThat(get(api, "/v0.4/jobs/" + parse(accepted.body()).get("id").asText())
                        .get("status")
                        .asText())
                .isEqualTo("failed");
        assertThat(call(api, "POST", "/v0.4/jobs", job.replace("\"name\"", "\"title\""))
                        .status())
                .isEqualTo(400);
    }

    @Test
    void ibmGivesTheSheetsSamplesAndFailsLateOnWhatIsNotNative() {
        MockApi api = new IbmApi(mock);
        String job = Specs.example("ibm", "\"sampler\"").toString().replace("ibm_kingston", "mock_heron");
        Function<String, String> submit = body -> "/api/v1/jobs/"
                + parse(call(api, "POST", "/api/v1/jobs", body).body())
                        .get("id")
                        .asText();
        assertThat(get(api, submit.apply(job) + "/results").at("/results/0/data"))
                .isEqualTo(Specs.example("ibm", "\"samples\"").at("/results/0/data"));
        for (String wrong : List.of("h $0;", "id $0;", "cz $0, $2;", "if (c[0] == 1) x $0;")) {
            assertThat(get(api, submit.apply(job.replace("x $0;", wrong)))
                            .at("/state/status")
                            .asText())
                    .isEqualTo("Failed");
        }
    }

    @Test
    void braketReadsTheSheetsProgramAndEnforcesItsDialect() {
        JsonNode action =
                parse(Specs.example("braket", "\"clientToken\"").get("action").asText());
        List<JsonNode> devices = BraketDevices.builtIn(Instant.EPOCH).values().stream()
                .map(documents -> documents.get(0))
                .toList();
        assertThat(Reference.gap(
                        Reference.distribution(new BraketProgram(devices.get(3), action).read()), Map.of("001", 1.0)))
                .isLessThan(1e-12);
        Function<String, BraketProgram> boxed = gates -> new BraketProgram(
                devices.get(1),
                action.<ObjectNode>deepCopy()
                        .put(
                                "source",
                                "OPENQASM 3.0;\nbit[1] b;\n#pragma braket verbatim\nbox{\n" + gates
                                        + "\n}\nb[0] = measure $0;"));
        assertThat(boxed.apply("rx(1.5707963267948966) $0; cz $1, $0;").read().size())
                .isEqualTo(3);
        for (String wrong : List.of("rx(1.5707963267948968) $0;", "h $0;", "cz $0, $2;", "rz(1) $12;")) {
            assertThatThrownBy(boxed.apply(wrong)::read).hasMessageStartingWith("[line 5]");
        }
    }

    @Test
    void theSignatureCheckTakesTheTestVectorAndNothingElse() {
        Map<String, String> headers = Map.of(
                "host",
                "127.0.0.1:8089",
                "x-amz-date",
                "20260102T030405Z",
                "Authorization",
                "AWS4-HMAC-SHA256 Credential=TESTKEY/20260102/us-east-1/braket/aws4_request, SignedHeaders=host;x-amz-date,"
                        + " Signature=b5edf62a918b324590f5ddb5f836013a245959063212135d14324fb91f5453a2");
        String path = "/device/arn%3Aaws%3Abraket%3A%3A%3Adevice%2Fquantum-simulator%2Famazon%2Fsv1";
        MockApi api = new BraketApi(mock);
        assertThat(api.answer(new Http.Call("GET", path, headers::get, "")).status())
                .isEqualTo(200);
        assertThat(api.answer(new Http.Call("GET", path + "2", headers::get, ""))
                        .status())
                .isEqualTo(403);
    }
}
