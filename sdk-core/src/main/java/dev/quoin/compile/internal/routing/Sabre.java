package dev.quoin.compile.internal.routing;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * One routing of a circuit from a given placement, after SABRE (Li, Ding and Xie, ASPLOS 2019): do every gate whose qubits are
 * neighbours, and otherwise make the swap that brings the next gates closest. A swap that can merge with the gate before it is
 * cheap, so those are preferred, and are also made when nothing is blocked. As in LightSABRE (Zou et al., arXiv:2409.08368),
 * a swap also pays for the depth that it adds.
 */
final class Sabre {
    /**
     * What varies between trials.
     *
     * @param commute whether gates that commute are routed as a set
     * @param front the most gates of the front that pull at once
     * @param focus how strongly the nearest of those are preferred; at 0 they are taken in the circuit's order
     * @param lookahead how many gates behind the front pull too
     * @param firstWeight how hard the first layer of those pulls
     * @param decay how much of that each later layer keeps
     * @param thrift how much distance the gates of a whole swap are worth
     * @param haste how much distance it is worth to swap qubits that are behind, and not those that are ahead
     */
    record Style(
            boolean commute,
            int front,
            double focus,
            int lookahead,
            double firstWeight,
            double decay,
            double thrift,
            double haste) {
        static Style random(SplittableRandom random) {
            return new Style(
                    random.nextBoolean(),
                    random.nextInt(8, 48),
                    random.nextBoolean() ? 0 : random.nextDouble(0.3, 2),
                    random.nextInt(8, 32),
                    random.nextDouble(0.2, 0.9),
                    random.nextDouble(0.5, 0.95),
                    random.nextDouble(0.3, 1.2),
                    random.nextBoolean() ? 0 : random.nextDouble(0, 0.5));
        }

        /** A style that has a few of its settings drawn afresh. */
        Style vary(SplittableRandom random) {
            Style other = random(random);
            Supplier<Style> either = () -> random.nextInt(4) == 0 ? other : this;
            return new Style(
                    either.get().commute,
                    either.get().front,
                    either.get().focus,
                    either.get().lookahead,
                    either.get().firstWeight,
                    either.get().decay,
                    either.get().thrift,
                    either.get().haste);
        }
    }

    /** The most gates of the front among which the nearest are sought. */
    private static final int MAX_RANKED = 192;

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
    /** For each link of each node, the last choice of a swap in which it was scored. */
    private final int[][] scoredIn;

    private final Lookahead lookahead;
    private final IntList front = new IntList();
    private final IntList events = new IntList();
    private final IntList ready = new IntList();
    private final IntList wave = new IntList();
    private final double[] frontWeights;
    private final long[] ranked = new long[MAX_RANKED];
    private final GateTally cost;
    /** The swaps of the search under way, which are counted only once it has ended well. */
    private final IntList tried = new IntList();

    private int considered;
    /** The least and the greatest depth among the qubits of the front. */
    private int behind;

