package dev.quoin.mitigation.internal.analysis;

import dev.quoin.draw.DataPoint;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;

/** Least squares, with each point weighted by its error if all have one. */
public final class Regression {
    private static final int RESAMPLES = 400;

    /** Rates are searched as sinh(t)/20 over the points' span, which is fine near zero and reaches e^−40. */
    private static final double RATE_UNIT = 0.05;

    private static final double SEARCH_STEP = 0.25;
    private static final int LOWEST_STEP = -20;
    private static final int HIGHEST_STEP = 30;

    /**
     * The curve A·e^(−rate·x).
     *
     * @param amplitude A
     * @param rate how fast it falls
     */
    public record Exponential(double amplitude, double rate) implements DoubleUnaryOperator {
        @Override
        public double applyAsDouble(double x) {
            return amplitude * Math.exp(-rate * x);
        }
    }

    private Regression() {}

    static boolean hasErrors(List<DataPoint> points) {
        return points.stream().allMatch(point -> point.standardError() > 0);
    }

    private static double[] weights(List<DataPoint> points) {
        boolean weighted = hasErrors(points);
        return points.stream()
                .mapToDouble(point -> weighted ? Math.pow(point.standardError(), -2) : 1)
                .toArray();
    }

    private static double sum(List<DataPoint> points, double[] weights, ToDoubleFunction<DataPoint> term) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] * term.applyAsDouble(points.get(i));
        }
        return sum;
    }

    static double chiSquared(List<DataPoint> points, DoubleUnaryOperator curve) {
        return chiSquared(points, weights(points), curve);
    }

    private static double chiSquared(List<DataPoint> points, double[] weights, DoubleUnaryOperator curve) {
        return sum(points, weights, point -> Math.pow(point.y() - curve.applyAsDouble(point.x()), 2));
    }

    static DoubleUnaryOperator line(List<DataPoint> points) {
        double[] weights = weights(points);
        double total = sum(points, weights, point -> 1);
        double meanX = sum(points, weights, DataPoint::x) / total;
        double meanY = sum(points, weights, DataPoint::y) / total;
        double slope = sum(points, weights, point -> (point.x() - meanX) * point.y())
                / sum(points, weights, point -> Math.pow(point.x() - meanX, 2));
        return x -> meanY + slope * (x - meanX);
    }

    /** The best amplitude follows from the rate, so only the rate is searched for, and no first guess is needed. */
    public static Exponential exponential(List<DataPoint> points) {
        double[] weights = weights(points);
        double span = points.stream().mapToDouble(DataPoint::x).max().orElseThrow();
        DoubleFunction<Exponential> best = t -> {
            double rate = RATE_UNIT * Math.sinh(t) / span;
            return new Exponential(
                    sum(points, weights, point -> point.y() * Math.exp(-rate * point.x()))
                            / sum(points, weights, point -> Math.exp(-2 * rate * point.x())),
                    rate);
        };
        DoubleUnaryOperator misfit = t -> chiSquared(points, weights, best.apply(t));
        double[] misfits = IntStream.rangeClosed(LOWEST_STEP, HIGHEST_STEP)
                .mapToDouble(step -> misfit.applyAsDouble(step * SEARCH_STEP))
                .toArray();
        double near = SEARCH_STEP
                * (LOWEST_STEP
                        + IntStream.range(0, misfits.length)
                                .reduce((a, b) -> misfits[b] < misfits[a] ? b : a)
                                .orElseThrow());
        return best.apply(new BrentOptimizer(1e-9, 1e-9)
                .optimize(
                        MaxEval.unlimited(),
                        GoalType.MINIMIZE,
                        new UnivariateObjectiveFunction(misfit::applyAsDouble),
                        new SearchInterval(near - SEARCH_STEP, near + SEARCH_STEP, near))
                .getPoint());
    }

    /** The derivative of a statistic by each point's value, over a tenth of that point's error. */
    static List<Double> slopes(List<DataPoint> points, ToDoubleFunction<List<DataPoint>> statistic) {
        return IntStream.range(0, points.size())
                .mapToObj(i -> {
                    double step = Math.max(points.get(i).standardError() / 10, 1e-9);
                    return (statistic.applyAsDouble(moved(points, k -> k == i ? step : 0))
                                    - statistic.applyAsDouble(moved(points, k -> k == i ? -step : 0)))
                            / (2 * step);
                })
                .toList();
    }

    /** How far a statistic moves when the points are drawn again from their errors. The draws are seeded. */
    public static double bootstrapError(List<DataPoint> points, ToDoubleFunction<List<DataPoint>> statistic) {
        Random random = new Random(1);
        double centre = statistic.applyAsDouble(points);
        double squares = 0;
        for (int resample = 0; resample < RESAMPLES; resample++) {
            squares += Math.pow(
                    statistic.applyAsDouble(moved(
                                    points,
                                    i -> random.nextGaussian() * points.get(i).standardError()))
                            - centre,
                    2);
        }
        return Math.sqrt(squares / RESAMPLES);
    }

    private static List<DataPoint> moved(List<DataPoint> points, IntToDoubleFunction shift) {
        return IntStream.range(0, points.size())
                .mapToObj(i -> new DataPoint(
                        points.get(i).x(),
                        points.get(i).y() + shift.applyAsDouble(i),
                        points.get(i).standardError()))
                .toList();
    }
}
