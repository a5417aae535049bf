package dev.quoin.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.backend.Counts;
import dev.quoin.circuit.Circuit;
import dev.quoin.compile.Target;
import dev.quoin.verify.Verdict;
import dev.quoin.verify.Verifier;
import java.util.Map;
import java.util.stream.Stream;

/** Assertions about circuits and results. */
public final class QuoinAssertions {
    private static final double FALSE_ALARM = 1e-9;

    private QuoinAssertions() {}

    /** Asserts that two circuits are shown to be equal, up to a global phase and their layouts. */
    public static void assertEquivalent(Circuit actual, Circuit expected) {
        assertEqual(Verifier.verify(actual, expected));
    }

    /** Asserts that two circuits are shown to be within {@code epsilon}, up to a global phase and their layouts. */
    public static void assertEquivalent(Circuit actual, Circuit expected, double epsilon) {
        assertEqual(Verifier.verify(actual, expected, epsilon));
    }

    private static void assertEqual(Verdict verdict) {
        assertThat(verdict.answer())
                .withFailMessage("the circuits should be equal, but are %s", verdict)
                .isEqualTo(Verdict.Answer.EQUAL);
    }

    /** Asserts that a target can run a circuit exactly as it is written. */
    public static void assertRunsOn(Circuit circuit, Target target) {
        assertThat(target.objection(circuit))
                .as("the objection of %s", target.name())
                .isEmpty();
    }

    /** Asserts that no outcome's probability differs by more than {@code tolerance}. A missing key has probability 0. */
    public static void assertDistribution(Map<String, Double> actual, Map<String, Double> expected, double tolerance) {
        Stream.concat(actual.keySet().stream(), expected.keySet().stream())
                .forEach(key -> assertThat(actual.getOrDefault(key, 0.0))
                        .as("probability of %s", key)
                        .isCloseTo(expected.getOrDefault(key, 0.0), within(tolerance)));
    }

    /**
     * Asserts that counts could have been drawn from a distribution. By Chernoff's bound, a correct sampler fails less
     * than once in a billion times.
     */
    public static void assertSampledFrom(Counts counts, Map<String, Double> expected) {
        assertThat(counts.shots()).as("shots").isPositive();
        assertThat(expected.keySet())
                .as("the possible outcomes")
                .containsAll(counts.asMap().keySet());
        double limit = Math.log(2 * expected.size() / FALSE_ALARM) / counts.shots();
        expected.forEach((key, probability) -> {
            double frequency = counts.frequency(key);
            double surprise =
                    divergence(frequency, probability) + divergence(1 - frequency, Math.max(0, 1 - probability));
            assertThat(surprise)
                    .withFailMessage(
                            "outcome %s has probability %s, but came up in %s of %s shots",
                            key, probability, counts.get(key), counts.shots())
                    .isLessThan(limit);
        });
    }

    /** Asserts that a value is within five of its standard errors of the true one, or within 1e-9 if it claims to be exact. */
    public static void assertEstimates(double value, double standardError, double expected) {
        assertThat(Math.abs(value - expected))
                .withFailMessage(
                        "the value should be %s, but is %s with a standard error of %s", expected, value, standardError)
                .isLessThanOrEqualTo(5 * standardError + 1e-9);
    }

    private static double divergence(double seen, double expected) {
        return seen == 0 ? 0 : seen * Math.log(seen / expected);
    }
}
