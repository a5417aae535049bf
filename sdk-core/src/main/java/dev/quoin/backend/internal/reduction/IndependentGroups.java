package dev.quoin.backend.internal.reduction;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.internal.TerminalMeasurements;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** A circuit's operations, sorted into groups that share neither a qubit nor a bit. Qubits and bits keep their numbers. */
public final class IndependentGroups {
    private final int qubits;
    /** A forest over the qubits and then the bits. */
    private final int[] parents;

    private final Map<Integer, Integer> groupOfRoot = new HashMap<>();
    private final List<List<Operation>> groups = new ArrayList<>();

    /** Whatever is tied to no gate or noise, such as the measurement of an idle qubit, goes with the first group. */
    public IndependentGroups(Circuit circuit) {
        qubits = circuit.qubits();
        parents = IntStream.range(0, qubits + circuit.bits()).toArray();
        List<Operation> operations = circuit.operations().stream()
                .filter(operation -> !TerminalMeasurements.isIdle(operation))
                .toList();
        int[] nodes = operations.stream().mapToInt(this::join).toArray();
        for (int i = 0; i < nodes.length; i++) {
            Operation operation = operations.get(i);
            if (!operation.qubits().isEmpty() && !(operation instanceof Operation.Measure)) {
                groupOfRoot.putIfAbsent(root(nodes[i]), groupOfRoot.size());
            }
        }
        do {
            groups.add(new ArrayList<>());
        } while (groups.size() < groupOfRoot.size());
        for (int i = 0; i < nodes.length; i++) {
            groups.get(nodes[i] < 0 ? 0 : groupOf(nodes[i])).add(operations.get(i));
        }
    }

    /** Ties together all that an operation uses, and returns one of those, or −1. */
    private int join(Operation operation) {
        int root = -1;
        for (int qubit : operation.qubits()) {
            root = join(root, qubit);
        }
        for (Set<Integer> bits : List.of(operation.bitsRead(), operation.bitsWritten())) {
            for (int bit : bits) {
                root = join(root, qubits + bit);
            }
        }
        return root;
    }

    private int join(int root, int node) {
        if (root < 0) {
            return root(node);
        }
        parents[root(node)] = root;
        return root;
    }

    private int root(int node) {
        int at = node;
        while (parents[at] != at) {
            parents[at] = parents[parents[at]];
            at = parents[at];
        }
        return at;
    }

    /** The operations of each group. There is at least one group. */
    public List<List<Operation>> groups() {
        return groups;
    }

    /** The group that a qubit is in. */
    public int groupOf(int qubit) {
        return groupOfRoot.getOrDefault(root(qubit), 0);
    }
}
