package dev.quoin.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quoin.backend.Counts;
import dev.quoin.backend.Result;
import dev.quoin.circuit.Circuit;
import dev.quoin.compile.Compiler;
import dev.quoin.compile.Target;
import java.util.Map;
import org.junit.jupiter.api.Test;

class QuoinAssertionsTest {
    private static Counts counts(long zeros, long ones) {
        return Result.builder("test", Circuit.builder(1, 1).build().classicalRegisters())
                .counts(Map.of("0", zeros, "1", ones))
                .build()
                .counts();
    }

    @Test
    void plausibleCountsPassAndSkewedOrImpossibleOnesFail() {
        Map<String, Double> fair = Map.of("0", 0.5, "1", 0.5);
        QuoinAssertions.assertSampledFrom(counts(540, 460), fair);
        assertThatThrownBy(() -> QuoinAssertions.assertSampledFrom(counts(620, 380), fair))
                .hasMessageContaining("has probability 0.5");
        assertThatThrownBy(() -> QuoinAssertions.assertSampledFrom(counts(999, 1), Map.of("0", 1.0)))
                .isInstanceOf(AssertionError.class);
    }

    @Test
    void anOutcomeMissingOnEitherSideCountsAsZero() {
        assertThatThrownBy(() -> QuoinAssertions.assertDistribution(Map.of("0", 1.0), Map.of("0", 1.0, "1", 0.1), 1e-9))
                .hasMessageContaining("probability of 1");
    }

    @Test
    void circuitAssertionsFailWithTheReason() {
        Circuit circuit = Circuit.builder(2).h(0).cx(0, 1).build();
        Target target = Target.builder(2).gates("prx", "cz").build();
        Circuit compiled = Compiler.to(target).compile(circuit).circuit();
        QuoinAssertions.assertEquivalent(compiled, circuit);
        QuoinAssertions.assertRunsOn(compiled, target);
        assertThatThrownBy(() -> QuoinAssertions.assertEquivalent(
                        compiled, circuit.toBuilder().x(0).build()))
                .hasMessageContaining("different (dense matrix)");
        assertThatThrownBy(() -> QuoinAssertions.assertRunsOn(circuit, target))
                .hasMessageContaining("'h' is not among");
    }

    @Test
    void anEstimateMustBeAsGoodAsItClaims() {
        QuoinAssertions.assertEstimates(0.54, 0.01, 0.5);
        assertThatThrownBy(() -> QuoinAssertions.assertEstimates(0.56, 0.01, 0.5))
                .isInstanceOf(AssertionError.class);
        assertThatThrownBy(() -> QuoinAssertions.assertEstimates(0.500001, 0, 0.5))
                .isInstanceOf(AssertionError.class);
        assertThatThrownBy(() -> QuoinAssertions.assertEstimates(Double.NaN, 1, 0.5))
                .isInstanceOf(AssertionError.class);
    }
}
