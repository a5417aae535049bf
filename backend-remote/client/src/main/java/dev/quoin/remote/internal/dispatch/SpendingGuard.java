package dev.quoin.remote.internal.dispatch;

import dev.quoin.backend.UnsupportedRequestException;
import dev.quoin.remote.spi.Settings;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** Holds a backend to its limits on shots, jobs and cost, over all that is submitted through it. */
public final class SpendingGuard {
    private final String backend;
    private final OptionalDouble maxShots;
    private final OptionalDouble maxJobs;
    private final OptionalDouble maxCost;
    private double shots;
    private double jobs;
    private double cost;

    /** Reads the limits from the settings {@code maxShots}, {@code maxJobs} and {@code maxCost}. */
    public SpendingGuard(String backend, Settings settings) {
        this.backend = backend;
        maxShots = limit(settings, "maxShots");
        maxJobs = limit(settings, "maxJobs");
        maxCost = limit(settings, "maxCost");
    }

    private static OptionalDouble limit(Settings settings, String name) {
        Optional<String> text = settings.get(name);
        if (text.filter(value -> !value.matches("\\d+(\\.\\d+)?([eE][+-]?\\d+)?"))
                .isPresent()) {
            throw new IllegalArgumentException(
                    "the setting '" + name + "' must be a number from 0 up, but is '" + text.get() + "'");
        }
        return text.stream().mapToDouble(Double::parseDouble).findFirst();
    }

    /** Counts some submissions against the limits, or refuses them all and counts nothing. */
    public void charge(List<SubmissionPlanner> plans) {
        double moreCost = maxCost.isEmpty()
                ? 0
                : plans.stream()
                        .mapToDouble(plan -> plan.estimate()
                                .orElseThrow(
                                        () -> new UnsupportedRequestException(
                                                backend
                                                        + " gives no estimate of the cost, so the setting 'maxCost' cannot be kept; use 'maxShots' or 'maxJobs'"))
                                .amount())
                        .sum();
        double moreShots = plans.stream()
                .flatMap(plan -> plan.runs().stream())
                .mapToDouble(run -> (double) run.shots())
                .sum();
        double moreJobs =
                plans.stream().mapToDouble(plan -> plan.record().parts().size()).sum();
        synchronized (this) {
            require("maxShots", maxShots, shots, moreShots);
            require("maxJobs", maxJobs, jobs, moreJobs);
            require("maxCost", maxCost, cost, moreCost);
            shots += moreShots;
            jobs += moreJobs;
            cost += moreCost;
        }
    }

    private void require(String name, OptionalDouble limit, double used, double more) {
        if (used + more > limit.orElse(Double.POSITIVE_INFINITY) * (1 + 1e-12)) {
            throw new UnsupportedRequestException("this would take " + backend + " past its '" + name + "' of "
                    + plain(limit.orElseThrow()) + ": " + plain(used) + " is used, and it needs " + plain(more)
                    + " more. Nothing was sent; ask for less, or raise the limit");
        }
    }

    private static String plain(double value) {
        return new BigDecimal(value, new MathContext(12)).stripTrailingZeros().toPlainString();
    }
}
