package dev.quoin.algorithms;

import dev.quoin.algorithms.internal.CircuitParts;
import dev.quoin.algorithms.internal.NumberTheory;
import dev.quoin.backend.Counts;
import dev.quoin.backend.JobFailedException;
import dev.quoin.circuit.Circuit;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;

/**
 * Order finding, factoring and discrete logarithms. A modulus of n bits takes 2n + 3 qubits on a backend that can measure
 * in mid-circuit, and about twice that on others. An oracle call is one controlled multiplication.
 */
public final class Shor {
    private static final int SHOTS = OrderFinding.SHOTS;
    private static final int BASES = 20;

    /**
     * Two factors above 1.
     *
     * @param smaller the smaller
     * @param larger the other
     */
    public record Factors(long smaller, long larger) {}

    private Shor() {}

    private static Circuit phases(long modulus, int bits, boolean recycle, long... bases) {
        AbelianStabilizer.Action action = AbelianStabilizer.multiplication(modulus, bases);
        return AbelianStabilizer.phases(action, 1, CircuitParts.range(0, bases.length), bits, recycle);
    }

    /** Gives s/r, for the order r and a random s, to m bits, where N² ≤ 2^m &lt; 2N². */
    public static Circuit orderCircuit(long base, long modulus, boolean recycle) {
        requireModulus(modulus);
        return phases(modulus, NumberTheory.bits(modulus * modulus), recycle, base);
    }

    static void requireModulus(long modulus) {
        CircuitParts.require(
                modulus >= 2 && modulus <= Integer.MAX_VALUE,
                "the number must be from 2 to 2^31 − 1, but is " + modulus);
    }

    /**
     * The least r above 0 with base^r ≡ 1.
     *
     * @throws JobFailedException if 30 shots do not show it, as on a noisy device
     */
    public static Answer<Long> order(Runner runner, long base, long modulus) {
        SolverRun session = new SolverRun(runner);
        return session.answer(order(session, base, modulus));
    }

    private static long order(SolverRun session, long base, long modulus) {
        Circuit circuit = orderCircuit(base, modulus, session.canRecycle());
        return OrderFinding.find(session, circuit, modulus, r -> NumberTheory.power(base, r, modulus) == 1)
                .orElseThrow(() -> new JobFailedException(SHOTS + " shots did not show the order of " + base
                        + " modulo " + modulus + "; the backend may be too noisy"));
    }

    /**
     * Splits a composite number. Even numbers and perfect powers need no circuit. Bases are drawn among those that share
     * no factor with the number, so that any other answer comes from a circuit and not from luck.
     */
    public static Answer<Factors> factor(Runner runner, long number) {
        requireModulus(number);
        CircuitParts.require(!BigInteger.valueOf(number).isProbablePrime(64), number + " is prime");
        SolverRun session = new SolverRun(runner);
        long factor = number % 2 == 0
                ? 2
                : NumberTheory.root(number)
                        .orElseGet(() -> session.random
                                .longs(2, number - 1)
                                .filter(base -> NumberTheory.gcd(base, number) == 1)
                                .limit(BASES)
                                .map(base -> {
                                    long order = order(session, base, number);
                                    return order % 2 == 1
                                            ? 1
                                            : NumberTheory.gcd(NumberTheory.power(base, order / 2, number) - 1, number);
                                })
                                .filter(divisor -> divisor > 1)
                                .findFirst()
                                .orElseThrow(() -> new JobFailedException(
                                        BASES + " bases gave no factor of " + number + "; try another seed")));
        return session.answer(new Factors(Math.min(factor, number / factor), Math.max(factor, number / factor)));
    }

    /** Gives s/r in register "phase0" and sk/r in "phase1", where base^k ≡ value and r is the base's order. */
    public static Circuit logarithmCircuit(long base, long value, long modulus, boolean recycle) {
        requireModulus(modulus);
        return phases(modulus, NumberTheory.bits(modulus) + 2, recycle, base, value);
    }

    /** The least k with base^k ≡ value, checked; or none, if 30 shots show none. */
    public static Answer<OptionalLong> logarithm(Runner runner, long base, long value, long modulus) {
        SolverRun session = new SolverRun(runner);
        Circuit circuit = logarithmCircuit(base, value, modulus, session.canRecycle());
        long order = order(session, base, modulus);
        // Each shot is a congruence s·k ≡ t. Euclid's steps on them, starting from r·k ≡ 0, lead to 1·k ≡ the answer.
        List<long[]> known = new ArrayList<>(List.of(new long[] {order, 0}));
        for (int shot = 0; shot < SHOTS; shot++) {
            Counts counts = session.run(circuit, 1, circuit.bits());
            long[] pair = Stream.of("phase0", "phase1")
                    .mapToLong(name -> Math.round(Math.scalb(
                            (double) SolverRun.number(counts.register(name).mostFrequent()) * (double) order,
                            -circuit.bits() / 2)))
                    .toArray();
            for (long[] earlier : List.copyOf(known)) {
                long[] joined = join(earlier, pair, order);
                if (joined[0] == 1 && NumberTheory.power(base, joined[1], modulus) == Math.floorMod(value, modulus)) {
                    return session.answer(OptionalLong.of(joined[1]));
                } else if (joined[0] > 1 && known.stream().noneMatch(other -> Arrays.equals(other, joined))) {
                    known.add(joined);
                }
            }
        }
        return session.answer(OptionalLong.empty());
    }

    private static long[] join(long[] first, long[] second, long order) {
        return second[0] == 0
                ? first
                : join(
                        second,
                        new long[] {
                            first[0] % second[0], Math.floorMod(first[1] - first[0] / second[0] * second[1], order)
                        },
                        order);
    }
}
