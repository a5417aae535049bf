package dev.quoin.compile.internal.routing;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Which of a circuit's qubits share gates, and how many. */
public final class InteractionGraph {
    final List<Map<Integer, Integer>> counts = new ArrayList<>();

    /** Starts with no gates among this many qubits. */
    public InteractionGraph(int qubits) {
        IntStream.range(0, qubits).forEach(qubit -> counts.add(new LinkedHashMap<>()));
    }

    /** Counts one gate. */
    public void add(int first, int second) {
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
}
