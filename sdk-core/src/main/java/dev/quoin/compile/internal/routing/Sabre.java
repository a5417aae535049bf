package dev.quoin.compile.internal.routing;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * One routing of a circuit from a given placement, after SABRE (Li, Ding and Xie): do every gate whose qubits are
 * neighbours, and otherwise make the swap that brings the next gates closest. A swap that can merge with the gate before
 * it is cheap, so those are preferred, and are also made when nothing is blocked.
 */
final class Sabre {
    /** What varies between trials. {@code thrift} is how much distance one more two-qubit gate is worth. */
    record Style(boolean commute, int depth, double firstWeight, double decay, double gateWeight) {}

    private static final int MAX_FRONT = 48;

    private final CouplingGraph device;
    private final DependencyGraph dag;
    private final Style style;
    private final double swapCost;
    private final SplittableRandom random;
    private final int[] start;
    private final int[] places;
    private final int[] occupants;
    private final int[] waiting;
    /** The last task on each node, while a swap could still merge with it. */
    private final int[] mergeable;

    private final Lookahead lookahead;
    private final IntList front = new IntList();
    private final IntList events = new IntList();
    private final IntList ready = new IntList();
    private final IntList wave = new IntList();
    private int considered;
    private double cost;

    Sabre(
            CouplingGraph device,
            DependencyGraph dag,
            int[] start,
            Style style,
            double swapCost,
            SplittableRandom random) {
        this.device = device;
        this.dag = dag;
        this.style = style;
        this.swapCost = swapCost;
        this.random = random;
        this.start = start;
        places = start.clone();
        occupants = new int[device.size];
        mergeable = new int[device.size];
        Arrays.fill(occupants, -1);
        Arrays.fill(mergeable, -1);
        for (int qubit = 0; qubit < places.length; qubit++) {
            occupants[places[qubit]] = qubit;
        }
        waiting = dag.predecessors.clone();
        lookahead = new Lookahead(dag, waiting, places.length, MAX_FRONT + style.depth);
    }

    Route run() {
        IntStream.range(0, waiting.length).filter(node -> waiting[node] == 0).forEach(ready::add);
        drain();
        look();
        while (front.size > 0) {
            if (!executeWave()) {
                unblock();
            }
        }
        return new Route(start, places, events.toArray(), cost);
    }

    private void look() {
        considered = Math.min(front.size, MAX_FRONT);
        lookahead.update(front, considered, style.depth, style.firstWeight, style.decay);
    }

    /** Does the ready tasks that need no neighbours, and moves the others to the front. */
    private void drain() {
        for (int i = 0; i < ready.size; i++) {
            int node = ready.get(i);
            if (dag.first[node] >= 0) {
                front.add(node);
            } else {
                execute(node);
            }
        }
        ready.size = 0;
    }

    private void execute(int node) {
        if (node < dag.tasks.size()) {
            RoutingStep task = dag.tasks.get(node);
            events.add(node);
            for (int i = 0; i < task.wires().length && task.wires()[i] < places.length && task.endsBlock(); i++) {
                mergeable[places[task.wires()[i]]] = task.swapCost() >= 0 ? node : -1;
            }
        }
        for (int successor : dag.successors[node]) {
            if (--waiting[successor] == 0) {
                ready.add(successor);
            }
        }
    }

    private double linkOf(int gate) {
        return device.weight(places[dag.first[gate]], places[dag.second[gate]]);
    }

    private boolean executeWave() {
        wave.size = 0;
        int kept = 0;
        for (int i = 0; i < considered; i++) {
            int gate = front.get(i);
            double weight = linkOf(gate);
            if (weight > 0) {
                cost += weight * dag.tasks.get(gate).cost();
                execute(gate);
                wave.add(gate);
            } else {
                front.set(kept++, gate);
            }
        }
        if (wave.size == 0) {
            return false;
        }
        front.remove(kept, considered);
        drain();
        look();
        for (int i = 0; i < wave.size; i++) {
            int a = places[dag.first[wave.get(i)]];
            int b = places[dag.second[wave.get(i)]];
            if (merges(a, b) && score(a, b) < -1e-6) {
                swap(a, b);
            }
        }
        return true;
    }

    /** Swaps until a gate can run. If that goes round in circles, takes the swaps back and walks one gate together. */
    private void unblock() {
        int eventsBefore = events.size;
        double costBefore = cost;
        int nearest = front.get(0);
        for (int i = 1; i < considered; i++) {
            nearest = distance(front.get(i)) < distance(nearest) ? front.get(i) : nearest;
        }
        for (int patience = 8 + (int) (2 * considered * distance(nearest)); patience > 0; patience--) {
            swapBest();
            for (int i = 0; i < considered; i++) {
                if (linkOf(front.get(i)) > 0) {
                    return;
                }
            }
        }
        while (events.size > eventsBefore) {
            exchange(events.pop(), ~events.pop());
        }
        cost = costBefore;
        while (linkOf(nearest) == 0) {
            int from = places[dag.first[nearest]];
            float[] distances = device.distances(places[dag.second[nearest]]);
            int best = device.neighbours[from][0];
            for (int to : device.neighbours[from]) {
                best = distances[to] + device.weight(from, to) < distances[best] + device.weight(from, best)
                        ? to
                        : best;
            }
            swap(from, best);
        }
    }

    private float distance(int gate) {
        return device.distances(places[dag.first[gate]])[places[dag.second[gate]]];
    }

    private void swapBest() {
        double best = Double.POSITIVE_INFINITY;
        int bestFrom = -1;
        int bestTo = -1;
        for (int i = 0; i < 2 * considered; i++) {
            int from = places[(i % 2 == 0 ? dag.first : dag.second)[front.get(i / 2)]];
            for (int to : device.neighbours[from]) {
                double score = score(from, to) + 1e-3 * random.nextDouble();
                if (score < best) {
                    best = score;
                    bestFrom = from;
                    bestTo = to;
                }
            }
        }
        swap(bestFrom, bestTo);
    }

    private double score(int a, int b) {
        float[] fromA = device.distances(a);
        float[] fromB = device.distances(b);
        return lookahead.change(occupants[a], occupants[b], fromA, fromB, places)
                + lookahead.change(occupants[b], occupants[a], fromB, fromA, places)
                + style.gateWeight * price(a, b);
    }

    private boolean merges(int a, int b) {
        return mergeable[a] >= 0 && mergeable[a] == mergeable[b];
    }

    private double price(int a, int b) {
        return device.weight(a, b) * (merges(a, b) ? dag.tasks.get(mergeable[a]).swapCost() : swapCost);
    }

    private void swap(int a, int b) {
        cost += price(a, b);
        mergeable[a] = -1;
        mergeable[b] = -1;
        events.add(~a);
        events.add(b);
        exchange(a, b);
    }

    private void exchange(int a, int b) {
        int held = occupants[a];
        occupants[a] = occupants[b];
        occupants[b] = held;
        if (occupants[a] >= 0) {
            places[occupants[a]] = a;
        }
        if (held >= 0) {
            places[held] = b;
        }
    }
}
