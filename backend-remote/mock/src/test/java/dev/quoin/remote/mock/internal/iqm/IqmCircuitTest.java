package dev.quoin.remote.mock.internal.iqm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Operation;
import dev.quoin.remote.mock.internal.server.Http;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IqmCircuitTest {
    private static final String MEASURE = "{'name':'measure','qubits':['QB1'],'args':{'key':'m'}}";

    private static Circuit read(String device, String instructions) {
        JsonNode circuit = Http.parse(("{'instructions':[" + instructions + "]}").replace('\'', '"'));
        return new IqmCircuit(
                        circuit,
                        Http.object(),
                        IqmDevices.builtIn(Instant.EPOCH).get(device).get(0))
                .circuit();
    }

    @Test
    void theOlderDialectIsInTurns() {
        Circuit circuit = read(
                "mock_crystal", "{'name':'prx','qubits':['QB1'],'args':{'angle_t':0.25,'phase_t':0.25}}," + MEASURE);
        assertThat(((Operation.Apply) circuit.operations().get(0))
                        .gate()
                        .matrix()
                        .get(1, 0)
                        .re())
                .isCloseTo(Math.sqrt(0.5), within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '"', textBlock = """
            mock_crystal => {'name':'cz','locus':['QB1','QB3']} => not allowed as locus
            mock_crystal => {'name':'h','locus':['QB1']} => not a native
            mock_crystal => {'name':'measure','locus':['QB2'],'args':{'key':'m'}} => key of its own
            mock_crystal => {'name':'cc_prx','locus':['QB2'],'args':{'feedback_key':'k','feedback_qubit':'QB1'}} => no earlier measurement
            mock_star => {'name':'move','locus':['QB1','COMPR1']} => holds no state
            mock_star => {'name':'move','locus':['QB2','COMPR1']} => ends with a state
            """)
    void whatTheDeviceCannotRunIsRefused(String device, String instruction, String reason) {
        assertThatThrownBy(() -> read(device, instruction + "," + MEASURE)).hasMessageContaining(reason);
    }
}
