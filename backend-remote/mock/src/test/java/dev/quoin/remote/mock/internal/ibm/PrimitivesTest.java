package dev.quoin.remote.mock.internal.ibm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.quoin.remote.mock.internal.server.Http;
import dev.quoin.remote.mock.internal.server.MockState;
import dev.quoin.remote.mock.internal.server.Program;
import dev.quoin.testkit.QuoinAssertions;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class PrimitivesTest {
    private static final JsonNode DEVICE = Http.parse("{\"n_qubits\":2,\"basis_gates\":[\"x\",\"rx\"]}");
    private static final String TURN = "OPENQASM 3.0; include \"stdgates.inc\"; input float a; qubit[2] q; rx(a) q[0];";

    private static JsonNode run(Program program) {
        MockState mock = new MockState(Instant.EPOCH);
        mock.acceptProgram("id", "device", "", Http.object(), () -> program);
        return mock.job("id").result();
    }

    @Test
    void theEstimatorBroadcastsObservablesAgainstPoints() {
        JsonNode observables = Http.parse("[[\"IZ\"], [{\"IY\": 2, \"ZI\": 1, \"II\": 0.5}]]");
        JsonNode params = Http.object("pubs", List.of(List.of(TURN, observables, List.of(0, 1, 2), 0.01)));
        JsonNode data = run(new Primitives(params, DEVICE).estimator()).at("/results/0/data");
        for (int a = 0; a < 3; a++) {
            QuoinAssertions.assertEstimates(
                    data.at("/evs/0/" + a).asDouble(), data.at("/stds/0/" + a).asDouble(), Math.cos(a));
            QuoinAssertions.assertEstimates(
                    data.at("/evs/1/" + a).asDouble(), data.at("/stds/1/" + a).asDouble(), 1.5 - 2 * Math.sin(a));
        }
        assertThatThrownBy(
                        new Primitives(Http.object("pubs", List.of(List.of(TURN, "Z", List.of(0)))), DEVICE)::estimator)
                .hasMessageContaining("2 qubits");
    }

    @Test
    void pythonsShotsAreBigEndianRowsOfANumpyFile() {
        String circuit = "OPENQASM 3.0; include \"stdgates.inc\"; bit[10] c; x $0; c[9] = measure $0;";
        JsonNode result =
                run(new Primitives(Http.object("support_qiskit", true, "shots", 3, "pubs", List.of(circuit)), DEVICE)
                        .sampler());
        byte[] file =
                PythonEncoding.decode(result.findValue("array").get("__value__").asText(), true);
        assertThat(new String(file, StandardCharsets.ISO_8859_1))
                .startsWith("\u0093NUMPY")
                .contains("'shape': (3,2,)")
                .endsWith("\n\2\0\2\0\2\0");
        assertThat((file.length - 6) % 64).isZero();
    }

    @Test
    void anUnknownOptionAndShapesThatDoNotFitAreRefused() {
        assertThatThrownBy(new Primitives(Http.object("options", Http.object("twirl", true)), DEVICE)::sampler)
                .hasMessageContaining("twirl");
        assertThatThrownBy(() -> Shapes.broadcast(List.of(2), List.of(3))).hasMessageContaining("broadcast");
    }
}
