package dev.quoin.compile.internal.translate;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.internal.Traversal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Operations that the passes treat as one: either a single operation or, if {@code isBlock}, constant gates that stay
 * within two qubits, from one two-qubit gate to another.
 */
public record TwoQubitBlock(List<Integer> qubits, List<Operation> operations, boolean isBlock) {
    /** Groups a list of operations, keeping a valid order. */
    public static List<TwoQubitBlock> group(List<Operation> operations) {
        List<TwoQubitBlock> groups = new ArrayList<>();
        Map<Integer, TwoQubitBlock> open = new HashMap<>();
        Map<Integer, List<Integer>> trailing = new HashMap<>();
        for (Operation operation : operations) {
            List<Integer> qubits = operation.qubits();
            TwoQubitBlock pair = qubits.isEmpty() ? null : open.get(qubits.get(0));
            boolean block = Traversal.constantGate(operation, 2) != null;
            if (Traversal.constantGate(operation, 1) != null) {
                trailing.computeIfAbsent(qubits.get(0), qubit -> new ArrayList<>())
                        .add(groups.size());
                groups.add(new TwoQubitBlock(qubits, new ArrayList<>(List.of(operation)), false));
                continue;
            }
            if (block && pair != null && isSame(pair, open.get(qubits.get(1)))) {
                for (int qubit : qubits) {
                    for (int index : trailing.getOrDefault(qubit, List.of())) {
                        pair.operations.add(groups.get(index).operations.remove(0));
                    }
                }
                pair.operations.add(operation);
            } else {
                TwoQubitBlock fresh = new TwoQubitBlock(qubits, new ArrayList<>(List.of(operation)), block);
                groups.add(fresh);
                qubits.forEach(qubit -> open.compute(qubit, (key, old) -> block ? fresh : null));
            }
            qubits.forEach(trailing::remove);
        }
        groups.removeIf(pair -> pair.operations.isEmpty());
        return groups;
    }

    @SuppressWarnings("ReferenceEquality") // Two blocks may hold equal gates.
    private static boolean isSame(TwoQubitBlock first, @Nullable TwoQubitBlock second) {
        return first == second;
    }

    /** A block with its qubits in the other order. */
    TwoQubitBlock reversed() {
        return new TwoQubitBlock(List.of(qubits.get(1), qubits.get(0)), operations, true);
    }

    /** A block's gates on qubits 0 and 1. Equal blocks anywhere in a circuit give equal lists. */
    public List<Operation> local() {
        return operations.stream()
                .map(operation -> operation.mapQubits(qubits::indexOf))
                .toList();
    }

    /** Gates on qubits 0 and 1, moved to this block's. */
    public List<Operation> place(List<Operation> local) {
        return local.stream().map(operation -> operation.mapQubits(qubits::get)).toList();
    }

    static Matrix matrix(List<Operation> local) {
        return Circuit.builder(2).addAll(local).build().matrix();
    }
}
