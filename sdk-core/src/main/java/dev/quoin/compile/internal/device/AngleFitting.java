package dev.quoin.compile.internal.device;

import dev.quoin.compile.AngleRange;
import dev.quoin.synthesis.internal.decompose.Angles;
import java.util.OptionalDouble;

/** Fits angles into the ranges that a device accepts. */
public final class AngleFitting {
    /** A file may give a multiple of π/16 to a dozen digits only. */
    private static final double FEW_DIGITS = 1e-12;

    private AngleFitting() {}

    /** Whether a range holds only separate values. */
    public static boolean isDiscrete(AngleRange range) {
        return range.intervals().stream().allMatch(interval -> interval.min() == interval.max());
    }

    /** An allowed angle that equals this one modulo 2π, to rounding; the nearest to zero of those tried. */
    public static OptionalDouble fit(AngleRange range, double angle) {
        double wrapped = Angles.tidy(Angles.wrap(angle));
        for (AngleRange.Interval interval : range.intervals()) {
            double low = interval.min() - Angles.ROUNDING - inexactness(interval.min());
            double high = interval.max() + Angles.ROUNDING + inexactness(interval.max());
            double candidate = wrapped + 2 * Math.PI * periodsToReach(wrapped, low, high);
            if (candidate >= low && candidate <= high) {
                return OptionalDouble.of(Math.max(interval.min(), Math.min(interval.max(), candidate)));
            }
        }
        return OptionalDouble.empty();
    }

    private static double periodsToReach(double angle, double low, double high) {
        if (angle < low) {
            return Math.ceil((low - angle) / (2 * Math.PI));
        }
        return angle > high ? Math.floor((high - angle) / (2 * Math.PI)) : 0;
    }

    /** How far an end of an interval is from the multiple of π/16 that it stands for, if that is more than rounding. */
    private static double inexactness(double end) {
        double gap = Math.abs(end - Math.rint(end * 16 / Math.PI) * Math.PI / 16);
        return gap > Angles.ROUNDING && gap < FEW_DIGITS ? gap : 0;
    }

    /** The most by which {@link #fit} can have moved an angle to make it this one, beyond rounding. */
    static double movedAtMost(AngleRange range, double angle) {
        boolean atAnEnd =
                range.intervals().stream().anyMatch(interval -> interval.min() == angle || interval.max() == angle);
        return atAnEnd ? inexactness(angle) : 0;
    }

    /** Whether {@link #fit} can move any angle by more than rounding. */
    static boolean isInexact(AngleRange range) {
        return range.intervals().stream()
                .anyMatch(interval -> inexactness(interval.min()) + inexactness(interval.max()) > 0);
    }
}
