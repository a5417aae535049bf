package dev.quoin.statevector;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;

/** Joins branches that have come to the same bits and the same state, which keeps loops and resets from exploding. */
final class Merging {
    private static final double SAME = 1e-12;

    private Merging() {}

    static List<Branch> merge(List<Branch> branches) {
        Map<List<Object>, List<Branch>> byBits = new LinkedHashMap<>();
        branches.forEach(branch -> byBits.computeIfAbsent(List.of(branch.bits, branch.rounds), key -> new ArrayList<>())
                .add(branch));
        List<Branch> merged = new ArrayList<>();
        for (List<Branch> group : byBits.values()) {
            NavigableMap<Double, List<Branch>> seen = new TreeMap<>();
            for (Branch branch : group) {
                double print = group.size() == 1 ? 0 : fingerprint(branch.state());
                Optional<Branch> twin = seen.subMap(print - 100 * SAME, print + 100 * SAME).values().stream()
                        .flatMap(List::stream)
                        .filter(other -> equalUpToPhase(branch.state(), other.state()))
                        .findFirst();
                if (twin.isPresent()) {
                    twin.get().weight += branch.weight;
                } else {
                    seen.computeIfAbsent(print, key -> new ArrayList<>()).add(branch);
                    merged.add(branch);
                }
            }
        }
        return merged;
    }

    /** The overlap with a fixed, irregular vector: equal states share it, and others almost never do. */
    private static double fingerprint(State state) {
        double re = 0;
        double im = 0;
        SplittableRandom probe = new SplittableRandom(0);
        for (long i = 0; i < 1L << state.qubits; i++) {
            double a = probe.nextDouble();
            double b = probe.nextDouble();
            re += a * state.re(i) - b * state.im(i);
            im += a * state.im(i) + b * state.re(i);
        }
        return Math.hypot(re, im);
    }

    private static boolean equalUpToPhase(State first, State second) {
        double re = 0;
        double im = 0;
        for (long i = 0; i < 1L << first.qubits; i++) {
            re += first.re(i) * second.re(i) + first.im(i) * second.im(i);
            im += first.re(i) * second.im(i) - first.im(i) * second.re(i);
        }
        double gap = 0;
        for (long i = 0; i < 1L << first.qubits; i++) {
            double dr = re * first.re(i) - im * first.im(i) - second.re(i);
            double di = re * first.im(i) + im * first.re(i) - second.im(i);
            gap += dr * dr + di * di;
        }
        return gap < SAME * SAME;
    }
}
