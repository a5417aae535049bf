package dev.quoin.compile;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.Operation;
import dev.quoin.internal.decompose.Decomposer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;

/** Lowers a circuit to CX and one-qubit gates, choosing which qubits a gate with many controls may borrow. */
final class Decomposition {
    private final BitSet borrowable = new BitSet();
    private final Decomposer decomposer;

    private Decomposition(boolean cliffordT, Predicate<Gate> keep) {
        decomposer = new Decomposer(borrowable, cliffordT, keep);
    }

    static Circuit run(Circuit circuit, boolean cliffordT, Predicate<Gate> keep) {
        Decomposition pass = new Decomposition(cliffordT, keep);
        // An idle qubit would have to be simulated and placed once borrowed, so only an exact result is worth that.
        pass.borrowable.set(0, cliffordT && !circuit.isPhysical() ? circuit.qubits() : 0);
        circuit.forEach(operation -> {
            if (operation instanceof Operation.Apply) {
                operation.qubits().forEach(pass.borrowable::set);
            }
        });
        return circuit.withOperations(pass.block(circuit.inline().operations()));
    }

    private List<Operation> block(List<Operation> operations) {
        List<Operation> out = new ArrayList<>();
        for (Operation operation : operations) {
            // Borrowing a measured qubit would turn a final measurement into a mid-circuit one.
            if (operation instanceof Operation.Measure measure) {
                borrowable.clear(measure.qubit());
            }
            decomposer.decompose(operation.mapBodies(this::block), out);
        }
        return out;
    }
}
