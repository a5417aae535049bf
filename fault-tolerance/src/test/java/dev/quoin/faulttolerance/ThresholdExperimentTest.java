package dev.quoin.faulttolerance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.reference.Slow;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class ThresholdExperimentTest {
    private static final ThresholdExperiment SMALL = ThresholdExperiment.of(MemoryCode.REPETITION)
            .distances(3, 5)
            .errorRates(0.002, 0.005)
            .shots(20_000)
            .rounds(200)
            .seed(1);

    /** Measured with Stim and PyMatching: a row for each distance, and a column for each error rate. */
    @Slow
    @Test
    void theRatesAreThoseOfTheReferenceAndCrossAtItsThreshold() {
        double[][] reference = {
            {0.0075, 0.0197, 0.0349, 0.066}, {0.0039, 0.0162, 0.0406, 0.097}, {0.0017, 0.0123, 0.0406, 0.126}
        };
        double[] referenceShots = {400_000, 200_000, 100_000, 50_000};
        ThresholdResult result = ThresholdExperiment.of(MemoryCode.SURFACE_X)
                .shots(60_000)
                .seed(1)
                .run();
        for (int i = 0; i < 12; i++) {
            double expected = reference[i / 4][i % 4];
            assertThat(result.rates().get(i).perShot())
                    .isCloseTo(expected, within(3.5 * Math.sqrt(expected / 60_000 + expected / referenceShots[i % 4])));
        }
        assertThat(result.threshold().orElseThrow()).isBetween(0.0063, 0.0077);
    }

    @Test
    void aSeedGivesEachRateOnAnyThreadsWhateverElseIsRun() {
        List<Double> shares = Collections.synchronizedList(new ArrayList<>());
        ThresholdResult result = SMALL.threads(1).progress(shares::add).run();
        assertThat(shares).isSorted().hasSizeGreaterThan(4).endsWith(1.0);
        assertThat(SMALL.threads(3).distances(5).errorRates(0.002).run().rates())
                .containsExactly(result.rates().get(2));
        assertThat(SMALL.distances(3).seed(2).run().rates()).doesNotContainAnyElementsOf(result.rates());
    }

    /** With flips before measurements alone, the last data qubit is misread with just that probability. */
    @Test
    void anotherDecoderAndOtherNoiseCanBeUsed() {
        LogicalErrorRate rate = SMALL.distances(3)
                .errorRates(0.2)
                .rounds(2)
                .noise(p -> new CircuitNoise(0, 0, p, 0))
                .decoder(model -> events -> new BitSet())
                .run()
                .rates()
                .get(0);
        assertThat(rate.perShot()).isCloseTo(0.2, within(0.01));
        assertThat(rate.rounds()).isEqualTo(2);
    }

    @Test
    void aBackendThatIsNoClusterIsRefused() {
        try (Backend backend = Backends.open("stabilizer")) {
            assertThatThrownBy(() -> SMALL.run(backend)).hasMessageContaining("name a Spark backend");
        }
    }

    @Test
    void aRateHasWilsonsIntervalAndARateForEachRound() {
        LogicalErrorRate rate = new LogicalErrorRate(3, 2, 0.01, 100, 18);
        assertThat(rate.perRound()).isCloseTo(0.1, within(1e-12));
        assertThat(rate.low()).isCloseTo(0.1170, within(1e-4));
        assertThat(rate.high()).isCloseTo(0.2667, within(1e-4));
        assertThat(new LogicalErrorRate(3, 2, 0.01, 100, 0).high()).isCloseTo(0.0370, within(1e-4));
    }

    @Test
    void theCrossingIsInterpolatedAndRatesOfZeroAreListedButNotDrawn() {
        List<LogicalErrorRate> rates = List.of(
                new LogicalErrorRate(5, 5, 0.001, 1000, 0),
                new LogicalErrorRate(5, 5, 0.01, 1000, 5),
                new LogicalErrorRate(5, 5, 0.04, 1000, 200),
                new LogicalErrorRate(3, 3, 0.01, 1000, 10),
                new LogicalErrorRate(3, 3, 0.04, 1000, 100));
        ThresholdResult result = new ThresholdResult(MemoryCode.SURFACE_Z, 0, rates);
        assertThat(result.threshold().orElseThrow()).isCloseTo(0.02, within(1e-12));
        assertThat(result.csv().lines())
                .hasSize(6)
                .element(3)
                .asString()
                .startsWith("surface-z,5,5,0.001,1000,0,0.0,0.0,0.0038");
        assertThat(result.svg())
                .contains("distance 3", "cross at 0.020", ">0.05<")
                .doesNotContain("NaN", "Infinity");
        assertThat(new ThresholdResult(MemoryCode.SURFACE_Z, 0, rates.subList(0, 4)).threshold())
                .isEmpty();
    }
}
