package dev.quoin.characterization;

import dev.quoin.circuit.QuoinException;
import dev.quoin.draw.DataPoint;
import dev.quoin.mitigation.internal.analysis.Regression;
import java.util.List;

/** An exponential decay to zero, fitted to points, with the standard error of its rate. */
record Decay(Regression.Exponential curve, double rateError) {
    /** So many standard errors are more than chance. */
    private static final double CLEARLY = 3;

    static Decay of(List<DataPoint> points) {
        if (points.stream()
                        .filter(point -> point.y() > CLEARLY * point.standardError())
                        .count()
                < 2) {
            throw new QuoinException(
                    "the signal is gone by the second point, so its decay cannot be fitted; use shorter sequences or waits");
        }
        return new Decay(
                Regression.exponential(points),
                Regression.bootstrapError(
                        points, moved -> Regression.exponential(moved).rate()));
    }

    boolean isClear() {
        return curve.rate() > CLEARLY * rateError;
    }
}
