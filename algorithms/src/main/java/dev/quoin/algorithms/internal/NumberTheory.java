package dev.quoin.algorithms.internal;

import java.math.BigInteger;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/** The classical number theory around period finding. */
public final class NumberTheory {
    private NumberTheory() {}

    /** The greatest common divisor. */
    public static long gcd(long a, long b) {
        return BigInteger.valueOf(a).gcd(BigInteger.valueOf(b)).longValue();
    }

    /** A power, modulo a number. */
    public static long power(long base, long exponent, long modulus) {
        return BigInteger.valueOf(base)
                .modPow(BigInteger.valueOf(exponent), BigInteger.valueOf(modulus))
                .longValue();
    }

    /** The inverse of a value, modulo a number. */
    public static long inverse(long value, long modulus) {
        return power(value, -1, modulus);
    }

    /** The bits needed for the numbers below a limit. */
    public static int bits(long limit) {
        return Long.SIZE - Long.numberOfLeadingZeros(limit - 1);
    }

    /** The denominator of the last convergent of a fraction that is below a limit. */
    public static long denominator(long top, long bottom, long limit) {
        long before = 0;
        long current = 1;
        for (long a = bottom, b = top; b != 0 && a / b < limit && a / b * current + before < limit; ) {
            long next = a / b * current + before;
            before = current;
            current = next;
            long rest = a % b;
            a = b;
            b = rest;
        }
        return current;
    }

    /** A root of a perfect power. */
    public static OptionalLong root(long number) {
        return IntStream.rangeClosed(2, bits(number))
                .mapToLong(k -> {
                    long root = Math.round(Math.pow((double) number, 1.0 / k));
                    return BigInteger.valueOf(root).pow(k).equals(BigInteger.valueOf(number)) ? root : 0;
                })
                .filter(root -> root > 0)
                .findFirst();
    }
}
