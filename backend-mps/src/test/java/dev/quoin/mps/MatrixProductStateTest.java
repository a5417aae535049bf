package dev.quoin.mps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.PauliSum;
import dev.quoin.reference.RandomCircuits;
import dev.quoin.reference.Reference;
import dev.quoin.reference.WideCircuits;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class MatrixProductStateTest {
    @Property(tries = 30, seed = "79")
    void singleOutcomesMatchTheReference(@ForAll long seed) {
        Circuit circuit = new RandomCircuits(seed).unitary(6, 12);
        double expected = Reference.distribution(circuit).entrySet().stream()
                .filter(entry -> entry.getKey().matches("0..1.0"))
                .mapToDouble(Map.Entry::getValue)
                .sum();

        MatrixProductState state = MatrixProductState.of(circuit);

        assertThat(state.probability("0??1?0")).isCloseTo(expected, within(1e-10));
        assertThat(state.amplitudes()
                        .get(5)
                        .minus(Reference.state(circuit, 0)[5])
                        .abs())
                .isLessThan(1e-10);
    }

    @Test
    void aChainOfParitiesHasBondTwo() {
        MatrixProductState state = MatrixProductState.of(WideCircuits.parity(200, 37));
        double allZero = IntStream.range(0, 200)
                .mapToDouble(k -> Math.pow(Math.cos(WideCircuits.angle(0.2, k) / 2), 2))
                .reduce(1, (a, b) -> a * b);

        assertThat(state.bondDimension()).isEqualTo(2);
        assertThat(state.probability("0".repeat(200))).isCloseTo(allZero, within(1e-12));
        assertThat(state.expectation(PauliSum.parse("2 Z37 + 1")))
                .isCloseTo(2 * WideCircuits.parityValue(1) + 1, within(1e-12));
        assertThatThrownBy(() -> state.probability("01")).hasMessageContaining("each of the 200");
        assertThatThrownBy(() ->
                        MatrixProductState.of(Circuit.builder(1).measureAll().build()))
                .hasMessageContaining("gates only");
    }
}