    private int ahead;
    private int choices;
    private long steps;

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
        scoredIn = new int[device.size][];
        Arrays.setAll(scoredIn, node -> new int[device.neighbours[node].length]);
        Arrays.fill(occupants, -1);
        Arrays.fill(mergeable, -1);
        for (int qubit = 0; qubit < places.length; qubit++) {
            if (places[qubit] < device.size) {
                occupants[places[qubit]] = qubit;
            }
        }
        waiting = dag.predecessors.clone();
        frontWeights = new double[style.front];
        lookahead = new Lookahead(dag, waiting, places.length, style.front + style.lookahead);
        cost = new GateTally(device);
    }

    /** The route, unless it takes more than so many two-qubit gates. */
    Optional<Route> run(double maxGates) {
        IntStream.range(0, waiting.length).filter(node -> waiting[node] == 0).forEach(ready::add);
        drain();
        look();
        while (front.size > 0 && cost.gates() <= maxGates) {
            if (!executeWave()) {
                unblock();
            }
        }
        return front.size > 0 ? Optional.empty() : Optional.of(new Route(start, places, events.toArray(), cost));
    }

    /** The work that it has done, in steps of a few nanoseconds. */
    long steps() {
        return steps + lookahead.steps + 10L * (events.size + device.size) + waiting.length;
    }

    private void look() {
        considered = Math.min(front.size, style.front);
        Arrays.fill(frontWeights, 0, considered, 1);
        if (style.focus > 0 && front.size > 1) {
            bringNearestForward();
        }
        lookahead.update(front, considered, frontWeights, style);
    }

    private void bringNearestForward() {
        int count = Math.min(front.size, MAX_RANKED);
        for (int i = 0; i < count; i++) {
            ranked[i] = (long) Float.floatToRawIntBits(distance(front.get(i))) << Integer.SIZE | front.get(i);
        }
        Arrays.sort(ranked, 0, count);
        for (int i = 0; i < count; i++) {
            front.set(i, (int) ranked[i]);
        }
        double nearest = distance(front.get(0));
        for (int i = 0; i < considered; i++) {
            frontWeights[i] = 1 / (1 + style.focus * (distance(front.get(i)) / nearest - 1));
        }
        steps += 5L * count;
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
            for (int i = 0; task.endsBlock() && i < task.wires().length && task.wires()[i] < places.length; i++) {
                if (places[task.wires()[i]] < device.size) {
                    mergeable[places[task.wires()[i]]] = task.swapCost() >= 0 ? node : -1;
                }
            }
        }
        for (int successor : dag.successors[node]) {
            if (--waiting[successor] == 0) {
                ready.add(successor);
            }
        }
    }

    private double linkOf(int gate) {
        return device.link(places[dag.first[gate]], places[dag.second[gate]]);
    }

    private boolean executeWave() {
        wave.size = 0;
        int kept = 0;
        int examined = Math.min(front.size, MAX_RANKED);
        for (int i = 0; i < examined; i++) {
            int gate = front.get(i);
            double weight = linkOf(gate);
            if (weight > 0) {
                cost.add(
                        places[dag.first[gate]],
                        places[dag.second[gate]],
                        dag.tasks.get(gate).cost(),
                        weight);
                execute(gate);
                wave.add(gate);
            } else {
                front.set(kept++, gate);
            }
        }
        steps += examined;
        if (wave.size == 0) {
            return false;
        }
        front.remove(kept, examined);
        drain();
        look();
        for (int i = 0; i < wave.size; i++) {
            int a = places[dag.first[wave.get(i)]];
            int b = places[dag.second[wave.get(i)]];
            if (merges(a, b) && score(a, b, device.link(a, b)) < -1e-6) {
                swap(a, b);
                commit();
            }
        }
        return true;
    }

    /** Swaps until a gate can run. If that goes round in circles, takes the swaps back and walks one gate together. */
    private void unblock() {
        int nearest = front.get(0);
        behind = Integer.MAX_VALUE;
        ahead = 0;
        for (int i = 0; i < considered; i++) {
            int gate = front.get(i);
            nearest = distance(gate) < distance(nearest) ? gate : nearest;
            int first = cost.level(places[dag.first[gate]]);
            int second = cost.level(places[dag.second[gate]]);
            behind = Math.min(behind, Math.min(first, second));
            ahead = Math.max(ahead, Math.max(first, second));
        }
        for (int patience = 8 + (int) (2 * considered * distance(nearest)); patience > 0; patience--) {
            swapBest();
            for (int i = 0; i < considered; i++) {
                if (linkOf(front.get(i)) > 0) {
                    commit();
                    return;
                }
            }
        }
        while (tried.size > 0) {
            tried.pop();
            exchange(tried.pop(), tried.pop());
        }
        walkTogether(nearest);
        commit();
    }

    private void walkTogether(int gate) {
        while (linkOf(gate) == 0) {
            int from = places[dag.first[gate]];
            float[] distances = device.distances(places[dag.second[gate]]);
            int best = device.neighbours[from][0];
            for (int to : device.neighbours[from]) {
                best = distances[to] + device.link(from, to) < distances[best] + device.link(from, best) ? to : best;
            }
            swap(from, best);
        }
    }

    private float distance(int gate) {
        return device.distances(places[dag.first[gate]])[places[dag.second[gate]]];
    }

    /** Makes the best of the swaps that bring some gate of the front closer. */
    private void swapBest() {
        double best = Double.POSITIVE_INFINITY;
        int bestFrom = -1;
        int bestTo = -1;
        choices++;
        for (int i = 0; i < 2 * considered; i++) {
            int gate = front.get(i / 2);
            int from = places[(i % 2 == 0 ? dag.first : dag.second)[gate]];
            float[] toPartner = device.distances(places[(i % 2 == 0 ? dag.second : dag.first)[gate]]);
            int[] neighbours = device.neighbours[from];
            for (int k = 0; k < neighbours.length; k++) {
                int to = neighbours[k];
                if (toPartner[to] >= toPartner[from] || scoredIn[from][k] == choices) {
                    continue;
                }
                scoredIn[from][k] = choices;
                double score = score(from, to, device.weights[from][k]) + 1e-3 * random.nextDouble();
                if (score < best) {
                    score += lateness(from, to);
                }
                if (score < best) {
                    best = score;
                    bestFrom = from;
                    bestTo = to;
                }
            }
        }
        steps += 8L * considered;
        swap(bestFrom, bestTo);
    }

    private double lateness(int a, int b) {
        double lead = Math.max(0, Math.max(cost.level(a), cost.level(b)) - behind);
        // The swaps that are not counted yet have moved their qubits ahead too.
        for (int i = Math.max(0, tried.size - 24); i < tried.size; i += 3) {
            boolean shared = tried.get(i) == a || tried.get(i) == b || tried.get(i + 1) == a || tried.get(i + 1) == b;
            lead += shared ? tried.get(i + 2) : 0;
        }
        return style.haste * lead / (ahead - behind + 2 * swapCost);
    }

    private double score(int a, int b, double weight) {
        float[] fromA = device.distances(a);
        float[] fromB = device.distances(b);
        return lookahead.change(occupants[a], occupants[b], fromA, fromB, places)
                + lookahead.change(occupants[b], occupants[a], fromB, fromA, places)
                + style.thrift * weight * gatesOfSwap(a, b) / swapCost;
    }

    private boolean merges(int a, int b) {
        return mergeable[a] >= 0 && mergeable[a] == mergeable[b];
    }

    private double gatesOfSwap(int a, int b) {
        return merges(a, b) ? dag.tasks.get(mergeable[a]).swapCost() : swapCost;
    }

    private void swap(int a, int b) {
        tried.add(a);
        tried.add(b);
        tried.add((int) gatesOfSwap(a, b));
        mergeable[a] = -1;
        mergeable[b] = -1;
        exchange(a, b);
    }

    private void commit() {
        for (int i = 0; i < tried.size; i += 3) {
            int a = tried.get(i);
            int b = tried.get(i + 1);
            cost.add(a, b, tried.get(i + 2), device.link(a, b));
            events.add(~a);
            events.add(b);
        }
        tried.size = 0;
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
