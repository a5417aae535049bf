package dev.quoin.synthesis.internal.gridsynth;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Solves t†·t = ξ in Z[ω]. It gives up on a number that takes too many steps to factor, whatever the time. */
final class NormEquation {
    private static final int MAX_STEPS = 1 << 14;
    private static final int STEPS_PER_GCD = 32;
    private static final List<BigInteger> SMALL_PRIMES = IntStream.range(2, 200)
            .mapToObj(BigInteger::valueOf)
            .filter(n -> n.isProbablePrime(40))
            .toList();

    private NormEquation() {}

    static Optional<ZOmega> solve(ZRoot2 xi) {
        BigInteger norm = xi.norm();
        if (xi.a().signum() < 0 || norm.signum() <= 0) {
            return Optional.of(ZOmega.ZERO).filter(zero -> xi.equals(ZRoot2.ZERO));
        }
        // A prime that is 7 modulo 8 must come an even number of times.
        if (residue(norm.shiftRight(norm.getLowestSetBit())) == 7) {
            return Optional.empty();
        }
        SortedSet<BigInteger> primes = new TreeSet<>();
        for (BigInteger prime : SMALL_PRIMES) {
            for (; norm.remainder(prime).signum() == 0; norm = norm.divide(prime)) {
                primes.add(prime);
            }
        }
        if (residue(norm) == 7 || !factor(norm, primes)) {
            return Optional.empty();
        }
        ZOmega root = ZOmega.ONE;
        ZRoot2 rest = xi;
        for (BigInteger prime : primes) {
            ZOmega above = primeAbove(prime);
            for (ZOmega factor : List.of(above, above.twin())) {
                for (Optional<ZRoot2> less = rest.over(factor.norm());
                        less.isPresent();
                        less = rest.over(factor.norm())) {
                    rest = less.get();
                    root = root.times(factor);
                }
            }
        }
        // What is left of a solvable equation is a unit that is positive with its twin, and so an even power of λ.
        int exponent = rest.b().signum()
                * (int) Math.round(StrictMath.log(2 * rest.a().doubleValue()) / ZRoot2.LOG_LAMBDA / 2);
        return Optional.of(root.times(ZRoot2.lambda(exponent)))
                .filter(t -> t.norm().equals(xi));
    }

    private static int residue(BigInteger number) {
        return number.intValue() & 7;
    }

    private static ZOmega primeAbove(BigInteger p) {
        if (p.equals(BigInteger.TWO)) {
            return ZOmega.ONE.plus(ZOmega.OMEGA);
        }
        BigInteger quarter = p.add(BigInteger.ONE).shiftRight(2);
        ZRoot2 root2 = ZRoot2.of(0, 1);
        // Each pairs an element of the ring with an integer that has the same square, or fourth power, modulo p.
        return ZOmega.of(p)
                .gcd(
                        switch (residue(p)) {
                            case 1 -> ZOmega.of(eighthRoot(p)).plus(ZOmega.OMEGA);
                            case 3 ->
                                ZOmega.of(p.subtract(BigInteger.TWO).modPow(quarter, p))
                                        .plus(ZOmega.I.times(root2));
                            case 5 ->
                                ZOmega.of(BigInteger.TWO.modPow(quarter, p)).plus(ZOmega.I);
                            default ->
                                ZOmega.of(BigInteger.TWO.modPow(quarter, p)).plus(ZOmega.of(root2));
                        });
    }

    private static BigInteger eighthRoot(BigInteger p) {
        for (long base = 3; ; base += 2) {
            BigInteger root = BigInteger.valueOf(base).modPow(p.shiftRight(3), p);
            if (root.pow(4).add(BigInteger.ONE).mod(p).signum() == 0) {
                return root;
            }
        }
    }

    private static boolean factor(BigInteger number, Set<BigInteger> primes) {
        if (number.equals(BigInteger.ONE)) {
            return true;
        } else if (number.isProbablePrime(40)) {
            primes.add(number);
            return true;
        }
        BigInteger root = number.sqrt();
        BigInteger divisor = root.multiply(root).equals(number) ? root : BigInteger.ONE;
        for (int shift = 1;
                shift <= 4 && (shift == 1 ? divisor.equals(BigInteger.ONE) : divisor.equals(number));
                shift++) {
            divisor = rho(number, BigInteger.valueOf(shift), shift == 1 ? STEPS_PER_GCD : 1);
        }
        return !divisor.equals(BigInteger.ONE)
                && !divisor.equals(number)
                && factor(divisor, primes)
                && factor(number.divide(divisor), primes);
    }

    /** Pollard's method with Brent's search for the cycle. */
    private static BigInteger rho(BigInteger number, BigInteger shift, int stepsPerGcd) {
        BigInteger walker = BigInteger.TWO;
        BigInteger anchor = walker;
        BigInteger product = BigInteger.ONE;
        for (int step = 1; step <= MAX_STEPS; step++) {
            walker = walker.multiply(walker).add(shift).mod(number);
            product = product.multiply(walker.subtract(anchor)).mod(number);
            if (step % stepsPerGcd == 0 && !product.gcd(number).equals(BigInteger.ONE)) {
                return product.gcd(number);
            }
            anchor = Integer.bitCount(step) == 1 ? walker : anchor;
        }
        return BigInteger.ONE;
    }
}
