package dev.quoin.mitigation;

import dev.quoin.circuit.QuoinException;
import dev.quoin.draw.DataPoint;
import dev.quoin.mitigation.internal.analysis.ZeroNoiseFit;
import java.util.List;

/**
 * A fit by which values at several noise factors are extrapolated to none (Temme, Bravyi and Gambetta, PRL 119, 180509,
 * 2017).
 */
public enum Extrapolator {
    /** A·e^(−bλ), which suits one Pauli product under Pauli noise. It is refused near zero, where it runs wild. */
    EXPONENTIAL,
    /** A straight line. It is steady, but falls short when the noise is strong. */
    LINEAR,
    /** The polynomial through all the points. It has the least bias, and the widest error bar. */
    RICHARDSON;

    /**
     * Extrapolates values that tend to zero as the noise grows, so an observable's constant term must be left out.
     *
     * @param points the value at each noise factor
     * @param bound the largest size that the true value can have
     * @throws QuoinException if the fit is bad: if it misses the points, passes the bound, or is too uncertain to say anything
     */
    public Extrapolation extrapolate(List<DataPoint> points, double bound) {
        return ZeroNoiseFit.of(this, points, bound).extrapolation();
    }
}
