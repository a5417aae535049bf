package dev.quoin.stabilizer.internal.stim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.noise.Channels;
import dev.quoin.qasm.Qasm;
import dev.quoin.reference.Reference;
import dev.quoin.stabilizer.StimCircuit;
import dev.quoin.stabilizer.StimSampler;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StimWriterTest {
    /** Each of the circuit's bits is measured once, in order. */
    private static void assertSamplesAlike(Circuit circuit) throws IOException {
        ByteArrayOutputStream shots = new ByteArrayOutputStream();
        StimCircuit.parse(StimCircuit.write(circuit))
                .measurements()
                .seed(1)
                .write(40_000, StimSampler.Format.TEXT, shots);
        Map<String, Double> shares = shots.toString(StandardCharsets.UTF_8)
                .lines()
                .collect(Collectors.groupingBy(
                        line -> new StringBuilder(line).reverse().toString(),
                        Collectors.summingDouble(line -> 1.0 / 40_000)));
        assertThat(Reference.gap(shares, Reference.distribution(circuit))).isLessThan(0.02);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9})
    void cliffordGatesKeepTheirOutcomes(int seed) throws IOException {
        Random random = new Random(seed);
        List<Gate> gates = new ArrayList<>(
                List.of(GateType.RY.gate(Math.PI / 2), GateType.CP.gate(Math.PI), GateType.RXX.gate(-Math.PI / 2)));
        Stream.of("h", "s", "sdg", "y", "sx", "sxdg", "cx", "cy", "cz", "swap", "iswap", "ecr")
                .forEach(name -> gates.add(GateType.named(name).orElseThrow().gate()));
        CircuitBuilder builder = Circuit.builder(3);
        for (int i = 0; i < 30; i++) {
            Gate gate = gates.get(random.nextInt(gates.size()));
            builder.apply(
                    gate, random.ints(0, 3).distinct().limit(gate.qubits()).toArray());
        }
        assertSamplesAlike(builder.build());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "if (c[0]) x q[2];",
                "if (c[0] == c[1]) y q[2];",
                "if (c[0] ^ c[1]) { z q[2]; } else { x q[2]; }",
                "reset q[0]; cx q[0], q[2]; if (c[1] == 0) x q[2];"
            })
    void paulisUnderAParityBecomeFeedback(String body) throws IOException {
        assertSamplesAlike(Qasm.parse(
                "qubit[3] q; bit[3] c; h q[0:1]; c[0:1] = measure q[0:1]; " + body + " c[2] = measure q[2];"));
    }

    @Test
    void pauliNoiseKeepsItsQubitsOrder() throws IOException {
        assertSamplesAlike(Circuit.builder(3)
                .h(2)
                .add(new Operation.Noise(Channels.pauli(Map.of("XI", 0.3, "ZY", 0.1)), List.of(0, 1)))
                .add(new Operation.Noise(Channels.pauli(Map.of("X", 0.4, "Z", 0.2)), List.of(2)))
                .h(2)
                .build());
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
        t q[0];                      => not a Clifford gate
        if (c[0] && c[1]) x q[0];    => only parities
        if (c[0]) h q[0];            => only Pauli gates
        while (c[0]) c = measure q;  => no 'while'
        """)
    void whatTheFormatLacksIsRefused(String body, String message) {
        assertThatThrownBy(() -> StimCircuit.write(Qasm.parse("qubit[2] q; bit[2] c; h q; c = measure q; " + body)))
                .hasMessageContaining(message);
    }
}
