package dev.quoin.compile.internal.routing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Nodes of a device that make as nearly a line, or a ring, as they can. Where the longest that is found is too short, the rest
 * hang off it. Many circuits route better along such a line than in the open.
 *
 * @param nodes in order along it, with each that hangs off it after the one that it hangs from
 * @param links the device with only the links that hold them together
 * @param isWhole whether none hangs off it
 */
@SuppressWarnings("ArrayRecordComponent")
record Backbone(int[] nodes, CouplingGraph links, boolean isWhole) {
    private static final int ATTEMPTS = 3;
    /** A search keeps off the links and the qubits that weigh more than this, if it can. */
    private static final double POOR_LINK = 2;

    private static final double POOR_QUBIT = 8;

    /** What is searched for. */
    private interface Search {
        int[] find(CouplingGraph graph, int from, int wanted, SplittableRandom random);
    }

    /** A line of so many nodes in the device's largest part, which must have them. */
    static Backbone line(CouplingGraph device, int count, SplittableRandom random) {
        return of(device, longest(device, count, LongPath::path, random), count, -1);
    }

    /** A ring, if the device has one that takes most of the nodes. */
    static Optional<Backbone> ring(CouplingGraph device, int count, SplittableRandom random) {
        int[] ring = longest(device, count, LongPath::ring, random);
        return 4 * ring.length < 3 * count || ring.length < 3
                ? Optional.empty()
                : Optional.of(of(device, ring, count, ring[ring.length - 1]));
    }

    private static int[] longest(CouplingGraph device, int count, Search search, SplittableRandom random) {
        List<CouplingGraph> graphs = new ArrayList<>(Collections.nCopies(ATTEMPTS, device));
        if (device.isCalibrated()) {
            CouplingGraph good = device.keeping(
                    (a, b) -> device.link(a, b) <= POOR_LINK
                            && Math.max(device.nodeCosts[a], device.nodeCosts[b]) <= POOR_QUBIT,
                    device.parts.get(0));
            graphs.addAll(0, Collections.nCopies(good.parts.get(0).size() > 1 ? ATTEMPTS : 0, good));
        }
        int[] best = {};
        double bestCost = Double.POSITIVE_INFINITY;
        for (CouplingGraph graph : graphs) {
            List<Integer> part = graph.parts.get(0);
            int[] found = search.find(graph, part.get(random.nextInt(part.size())), count, random);
            // A node that hangs off it costs a swap now and then, so it counts as a few links.
            double cost = cost(device, found) + 5.0 * (count - found.length);
            if (cost < bestCost) {
                best = found;
                bestCost = cost;
            }
            if (best.length == count && !device.isCalibrated()) {
                break;
            }
        }
        return best;
    }

    private static double cost(CouplingGraph device, int[] path) {
        return IntStream.range(0, path.length)
                .mapToDouble(i -> (i == 0 ? 0 : device.link(path[i - 1], path[i])) + device.nodeCosts[path[i]] / 4)
                .sum();
    }

    /** {@code beforeFirst} is the node that closes a ring, or −1. */
    private static Backbone of(CouplingGraph device, int[] path, int count, int beforeFirst) {
        Map<Integer, Integer> parents = new HashMap<>();
        List<Integer> chosen = new ArrayList<>();
        for (int i = 0; i < path.length; i++) {
            parents.put(path[i], i == 0 ? beforeFirst : path[i - 1]);
            chosen.add(path[i]);
        }
        List<Integer> ordered = new ArrayList<>(chosen);
        for (int i = 0; chosen.size() < count; i++) {
            int parent = chosen.get(i);
            for (int node : device.neighbours[parent]) {
                if (chosen.size() < count && parents.putIfAbsent(node, parent) == null) {
                    chosen.add(node);
                    ordered.add(ordered.indexOf(parent) + 1, node);
                }
            }
        }
        return new Backbone(
                ordered.stream().mapToInt(node -> node).toArray(),
                device.keeping((a, b) -> b.equals(parents.get(a)) || a.equals(parents.get(b)), chosen),
                path.length == count);
    }

    /** Puts these qubits along it, in order, and gives −1 to the others. */
    int[] place(List<Integer> order, int qubits) {
        int[] places = new int[qubits];
        Arrays.fill(places, -1);
        IntStream.range(0, order.size()).forEach(k -> places[order.get(k)] = nodes[k]);
        return places;
    }
}
