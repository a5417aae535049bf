package dev.quoin.compile.internal.routing;

import java.util.Arrays;

/** The next gates of a circuit, as weighted pulls between pairs of qubits. Later layers pull less. */
final class Lookahead {
    private final DependencyGraph dag;
    private final int[] waiting;
    private final int[] heads;
    private final int[] next;
    private final int[] partners;
    private final double[] weights;
    private final IntList qubitsUsed = new IntList();
    private final IntList released = new IntList();
    private final IntList stack = new IntList();
    private final IntList gates = new IntList();
    private int pulls;
    /** A measure of the work that it has done. */
    long steps;

    /** {@code waiting} is the router's own count of what each node waits for; it is changed only during a call. */
    Lookahead(DependencyGraph dag, int[] waiting, int qubits, int capacity) {
        this.dag = dag;
        this.waiting = waiting;
        heads = new int[qubits];
        Arrays.fill(heads, -1);
        next = new int[2 * capacity];
        partners = new int[2 * capacity];
        weights = new double[2 * capacity];
    }

    /** Looks at the first {@code considered} gates of the front, with these weights, and at some gates behind them. */
    void update(IntList front, int considered, double[] frontWeights, Sabre.Style style) {
        int depth = style.lookahead();
        while (qubitsUsed.size > 0) {
            heads[qubitsUsed.pop()] = -1;
        }
        pulls = 0;
        gates.size = 0;
        for (int i = 0; i < considered; i++) {
            pull(front.get(i), frontWeights[i]);
        }
        double weight = style.firstWeight();
        for (int from = 0; from < gates.size && gates.size < considered + depth; weight *= style.decay()) {
            for (int to = gates.size; from < to && gates.size < considered + depth; from++) {
                release(gates.get(from), weight, considered + depth);
            }
        }
        while (released.size > 0) {
            waiting[released.pop()]++;
            steps++;
        }
    }

    private void release(int gate, double weight, int limit) {
        stack.add(gate);
        while (stack.size > 0) {
            for (int node : dag.successors[stack.pop()]) {
                if (gates.size >= limit || released.size > 16 * limit) {
                    break;
                }
                released.add(node);
                if (--waiting[node] == 0 && dag.first[node] < 0) {
                    stack.add(node);
                } else if (waiting[node] == 0) {
                    pull(node, weight);
                }
            }
        }
    }

    private void pull(int gate, double weight) {
        gates.add(gate);
        link(dag.first[gate], dag.second[gate], weight);
        link(dag.second[gate], dag.first[gate], weight);
    }

    private void link(int qubit, int partner, double weight) {
        qubitsUsed.add(qubit);
        next[pulls] = heads[qubit];
        partners[pulls] = partner;
        weights[pulls] = weight;
        heads[qubit] = pulls++;
    }

    /** How the weighted distances change if {@code qubit} trades places with {@code other}. Either may be −1, for none. */
    double change(int qubit, int other, float[] from, float[] to, int[] places) {
        double change = 0;
        for (int i = qubit < 0 ? -1 : heads[qubit]; i >= 0; i = next[i]) {
            steps++;
            if (partners[i] != other) {
                change += weights[i] * (to[places[partners[i]]] - from[places[partners[i]]]);
            }
        }
        return change;
    }
}
