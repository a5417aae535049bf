package dev.quoin.synthesis.internal.gridsynth;

import java.math.BigInteger;

/** A complex number in fixed point. */
record Point(Real re, Real im) {
    static Point of(double re, double im, int bits) {
        return new Point(Real.of(re, bits), Real.of(im, bits));
    }

    /** e^(i·angle): a series for a small fraction of the angle, squared back up, which needs no value of π. */
    static Point phase(double angle, int bits) {
        int halvings = Math.max(0, Math.getExponent(angle) + 12);
        int wide = bits + halvings + 16;
        Point step = of(0, Math.scalb(angle, -halvings), wide);
        Point term = of(1, 0, wide);
        Point sum = term;
        for (int k = 1; 11 * (k - 1) < wide; k++) {
            Point next = term.times(step);
            BigInteger divisor = BigInteger.valueOf(k);
            term = new Point(
                    new Real(next.re.scaled().divide(divisor), wide),
                    new Real(next.im.scaled().divide(divisor), wide));
            sum = sum.plus(term);
        }
        for (int i = 0; i < halvings; i++) {
            sum = sum.times(sum);
        }
        return new Point(
                new Real(sum.re.scaled().shiftRight(wide - bits), bits),
                new Real(sum.im.scaled().shiftRight(wide - bits), bits));
    }

    /** e^(iπ/8). */
    static Point sixteenth(int bits) {
        return of(1, 1, bits).unit().halfway();
    }

    Point plus(Point other) {
        return new Point(re.plus(other.re), im.plus(other.im));
    }

    Point minus(Point other) {
        return new Point(re.minus(other.re), im.minus(other.im));
    }

    Point times(Point other) {
        return new Point(
                re.times(other.re).minus(im.times(other.im)), re.times(other.im).plus(im.times(other.re)));
    }

    Point times(Real factor) {
        return new Point(re.times(factor), im.times(factor));
    }

    Point scale(int power) {
        return new Point(re.scale(power), im.scale(power));
    }

    Point conjugate() {
        return new Point(re, im.negate());
    }

    Real dot(Point other) {
        return re.times(other.re).plus(im.times(other.im));
    }

    Real cross(Point other) {
        return re.times(other.im).minus(im.times(other.re));
    }

    Real abs() {
        return dot(this).sqrt();
    }

    /** Its direction; 1 if it is too short to have one. */
    Point unit() {
        Real length = abs();
        return length.scaled().bitLength() < re.bits() * 2 / 3
                ? of(1, 0, re.bits())
                : new Point(re.over(length), im.over(length));
    }

    /** A square root of a number of length 1. */
    Point halfway() {
        Point one = of(1, 0, re.bits());
        return re.signum() >= 0 ? plus(one).unit() : one.minus(this).unit().times(of(0, 1, re.bits()));
    }
}
