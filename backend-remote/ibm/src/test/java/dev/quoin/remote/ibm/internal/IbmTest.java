package dev.quoin.remote.ibm.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.quoin.backend.Job;
import dev.quoin.backend.JobFailedException;
import dev.quoin.backend.Request;
import dev.quoin.backend.UnsupportedRequestException;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Operator;
import dev.quoin.compile.Target;
import dev.quoin.qasm.Qasm;
import dev.quoin.reference.Reference;
import dev.quoin.remote.RemoteBackend;
import dev.quoin.remote.mock.MockServer;
import dev.quoin.remote.suite.AdapterSuite;
import dev.quoin.remote.suite.Specs;
import dev.quoin.testkit.QuoinAssertions;
import java.math.BigInteger;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IbmTest extends AdapterSuite {
    IbmTest() {
        super("ibm");
    }

    @Test
    void theSheetsCircuitAndResultAreAsInTheSheet() {
        assertThat(IbmQasm.write(FLIP))
                .isEqualTo(Specs.example("ibm", "\"sampler\"")
                        .at("/params/pubs/0/0")
                        .asText());
        assertThat(IbmService.results(Specs.example("ibm", "\"samples\""))
                        .readouts()
                        .get(0)
                        .outcomes())
                .hasSize(4)
                .containsOnly(BigInteger.ONE);
    }

    private final Map<String, JsonNode> schemas = new HashMap<>();

    private void check(String schema, String json) {
        Specs.assertValid(
                schemas.computeIfAbsent(
                        schema,
                        name -> ((ObjectNode) Specs.parse(Specs.text("specs/ibm/schemas/" + name + "_schema.json")))
                                .without(name.equals("sampler_v2") ? List.of("$schema", "id") : List.of())),
                json);
    }

    /** IBM publishes JSON schemas for devices and for the sampler, and none for its routes. */
    @Override
    protected void checkAgainstSchema(MockServer.Recorded call) {
        if (call.body().contains("\"program_id\":\"sampler\"")) {
            // The schema is older than the service, and rejects the null that stands for no parameter values.
            check(
                    "sampler_v2",
                    Specs.parse(call.body()).get("params").toString().replace(",null,", ",{},"));
        } else if (call.status() == 200 && Specs.isJson(call.reply())) {
            if (call.url().matches(".*/(configuration|properties)")) {
                check("backend_" + call.url().replaceFirst(".*/", ""), call.reply());
            } else if (call.url().endsWith("/results") && !call.reply().contains("schema_version")) {
                check("sampler_result_v2", call.reply());
            }
        }
    }

    @Test
    void theSchemaCheckRefusesShotsThatAreNoNumber() {
        mock.backend().run(FLIP, 10);
        MockServer.Recorded sent = calls("POST", ".*/jobs").get(0);
        checkAgainstSchema(sent);
        assertThatThrownBy(() -> checkAgainstSchema(
                        new MockServer.Recorded("POST", sent.url(), sent.body().replace(",10]", ",true]"), 200, "")))
                .isInstanceOf(AssertionError.class);
    }

    @Test
    void theExecutorGivesTheSamplersAnswers() {
        Circuit circuit = Qasm.parse("""
                qubit[5] q; bit[3] a; bit[11] b; ry(1) q[0]; cx q[0], q[4]; x q[1]; a = measure q[0:2];
                if (a[0]) x q[3]; b[9] = measure q[3]; b[2] = measure q[4];""");
        try (RemoteBackend backend = builder().setting("program", "executor").open()) {
            List<Job> jobs = backend.submitAll(
                    List.of(Request.of(circuit).shots(1001), Request.of(FLIP).shots(1001)));
            QuoinAssertions.assertSampledFrom(jobs.get(0).await().counts(), Reference.distribution(circuit));
            assertThat(jobs.get(1).await().counts().get("001")).isEqualTo(1001);
        }
        assertThat(calls("POST", ".*/jobs"))
                .singleElement()
                .matches(call -> call.body().contains("\"executor\""));
    }

    /** The rows 100, 011 and 110, with bit 0 first, as NumPy packs and zlib compresses them. */
    @Test
    void aTensorsRowsAreNotPadded() {
        String reply = """
                {"schema_version":"v2.0","data":[{"results":{"c":{"dtype":"bool","shape":[3,3],"data":"eJz7yAAAAeQA8g=="}}}]}""";
        assertThat(IbmService.results(Specs.parse(reply)).readouts().get(0).outcomes())
                .extracting(BigInteger::intValue)
                .containsExactly(1, 6, 3);
        assertThatThrownBy(() -> IbmService.results(Specs.parse(reply.replace("[3,3]", "[30,3]"))))
                .hasMessageContaining("malformed");
    }

    @ParameterizedTest
    @ValueSource(strings = {"dedicated", "batch"})
    void aLoopInASessionQueuesOnceAndTheSessionClosesWithItsBackend(String mode) {
        mock.server().queueTime(Duration.ofHours(1));
        try (RemoteBackend backend = builder()
                .setting("session", mode)
                .setting("sessionSeconds", "600")
                .open()) {
            backend.quote(List.of(Request.of(FLIP)));
            assertThat(calls("POST", ".*/sessions")).isEmpty();
            Job first = backend.submit(Request.of(FLIP));
            assertThat(first.status()).isEqualTo(Job.Status.QUEUED);
            mock.server().advance(Duration.ofHours(1));
            for (int step = 0; step < 3; step++) {
                assertThat(backend.submit(Request.of(FLIP))
                                .await(Duration.ofMinutes(1))
                                .counts()
                                .mostFrequent())
                        .isEqualTo("001");
            }
        }
        assertThat(calls("POST", ".*/sessions")).hasSize(1);
        String id = calls("PATCH", ".*").get(0).url().replaceFirst(".*/", "");
        try (RemoteBackend late = builder().setting("sessionId", id).open()) {
            assertThatThrownBy(() -> late.run(FLIP, 1))
                    .isInstanceOf(JobFailedException.class)
                    .hasMessageContaining("closed");
        }
        assertThat(calls("PATCH", ".*")).hasSize(1);
    }

    @Test
    void aSessionThatCannotBeOpenedLeavesNoJobInDoubt() {
        mock.server().instances(Map.of("mock", "free"));
        try (RemoteBackend backend = builder().setting("session", "dedicated").open()) {
            assertThatThrownBy(() -> backend.run(FLIP, 1))
                    .isInstanceOf(JobFailedException.class)
                    .hasMessageContaining("open plan");
        }
        mock.server().failCalls(".*/sessions", 503);
        try (RemoteBackend backend = builder().setting("session", "batch").open()) {
            Job job = backend.submit(Request.of(FLIP));
            assertThat(job.status()).isEqualTo(Job.Status.QUEUED);
            mock.server().clearFaults();
            assertThat(job.await().counts().mostFrequent()).isEqualTo("001");
        }
        assertThat(mock.server().billedJobs()).hasSize(1);
    }

    @Test
    void aJobThatPassesItsLimitOnTimeFails() {
        try (RemoteBackend backend =
                builder().setting("maxExecutionSeconds", "3").open()) {
            assertThat(backend.run(FLIP, 100).counts().shots()).isEqualTo(100);
            assertThatThrownBy(() -> backend.run(FLIP, 100_000))
                    .isInstanceOf(JobFailedException.class)
                    .hasMessageContaining("maximum execution time");
        }
        assertThatThrownBy(builder().setting("maxExecutionSeconds", "10801")::open)
                .hasMessageContaining("at most 10800");
    }

    @Test
    void theLeastBusyDeviceHasTheFewestJobsWaiting() {
        mock.server().queueTime(Duration.ofHours(1));
        List.of("mock_heron", "mock_eagle", "mock_eagle_127")
                .forEach(device -> mock.backend(device).submit(Request.of(FLIP)));
        try (RemoteBackend chosen = RemoteBackend.builder("ibm:least-busy")
                .settings(mock.server().settings())
                .open()) {
            assertThat(chosen.id()).isEqualTo("ibm:mock_heron_156");
        }
    }

    @Test
    void vendorOptionsAreAddedAndNeverReplaceWhatQuoinWrites() {
        try (RemoteBackend backend = builder()
                .options("{\"tags\":[\"mine\"],\"params\":{\"options\":{\"twirling\":{\"enable_gates\":true}}}}")
                .open()) {
            backend.run(FLIP, 1);
        }
        JsonNode sent = Specs.parse(calls("POST", ".*/jobs").get(0).body());
        assertThat(sent.at("/params/options/twirling/enable_gates").asBoolean()).isTrue();
        assertThat(sent.get("tags").toString()).matches("\\[\"quoin-.*\",\"mine\"]");
        try (RemoteBackend backend =
                builder().options("{\"params\":{\"support_qiskit\":true}}").open()) {
            assertThatThrownBy(() -> backend.run(FLIP, 1))
                    .isInstanceOf(UnsupportedRequestException.class)
                    .hasMessageContaining("params.support_qiskit");
        }
        assertThatThrownBy(builder().options("twirling=true")::open).hasMessageContaining("JSON object");
    }

    @Test
    void conditionsAreWrittenAsTheLoaderWantsOrRefused() {
        Function<Expr, Circuit> conditional = condition -> Circuit.builder(3, 2)
                .h(0)
                .measure(0, 0)
                .ifThenElse(condition, body -> body.x(1), body -> body.cx(2, 1))
                .measure(1, 1)
                .build();
        for (Expr condition : List.of(
                Expr.bits(0).isEqualTo(1),
                Expr.bits(0).not(),
                Expr.bits(0).or(Expr.bits(1)),
                Expr.apply(Operator.NOT_EQUAL, Expr.bits(0, 1), Expr.integer(1)))) {
            Circuit circuit = conditional.apply(condition);
            QuoinAssertions.assertSampledFrom(
                    mock.backend().run(circuit, 500).counts(), Reference.distribution(circuit));
        }
        Circuit twoRegisters =
                Qasm.parse("qubit[3] q; bit a; bit b; h q; a = measure q[0]; b = measure q[1]; if (a || b) x q[2];");
        assertThatThrownBy(() -> mock.backend().run(twoRegisters, 1)).isInstanceOf(UnsupportedRequestException.class);
    }

    @Test
    void theMockRelaxesAQubitDuringTimedIdentitiesAndDelaysInDt() {
        Target target = mock.backend().target();
        mock.server().noiseOf(mock.server().devices().get(0));
        Circuit circuit = Qasm.parse(
                "include \"stdgates.inc\"; bit c; x $0; delay[12500dt] $0; for int i in [1:1000] { id $0; } c = measure $0;");
        double one = 0.008 + 0.984 * Math.exp(-(50 + 32) / 200.0);
        assertThat(target.dt().orElseThrow()).isEqualTo(4e-9);
        QuoinAssertions.assertSampledFrom(mock.backend().run(circuit, 10_000).counts(), Map.of("0", 1 - one, "1", one));
    }

    @Test
    void aSwitchOnACopyOfARegisterBecomesTestsOfTheRegister() {
        Circuit circuit = Qasm.parse("""
        bit[2] c; bit[2] r; int copy; qubit[4] q; h q[0:1]; c = measure q[0:1]; copy = c;
        switch (copy) { case 0, 3 { x q[2]; } case 1 { h q[3]; } default { x q[3]; } }
        r = measure q[2:3];""");
        QuoinAssertions.assertSampledFrom(
                mock.backend().run(circuit, 2000).counts(),
                Map.of("0100", 0.25, "0111", 0.25, "0001", 0.125, "1001", 0.125, "1010", 0.25));
    }
}
