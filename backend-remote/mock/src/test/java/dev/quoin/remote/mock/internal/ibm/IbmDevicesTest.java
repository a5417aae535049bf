package dev.quoin.remote.mock.internal.ibm;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IbmDevicesTest {
    @ParameterizedTest
    @ValueSource(strings = {"mock_heron", "mock_eagle", "mock_heron_156", "mock_eagle_127"})
    void everyInstructionThatAScheduleNeedsHasALength(String name) {
        List<JsonNode> device = IbmDevices.builtIn(Instant.EPOCH).get(name);
        Set<String> timed = new HashSet<>(Set.of("delay", "if_else"));
        for (JsonNode gate : device.get(1).get("gates")) {
            assertThat(gate.findValuesAsText("name")).contains("gate_length");
            timed.add(gate.get("gate").asText());
        }
        for (JsonNode qubit : device.get(1).get("qubits")) {
            assertThat(qubit.findValuesAsText("name")).contains("readout_length");
            timed.add("measure");
        }
        assertThat(device.get(0).get("supported_instructions"))
                .extracting(JsonNode::asText)
                .isSubsetOf(timed);
    }
}
