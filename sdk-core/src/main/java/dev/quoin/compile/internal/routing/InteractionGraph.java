package dev.quoin.compile.internal.routing;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Which of a circuit's qubits share gates, and how many. */
public final class InteractionGraph {
    final List<Map<Integer, Integer>> counts = new ArrayList<>();

    private final Set<Integer> firstUses = new LinkedHashSet<>();
    private final Set<Integer> lastUses = new LinkedHashSet<>();

    /** Starts with no gates among this many qubits. */
    public InteractionGraph(int qubits) {
        IntStream.range(0, qubits).forEach(qubit -> counts.add(new LinkedHashMap<>()));
    }

    /** Counts one gate. */
    public void add(int first, int second) {
        for (int qubit : new int[] {first, second}) {
            firstUses.add(qubit);
            lastUses.remove(qubit);
            lastUses.add(qubit);
        }
        counts.get(first).merge(second, 1, Integer::sum);
        counts.get(second).merge(first, 1, Integer::sum);
    }

    int[][] neighbours() {
        return counts.stream()
                .map(row -> row.keySet().stream().mapToInt(qubit -> qubit).toArray())
                .toArray(int[][]::new);
    }

    /** The groups of qubits that are joined by gates, largest first. */
    List<List<Integer>> groups() {
        return CouplingGraph.components(
                neighbours(),
                IntStream.range(0, counts.size())
                        .filter(qubit -> !counts.get(qubit).isEmpty())
                        .boxed()
                        .toList());
    }

    /** The qubits that share gates, in the order in which they begin to. */
    List<Integer> byFirstUse() {
        return List.copyOf(firstUses);
    }

    /** The same, in the order in which they cease to. */
    List<Integer> byLastUse() {
        return List.copyOf(lastUses);
    }

    /** The same, depth first from the ends and along the busiest pairs, which follows a line or a ring. */
    List<Integer> byWalking() {
        Set<Integer> order = new LinkedHashSet<>();
        Deque<Integer> waiting = firstUses.stream()
                .sorted(Comparator.comparingInt(qubit -> counts.get(qubit).size()))
                .collect(Collectors.toCollection(ArrayDeque::new));
        while (!waiting.isEmpty()) {
            int qubit = waiting.pop();
            if (order.add(qubit)) {
                Deque<Integer> latestFirst = new ArrayDeque<>();
                counts.get(qubit).keySet().forEach(latestFirst::push);
                latestFirst.stream()
                        .sorted(Comparator.comparing(counts.get(qubit)::get))
                        .forEach(waiting::push);
            }
        }
        return List.copyOf(order);
    }

    /** Whether each qubit has at most two partners, so that they make lines and rings. */
    boolean isChains() {
        return counts.stream().allMatch(partners -> partners.size() <= 2);
    }

    /** Whether the qubits make one ring. */
    boolean isRing() {
        return firstUses.stream().allMatch(qubit -> counts.get(qubit).size() == 2) && groups().size() == 1;
    }
}
