package dev.quoin.synthesis.internal.gridsynth;

import java.math.BigInteger;
import java.util.Optional;

/** The number a + b√2. */
record ZRoot2(BigInteger a, BigInteger b) {
    static final ZRoot2 ZERO = of(0, 0);
    static final ZRoot2 ONE = of(1, 0);
    static final double LOG_LAMBDA = StrictMath.log(1 + Math.sqrt(2));

    static ZRoot2 of(long a, long b) {
        return new ZRoot2(BigInteger.valueOf(a), BigInteger.valueOf(b));
    }

    static ZRoot2 powerOfTwo(int exponent) {
        return new ZRoot2(BigInteger.ONE.shiftLeft(exponent), BigInteger.ZERO);
    }

    /** A power of the unit λ = 1 + √2. */
    static ZRoot2 lambda(int exponent) {
        if (exponent == 0) {
            return ONE;
        }
        ZRoot2 half = lambda(exponent / 2);
        return exponent % 2 == 0 ? half.times(half) : half.times(half).times(of(Integer.signum(exponent), 1));
    }

    ZRoot2 plus(ZRoot2 other) {
        return new ZRoot2(a.add(other.a), b.add(other.b));
    }

    ZRoot2 minus(ZRoot2 other) {
        return new ZRoot2(a.subtract(other.a), b.subtract(other.b));
    }

    ZRoot2 times(ZRoot2 other) {
        return new ZRoot2(
                a.multiply(other.a).add(b.multiply(other.b).shiftLeft(1)),
                a.multiply(other.b).add(b.multiply(other.a)));
    }

    /** The conjugate a − b√2. */
    ZRoot2 twin() {
        return new ZRoot2(a, b.negate());
    }

    BigInteger norm() {
        return a.multiply(a).subtract(b.multiply(b).shiftLeft(1));
    }

    /** Whether √2 divides it. */
    boolean isEven() {
        return !a.testBit(0);
    }

    /** The quotient by √2 of an even number. */
    ZRoot2 overRoot2() {
        return new ZRoot2(b, a.shiftRight(1));
    }

    Optional<ZRoot2> over(ZRoot2 divisor) {
        ZRoot2 scaled = times(divisor.twin());
        BigInteger norm = divisor.norm();
        return scaled.a.remainder(norm).signum() == 0
                        && scaled.b.remainder(norm).signum() == 0
                ? Optional.of(new ZRoot2(scaled.a.divide(norm), scaled.b.divide(norm)))
                : Optional.empty();
    }

    FixedPoint value(int bits) {
        return FixedPoint.of(a, bits).plus(FixedPoint.root2(bits).times(b));
    }
}
