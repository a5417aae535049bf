package dev.quoin.compile.internal.routing;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Searches, by bounded backtracking, for the placement with the least error among those that need no swap. */
final class Embedding {
    private static final int STEPS = 400_000;
    private static final int LONG_CHAIN = 24;

    private final CouplingGraph device;
    private final InteractionGraph interactions;
    private final int[][] partners;
    private final int[] order;
    private final int[] places;
    private final boolean[] taken;
    private final int[] everywhere;
    private final boolean uniform;
    private int @Nullable [] best;
    private double bestCost = Double.POSITIVE_INFINITY;
    private int steps;

    private Embedding(CouplingGraph device, InteractionGraph interactions) {
        this.device = device;
        this.interactions = interactions;
        partners = interactions.neighbours();
        order = order();
        places = new int[partners.length];
        Arrays.fill(places, -1);
        taken = new boolean[device.size];
        everywhere = device.parts.stream()
                .flatMap(List::stream)
                .sorted(Comparator.<Integer>comparingInt(node -> device.neighbours[node].length)
                        .thenComparing(node -> node))
                .mapToInt(node -> node)
                .toArray();
        uniform = !device.isCalibrated();
    }

    /** Each qubit's node, or −1 for one without two-qubit gates. */
    static Optional<int[]> find(CouplingGraph device, InteractionGraph interactions, SplittableRandom random) {
        if (isRuledOut(device, interactions)) {
            return Optional.empty();
        }
        Embedding search = new Embedding(device, interactions);
        if (search.order.length == 0) {
            return Optional.of(search.places);
        } else if (search.order.length >= LONG_CHAIN && interactions.isChains()) {
            search.layAlongBackbone(random);
        }
        // Backtracking seldom finds a long chain that the local search has not, though it may improve on one.
        int effort = search.order.length < LONG_CHAIN ? STEPS : STEPS / 8;
        // Each start gets its own share of the effort, so that one dead end does not use it all.
        for (int i = 0; i < search.everywhere.length && !(search.uniform && search.best != null); i++) {
            search.steps = effort / search.everywhere.length + (i < 8 ? 20 * search.order.length : 0);
            search.searchFrom(search.everywhere[i]);
        }
        return Optional.ofNullable(search.best);
    }

    /** Whether the degrees or an odd cycle show that there is none. */
    private static boolean isRuledOut(CouplingGraph device, InteractionGraph interactions) {
        int[][] partners = interactions.neighbours();
        int[] wanted = Arrays.stream(partners)
                .mapToInt(row -> -row.length)
                .filter(degree -> degree < 0)
                .sorted()
                .toArray();
        int[] offered = Arrays.stream(device.neighbours)
                .mapToInt(row -> -row.length)
                .sorted()
                .toArray();
        return wanted.length > offered.length
                || IntStream.range(0, wanted.length).anyMatch(i -> wanted[i] < offered[i])
                || (CouplingGraph.isBipartite(device.neighbours) && !CouplingGraph.isBipartite(partners));
    }

    /** Starts from a long line or ring of the device, if the chains lie along it with every link that they need. */
    private void layAlongBackbone(SplittableRandom random) {
        if (device.parts.get(0).size() < order.length) {
            return;
        }
        Optional<Backbone> backbone = interactions.isRing()
                ? Backbone.ring(device, order.length, random)
                : Optional.of(Backbone.line(device, order.length, random));
        backbone.map(found -> found.place(interactions.byWalking(), places.length))
                .ifPresent(laid -> {
                    double total = 0;
                    for (int qubit : order) {
                        total += cost(qubit, laid[qubit]);
                        places[qubit] = laid[qubit];
                        taken[laid[qubit]] = true;
                    }
                    Arrays.fill(places, -1);
                    Arrays.fill(taken, false);
                    best = Double.isFinite(total) ? laid : null;
                    bestCost = total;
                });
    }

    /** Next comes the qubit with the most partners already placed, so that conflicts show early. */
    private int[] order() {
        IntList result = new IntList();
        int[] placedPartners = new int[partners.length];
        for (List<Integer> group : interactions.groups()) {
            Set<Integer> open = new LinkedHashSet<>(List.of(Collections.min(
                    group,
                    Comparator.comparingInt(
                            qubit -> partners[qubit].length > 2 ? -partners[qubit].length : partners[qubit].length))));
            while (!open.isEmpty()) {
                int next = Collections.max(
                        open,
                        Comparator.<Integer>comparingInt(qubit -> placedPartners[qubit])
                                .thenComparingInt(qubit -> partners[qubit].length));
                open.remove(next);
                result.add(next);
                placedPartners[next] = -1;
                for (int partner : partners[next]) {
                    if (placedPartners[partner] >= 0) {
                        placedPartners[partner]++;
                        open.add(partner);
                    }
                }
            }
        }
        return result.toArray();
    }

    private void searchFrom(int root) {
        int[][] options = new int[order.length][];
        int[] tried = new int[order.length];
        double[] costs = new double[order.length + 1];
        options[0] = new int[] {root};
        for (int depth = 0; depth >= 0; ) {
            int qubit = order[depth];
            if (places[qubit] >= 0) {
                taken[places[qubit]] = false;
                places[qubit] = -1;
            }
            if (tried[depth] == options[depth].length || steps-- < 0 || (uniform && best != null)) {
                depth--;
                continue;
            }
            int node = options[depth][tried[depth]++];
            costs[depth + 1] = costs[depth] + cost(qubit, node);
            if (costs[depth + 1] < bestCost) {
                places[qubit] = node;
                taken[node] = true;
                if (depth + 1 == order.length) {
                    best = places.clone();
                    bestCost = costs[depth + 1];
                } else {
                    options[++depth] = options(order[depth]);
                    tried[depth] = 0;
                }
            }
        }
    }

    /** Nodes with the fewest free neighbours come first, which keeps long chains from walling themselves in. */
    private int[] options(int qubit) {
        for (int partner : partners[qubit]) {
            if (places[partner] >= 0) {
                int[] neighbours = device.neighbours[places[partner]];
                long[] ranked = new long[neighbours.length];
                int count = 0;
                for (int node : neighbours) {
                    if (!taken[node]) {
                        ranked[count++] = (long) freeNeighbours(node) << Integer.SIZE | node;
                    }
                }
                Arrays.sort(ranked, 0, count);
                int[] nodes = new int[count];
                Arrays.setAll(nodes, i -> (int) ranked[i]);
                return nodes;
            }
        }
        return everywhere;
    }

    private int freeNeighbours(int node) {
        int free = 0;
        for (int neighbour : device.neighbours[node]) {
            free += taken[neighbour] ? 0 : 1;
        }
        return free;
    }

    /** What placing a qubit adds to the error, or infinity if it cannot go there. */
    private double cost(int qubit, int node) {
        double cost = device.nodeCosts[node];
        int unplaced = 0;
        for (int partner : partners[qubit]) {
            if (places[partner] < 0) {
                unplaced++;
            } else if (device.link(node, places[partner]) == 0) {
                return Double.POSITIVE_INFINITY;
            } else {
                cost += device.link(node, places[partner])
                        * interactions.counts.get(qubit).getOrDefault(partner, 0);
            }
        }
        return taken[node] || unplaced > freeNeighbours(node) ? Double.POSITIVE_INFINITY : cost;
    }
}
