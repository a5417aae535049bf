package dev.quoin.compile;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * The values that a device accepts for one of a gate's angles: a union of closed intervals, in radians.
 *
 * @param intervals at least one
 */
public record AngleRange(List<Interval> intervals) implements Serializable {
    /** Every angle. */
    public static final AngleRange ANY = between(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /**
     * A closed interval.
     *
     * @param min its lower end
     * @param max its upper end
     */
    public record Interval(double min, double max) implements Serializable {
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
}
