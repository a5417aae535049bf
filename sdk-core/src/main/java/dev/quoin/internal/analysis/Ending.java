package dev.quoin.internal.analysis;

import dev.quoin.circuit.Operation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Operations split into a body and an ending: the measurements and assignments that can wait until all else is done,
 * because nothing later in the body touches their qubits or bits.
 *
 * @param body everything else, in order
 * @param tail measurements, assignments, readout errors, and the barriers that follow all gates
 */
public record Ending(List<Operation> body, List<Operation> tail) {
    /** Splits a circuit's top-level operations. */
    public static Ending of(List<Operation> operations) {
        BitSet qubits = new BitSet();
        Set<Integer> read = new HashSet<>();
        Set<Integer> written = new HashSet<>();
        List<Operation> body = new ArrayList<>();
        List<Operation> tail = new ArrayList<>();
        for (int i = operations.size() - 1; i >= 0; i--) {
            Operation operation = operations.get(i);
            boolean barrier = operation instanceof Operation.Barrier;
            boolean waits = (barrier
                            || operation instanceof Operation.Measure
                            || operation instanceof Operation.Assign
                            || operation instanceof Operation.ReadoutError)
                    && operation.qubits().stream().noneMatch(qubits::get)
                    && operation.bitsWritten().stream().noneMatch(bit -> read.contains(bit) || written.contains(bit))
                    && operation.bitsRead().stream().noneMatch(written::contains);
            (waits ? tail : body).add(operation);
            if (!waits && !barrier) {
                operation.qubits().forEach(qubits::set);
                read.addAll(operation.bitsRead());
                written.addAll(operation.bitsWritten());
            }
        }
        Collections.reverse(body);
        Collections.reverse(tail);
        return new Ending(body, tail);
    }

    /** Drops the resets of qubits that nothing has acted on yet. */
    public static List<Operation> withoutInitialResets(List<Operation> operations) {
        BitSet used = new BitSet();
        List<Operation> kept = new ArrayList<>(operations.size());
        for (Operation operation : operations) {
            if (!(operation instanceof Operation.Reset reset) || used.get(reset.qubit())) {
                kept.add(operation);
                if (!(operation instanceof Operation.Barrier)) {
                    operation.qubits().forEach(used::set);
                }
            }
        }
        return kept;
    }
}
