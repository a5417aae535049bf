package dev.quoin.compile.internal.routing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The order that tasks must keep. Tasks that commute wait on one shared joint, so the graph stays linear in size. */
final class DependencyGraph {
    final List<RoutingStep> tasks;
    /** For each node, the qubits that must be neighbours, or −1. Nodes past the tasks are joints. */
    final int[] first;

    final int[] second;
    final int[][] successors;
    final int[] predecessors;

    DependencyGraph(List<RoutingStep> tasks, boolean commute, boolean backwards) {
        this.tasks = tasks;
        List<List<Integer>> edges = new ArrayList<>();
        tasks.forEach(task -> edges.add(new ArrayList<>(2)));
        Map<Integer, Wire> wires = new HashMap<>();
        for (int step = 0; step < tasks.size(); step++) {
            int node = backwards ? tasks.size() - 1 - step : step;
            RoutingStep task = tasks.get(node);
            for (int i = 0; i < task.wires().length; i++) {
                wires.computeIfAbsent(task.wires()[i], key -> new Wire())
                        .add(node, commute ? task.axes()[i] : 0, edges);
            }
        }
        successors = edges.stream()
                .map(row -> row.stream().mapToInt(node -> node).toArray())
                .toArray(int[][]::new);
        predecessors = new int[successors.length];
        edges.forEach(row -> row.forEach(node -> predecessors[node]++));
        first = new int[successors.length];
        second = new int[successors.length];
        Arrays.setAll(
                first,
                node -> node < tasks.size() && tasks.get(node).cost() >= 0
                        ? tasks.get(node).wires()[0]
                        : -1);
        Arrays.setAll(second, node -> first[node] >= 0 ? tasks.get(node).wires()[1] : -1);
    }

    private static final class Wire {
        private final List<Integer> stretch = new ArrayList<>();
        private int axis;
        private int before = -1;

        void add(int node, int nodeAxis, List<List<Integer>> edges) {
            if (!stretch.isEmpty() && (nodeAxis == 0 || nodeAxis != axis)) {
                before = stretch.size() == 1 ? stretch.get(0) : edges.size();
                if (stretch.size() > 1) {
                    edges.add(new ArrayList<>());
                    stretch.forEach(member -> edges.get(member).add(before));
                }
                stretch.clear();
            }
            axis = nodeAxis;
            stretch.add(node);
            if (before >= 0) {
                edges.get(before).add(node);
            }
        }
    }
}
