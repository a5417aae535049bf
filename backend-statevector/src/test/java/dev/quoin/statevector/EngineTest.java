package dev.quoin.statevector;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.internal.simulation.Workers;
import dev.quoin.reference.RandomCircuits;
import dev.quoin.reference.Reference;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class EngineTest {
    /** Small blocks and chunks make a small state take every path that a large one does. */
    @Property(tries = 150, seed = "14")
    void anyBlockingGivesTheReferenceState(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 9) int qubits,
            @ForAll @IntRange(min = 5, max = 9) int blockBits,
            @ForAll @IntRange(min = 4, max = 9) int chunkBits,
            @ForAll boolean simd) {
        RandomCircuits random = new RandomCircuits(seed);
        Circuit circuit = random.of(qubits, qubits, GateType.U).then(random.unitary(qubits, 30));
        Workers workers = new Workers(2, () -> {});
        Engine engine = new Engine(qubits, blockBits, simd ? KernelChoice.best() : new ScalarKernels(), workers);
        State state = new State(qubits, chunkBits, workers);
        engine.prepare(circuit.inline().operations().stream()
                        .flatMap(gate -> Step.of((Operation.Apply) gate).stream())
                        .toList())
                .run(state, share -> {});
        Complex[] expected = Reference.state(circuit, 0);
        for (int i = 0; i < expected.length; i++) {
            assertThat(new Complex(state.re(i), state.im(i)).minus(expected[i]).abs())
                    .isLessThan(1e-11);
        }
    }
}
