package dev.quoin.mitigation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.circuit.QuoinException;
import dev.quoin.draw.DataPoint;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExtrapolatorTest {
    private static List<DataPoint> at135(double error, double... values) {
        return IntStream.range(0, 3)
                .mapToObj(i -> new DataPoint(2 * i + 1, values[i], error))
                .toList();
    }

    /** The data are from Kim et al., Nature 618, 500, 2023, figure 3b at θ = 1.4. */
    @ParameterizedTest
    @CsvSource({"LINEAR, 0.636917", "EXPONENTIAL, 0.804370", "RICHARDSON, 0.832251"})
    void publishedDataGiveTheKnownFits(Extrapolator fit, double expected) {
        List<DataPoint> points = List.of(
                new DataPoint(1, 0.41721431, 0), new DataPoint(1.2, 0.36239956, 0), new DataPoint(1.6, 0.28096259, 0));
        assertThat(fit.extrapolate(points, 1).estimate().value()).isCloseTo(expected, within(1e-6));
    }

    @Test
    void richardsonsErrorFollowsFromItsWeights() {
        assertThat(Extrapolator.RICHARDSON
                        .extrapolate(at135(0.01, 0.8, 0.5, 0.4), 1)
                        .estimate()
                        .standardError())
                .isCloseTo(0.01 * Math.sqrt(15 * 15 + 10 * 10 + 3 * 3) / 8, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({
        "EXPONENTIAL, 0.01, 0.02, 0.001, 0, too near zero",
        "LINEAR, 0.001, 0.8, 0.5, 0.4, misses the points",
        "RICHARDSON, 0.3, 0.5, 0.4, 0.3, too uncertain",
        "LINEAR, 0.001, 0.99, 0.69, 0.39, cannot have"
    })
    void aBadFitIsRefused(Extrapolator fit, double error, double first, double second, double third, String reason) {
        assertThatThrownBy(() -> fit.extrapolate(at135(error, first, second, third), 1))
                .isInstanceOf(QuoinException.class)
                .hasMessageContaining(reason);
    }
}
