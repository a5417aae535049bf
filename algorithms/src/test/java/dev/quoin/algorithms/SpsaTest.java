package dev.quoin.algorithms;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpsaTest {
    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 1, 1e3})
    void aNoisyBowlOfAnyScaleIsDescendedWithTwoValuesAStep(double scale) {
        Random noise = new Random(1);
        AtomicInteger values = new AtomicInteger();
        double[] end = Spsa.of(400)
                .minimize(
                        point -> {
                            values.incrementAndGet();
                            return scale
                                    * (Arrays.stream(point)
                                                    .map(x -> -Math.cos(x - 1))
                                                    .sum()
                                            + 0.02 * noise.nextGaussian());
                        },
                        new double[8],
                        2);
        assertThat(Arrays.stream(end)).allMatch(x -> Math.abs(x - 1) < 0.1);
        assertThat(values).hasValue(810);
    }
}
