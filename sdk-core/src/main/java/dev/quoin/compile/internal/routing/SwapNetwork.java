package dev.quoin.compile.internal.routing;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Routes on a line by reversing it with swaps of its even and its odd pairs in turn, which brings every two qubits
 * together once. A pair waits for a gate that is not ready yet. That is the best way for Fourier transforms, and for
 * gates that commute and join most pairs (Kivlichan et al., Phys. Rev. Lett. 120, 110501, 2018; Weidenfeller et al.,
 * Quantum 6, 870, 2022).
 */
final class SwapNetwork {
    private final DependencyGraph dag;
    private final CouplingGraph device;
    private final int[] line;
    private final double swapCost;
    private final int[] places;
    private final int[] qubitAt;
    private final int[] waiting;
    /** The gates that are ready, by their pair of qubits. */
    private final Map<Long, IntList> ready = new HashMap<>();

    /** How many gates each pair has left. */
    private final Map<Long, Integer> left = new HashMap<>();
    /** Each qubit's place on the line when the reversal under way began. */
    private final int[] ranks;

    private final IntList events = new IntList();
    private final GateTally cost;

    /** The qubits that share gates start on the line, which is whole, and fill it. */
    SwapNetwork(CouplingGraph device, DependencyGraph dag, int[] line, int[] start, double swapCost) {
        this.device = device;
        this.dag = dag;
        this.line = line;
        this.swapCost = swapCost;
        places = start.clone();
        Map<Integer, Integer> occupants = new HashMap<>();
        IntStream.range(0, start.length).forEach(qubit -> occupants.put(start[qubit], qubit));
        qubitAt = Arrays.stream(line)
                .map(node -> requireNonNull(occupants.get(node)))
                .toArray();
        ranks = new int[start.length];
        for (int node = 0; node < dag.tasks.size(); node++) {
            if (dag.first[node] >= 0) {
                left.merge(pair(dag.first[node], dag.second[node]), 1, Integer::sum);
            }
        }
        waiting = dag.predecessors.clone();
        cost = new GateTally(device);
    }

    /** The route, unless it takes more than so many two-qubit gates. */
    Optional<Route> run(double maxGates) {
        int[] start = places.clone();
        IntList free = new IntList();
        IntStream.range(0, waiting.length).filter(node -> waiting[node] == 0).forEach(free::add);
        release(free);
        while (!ready.isEmpty()) {
            if (!reverse(maxGates)) {
                return Optional.empty();
            }
        }
        return Optional.of(new Route(start, places, events.toArray(), cost));
    }

    /** False if it has too many gates, or if every pair waits for a gate that another's holds up. */
    private boolean reverse(double maxGates) {
        IntStream.range(0, line.length).forEach(k -> ranks[qubitAt[k]] = k);
        long swapsLeft = (long) line.length * (line.length - 1) / 2;
        for (int round = 0, idleRounds = 0; swapsLeft > 0 && !ready.isEmpty(); round++) {
            long before = swapsLeft;
            for (int k = round % 2; k + 1 < line.length && !ready.isEmpty(); k += 2) {
                long pair = pair(qubitAt[k], qubitAt[k + 1]);
                if (ranks[qubitAt[k]] < ranks[qubitAt[k + 1]]
                        && (ready.containsKey(pair) || left.getOrDefault(pair, 0) == 0)) {
                    meet(k);
                    swapsLeft--;
                }
            }
            idleRounds = swapsLeft < before ? 0 : idleRounds + 1;
            if (idleRounds == 2 || cost.gates() > maxGates) {
                return false;
            }
        }
        return true;
    }

    private static long pair(int first, int second) {
        return (long) Math.min(first, second) << Integer.SIZE | Math.max(first, second);
    }

    /** Does the tasks that need no neighbours, and all that they free in turn. */
    private void release(IntList free) {
        while (free.size > 0) {
            int node = free.pop();
            if (dag.first[node] >= 0) {
                ready.computeIfAbsent(pair(dag.first[node], dag.second[node]), key -> new IntList())
                        .add(node);
            } else {
                execute(node, free);
            }
        }
    }

    private void execute(int node, IntList free) {
        if (node < dag.tasks.size()) {
            events.add(node);
        }
        for (int successor : dag.successors[node]) {
            if (--waiting[successor] == 0) {
                free.add(successor);
            }
        }
    }

    /** Does the gates of two neighbours, and swaps them. What the gates free comes after the swap, so that the two merge. */
    private void meet(int k) {
        double weight = device.link(line[k], line[k + 1]);
        IntList gates = Objects.requireNonNullElseGet(ready.remove(pair(qubitAt[k], qubitAt[k + 1])), IntList::new);
        left.merge(pair(qubitAt[k], qubitAt[k + 1]), -gates.size, Integer::sum);
        IntList free = new IntList();
        double swap = swapCost;
        for (int i = 0; i < gates.size; i++) {
            RoutingStep task = dag.tasks.get(gates.get(i));
            cost.add(line[k], line[k + 1], task.cost(), weight);
            swap = task.swapCost() >= 0 ? task.swapCost() : swapCost;
            execute(gates.get(i), free);
        }
        cost.add(line[k], line[k + 1], swap, weight);
        events.add(~line[k]);
        events.add(line[k + 1]);
        int held = qubitAt[k];
        qubitAt[k] = qubitAt[k + 1];
        qubitAt[k + 1] = held;
        places[qubitAt[k]] = line[k];
        places[held] = line[k + 1];
        release(free);
    }
}
