package dev.quoin.compile.internal.routing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.GateType;
import dev.quoin.compile.Compilation;
import dev.quoin.compile.Compiler;
import dev.quoin.compile.Target;
import dev.quoin.reference.RandomCircuits;
import dev.quoin.reference.Reference;
import dev.quoin.reference.Targets;
import dev.quoin.verify.Verdict;
import dev.quoin.verify.Verifier;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class PauliNetworkTest {
    private static Circuit clifford(int qubits, int gates, long seed) {
        return new RandomCircuits(seed).of(qubits, gates, GateType.CX, GateType.CX, GateType.H, GateType.S, GateType.Y);
    }

    /** The amplitude of each of the user's basis states, phase included. */
    private static List<Complex> amplitudes(Compilation compiled, int qubits) {
        Complex[] state = Reference.state(compiled.circuit(), 0);
        return IntStream.range(0, 1 << qubits)
                .map(index -> IntStream.range(0, qubits)
                        .map(k -> (index >> k & 1) << compiled.layout().last().get(k))
                        .sum())
                .mapToObj(index ->
                        state[index].times(Complex.phase(compiled.globalPhase().value())))
                .toList();
    }

    @Property(tries = 25, seed = "85")
    void aNetworkIsTheCircuitToItsGlobalPhase(@ForAll long seed) {
        RandomCircuits random = new RandomCircuits(seed);
        CircuitBuilder builder = Circuit.builder(7).ry(0.3, 6);
        for (int round = 0; round < 3; round++) {
            builder.addAll(clifford(6, 120, seed + round).operations()).apply(random.gate(GateType.U3), round);
        }
        Circuit circuit = builder.build();
        Target star = Target.builder(7)
                .gates("cz", "rz", "sx", "x")
                .link(0, 1)
                .link(1, 2)
                .link(2, 3)
                .link(1, 4)
                .link(2, 5)
                .link(5, 6)
                .build();

        Compilation compiled = Compiler.to(star).compile(circuit);

        assertThat(compiled.circuit().twoQubitCount()).isLessThan(circuit.twoQubitCount());
        assertThat(Verifier.verify(circuit, compiled.circuit()).answer()).isEqualTo(Verdict.Answer.EQUAL);
        Complex[] expected = Reference.state(circuit, 0);
        List<Complex> found = amplitudes(compiled, 7);
        IntStream.range(0, 128)
                .forEach(i -> assertThat(found.get(i).minus(expected[i]).abs()).isLessThan(1e-10));
    }

    @Test
    void cliffordAndLinearCircuitsOnALineHaveQuadraticSizeAndLinearDepth() {
        for (Circuit circuit : List.of(clifford(30, 3000, 1), new RandomCircuits(1).of(30, 1500, GateType.CX))) {
            Circuit compiled =
                    Compiler.to(Targets.grid(1, 30).build()).compile(circuit).circuit();
            Circuit entanglers = compiled.withOperations(compiled.operations().stream()
                    .filter(gate -> gate.qubits().size() == 2)
                    .toList());

            assertThat(entanglers.size()).isLessThan(3 * 30 * 30 / 2);
            assertThat(entanglers.depth()).isLessThan(9 * 30);
            assertThat(Verifier.verify(circuit, compiled))
                    .hasToString("equal (tableau): they act alike on every Pauli operator");
        }
    }

    @Test
    void longPauliRotationsTakeFewerGatesThanTheirLaddersOnTheDevice() {
        Random random = new Random(1);
        CircuitBuilder builder = Circuit.builder(26);
        for (int term = 0; term < 60; term++) {
            int[] qubits = random.ints(0, 26).distinct().limit(18).toArray();
            CircuitBuilder ladder = Circuit.builder(26);
            Arrays.stream(qubits).filter(qubit -> random.nextBoolean()).forEach(ladder::h);
            IntStream.range(1, qubits.length).forEach(k -> ladder.cx(qubits[k - 1], qubits[k]));
            builder.append(ladder.build())
                    .rz(random.nextDouble(), qubits[17])
                    .append(ladder.build().inverse());
        }
        Circuit circuit = builder.build();

        Circuit compiled =
                Compiler.to(Targets.heavyHex(2).build()).compile(circuit).circuit();

        assertThat(compiled.twoQubitCount()).isLessThan(3 * circuit.twoQubitCount() / 2);
        assertThat(Verifier.verify(circuit, compiled).toString()).startsWith("equal (pauli rotations)");
    }
}
