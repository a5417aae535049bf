package dev.quoin.internal.util;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;

/** Shares shots among outcomes at random, in time that grows only as the logarithm of their number. */
public final class Multinomial {
    private static final int FEW = 32;

    /** Receives an outcome that came up. */
    public interface Tally {
        /** The outcome's index, and how many shots gave it. */
        void add(int outcome, long count);
    }

    private Multinomial() {}

    /** Draws {@code shots} outcomes. The weights need not add up to 1. */
    public static void share(long shots, double[] weights, SplittableRandom random, Tally tally) {
        double[] sums = new double[weights.length + 1];
        for (int i = 0; i < weights.length; i++) {
            sums[i + 1] = sums[i] + weights[i];
        }
        share(shots, sums, 0, weights.length, random, tally);
    }

    private static void share(long shots, double[] sums, int from, int to, SplittableRandom random, Tally tally) {
        if (shots > 0 && to - from == 1) {
            tally.add(from, shots);
        } else if (shots > 0) {
            int middle = (from + to) >>> 1;
            long low = binomial(shots, (sums[middle] - sums[from]) / (sums[to] - sums[from]), random);
            share(low, sums, from, middle, random, tally);
            share(shots - low, sums, middle, to, random, tally);
        }
    }

    /** The number of successes in some trials. The median of their uniform draws settles half of them at a time. */
    public static long binomial(long trials, double probability, SplittableRandom random) {
        if (probability <= 0 || probability >= 1) {
            return probability <= 0 ? 0 : trials;
        }
        long successes = 0;
        long left = trials;
        double p = probability;
        while (left > FEW) {
            long rank = (left + 1) / 2;
            double below = gamma((double) rank, random);
            double median = below / (below + gamma((double) (left + 1 - rank), random));
            if (median <= p) {
                successes += rank;
                left -= rank;
                p = (p - median) / (1 - median);
            } else {
                left = rank - 1;
                p /= median;
            }
        }
        for (; left > 0; left--) {
            successes += random.nextDouble() < p ? 1 : 0;
        }
        return successes;
    }

    /** Marsaglia and Tsang's method, on strict arithmetic so that a seed means the same on every JVM. */
    private static double gamma(double shape, SplittableRandom random) {
        double d = shape - 1.0 / 3;
        while (true) {
            double x = Math.sqrt(-2 * StrictMath.log(1 - random.nextDouble()))
                    * StrictMath.cos(2 * Math.PI * random.nextDouble());
            double root = 1 + x / Math.sqrt(9 * d);
            double v = root * root * root;
            if (v > 0 && StrictMath.log(random.nextDouble()) < x * x / 2 + d * (1 - v + StrictMath.log(v))) {
                return d * v;
            }
        }
    }

    /** Draws {@code shots} outcomes by key. The result does not depend on the order of the map. */
    public static Map<String, Long> counts(Map<String, Double> weights, long shots, SplittableRandom random) {
        List<Map.Entry<String, Double>> sorted = List.copyOf(new TreeMap<>(weights).entrySet());
        Map<String, Long> counts = new TreeMap<>();
        share(
                shots,
                sorted.stream().mapToDouble(Map.Entry::getValue).toArray(),
                random,
                (outcome, count) -> counts.put(sorted.get(outcome).getKey(), count));
        return counts;
    }

    /** The shots that some counts stand for, in a seeded order. */
    public static List<String> shuffled(Map<String, Long> counts, long seed) {
        List<String> samples = new ArrayList<>();
        new TreeMap<>(counts).forEach((key, count) -> samples.addAll(Collections.nCopies(Math.toIntExact(count), key)));
        Collections.shuffle(samples, new Random(seed));
        return samples;
    }
}
