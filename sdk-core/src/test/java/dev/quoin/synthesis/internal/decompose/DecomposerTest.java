package dev.quoin.synthesis.internal.decompose;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.reference.RandomCircuits;
import dev.quoin.reference.Reference;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class DecomposerTest {
    private static Circuit decompose(Circuit circuit, boolean borrow, boolean cliffordT) {
        BitSet borrowable = new BitSet();
        borrowable.set(0, borrow ? circuit.qubits() : 0);
        Decomposer decomposer = new Decomposer(
                borrowable, cliffordT ? Decomposer.Goal.CLIFFORD_T : Decomposer.Goal.FEWEST_CX, gate -> false);
        List<Operation> out = new ArrayList<>();
        circuit.inline().operations().forEach(operation -> decomposer.decompose(operation, out));
        for (Operation operation : out) {
            Gate gate = ((Operation.Apply) operation).gate();
            assertThat(gate instanceof Gate.Standard && (gate.qubits() < 2 || gate.is(GateType.CX)))
                    .isTrue();
        }
        return circuit.withOperations(out);
    }

    private static Circuit alone(Gate gate, int spare) {
        return Circuit.builder(gate.qubits() + spare)
                .apply(gate, IntStream.range(0, gate.qubits()).toArray())
                .build();
    }

    private static void assertSame(Circuit actual, Circuit expected) {
        assertThat(actual.matrix().isCloseTo(Reference.matrix(expected), 1e-11))
                .as("%s", expected)
                .isTrue();
    }

    @Property(tries = 300, seed = "3")
    void anyCircuitKeepsItsMatrixPhaseIncluded(@ForAll long seed, @ForAll boolean borrow, @ForAll boolean cliffordT) {
        Circuit circuit = new RandomCircuits(seed).unitary(5, 3);
        assertSame(decompose(circuit, borrow, cliffordT), circuit);
    }

    @Property(tries = 150, seed = "4")
    void matricesWithRepeatedEigenvaluesAndEmptyBlocksDecompose(
            @ForAll long seed, @ForAll @IntRange(min = 2, max = 4) int qubits) {
        Circuit source =
                new RandomCircuits(seed).of(qubits, 7, GateType.H, GateType.S, GateType.CX, GateType.SWAP, GateType.X);
        Circuit circuit = alone(Gate.of("m", source.matrix()), 0);
        assertSame(decompose(circuit, false, false), circuit);
    }

    @ParameterizedTest
    @EnumSource(GateType.class)
    void symbolicGatesDecomposeUnderControls(GateType type) {
        List<Expr> angles = IntStream.range(0, type.angles())
                .mapToObj(i -> Expr.parameter("a" + i))
                .toList();
        Map<String, Double> values = new HashMap<>();
        angles.forEach(angle -> values.put(angle.toString(), 0.7 + 2.1 * values.size()));
        Circuit circuit = alone(new Gate.Standard(type, angles).controlled(List.of(true, false)), 0);
        Circuit decomposed = decompose(circuit, false, false);
        assertSame(decomposed.parameters().isEmpty() ? decomposed : decomposed.bind(values), circuit.bind(values));
    }

    @Property(tries = 200, seed = "5")
    void twoQubitUnitariesTakeTheFewestCx(@ForAll long seed, @ForAll @IntRange(min = 0, max = 4) int entanglers) {
        RandomCircuits random = new RandomCircuits(seed);
        CircuitBuilder builder = Circuit.builder(2);
        for (int i = 0; i <= entanglers; i++) {
            builder.apply(Gate.of("a", random.matrix(1)), 0).apply(Gate.of("b", random.matrix(1)), 1);
            if (i < entanglers) {
                builder.apply(GateType.CX.gate(), random.qubits(2, 2));
            }
        }
        Circuit result = Circuit.builder(2)
                .addAll(TwoQubitCircuit.withCx(builder.build().matrix()))
                .build();
        assertSame(result, builder.build());
        assertThat(result.twoQubitCount()).isEqualTo(Math.min(3, entanglers));
    }

    @ParameterizedTest
    @CsvSource({"3,1", "4,1", "5,1", "5,3", "6,0", "6,1", "7,0"})
    void manyControlsAreExactWithAndWithoutBorrowing(int controls, int spare) {
        for (Gate gate : List.of(GateType.X.gate(), GateType.U.gate(1, 2, 3))) {
            Circuit circuit = alone(gate.controlled(controls), spare);
            assertSame(decompose(circuit, true, controls < 6), circuit);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 4, 5, 6, 7})
    void theIncrementerGivesAPhaseToAllOnesAlone(int qubits) {
        List<Operation> out = new ArrayList<>();
        new MultiControlled(out, Decomposer.Goal.CLIFFORD_T)
                .phaseByIncrement(
                        Expr.of(0.9), IntStream.range(0, qubits).boxed().toList(), qubits);
        assertSame(
                Circuit.builder(qubits + 1).addAll(out).build(),
                alone(GateType.GPHASE.gate(0.9).controlled(qubits), 1));
    }

    @Test
    void sizeGrowsLinearlyWithTheControls() {
        for (Gate gate : List.of(GateType.X.gate(), GateType.U.gate(1, 2, 3))) {
            for (int spare : new int[] {0, 1, 200}) {
                int hundred = decompose(alone(gate.controlled(100), spare), true, false)
                        .twoQubitCount();
                int twoHundred = decompose(alone(gate.controlled(200), spare), true, false)
                        .twoQubitCount();
                assertThat(twoHundred).isLessThan((int) (2.1 * hundred));
            }
        }
        assertThat(decompose(alone(GateType.X.gate().controlled(100), 98), true, false)
                        .twoQubitCount())
                .isLessThan(1200);
    }
}
