package dev.quoin.synthesis.internal.gridsynth;

import java.math.BigInteger;

/** The number x + yω, where ω = e^(iπ/4) and so ω² = √2·ω − 1. */
record ZOmega(ZRoot2 x, ZRoot2 y) {
    static final ZOmega ZERO = of(ZRoot2.ZERO);
    static final ZOmega ONE = of(ZRoot2.ONE);
    static final ZOmega OMEGA = new ZOmega(ZRoot2.ZERO, ZRoot2.ONE);
    static final ZOmega I = OMEGA.times(OMEGA);

    static ZOmega of(ZRoot2 real) {
        return new ZOmega(real, ZRoot2.ZERO);
    }

    static ZOmega of(BigInteger whole) {
        return of(new ZRoot2(whole, BigInteger.ZERO));
    }

    private static ZRoot2 timesRoot2(ZRoot2 number) {
        return new ZRoot2(number.b().shiftLeft(1), number.a());
    }

    ZOmega plus(ZOmega other) {
        return new ZOmega(x.plus(other.x), y.plus(other.y));
    }

    ZOmega minus(ZOmega other) {
        return new ZOmega(x.minus(other.x), y.minus(other.y));
    }

    ZOmega times(ZRoot2 factor) {
        return new ZOmega(x.times(factor), y.times(factor));
    }

    ZOmega times(ZOmega other) {
        ZRoot2 square = y.times(other.y);
        return new ZOmega(
                x.times(other.x).minus(square),
                x.times(other.y).plus(y.times(other.x)).plus(timesRoot2(square)));
    }

    ZOmega conjugate() {
        return new ZOmega(x.plus(timesRoot2(y)), ZRoot2.ZERO.minus(y));
    }

    /** The image under √2 → −√2, which takes ω to −ω. */
    ZOmega twin() {
        return new ZOmega(x.twin(), ZRoot2.ZERO.minus(y.twin()));
    }

    /** The squared magnitude. */
    ZRoot2 norm() {
        return x.times(x.plus(timesRoot2(y))).plus(y.times(y));
    }

    /** √2 times the real part. */
    ZRoot2 scaledRe() {
        return timesRoot2(x).plus(y);
    }

    /** √2 times the imaginary part. */
    ZRoot2 scaledIm() {
        return y;
    }

    FixedComplex value(int bits) {
        return new FixedComplex(scaledRe().value(bits), scaledIm().value(bits)).scale(-1);
    }

    /** Euclid's algorithm. Rounding each coefficient of 1, ω, ω² and ω³ in a quotient makes the remainder smaller. */
    ZOmega gcd(ZOmega other) {
        ZOmega first = this;
        ZOmega second = other;
        while (!second.equals(ZERO)) {
            ZRoot2 norm = second.norm();
            BigInteger divisor = norm.norm();
            ZOmega q = first.times(second.conjugate()).times(norm.twin());
            BigInteger square = round(q.y.b(), divisor);
            BigInteger cube = round(q.x.b().negate(), divisor);
            ZOmega quotient = new ZOmega(
                    new ZRoot2(round(q.x.a().add(q.y.b()), divisor).subtract(square), cube.negate()),
                    new ZRoot2(round(q.y.a().add(q.x.b()), divisor).add(cube), square));
            ZOmega remainder = first.minus(quotient.times(second));
            first = second;
            second = remainder;
        }
        return first;
    }

    private static BigInteger round(BigInteger number, BigInteger divisor) {
        BigInteger size = number.abs().add(divisor.shiftRight(1)).divide(divisor);
        return number.signum() < 0 ? size.negate() : size;
    }
}
