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

    private static final double SLACK = 1e-12;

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
            double turns = wrapped < interval.min - SLACK
                    ? Math.ceil((interval.min - SLACK - wrapped) / (2 * Math.PI))
                    : wrapped > interval.max + SLACK ? Math.floor((interval.max + SLACK - wrapped) / (2 * Math.PI)) : 0;
            double candidate = wrapped + 2 * Math.PI * turns;
            if (candidate >= interval.min - SLACK && candidate <= interval.max + SLACK) {
                return OptionalDouble.of(Math.max(interval.min, Math.min(interval.max, candidate)));
            }
        }
        return OptionalDouble.empty();
    }
}
