package dev.quoin.algorithms;

import dev.quoin.algorithms.internal.NumberTheory;
import dev.quoin.circuit.Circuit;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;

/** Finds an order from estimates of s/r, by continued fractions (Shor, arXiv:quant-ph/9508027). */
final class OrderFinding {
    static final int SHOTS = 30;

    private OrderFinding() {}

    /** The least period below a limit, or none if the shots do not show it. */
    static OptionalLong find(SolverRun session, Circuit circuit, long limit, LongPredicate isPeriod) {
        int bits = circuit.bits();
        // Each shot gives a divisor of the order or, rarely, something else. So every common multiple so far is tried.
        SortedSet<Long> multiples = new TreeSet<>(List.of(1L));
        for (int shot = 0; shot < SHOTS; shot++) {
            long divisor = NumberTheory.denominator(session.once(circuit, bits), 1L << bits, limit);
            multiples.addAll(multiples.stream()
                    .map(known -> known / NumberTheory.gcd(known, divisor) * divisor)
                    .filter(multiple -> multiple < limit)
                    .toList());
            Optional<Long> period = multiples.stream().filter(isPeriod::test).findFirst();
            if (period.isPresent()) {
                return least(period.get(), isPeriod);
            }
        }
        return OptionalLong.empty();
    }

    /** A stray denominator may have given a multiple of the order. */
    private static OptionalLong least(long period, LongPredicate isPeriod) {
        return LongStream.iterate(1, divisor -> divisor * divisor <= period, divisor -> divisor + 1)
                .filter(divisor -> period % divisor == 0)
                .flatMap(divisor -> LongStream.of(divisor, period / divisor))
                .filter(isPeriod)
                .min();
    }
}
