package dev.quoin.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.reference.Reference;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PhaseTest {
    private static final Circuit ONE = Circuit.builder(1).x(0).build();

    private static Gate turning(double phase) {
        return GateType.P.gate(2 * Math.PI * phase);
    }

    @Test
    void theFourierTransformHasItsEntriesAndItsSize() {
        Matrix expected = Matrix.generate(
                32, (c, x) -> Complex.phase(2 * Math.PI * c * x / 32).times(Math.sqrt(1.0 / 32)));
        assertThat(Reference.matrix(Fourier.circuit(5)).isCloseTo(expected, 1e-13))
                .isTrue();
        assertThat(Fourier.circuit(5).gateCounts()).isEqualTo(Map.of("h", 5, "cp", 10, "swap", 2));
        assertThat(Reference.operatorDistance(expected, Reference.matrix(Fourier.approximate(5, 3)), 0))
                .isCloseTo(2 * Math.sin(Math.PI / 32), within(1e-6));
        assertThat(Fourier.spectrum(Exactly.RUNNER, Circuit.builder(3).h(2).build(), 200)
                        .value()
                        .asMap())
                .containsOnlyKeys("000", "010", "100", "110");
    }

    @Test
    void hadamardAndSwapTestsHaveTheirOdds() {
        assertThat(Exactly.probability(Overlaps.hadamardTest(ONE, turning(0.1), false), x -> x == 0))
                .isCloseTo((1 + Math.cos(0.2 * Math.PI)) / 2, within(1e-12));
        assertThat(Exactly.probability(Overlaps.hadamardTest(ONE, turning(0.1), true), x -> x == 0))
                .isCloseTo((1 - Math.sin(0.2 * Math.PI)) / 2, within(1e-12));
        Circuit tilted = Circuit.builder(1).ry(1, 0).build();
        assertThat(Exactly.probability(Overlaps.swapTest(ONE, tilted), x -> x == 1))
                .isCloseTo(0.5 - Math.pow(Math.sin(0.5), 2) / 2, within(1e-12));
        assertThat(Overlaps.fidelity(Exactly.RUNNER, ONE, tilted, 100_000).value())
                .isCloseTo(Math.pow(Math.sin(0.5), 2), within(0.015));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.0301, 1.0 / 3, 0.5, 0.8125, 0.97})
    void bothFormsFindAPhase(double phase) {
        assertThat(PhaseEstimation.estimate(Exactly.RUNNER, ONE, turning(phase), 8, 100)
                        .value())
                .isCloseTo(phase, within(1.0 / 256));
        assertThat(PhaseEstimation.kitaev(Exactly.RUNNER, ONE, turning(phase), 12, 50)
                        .value())
                .isCloseTo(phase, within(1.0 / 4096));
        assertThat(Reference.gap(
                        Exactly.distribution(PhaseEstimation.circuit(ONE, turning(phase), 4, true)),
                        Exactly.distribution(PhaseEstimation.circuit(ONE, turning(phase), 4, false))))
                .isLessThan(1e-12);
    }

    @Test
    void twoHasOrderFourModuloFifteen() {
        Circuit circuit = Shor.orderCircuit(2, 15, true);
        assertThat(List.of(circuit.qubits(), circuit.bits())).containsExactly(11, 8);
        assertThat(Reference.gap(
                        Exactly.distribution(circuit),
                        Map.of("00000000", 0.25, "01000000", 0.25, "10000000", 0.25, "11000000", 0.25)))
                .isLessThan(1e-10);
        assertThat(Shor.order(Exactly.RUNNER, 2, 15).value()).isEqualTo(4);
        assertThat(Shor.order(Exactly.RUNNER, 4, 21).value()).isEqualTo(3);
        assertThat(Exactly.probability(Shor.orderCircuit(2, 3, false), x -> x == 8))
                .isCloseTo(0.5, within(1e-10));
    }

    @ParameterizedTest
    @CsvSource({"15, 3, true", "21, 3, true", "35, 5, true", "22, 2, false", "343, 7, false"})
    void shorFactors(long number, long smaller, boolean needsShots) {
        Answer<Shor.Factors> answer = Shor.factor(Exactly.RUNNER, number);
        assertThat(answer.value()).isEqualTo(new Shor.Factors(smaller, number / smaller));
        assertThat(answer.shots() > 0).isEqualTo(needsShots);
    }

    @ParameterizedTest
    @CsvSource({"2, 9, 13, 8", "3, 1, 7, 0", "3, 5, 11, 3", "2, 3, 7, -1", "1, 1, 5, 0"})
    void theLeastLogarithmIsFound(long base, long value, long modulus, long expected) {
        assertThat(Shor.logarithm(Exactly.RUNNER, base, value, modulus).value().orElse(-1))
                .isEqualTo(expected);
    }
}
