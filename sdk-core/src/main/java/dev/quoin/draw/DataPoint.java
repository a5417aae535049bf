package dev.quoin.draw;

/**
 * A measured value.
 *
 * @param x where it was measured
 * @param y the value
 * @param standardError its standard error
 */
public record DataPoint(double x, double y, double standardError) {
    /** Checks that all are finite. */
    public DataPoint {
        if (!Double.isFinite(x) || !Double.isFinite(y) || !Double.isFinite(standardError) || standardError < 0) {
            throw new IllegalArgumentException("a point needs finite numbers and an error of 0 or more, but has " + x
                    + ", " + y + " and " + standardError);
        }
    }
}
