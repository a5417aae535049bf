package dev.quoin.mitigation;

import dev.quoin.backend.Objective;
import dev.quoin.draw.Chart;
import dev.quoin.draw.DataPoint;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * An observable's values at several noise factors, and what was made of them.
 *
 * @param extrapolator the fit that was used; if all were refused there is none, and the estimate is just the least noisy point
 * @param points the value at each noise factor that was reached
 * @param curve the fit, as a function of the noise factor
 * @param estimate its value at no noise
 * @param refusals why each fit that was tried before it was refused
 */
public record Extrapolation(
        Optional<Extrapolator> extrapolator,
        List<DataPoint> points,
        DoubleUnaryOperator curve,
        Objective.Estimate estimate,
        List<String> refusals) {
    /** Copies the lists. */
    public Extrapolation {
        points = List.copyOf(points);
        refusals = List.copyOf(refusals);
    }

    /** The name of the fit in lower case, or {@code none}. */
    public String fit() {
        return extrapolator.map(used -> used.name().toLowerCase(Locale.ROOT)).orElse("none");
    }

    /** A picture of the points and the fit. */
    public Chart chart(String title) {
        Chart chart = Chart.of(title, "noise factor", "expectation value").points("measured", points);
        return extrapolator.isEmpty()
                ? chart
                : chart.curve(fit() + " fit", curve)
                        .points(
                                String.format(
                                        Locale.ROOT,
                                        "at no noise: %.4g ± %.2g",
                                        estimate.value(),
                                        estimate.standardError()),
                                List.of(new DataPoint(0, estimate.value(), estimate.standardError())));
    }
}
