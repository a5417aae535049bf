package dev.quoin.mitigation.internal.analysis;

import dev.quoin.backend.Objective;
import dev.quoin.circuit.QuoinException;
import dev.quoin.draw.DataPoint;
import dev.quoin.mitigation.Extrapolation;
import dev.quoin.mitigation.Extrapolator;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.analysis.polynomials.PolynomialFunctionLagrangeForm;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;

/**
 * An extrapolation to no noise that has passed its checks.
 *
 * @param extrapolation the result
 * @param slopes the derivative of its value by that of each point
 */
public record ZeroNoiseFit(Extrapolation extrapolation, List<Double> slopes) {
    /** A fit is refused if a true model would miss the points by as much only this often. */
    private static final double SIGNIFICANCE = 0.05;

    /** So many standard errors are more than chance. */
    private static final double CLEARLY = 3;

    /** The first of these fits that is good or, if none is, the least noisy point. */
    static ZeroNoiseFit firstGood(List<Extrapolator> extrapolators, List<DataPoint> points, double bound) {
        List<String> refusals = new ArrayList<>();
        for (Extrapolator extrapolator : extrapolators) {
            try {
                ZeroNoiseFit fit = of(extrapolator, points, bound);
                Extrapolation good = fit.extrapolation;
                return new ZeroNoiseFit(
                        new Extrapolation(good.extrapolator(), points, good.curve(), good.estimate(), refusals),
                        fit.slopes);
            } catch (QuoinException e) {
                refusals.add(String.valueOf(e.getMessage()).split(";", 2)[0]);
            }
        }
        DataPoint first = points.get(0);
        return new ZeroNoiseFit(
                new Extrapolation(
                        Optional.empty(),
                        points,
                        factor -> first.y(),
                        new Objective.Estimate(first.y(), first.standardError()),
                        refusals),
                IntStream.range(0, points.size())
                        .mapToObj(i -> i == 0 ? 1.0 : 0.0)
                        .toList());
    }

    /** One fit, or a refusal. */
    public static ZeroNoiseFit of(Extrapolator extrapolator, List<DataPoint> given, double bound) {
        List<DataPoint> points =
                given.stream().sorted(Comparator.comparingDouble(DataPoint::x)).toList();
        if (points.size() < 2 || points.stream().map(DataPoint::x).distinct().count() < points.size()) {
            throw new IllegalArgumentException("give values at two or more different noise factors, not " + points);
        }
        if (extrapolator == Extrapolator.EXPONENTIAL
                && points.stream()
                        .limit(2)
                        .anyMatch(point ->
                                Math.signum(points.get(0).y()) * point.y() <= CLEARLY * point.standardError())) {
            throw refusal(extrapolator, "starts too near zero");
        }
        DoubleUnaryOperator curve = curve(extrapolator, points);
        ToDoubleFunction<List<DataPoint>> atZero =
                moved -> curve(extrapolator, moved).applyAsDouble(0);
        List<Double> slopes = Regression.slopes(points, atZero);
        double value = curve.applyAsDouble(0);
        double error = extrapolator == Extrapolator.EXPONENTIAL
                ? Regression.bootstrapError(points, atZero)
                : Math.sqrt(IntStream.range(0, points.size())
                        .mapToDouble(i -> Math.pow(slopes.get(i) * points.get(i).standardError(), 2))
                        .sum());
        if (extrapolator != Extrapolator.RICHARDSON && misses(points, curve)) {
            throw refusal(extrapolator, "misses the points by more than their errors allow");
        } else if (!(error < bound / 2)) {
            throw refusal(extrapolator, "is too uncertain to say anything");
        } else if (!(Math.abs(value) <= bound * (1 + 1e-9) + CLEARLY * error)) {
            throw refusal(extrapolator, "gives a value that the observable cannot have");
        }
        return new ZeroNoiseFit(
                new Extrapolation(
                        Optional.of(extrapolator), points, curve, new Objective.Estimate(value, error), List.of()),
                slopes);
    }

    /** The weight of each noise factor's value in Richardson's extrapolation. */
    public static List<Double> richardsonWeights(List<Double> factors) {
        return factors.size() == 1
                ? List.of(1.0)
                : Regression.slopes(
                        factors.stream()
                                .map(factor -> new DataPoint(factor, 0, 1))
                                .toList(),
                        points -> curve(Extrapolator.RICHARDSON, points).applyAsDouble(0));
    }

    private static DoubleUnaryOperator curve(Extrapolator extrapolator, List<DataPoint> points) {
        return switch (extrapolator) {
            case EXPONENTIAL -> Regression.exponential(points);
            case LINEAR -> Regression.line(points);
            case RICHARDSON ->
                new PolynomialFunctionLagrangeForm(
                        points.stream().mapToDouble(DataPoint::x).toArray(),
                        points.stream().mapToDouble(DataPoint::y).toArray())::value;
        };
    }

    /** For a curve with two parameters. Points without errors allow no test. */
    private static boolean misses(List<DataPoint> points, DoubleUnaryOperator curve) {
        return points.size() > 2
                && Regression.hasErrors(points)
                && new ChiSquaredDistribution(points.size() - 2)
                                .cumulativeProbability(Regression.chiSquared(points, curve))
                        > 1 - SIGNIFICANCE;
    }

    private static QuoinException refusal(Extrapolator extrapolator, String reason) {
        return new QuoinException("the " + extrapolator.name().toLowerCase(Locale.ROOT) + " fit " + reason
                + "; take more shots, lower the noise factors, or try another fit");
    }
}
