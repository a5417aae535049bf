package dev.quoin.compile.internal.routing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** A device's working links, each with a weight near 1 that grows with its error. Nodes are the device's qubit numbers. */
public final class CouplingGraph {
    final int size;
    final int[][] neighbours;
    final double[][] weights;
    /** What measuring or rotating a qubit costs, in the units of a link's weight. */
    final double[] nodeCosts;
    /** The connected parts of usable qubits, largest first. */
    final List<List<Integer>> parts = new ArrayList<>();

    private final AtomicReferenceArray<float @Nullable []> distances;

    /** {@code links} has, for each node, its neighbours and the weights of the links to them. */
    public CouplingGraph(List<Map<Integer, Double>> links, double[] nodeCosts, Collection<Integer> usable) {
        size = links.size();
        neighbours = links.stream()
                .map(row -> row.keySet().stream().mapToInt(node -> node).toArray())
                .toArray(int[][]::new);
        weights = links.stream()
                .map(row -> row.values().stream().mapToDouble(weight -> weight).toArray())
                .toArray(double[][]::new);
        this.nodeCosts = nodeCosts.clone();
        distances = new AtomicReferenceArray<>(size);
        parts.addAll(components(neighbours, usable));
    }

    /** The connected parts of a graph that hold these nodes, largest first. */
    static List<List<Integer>> components(int[][] neighbours, Collection<Integer> nodes) {
        List<List<Integer>> parts = new ArrayList<>();
        BitSet seen = new BitSet();
        for (int start : nodes) {
            if (!seen.get(start)) {
                List<Integer> part = new ArrayList<>(List.of(start));
                seen.set(start);
                for (int i = 0; i < part.size(); i++) {
                    for (int next : neighbours[part.get(i)]) {
                        if (!seen.get(next)) {
                            seen.set(next);
                            part.add(next);
                        }
                    }
                }
                parts.add(part);
            }
        }
        parts.sort(Comparator.comparingInt(part -> -part.size()));
        return parts;
    }

    /** The weight of a link, or 0 if there is none. */
    double weight(int from, int to) {
        for (int i = 0; i < neighbours[from].length; i++) {
            if (neighbours[from][i] == to) {
                return weights[from][i];
            }
        }
        return 0;
    }

    /** The weight of the lightest path to each node; infinite where there is none. */
    float[] distances(int from) {
        float[] known = distances.get(from);
        if (known != null) {
            return known;
        }
        record Reached(int node, float distance) {}
        float[] row = new float[size];
        Arrays.fill(row, Float.POSITIVE_INFINITY);
        PriorityQueue<Reached> queue = new PriorityQueue<>(Comparator.comparingDouble(Reached::distance));
        for (queue.add(new Reached(from, 0)); !queue.isEmpty(); ) {
            Reached next = queue.remove();
            if (next.distance < row[next.node]) {
                row[next.node] = next.distance;
                for (int i = 0; i < neighbours[next.node].length; i++) {
                    queue.add(new Reached(neighbours[next.node][i], (float) (next.distance + weights[next.node][i])));
                }
            }
        }
        distances.set(from, row);
        return row;
    }
}
