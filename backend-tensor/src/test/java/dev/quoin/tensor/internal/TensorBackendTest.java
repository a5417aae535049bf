package dev.quoin.tensor.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.backend.Backends;
import dev.quoin.backend.Request;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Complex;
import dev.quoin.noise.Channels;
import dev.quoin.noise.NoiseModel;
import dev.quoin.reference.Noises;
import dev.quoin.reference.RandomCircuits;
import dev.quoin.reference.Reference;
import dev.quoin.reference.WideCircuits;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class TensorBackendTest {
    @Property(tries = 50, seed = "81")
    void itMatchesTheReference(@ForAll long seed, @ForAll @IntRange(min = 1, max = 5) int qubits) {
        Circuit circuit = Noises.sprinkle(new RandomCircuits(seed).unitary(qubits, 10), seed, false);
        Circuit plain = circuit.hasMeasurement()
                ? circuit
                : circuit.toBuilder().reset(0).h(0).build();

        Noises.assertMatchesReference("tensor", plain, seed);
        Noises.assertSameExpectations("tensor", plain, seed);
    }

    @Property(tries = 20, seed = "82")
    void amplitudesHaveTheirPhases(@ForAll long seed) {
        Circuit circuit = new RandomCircuits(seed).unitary(4, 8);
        Complex[] expected = Reference.state(circuit, 0);

        List<Complex> found = Backends.open("tensor")
                .run(Request.of(circuit).amplitudes())
                .amplitudes()
                .toList();

        IntStream.range(0, 16)
                .forEach(i -> assertThat(found.get(i).minus(expected[i]).abs()).isLessThan(1e-10));
    }

    @Test
    void aDevicesKindOfNoiseAgreesWithTheDensityMatrix() {
        Request request = Request.of(WideCircuits.kickedIsing(2, 3, 3, 0.3))
                .observable(WideCircuits.observable(6, 5, 3, 1))
                .noise(NoiseModel.NONE
                        .onGates(Channels.depolarizing(0.02, 2))
                        .onGates(Channels.thermalRelaxation(1, 1, 0.02)));

        assertThat(WideCircuits.value("tensor", request))
                .isCloseTo(WideCircuits.value("density-matrix", request), within(1e-10));
    }
}
