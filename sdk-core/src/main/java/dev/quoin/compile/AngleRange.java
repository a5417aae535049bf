package dev.quoin.compile;

import dev.quoin.internal.decompose.Angles;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/**
 * The values that a device accepts for one of a gate's angles: a union of closed intervals, in radians.
 *
 * @param intervals at least one
 */
public record AngleRange(List<Interval> intervals) {
    /** Every angle. */
    public static final AngleRange ANY = between(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** A file may give a multiple of π/16 to a dozen digits only. */
    private static final double FEW_DIGITS = 1e-12;

    /**
     * A closed interval.
     *
     * @param min its lower end
     * @param max its upper end
     */
    public record Interval(double min, double max) {
        /** Checks the order of the ends. */
        public Interval {
            if (!(min <= max)) {
                throw new IllegalArgumentException(
                        "an angle range runs from low to high, but got " + min + " to " + max);
            }
        }
    }

    /** Copies the intervals. */
    public AngleRange {
        intervals = List.copyOf(intervals);
        if (intervals.isEmpty()) {
            throw new IllegalArgumentException("an angle range needs at least one value");
        }
    }

    /** The angles from {@code min} to {@code max}. */
    public static AngleRange between(double min, double max) {
        return new AngleRange(List.of(new Interval(min, max)));
    }

    /** Only these angles. */
    public static AngleRange only(double... values) {
        return new AngleRange(Arrays.stream(values)
                .mapToObj(value -> new Interval(value, value))
                .toList());
    }

    /** Whether it holds an angle. */
    public boolean contains(double angle) {
        for (Interval interval : intervals) {
            if (angle >= interval.min && angle <= interval.max) {
                return true;
            }
        }
        return false;
    }

    /** Whether it holds only separate values. */
    boolean isDiscrete() {
        return intervals.stream().allMatch(interval -> interval.min == interval.max);
    }

    /** An allowed angle that equals this one modulo 2π, to rounding; the nearest to zero of those tried. */
    OptionalDouble fit(double angle) {
        double wrapped = Angles.tidy(Angles.wrap(angle));
        for (Interval interval : intervals) {
            double low = interval.min - Angles.ROUNDING - inexactness(interval.min);
            double high = interval.max + Angles.ROUNDING + inexactness(interval.max);
            double turns = wrapped < low
                    ? Math.ceil((low - wrapped) / (2 * Math.PI))
                    : wrapped > high ? Math.floor((high - wrapped) / (2 * Math.PI)) : 0;
            double candidate = wrapped + 2 * Math.PI * turns;
            if (candidate >= low && candidate <= high) {
                return OptionalDouble.of(Math.max(interval.min, Math.min(interval.max, candidate)));
            }
        }
        return OptionalDouble.empty();
    }

    /** How far an end of an interval is from the multiple of π/16 that it stands for, if that is more than rounding. */
    private static double inexactness(double end) {
        double gap = Math.abs(end - Math.rint(end * 16 / Math.PI) * Math.PI / 16);
        return gap > Angles.ROUNDING && gap < FEW_DIGITS ? gap : 0;
    }

    /** The most by which {@link #fit} can have moved an angle to make it this one, beyond rounding. */
    double movedAtMost(double angle) {
        return intervals.stream().anyMatch(interval -> interval.min == angle || interval.max == angle)
                ? inexactness(angle)
                : 0;
    }

    /** Whether {@link #fit} can move any angle by more than rounding. */
    boolean isInexact() {
        return intervals.stream().anyMatch(interval -> inexactness(interval.min) + inexactness(interval.max) > 0);
    }
}
