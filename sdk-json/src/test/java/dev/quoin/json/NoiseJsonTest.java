package dev.quoin.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quoin.circuit.Channel;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.noise.Channels;
import dev.quoin.noise.NoiseModel;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NoiseJsonTest {
    @Test
    void aFileMeansWhatTheSameCallsDo() {
        NoiseModel read = NoiseJson.parse("""
                {"version": 1, "rules": [
                  {"channel": "depolarizing", "p": 0.01, "width": 2, "gates": ["cx"]},
                  {"channel": "pauli", "errors": {"X": 0.1, "Z": 0.2}, "qubits": [1]},
                  {"channel": "amplitude-damping", "gamma": 0.1, "gates": ["h"]},
                  {"channel": "phase-damping", "lambda": 0.2, "gates": ["measure"]},
                  {"channel": "thermal-relaxation", "t1": 2, "t2": 1, "time": 0.1, "excited": 0.1},
                  {"channel": "kraus", "operators": [[[0, [0, -1]], [[0, 1], 0]]], "gates": ["h"]},
                  {"channel": "idle-relaxation", "t1": 2, "t2": 3},
                  {"channel": "readout", "zeroToOne": 0.01, "oneToZero": 0.03, "qubits": [0]}]}""");
        NoiseModel built = NoiseModel.NONE
                .onGates(Channels.depolarizing(0.01, 2), "cx")
                .on(Channels.pauli(Map.of("X", 0.1, "Z", 0.2)), List.of(), List.of(1))
                .onGates(Channels.amplitudeDamping(0.1), "h")
                .onGates(Channels.phaseDamping(0.2), "measure")
                .onGates(Channels.thermalRelaxation(2, 1, 0.1, 0.1))
                .onGates(new Channel("kraus", List.of(GateType.Y.gate().matrix())), "h")
                .idleRelaxation(2, 3)
                .readoutError(0.01, 0.03, 0);
        Circuit circuit = Circuit.builder(2)
                .h(0)
                .cx(0, 1)
                .add(new Operation.Delay(0, 1, Operation.Delay.Unit.SECONDS))
                .build();
        assertThat(read.applyTo(circuit)).isEqualTo(built.applyTo(circuit));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{`channel`: `depolarising`} | depolarizing", "{`channel`: `depolarizing`, `p`: 2} | not a probability",
                "{`channel`: `kraus`, `operators`: [[[1, 0], [0, 0]]]} | preserve probability",
                        "{`channel`: `readout`, `gates`: []} | unknown field 'gates'"
            })
    void faultsArePlaced(String rule, String message) {
        assertThatThrownBy(() -> NoiseJson.parse("{\"rules\": [\n" + rule.replace('`', '"') + "]}"))
                .hasMessageStartingWith("<noise>:2:")
                .hasMessageContaining(message);
    }
}
