package dev.quoin.mps.internal;

import dev.quoin.backend.internal.simulation.SamplingPlan;
import dev.quoin.backend.internal.simulation.StateRepresentation;
import dev.quoin.internal.util.Multinomial;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Draws shots from a chain site by site, by their conditional probabilities (Ferris and Vidal, Phys. Rev. B 85, 165146, 2012).
 * Shots stay together while they agree, and many are carried through a site by one product of matrices.
 */
final class ShotSampler {
    private static final int BATCH = 128;
    private static final int MAX_TASKS = 64;
    /** The probability of 1 is what that of 0 leaves, so a smaller one is rounding. */
    private static final double ZERO = 1e-13;

    /** Shots that agree so far, and the row vector of unit length that their outcomes leave. */
    private record Shots(long count, BitSet ones, ComplexMatrix row) {}

    private record Batch(int site, List<Shots> shots) {}

    private final Chain chain;
    private final BitSet measured;

    ShotSampler(Chain chain, BitSet measured) {
        this.chain = chain;
        this.measured = measured;
        chain.moveCentre(0);
    }

    /** Gives the sites that were found 1, with a number of shots, in an order that does not depend on the threads. */
    void sample(long shots, SplittableRandom random, StateRepresentation.Sink sink) {
        int tasks = (int) Math.min(MAX_TASKS, 1 + shots / BATCH);
        long seed = random.nextLong();
        List<Map<BitSet, Double>> found = Stream.<Map<BitSet, Double>>generate(LinkedHashMap::new)
                .limit(tasks)
                .toList();
        chain.workers()
                .run(
                        tasks,
                        (worker, task) -> draw(
                                shots * (task + 1) / tasks - shots * task / tasks,
                                new SplittableRandom(SamplingPlan.seed(seed, task)),
                                found.get((int) task)));
        found.forEach(counts -> counts.forEach(sink::add));
    }

    private void draw(long shots, SplittableRandom random, Map<BitSet, Double> counts) {
        Deque<Batch> waiting = new ArrayDeque<>();
        waiting.push(new Batch(0, List.of(new Shots(shots, new BitSet(), ComplexMatrix.identity(1)))));
        while (!waiting.isEmpty()) {
            chain.workers().checkpoint();
            Batch batch = waiting.pop();
            if (batch.site >= measured.length()) {
                batch.shots.forEach(same -> counts.merge(same.ones, (double) same.count, Double::sum));
                continue;
            }
            List<Shots> next = split(batch, random);
            for (int from = 0; from < next.size(); from += BATCH) {
                waiting.push(new Batch(batch.site + 1, next.subList(from, Math.min(next.size(), from + BATCH))));
            }
        }
    }

    /** The matrix for 1 is applied only to the shots that take it. */
    private List<Shots> split(Batch batch, SplittableRandom random) {
        ComplexMatrix afterZero = through(batch.shots, chain.site(batch.site).zero());
        List<Shots> next = new ArrayList<>();
        List<Shots> takingOne = new ArrayList<>();
        for (int i = 0; i < batch.shots.size(); i++) {
            Shots same = batch.shots.get(i);
            double one = 1 - afterZero.rowWeight(i);
            long high = Multinomial.binomial(same.count, one < ZERO ? 0 : one, random);
            if (high < same.count) {
                next.add(new Shots(same.count - high, same.ones, unitRow(afterZero, i)));
            }
            if (high > 0) {
                BitSet ones = (BitSet) same.ones.clone();
                ones.set(batch.site, measured.get(batch.site));
                takingOne.add(new Shots(high, ones, same.row));
            }
        }
        if (!takingOne.isEmpty()) {
            ComplexMatrix afterOne = through(takingOne, chain.site(batch.site).one());
            for (int i = 0; i < takingOne.size(); i++) {
                next.add(new Shots(takingOne.get(i).count, takingOne.get(i).ones, unitRow(afterOne, i)));
            }
        }
        return next;
    }

    private static ComplexMatrix through(List<Shots> shots, ComplexMatrix site) {
        double[][] re = new double[shots.size()][];
        double[][] im = new double[shots.size()][];
        Arrays.setAll(re, i -> shots.get(i).row.re[0]);
        Arrays.setAll(im, i -> shots.get(i).row.im[0]);
        return new ComplexMatrix(re, im).times(site);
    }

    private static ComplexMatrix unitRow(ComplexMatrix matrix, int row) {
        matrix.scaleRow(row, 1 / Math.sqrt(matrix.rowWeight(row)));
        return matrix.rows(row, row + 1);
    }
}
