package dev.quoin.faulttolerance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.qasm.Qasm;
import dev.quoin.reference.RandomCircuits;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LogicalCountsTest {
    private static Circuit program(String body) {
        return Qasm.parse("OPENQASM 3; include \"stdgates.inc\"; qubit[5] q; bit[2] c; " + body);
    }

    /** The figures are qubits, T gates, rotations, their depth, Toffoli gates and measurements. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "h q; s q[0]; cx q[0], q[1]; cz q[1], q[2]; swap q[0], q[3]; rx(pi/2) q[0]; reset q; | 5 0 0 0 0 0",
                "t q[0]; tdg q[1]; rz(3*pi/4) q[2]; ry(pi/4) q[3]; cp(pi/2) q[0], q[1]; ch q[0], q[1]; | 5 9 0 0 0 0",
                "rz(0.1) q; rx(0.2) q[0]; cx q[0], q[1]; U(1, 2, 3) q[1]; | 5 0 9 5 0 0",
                "ccx q[0], q[1], q[2]; cswap q[0], q[1], q[2]; ctrl(2) @ z q[0], q[1], q[2]; ctrl @ cz q[0], q[1], q[2]; | 5 0 0 0 4 0",
                "negctrl(4) @ x q[0], q[1], q[2], q[3], q[4]; | 7 0 0 0 5 0",
                "ctrl(3) @ rz(0.1) q[0], q[1], q[2], q[3]; | 7 0 2 2 4 0",
                "rz(0.1) q[0]; c[0] = measure q[0]; if (c[0]) rz(0.1) q[1]; else t q[2]; | 5 1 2 2 0 1",
                "input float a; rz(a) q[0]; pow(a) @ z q[1]; pow(0.25) @ z q[2]; | 5 1 2 1 0 0",
                "gate g(a) x, y { rz(a) x; cx x, y; } g(pi/4) q[0], q[1]; g(0.3) q[0], q[1]; ctrl @ g(0) q[0], q[1], q[2]; | 5 1 1 1 1 0",
                "gate g a, b, c { ccx a, b, c; rz(0.1) a; t b; } pow(1000000000000) @ g q[0], q[1], q[2]; | 5 1000000000000 1000000000000 1000000000000 1000000000000 0"
            })
    void eachKindOfGateIsCounted(String body, String expected) {
        long[] n = Stream.of(expected.split(" ", -1)).mapToLong(Long::parseLong).toArray();
        assertThat(LogicalCounts.of(program(body))).isEqualTo(new LogicalCounts(n[0], n[1], n[2], n[3], n[4], n[5]));
    }

    @Test
    void subCircuitsCountAsTheirExpansionsDo() {
        for (int seed = 0; seed < 40; seed++) {
            RandomCircuits random = new RandomCircuits(seed);
            Gate inner = random.of(3, 5, GateType.CX, GateType.RZ, GateType.RY, GateType.T)
                    .toGate("inner");
            Gate outer = random.of(4, 4, GateType.CCX, GateType.RZ).toBuilder()
                    .apply(inner.power(seed % 7 - 3), 3, 0, 2)
                    .build()
                    .toGate("outer");
            Circuit circuit = Circuit.builder(5)
                    .apply(outer.power(5), 4, 1, 0, 2)
                    .apply(outer.inverse(), 0, 3, 2, 1)
                    .build();
            assertThat(LogicalCounts.of(circuit)).isEqualTo(LogicalCounts.of(circuit.inline()));
        }
    }

    @Test
    void nestingIsNotExpandedAndAWidePowerIsBoundedAbove() {
        Gate gate = Circuit.builder(200).rz(0.1, 0).cx(0, 199).t(5).build().toGate("g0");
        for (int level = 1; level <= 50; level++) {
            int[] all = IntStream.range(0, 200).toArray();
            gate = Circuit.builder(200)
                    .apply(gate, all)
                    .apply(gate.inverse(), all)
                    .build()
                    .toGate("g" + level);
        }
        int[] all = IntStream.range(0, 200).toArray();
        assertThat(LogicalCounts.of(
                        Circuit.builder(200).apply(gate.power(3), all).build()))
                .isEqualTo(new LogicalCounts(200, 3L << 50, 3L << 50, 3L << 50, 0, 0));
        Circuit tooLong = Circuit.builder(200).apply(gate.power(1e6), all).build();
        assertThatThrownBy(() -> LogicalCounts.of(tooLong)).hasMessageContaining("2^63");
    }

    @Test
    void aLoopNeedsItsRounds() {
        Circuit loop = program("c[0] = measure q[0]; while (c[0]) { rx(0.3) q[0]; t q[1]; c[0] = measure q[0]; }");
        assertThatThrownBy(() -> LogicalCounts.of(loop)).hasMessageContaining("how many");
        assertThat(LogicalCounts.of(loop, 4)).isEqualTo(new LogicalCounts(5, 4, 4, 4, 0, 5));
    }

    @Test
    void anAngleThatMeasurementsChooseIsARotationAndAnUnknownPowerIsRefused() {
        assertThat(LogicalCounts.of(program("c[0] = measure q[0]; rz(pi * int(c) / 2) q[1];"))
                        .rotations())
                .isEqualTo(1);
        assertThatThrownBy(() -> LogicalCounts.of(program("input float k; gate g a { t a; } pow(k) @ g q[0];")))
                .hasMessageContaining("depends on its exponent");
    }
}
