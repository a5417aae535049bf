package dev.quoin.synthesis.internal.gridsynth;

import java.math.BigInteger;

/** A complex number in fixed point. */
record FixedComplex(FixedPoint re, FixedPoint im) {
    static FixedComplex of(double re, double im, int bits) {
        return new FixedComplex(FixedPoint.of(re, bits), FixedPoint.of(im, bits));
    }

    /** e^(i·angle): a series for a small fraction of the angle, squared back up, which needs no value of π. */
    static FixedComplex phase(double angle, int bits) {
        int halvings = Math.max(0, Math.getExponent(angle) + 12);
        int wide = bits + halvings + 16;
        FixedComplex step = of(0, Math.scalb(angle, -halvings), wide);
        FixedComplex term = of(1, 0, wide);
        FixedComplex sum = term;
        for (int k = 1; 11 * (k - 1) < wide; k++) {
            FixedComplex next = term.times(step);
            BigInteger divisor = BigInteger.valueOf(k);
            term = new FixedComplex(
                    new FixedPoint(next.re.scaled().divide(divisor), wide),
                    new FixedPoint(next.im.scaled().divide(divisor), wide));
            sum = sum.plus(term);
        }
        for (int i = 0; i < halvings; i++) {
            sum = sum.times(sum);
        }
        return new FixedComplex(
                new FixedPoint(sum.re.scaled().shiftRight(wide - bits), bits),
                new FixedPoint(sum.im.scaled().shiftRight(wide - bits), bits));
    }

    /** e^(iπ/8). */
    static FixedComplex sixteenth(int bits) {
        return of(1, 1, bits).unit().halfway();
    }

    FixedComplex plus(FixedComplex other) {
        return new FixedComplex(re.plus(other.re), im.plus(other.im));
    }

    FixedComplex minus(FixedComplex other) {
        return new FixedComplex(re.minus(other.re), im.minus(other.im));
    }

    FixedComplex times(FixedComplex other) {
        return new FixedComplex(
                re.times(other.re).minus(im.times(other.im)), re.times(other.im).plus(im.times(other.re)));
    }

    FixedComplex times(FixedPoint factor) {
        return new FixedComplex(re.times(factor), im.times(factor));
    }

    FixedComplex scale(int power) {
        return new FixedComplex(re.scale(power), im.scale(power));
    }

    FixedComplex conjugate() {
        return new FixedComplex(re, im.negate());
    }

    FixedPoint dot(FixedComplex other) {
        return re.times(other.re).plus(im.times(other.im));
    }

    FixedPoint cross(FixedComplex other) {
        return re.times(other.im).minus(im.times(other.re));
    }

    FixedPoint abs() {
        return dot(this).sqrt();
    }

    /** Its direction; 1 if it is too short to have one. */
    FixedComplex unit() {
        FixedPoint length = abs();
        return length.scaled().bitLength() < re.bits() * 2 / 3
                ? of(1, 0, re.bits())
                : new FixedComplex(re.over(length), im.over(length));
    }

    /** A square root of a number of length 1. */
    FixedComplex halfway() {
        FixedComplex one = of(1, 0, re.bits());
        return re.signum() >= 0 ? plus(one).unit() : one.minus(this).unit().times(of(0, 1, re.bits()));
    }
}
