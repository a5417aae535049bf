package dev.quoin.mitigation.internal.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;

class SubspaceCorrectionTest {
    @Test
    void exactCountsOfAHundredQubitsGiveBackTheTruth() {
        double[][] errors = new double[100][2];
        errors[0] = new double[] {0.1, 0.3};
        errors[99] = new double[] {0.2, 0.4};
        String middle = "1".repeat(98);
        // All are 1 at the left and 0 at the right.
        Map<String, Long> counts = Map.of(
                "1" + middle + "0", 54L, "1" + middle + "1", 6L, "0" + middle + "0", 36L, "0" + middle + "1", 4L);
        SubspaceCorrection correction = new SubspaceCorrection(counts, errors);
        correction
                .solve()
                .forEach((key, value) ->
                        assertThat(value).isCloseTo(key.equals("1" + middle + "0") ? 1 : 0, within(1e-8)));
        assertThat(correction.isolatedShare()).isZero();
        assertThat(new SubspaceCorrection(Map.of("0".repeat(100), 1L, "1".repeat(100), 1L), errors).isolatedShare())
                .isOne();
    }
}
