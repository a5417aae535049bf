package dev.quoin.synthesis.internal.gridsynth;

import java.math.BigInteger;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A real number in fixed point: {@code scaled} / 2^{@code bits}. The operands of an operation have the same bits. */
public record Real(BigInteger scaled, int bits) implements Comparable<Real> {
    private static final Map<Integer, Real> ROOTS_OF_TWO = new ConcurrentHashMap<>();

    /** A double, read as exact. */
    public static Real of(double value, int bits) {
        int exponent = Math.getExponent(value) - 52;
        return new Real(BigInteger.valueOf((long) Math.scalb(value, -exponent)).shiftLeft(bits + exponent), bits);
    }

    static Real of(BigInteger value, int bits) {
        return new Real(value.shiftLeft(bits), bits);
    }

    static Real root2(int bits) {
        return ROOTS_OF_TWO.computeIfAbsent(bits, key -> of(2, bits).sqrt());
    }

    Real like(double value) {
        return of(value, bits);
    }

    Real plus(Real other) {
        return new Real(scaled.add(other.scaled), bits);
    }

    Real minus(Real other) {
        return new Real(scaled.subtract(other.scaled), bits);
    }

    Real times(Real other) {
        return new Real(scaled.multiply(other.scaled).shiftRight(bits), bits);
    }

    Real times(BigInteger factor) {
        return new Real(scaled.multiply(factor), bits);
    }

    Real over(Real other) {
        return new Real(scaled.shiftLeft(bits).divide(other.scaled), bits);
    }

    Real negate() {
        return new Real(scaled.negate(), bits);
    }

    Real abs() {
        return new Real(scaled.abs(), bits);
    }

    Real square() {
        return times(this);
    }

    /** The product with √2^power. */
    Real scale(int power) {
        return new Real(((power & 1) == 0 ? this : times(root2(bits))).scaled.shiftLeft(power >> 1), bits);
    }

    /** The root of a negative number, which only rounding brings about, is 0. */
    Real sqrt() {
        return new Real(signum() <= 0 ? BigInteger.ZERO : root(scaled.shiftLeft(bits)), bits);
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

    Real min(Real other) {
        return compareTo(other) <= 0 ? this : other;
    }

    Real max(Real other) {
        return compareTo(other) >= 0 ? this : other;
    }

    double value() {
        int dropped = Math.max(0, scaled.bitLength() - 62);
        return Math.scalb((double) scaled.shiftRight(dropped).longValue(), dropped - bits);
    }

    @Override
    public int compareTo(Real other) {
        return scaled.compareTo(other.scaled);
    }
}
