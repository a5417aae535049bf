package dev.quoin.backend;

import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/**
 * What some requests would take, told before anything is sent.
 *
 * @param jobs the provider's jobs
 * @param shots the shots in all of them
 * @param cost the price, if the provider says
 * @param unit of what, such as {@code usd}; empty if there is no price
 */
public record Quote(long jobs, long shots, OptionalDouble cost, String unit) {
    /** The total of two. */
    public Quote plus(Quote other) {
        return new Quote(
                jobs + other.jobs,
                shots + other.shots,
                DoubleStream.concat(cost.stream(), other.cost.stream()).reduce(Double::sum),
                unit.isEmpty() ? other.unit : unit);
    }

    @Override
    public String toString() {
        return jobs + " job(s) and " + shots + " shots, "
                + (cost.isPresent()
                        ? String.format(Locale.ROOT, "for about %.2f %s", cost.getAsDouble(), unit)
                        : "with no estimate of the cost");
    }
}
