package dev.quoin.mps.internal;

import dev.quoin.backend.JobFailedException;
import dev.quoin.backend.internal.simulation.LikeliestOutcomes;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Exact probabilities of a chain's outcomes, by going through its sites from left to right. */
public final class Outcomes {
    /** A conditional probability below this is a rounding error. */
    private static final double ZERO = 1e-19;

    /**
     * The outcomes of the sites before one.
     *
     * @param left a matrix L such that L†·L is the sum over the sites that are not read; its weight is the probability
     */
    private record Prefix(int site, ComplexMatrix left, double probability, BitSet ones) {}

    private final Chain chain;

    /** It moves the orthogonality centre to the first site, so that the sites that are still to come cancel. */
    public Outcomes(Chain chain) {
        this.chain = chain;
        chain.moveCentre(0);
    }

    /** The probability that these sites have these values. */
    public double probability(Map<Integer, Integer> bits) {
        ComplexMatrix left = ComplexMatrix.identity(1);
        int last = bits.keySet().stream().max(Integer::compare).orElse(-1);
        for (int site = 0; site <= last && left.weight() > 0; site++) {
            Integer bit = bits.get(site);
            left = bit == null
                    ? summedOver(site, left)
                    : left.times(chain.site(site).get(bit));
        }
        return left.weight();
    }

    private ComplexMatrix summedOver(int site, ComplexMatrix left) {
        ComplexMatrix both = ComplexMatrix.stack(
                left.times(chain.site(site).zero()), left.times(chain.site(site).one()));
        return both.rows <= both.columns
                ? both
                : PivotedQr.of(both, Truncation.ZERO * both.weight(), chain.workers())
                        .r();
    }

    /**
     * Gives the outcomes of some sites that are wanted, depth first and the likelier value first.
     *
     * @throws JobFailedException if that takes more than about so many nanoseconds
     */
    void list(BitSet measured, LikeliestOutcomes out, double nanos) {
        Deque<Prefix> waiting = new ArrayDeque<>(List.of(new Prefix(0, ComplexMatrix.identity(1), 1, new BitSet())));
        double spent = 0;
        while (!waiting.isEmpty()) {
            Prefix prefix = waiting.pop();
            int site = prefix.site;
            if (!out.wants(prefix.probability)) {
                continue;
            } else if (site >= measured.length()) {
                out.add(prefix.ones, prefix.probability);
                continue;
            }
            chain.workers().checkpoint();
            spent += 500 + 2.0 * prefix.left.rows * prefix.left.columns * chain.bond(site);
            if (spent > nanos) {
                throw new JobFailedException(
                        "there are too many likely outcomes to search; measure fewer qubits, sample"
                                + " shots, or ask MatrixProductState.probability for one");
            } else if (measured.get(site)) {
                Stream.of(extend(prefix, 0), extend(prefix, 1))
                        .filter(longer -> longer.probability > ZERO * prefix.probability)
                        .sorted(Comparator.comparingDouble(Prefix::probability))
                        .forEach(waiting::push);
            } else {
                waiting.push(new Prefix(site + 1, summedOver(site, prefix.left), prefix.probability, prefix.ones));
            }
        }
        out.flush();
    }

    private Prefix extend(Prefix prefix, int bit) {
        ComplexMatrix left = prefix.left.times(chain.site(prefix.site).get(bit));
        BitSet ones = (BitSet) prefix.ones.clone();
        ones.set(prefix.site, bit == 1);
        return new Prefix(prefix.site + 1, left, left.weight(), ones);
    }
}
