package dev.quoin.remote.ibm.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.quoin.backend.UnsupportedRequestException;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Operator;
import dev.quoin.compile.Target;
import dev.quoin.qasm.Qasm;
import dev.quoin.reference.Reference;
import dev.quoin.remote.suite.AdapterSuite;
import dev.quoin.remote.suite.Specs;
import dev.quoin.testkit.QuoinAssertions;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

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

    @Test
    void requestsAndRepliesFollowTheSchemas() {
        mock.backend().run(FLIP, 10);
        Function<String, JsonNode> schema =
                name -> Specs.parse(Specs.text("specs/ibm/schemas/" + name + "_schema.json"));
        JsonNode params = Specs.parse(calls("POST", ".*/jobs").get(0).body()).get("params");
        // The schema is older than the service, and rejects the null that stands for no parameter values.
        Specs.assertValid(
                ((ObjectNode) schema.apply("sampler_v2")).without(List.of("$schema", "id")),
                params.toString().replace(",null,", ",{},"));
        Specs.assertValid(
                schema.apply("sampler_result_v2"),
                calls("GET", ".*/results").get(0).reply());
        Specs.assertValid(
                schema.apply("backend_configuration"),
                calls("GET", ".*/configuration").get(0).reply());
        Specs.assertValid(
                schema.apply("backend_properties"),
                calls("GET", ".*/properties").get(0).reply());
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
