package dev.quoin.synthesis.internal.gridsynth;

import java.math.BigInteger;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A real number in fixed point: {@code scaled} / 2^{@code bits}. The operands of an operation have the same bits. */
public record FixedPoint(BigInteger scaled, int bits) implements Comparable<FixedPoint> {
    private static final Map<Integer, FixedPoint> ROOTS_OF_TWO = new ConcurrentHashMap<>();

    /** A double, read as exact. */
    public static FixedPoint of(double value, int bits) {
        int exponent = Math.getExponent(value) - 52;
        return new FixedPoint(
                BigInteger.valueOf((long) Math.scalb(value, -exponent)).shiftLeft(bits + exponent), bits);
    }

    static FixedPoint of(BigInteger value, int bits) {
        return new FixedPoint(value.shiftLeft(bits), bits);
    }

    static FixedPoint root2(int bits) {
        return ROOTS_OF_TWO.computeIfAbsent(bits, key -> of(2, bits).sqrt());
    }

    FixedPoint like(double value) {
        return of(value, bits);
    }

    FixedPoint plus(FixedPoint other) {
        return new FixedPoint(scaled.add(other.scaled), bits);
    }

    FixedPoint minus(FixedPoint other) {
        return new FixedPoint(scaled.subtract(other.scaled), bits);
    }

    FixedPoint times(FixedPoint other) {
        return new FixedPoint(scaled.multiply(other.scaled).shiftRight(bits), bits);
    }

    FixedPoint times(BigInteger factor) {
        return new FixedPoint(scaled.multiply(factor), bits);
    }

    FixedPoint over(FixedPoint other) {
        return new FixedPoint(scaled.shiftLeft(bits).divide(other.scaled), bits);
    }

    FixedPoint negate() {
        return new FixedPoint(scaled.negate(), bits);
    }

    FixedPoint abs() {
        return new FixedPoint(scaled.abs(), bits);
    }

    FixedPoint square() {
        return times(this);
    }

    /** The product with √2^power. */
    FixedPoint scale(int power) {
        return new FixedPoint(((power & 1) == 0 ? this : times(root2(bits))).scaled.shiftLeft(power >> 1), bits);
    }

    /** The root of a negative number, which only rounding brings about, is 0. */
    FixedPoint sqrt() {
        return new FixedPoint(signum() <= 0 ? BigInteger.ZERO : root(scaled.shiftLeft(bits)), bits);
    }

    /** Within a unit or two. Doubling the precision at each step is several times faster than {@link BigInteger#sqrt}. */
    private static BigInteger root(BigInteger number) {
        if (number.bitLength() <= 100) {
            return BigInteger.valueOf((long) Math.sqrt(number.doubleValue()));
        }
        int dropped = number.bitLength() / 4 - 2;
        BigInteger guess = root(number.shiftRight(2 * dropped)).shiftLeft(dropped);
        return guess.add(number.divide(guess)).shiftRight(1);
    }

    int signum() {
        return scaled.signum();
    }

    BigInteger floor() {
        return scaled.shiftRight(bits);
    }

    BigInteger ceiling() {
        return negate().floor().negate();
    }

    FixedPoint min(FixedPoint other) {
        return compareTo(other) <= 0 ? this : other;
    }

    FixedPoint max(FixedPoint other) {
        return compareTo(other) >= 0 ? this : other;
    }

    double value() {
        int dropped = Math.max(0, scaled.bitLength() - 62);
        return Math.scalb((double) scaled.shiftRight(dropped).longValue(), dropped - bits);
    }

    @Override
    public int compareTo(FixedPoint other) {
        return scaled.compareTo(other.scaled);
    }
}
