package dev.quoin.faulttolerance.internal.matching;

import dev.quoin.stabilizer.DetectorErrorModel;
import dev.quoin.stabilizer.Flips;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The detector graph. Its nodes are the detectors and then the boundary, and it lists each node's edges together. */
public final class MatchingGraph {
    /** Weights are rounded to even integers, so that regions which grow towards each other meet at whole times. */
    private static final double LARGEST_WEIGHT = 1 << 20;

    private static final double TOTAL_WEIGHT = 0x1p35;

    /** Parallel edges, merged. They flip the observables of the likeliest. */
    private static final class Edge {
        final int first;
        final int second;
        final Map<List<Integer>, Double> byObservables = new LinkedHashMap<>(2);

        Edge(int first, int second) {
            this.first = first;
            this.second = second;
        }

        double probability() {
            return byObservables.values().stream().reduce(0.0, MatchingGraph::either);
        }

        double weight() {
            double p = probability();
            return Math.abs(Math.log1p(-p) - Math.log(p));
        }

        long observables(int firstObservable) {
            return Collections.max(byObservables.entrySet(), Map.Entry.comparingByValue()).getKey().stream()
                    .filter(index -> index >= firstObservable && index < firstObservable + Long.SIZE)
                    .mapToLong(index -> 1L << (index - firstObservable))
                    .sum();
        }
    }

    final int boundary;

    /** A node's edges are those from {@code start[node]} up to {@code start[node + 1]}. The boundary lists none. */
    final int[] start;

    final int[] neighbour;
    final int[] weight;
    final long[] observables;

    /** What the edges that are more likely than not flip. They are taken as given, and matching may undo them. */
    final BitSet expectedEvents = new BitSet();

    final long expectedObservables;

    /** The graph of a decomposed model, with the 64 observables from {@code firstObservable} on. */
    public MatchingGraph(DetectorErrorModel model, int firstObservable) {
        boundary = model.detectors();
        if (boundary > EventQueue.MAX_NODES) {
            throw new IllegalArgumentException("matching takes at most " + EventQueue.MAX_NODES + " detectors");
        }
        List<Edge> edges = new ArrayList<>();
        long expected = 0;
        start = new int[boundary + 2];
        for (Edge edge : edges(model)) {
            if (edge.probability() > 0.5) {
                expectedEvents.flip(edge.first);
                expectedEvents.flip(edge.second);
                expected ^= edge.observables(firstObservable);
            }
            if (edge.first != boundary && Double.isFinite(edge.weight())) {
                edges.add(edge);
                start[edge.first]++;
                start[edge.second] += edge.second == boundary ? 0 : 1;
            }
        }
        expectedEvents.clear(boundary);
        expectedObservables = expected;
        for (int node = 1; node < start.length; node++) {
            start[node] += start[node - 1];
        }
        neighbour = new int[start[boundary]];
        weight = new int[neighbour.length];
        observables = new long[neighbour.length];
        DoubleSummaryStatistics all = edges.stream().mapToDouble(Edge::weight).summaryStatistics();
        double scale = all.getSum() > 0 ? Math.min(LARGEST_WEIGHT / all.getMax(), TOTAL_WEIGHT / all.getSum()) : 0;
        for (Edge edge : edges) {
            int rounded = 2 * (int) Math.round(edge.weight() * scale / 2);
            long flips = edge.observables(firstObservable);
            link(edge.first, edge.second, rounded, flips);
            if (edge.second != boundary) {
                link(edge.second, edge.first, rounded, flips);
            }
        }
    }

    private static Collection<Edge> edges(DetectorErrorModel model) {
        Map<Flips, Edge> edges = new LinkedHashMap<>();
        for (DetectorErrorModel.Mechanism error : model.errors()) {
            for (Flips part : error.probability() > 0 ? error.parts() : List.<Flips>of()) {
                List<Integer> ends = part.detectors();
                // Errors that no detector sees share no edge.
                edges.computeIfAbsent(
                                ends.isEmpty() || part.observables().isEmpty() ? part : Flips.of(ends, List.of()),
                                key -> new Edge(
                                        ends.isEmpty() ? model.detectors() : ends.get(0),
                                        ends.size() < 2 ? model.detectors() : ends.get(1)))
                        .byObservables
                        .merge(part.observables(), error.probability(), MatchingGraph::either);
            }
        }
        return edges.values();
    }

    private static double either(double p, double q) {
        return p * (1 - q) + q * (1 - p);
    }

    /** Fills a node's edges from the back, which leaves {@link #start} at the front. */
    private void link(int from, int to, int rounded, long flips) {
        int edge = --start[from];
        neighbour[edge] = to;
        weight[edge] = rounded;
        observables[edge] = flips;
    }
}
