package dev.quoin.backend.internal.estimation;

import dev.quoin.backend.Result;
import dev.quoin.circuit.PauliSum;
import java.util.Collection;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The mean of a sum of Pauli terms over some shots or trajectories, with its standard error. */
public final class SampleMean {
    /** How many are taken if the request does not say. */
    public static final long DEFAULT_SHOTS = 1024;

    /** The squared deviation that one sample would show if every term in it changed sign. */
    private final double unseen;

    private double count;
    private double sum;
    private double squaredDeviations;

    /** Starts on a sum whose terms, other than the constant one, have these coefficients. */
    public SampleMean(DoubleStream coefficients) {
        unseen = coefficients.map(coefficient -> 4 * coefficient * coefficient).sum();
    }

    /** Starts on a sum. */
    public static SampleMean of(List<PauliSum.Term> terms) {
        return new SampleMean(
                terms.stream().filter(term -> !term.factors().isEmpty()).mapToDouble(PauliSum.Term::coefficient));
    }

    /** Adds a value that came up so many times. */
    public void add(double value, double times) {
        if (times > 0) {
            double step = count == 0 ? 0 : value - value();
            count += times;
            sum += times * value;
            squaredDeviations += times * step * step * (count - times) / count;
        }
    }

    /** Adds the samples of another mean of the same sum. */
    public void add(SampleMean other) {
        add(other.value(), other.count);
        squaredDeviations += other.squaredDeviations;
    }

    /** The mean. */
    public double value() {
        return sum / count;
    }

    /**
     * The standard error. Samples that all agree do not prove that none ever differs, so one that does is allowed for,
     * which for a single Pauli product adds 2/n in quadrature.
     */
    public double standardError() {
        return Math.sqrt((squaredDeviations + unseen) / (count * Math.max(1, count - 1)));
    }

    /** Gives a result each observable's mean over all parts. They are joined in order, so threads do not change the rounding. */
    public static void report(List<List<SampleMean>> parts, Result.Builder result) {
        List<SampleMean> means = parts.get(0);
        parts.subList(1, parts.size())
                .forEach(part -> IntStream.range(0, means.size())
                        .forEach(i -> means.get(i).add(part.get(i))));
        result.expectations(
                means.stream().map(SampleMean::value).toList(),
                means.stream().map(SampleMean::standardError).toList());
    }

    /** The sum of some means. */
    public static double total(Collection<SampleMean> means) {
        return means.stream().mapToDouble(SampleMean::value).sum();
    }

    /** The standard error of the sum of some independent means. */
    public static double totalError(Collection<SampleMean> means) {
        return Math.sqrt(means.stream()
                .mapToDouble(mean -> mean.standardError() * mean.standardError())
                .sum());
    }
}
