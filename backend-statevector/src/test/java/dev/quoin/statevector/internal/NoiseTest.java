package dev.quoin.statevector.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.backend.Counts;
import dev.quoin.backend.Request;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Matrix;
import dev.quoin.noise.Channels;
import dev.quoin.noise.DensityMatrix;
import dev.quoin.noise.NoiseModel;
import dev.quoin.reference.Noises;
import dev.quoin.reference.RandomCircuits;
import dev.quoin.reference.Reference;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class NoiseTest {
    @Property(tries = 60, seed = "51")
    void trajectoriesAndDensityMatricesMatchTheReference(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int qubits) {
        Circuit circuit = Noises.sprinkle(new RandomCircuits(seed).dynamic(qubits, 10), seed, false);
        Noises.assertMatchesReference("statevector", circuit, seed);
        Noises.assertMatchesReference("density-matrix", circuit, seed);
        Noises.assertSameExpectations("density-matrix", circuit, seed);
    }

    @Property(tries = 30, seed = "52")
    void aPureDensityMatrixIsTheStatesOuterProduct(@ForAll long seed) {
        Circuit circuit = Circuit.builder(4)
                .append(new RandomCircuits(seed).unitary(3, 12), List.of(3, 0, 2), List.of())
                .build();
        try (Backend backend = Backends.open("auto")) {
            Matrix expected =
                    DensityMatrix.of(List.of(Reference.state(circuit, 0))).matrix();
            assertThat(backend.run(Request.of(circuit).densityMatrix())
                            .densityMatrix()
                            .matrix()
                            .isCloseTo(expected, 1e-11))
                    .isTrue();
        }
    }

    @Test
    void aDepolarisedBellPairHasItsClosedFormFidelityAndMixedHalves() {
        Circuit bell = Circuit.builder(2).h(0).cx(0, 1).build();
        try (Backend backend = Backends.open("auto")) {
            DensityMatrix state = backend.run(Request.of(bell)
                            .noise(NoiseModel.NONE.onGates(Channels.depolarizing(0.15, 2), "cx"))
                            .densityMatrix())
                    .densityMatrix();
            assertThat(state.fidelity(DensityMatrix.of(List.of(Reference.state(bell, 0)))))
                    .isCloseTo(1 - 0.15 * 12 / 15, within(1e-12));
            assertThat(state.reduce(0).matrix().isCloseTo(Matrix.of(0.5, 0, 0, 0, 0, 0, 0.5, 0), 1e-12))
                    .isTrue();
        }
    }

    @Test
    void trajectoriesDecayGeometricallyAndDoNotDependOnThreads() {
        CircuitBuilder builder = Circuit.builder(1).x(0);
        IntStream.range(0, 30).forEach(i -> builder.t(0));
        Request request = Request.of(builder.build())
                .noise(NoiseModel.NONE.onGates(Channels.amplitudeDamping(0.03), "t"))
                .shots(20_000)
                .seed(5);
        try (Backend backend = Backends.open("statevector")) {
            Counts counts = backend.run(request.threads(1)).counts();
            assertThat(counts.frequency("1")).isCloseTo(Math.pow(0.97, 30), within(0.015));
            assertThat(backend.run(request.threads(3)).counts()).isEqualTo(counts);
        }
    }
}
