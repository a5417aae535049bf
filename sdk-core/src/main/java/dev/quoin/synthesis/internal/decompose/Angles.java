package dev.quoin.synthesis.internal.decompose;

import dev.quoin.circuit.Complex;
import dev.quoin.circuit.Matrix;

/** Rounding and reduction of angles. */
public final class Angles {
    /** Differences below this are put down to the rounding of doubles. */
    public static final double ROUNDING = 1e-14;

    private Angles() {}

    /** The same angle modulo 2π, in (−π, π]. */
    public static double wrap(double angle) {
        // A remainder by the double nearest 2π drifts for large angles; sine and cosine reduce exactly.
        double wrapped = Math.abs(angle) < 16
                ? Math.IEEEremainder(angle, 2 * Math.PI)
                : Complex.phase(angle).arg();
        return wrapped < -Math.PI + ROUNDING ? Math.PI : wrapped;
    }

    /** Whether two angles are equal modulo 2π, to rounding. */
    public static boolean same(double first, double second) {
        return Math.abs(wrap(first - second)) < ROUNDING;
    }

    /** The nearest multiple of π/16 if the angle is one to rounding, and otherwise the angle. */
    public static double tidy(double angle) {
        double nearest = Math.rint(angle * 16 / Math.PI) * Math.PI / 16;
        return Math.abs(angle - nearest) < ROUNDING ? nearest : angle;
    }

    /** The φ for which {@code wanted} is nearest to e^(iφ)·{@code actual}. */
    public static double phaseBetween(Matrix wanted, Matrix actual) {
        double[] w = wanted.toArray();
        double[] a = actual.toArray();
        double re = 0;
        double im = 0;
        for (int i = 0; i < w.length; i += 2) {
            re += w[i] * a[i] + w[i + 1] * a[i + 1];
            im += w[i + 1] * a[i] - w[i] * a[i + 1];
        }
        return tidy(StrictMath.atan2(im, re));
    }

    /** Whether two matrices are equal up to a global phase, to {@code tolerance} in each entry. */
    public static boolean equalUpToPhase(Matrix first, Matrix second, double tolerance) {
        return first.size() == second.size()
                && first.isCloseTo(second.times(Complex.phase(phaseBetween(first, second))), tolerance);
    }
}
