package dev.quoin.remote.spi;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Operation;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * A circuit that is legal for a device, and its shots.
 *
 * @param circuit on the device's own qubits
 * @param shots how often to run it
 */
public record Run(Circuit circuit, long shots) {
    /** Its gates, for a provider that measures every qubit at the end. */
    public List<Operation.Apply> gates() {
        return circuit.operations().stream()
                .filter(Operation.Apply.class::isInstance)
                .map(Operation.Apply.class::cast)
                .toList();
    }

    /** The qubits that a gate or a measurement uses, in increasing order; at least one. */
    public SortedSet<Integer> qubits() {
        return circuit.operations().stream()
                .filter(operation -> !(operation instanceof Operation.Barrier))
                .flatMap(operation -> operation.qubits().stream())
                .collect(Collectors.toCollection(TreeSet::new));
    }
}
