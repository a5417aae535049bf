package dev.quoin.stabilizer;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.PauliSum;
import dev.quoin.circuit.QuoinException;
import dev.quoin.circuit.internal.TerminalMeasurements;
import dev.quoin.stabilizer.internal.CliffordRecognizer;
import dev.quoin.stabilizer.internal.tableau.Tableau;
import dev.quoin.stabilizer.internal.tableau.TableauRepresentation;
import java.util.List;

/** The stabilizers of the state that a Clifford circuit makes. */
public final class Stabilizers {
    private Stabilizers() {}

    /**
     * One signed generator for each qubit, of the state before the final measurements. They are in reduced echelon form,
     * so equal states give equal lists.
     *
     * @throws QuoinException if a gate is not a Clifford gate, or if anything but gates comes before the end
     */
    public static List<PauliSum.Term> of(Circuit circuit) {
        CliffordRecognizer cliffords = new CliffordRecognizer();
        List<Operation> body = TerminalMeasurements.of(TerminalMeasurements.withoutInitialResets(
                        cliffords.recognise(circuit.inline()).operations()))
                .body();
        body.stream()
                .filter(operation -> !(operation instanceof Operation.Apply))
                .findFirst()
                .ifPresent(other -> {
                    throw new QuoinException("a circuit with '" + other.name()
                            + "' before its end has no single final state; ask a backend for expectation values");
                });
        Tableau.requireRoom(circuit.qubits());
        TableauRepresentation representation = new TableauRepresentation(circuit.qubits(), cliffords);
        Tableau state = representation.start();
        representation.prepare(body).run(state, share -> {});
        return state.stabilizers();
    }
}
