package dev.quoin.statevector.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.backend.Request;
import dev.quoin.backend.Result;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.PauliSum;
import dev.quoin.internal.util.Workers;
import dev.quoin.reference.RandomCircuits;
import dev.quoin.reference.Reference;
import dev.quoin.reference.Slow;
import dev.quoin.statevector.internal.fusion.Step;
import dev.quoin.statevector.internal.kernel.KernelChoice;
import dev.quoin.statevector.internal.kernel.Kernels;
import dev.quoin.statevector.internal.state.State;
import dev.quoin.testkit.QuoinAssertions;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EngineTest {
    /**
     * Small blocks and chunks make a small state take every path that a large one does. Lane bits of −1 mean the SIMD
     * kernels.
     */
    @Property(tries = 300, seed = "14")
    void anyBlockingWidthAndPrecisionGivesTheReferenceState(
            @ForAll long seed,
            @ForAll @IntRange(min = 3, max = 10) int qubits,
            @ForAll @IntRange(min = 3, max = 10) int blockBits,
            @ForAll @IntRange(min = 5, max = 9) int chunkBits,
            @ForAll @IntRange(min = -1, max = 4) int laneBits,
            @ForAll Request.Precision precision) {
        RandomCircuits random = new RandomCircuits(seed);
        Circuit circuit = random.of(qubits, qubits, GateType.U)
                .then(random.unitary(qubits, 20))
                .then(random.of(
                        qubits,
                        90,
                        GateType.CP,
                        GateType.CP,
                        GateType.RZZ,
                        GateType.CX,
                        GateType.RX,
                        GateType.H,
                        GateType.X));
        Workers workers = new Workers(2, () -> {});
        Kernels kernels = laneBits < 0 ? KernelChoice.best(precision) : KernelChoice.scalar(precision, laneBits);
        Engine engine = new Engine(qubits, blockBits, kernels, workers);
        State state = new State(kernels, engine.qubits, chunkBits, workers);
        state.set(0, 1, 0);
        engine.prepare(circuit.inline().operations().stream()
                        .flatMap(gate -> Step.of((Operation.Apply) gate).stream())
                        .toList())
                .run(state, share -> {});
        Complex[] expected = Reference.state(circuit, 0);
        assertThat(IntStream.range(0, expected.length)
                        .mapToDouble(i -> new Complex(state.re(i), state.im(i))
                                .minus(expected[i])
                                .abs())
                        .max()
                        .orElseThrow())
                .isLessThan(precision == Request.Precision.SINGLE ? 2e-5 : 1e-11);
    }

    /** Turns leave out their cosines, and tens of thousands of them would overflow if that were never made up. */
    @Slow
    @ParameterizedTest
    @EnumSource(Request.Precision.class)
    void aLongCircuitAndItsInverseLeaveTheStateAlone(Request.Precision precision) {
        Circuit there =
                new RandomCircuits(1).of(16, 12_000, GateType.U, GateType.U, GateType.CZ, GateType.CP, GateType.CCX);
        try (Backend backend = Backends.open("statevector")) {
            Result result = backend.run(Request.of(there.then(there.inverse()))
                    .precision(precision)
                    .amplitudes()
                    .probabilities(1)
                    .observable(PauliSum.parse("Z15 + X0")));
            double tolerance = precision == Request.Precision.SINGLE ? 1e-3 : 1e-10;
            assertThat(result.amplitudes().get(0).minus(Complex.ONE).abs()).isLessThan(tolerance);
            assertThat(result.probabilities().get("0".repeat(16))).isCloseTo(1, within(tolerance));
            assertThat(result.expectation()).isCloseTo(1, within(tolerance));
        }
    }

    @Test
    void marginalsAndShotsOfAWideStateFollowTheirFormulaOnAnyThreads() {
        CircuitBuilder builder = Circuit.builder(21, 2);
        IntStream.range(0, 21).forEach(qubit -> builder.ry(0.1 * qubit + 0.1, qubit));
        Request request = Request.of(builder.measure(3, 0).measure(19, 1).build())
                .probabilities()
                .shots(5000)
                .seed(2);
        try (Backend backend = Backends.open("statevector")) {
            Result result = backend.run(request.threads(1));
            assertThat(result.probabilities().get("10"))
                    .isCloseTo(Math.pow(Math.sin(1) * Math.cos(0.2), 2), within(1e-12));
            QuoinAssertions.assertSampledFrom(result.counts(), result.probabilities());
            assertThat(backend.run(request.threads(3)).toString()).isEqualTo(result.toString());
        }
    }
}
