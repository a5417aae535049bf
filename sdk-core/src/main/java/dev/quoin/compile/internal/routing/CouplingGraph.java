package dev.quoin.compile.internal.routing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A device's working links, each with a weight near 1 that grows with its error. Nodes are the device's qubit numbers. */
public final class CouplingGraph {
    private static final double SHARE_OF_ERROR = 0.25;
    final int size;
    final int[][] neighbours;
    final double[][] weights;
    /** What measuring or rotating a qubit costs, in the units of a link's weight. */
    final double[] nodeCosts;
    /** A qubit's error while it waits for one two-qubit gate, in units of a typical link's error. */
    final double idleCost;
    /** The connected parts of usable qubits, largest first. */
    final List<List<Integer>> parts = new ArrayList<>();

    private final boolean calibrated;
    private final AtomicReferenceArray<float @Nullable []> distances;

    /** {@code links} has, for each node, its neighbours and the weights of the links to them. */
    public CouplingGraph(
            List<Map<Integer, Double>> links, double[] nodeCosts, Collection<Integer> usable, double idleCost) {
        this.idleCost = idleCost;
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
        calibrated = Arrays.stream(weights)
                                .flatMapToDouble(Arrays::stream)
                                .distinct()
                                .count()
                        > 1
                || Arrays.stream(nodeCosts).distinct().count() > 1;
    }

    /**
     * The weight of something with an error, in units of a typical link's error, that takes so many two-qubit gates. It is
     * mostly their number, so that a detour is taken only round a link that is far worse than the rest.
     */
    public static double weight(double errors, double gates) {
        return (1 - SHARE_OF_ERROR) * gates + SHARE_OF_ERROR * errors;
    }

    /** The inverse of {@link #weight(double, double)}. */
    static double errors(double weight, double gates) {
        return (weight - (1 - SHARE_OF_ERROR) * gates) / SHARE_OF_ERROR;
    }

    /** Whether its links or its qubits differ from each other. */
    boolean isCalibrated() {
        return calibrated;
    }

    /** The same device with only some of its links. */
    CouplingGraph keeping(BiPredicate<Integer, Integer> kept, Collection<Integer> usable) {
        List<Map<Integer, Double>> links = new ArrayList<>();
        for (int node = 0; node < size; node++) {
            links.add(new TreeMap<>());
            for (int i = 0; i < neighbours[node].length; i++) {
                if (kept.test(node, neighbours[node][i])) {
                    links.get(node).put(neighbours[node][i], weights[node][i]);
                }
            }
        }
        return new CouplingGraph(links, nodeCosts, usable, idleCost);
    }

    /** Whether a graph's nodes take two colours, with no edge inside either. */
    static boolean isBipartite(int[][] neighbours) {
        int[] colours = new int[neighbours.length];
        for (List<Integer> part : components(
                neighbours, IntStream.range(0, neighbours.length).boxed().toList())) {
            colours[part.get(0)] = 1;
            for (int node : part) {
                for (int next : neighbours[node]) {
                    if (colours[next] == colours[node]) {
                        return false;
                    }
                    colours[next] = -colours[node];
                }
            }
        }
        return true;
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
    double link(int from, int to) {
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
