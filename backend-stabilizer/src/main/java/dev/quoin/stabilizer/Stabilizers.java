package dev.quoin.stabilizer;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.PauliSum;
import dev.quoin.circuit.QuoinException;
import dev.quoin.internal.analysis.Ending;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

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
        Cliffords cliffords = new Cliffords();
        List<Operation> body = Ending.of(Ending.withoutInitialResets(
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
        TableauMachine machine = new TableauMachine(circuit.qubits(), cliffords);
        Tableau state = machine.start();
        machine.prepare(body).run(state, share -> {});
        return of(state);
    }

    static List<PauliSum.Term> of(Tableau state) {
        int n = state.qubits;
        return echelon(state.generators(), true).stream()
                .map(bits -> {
                    Map<Integer, PauliSum.Pauli> factors = new HashMap<>();
                    bits.stream()
                            .forEach(bit -> factors.merge(
                                    bit % n,
                                    bit < n ? PauliSum.Pauli.X : PauliSum.Pauli.Z,
                                    (first, second) -> PauliSum.Pauli.Y));
                    return new PauliSum.Term(state.expectation(factors), factors);
                })
                .toList();
    }

    /** A basis for some vectors, which are changed. If {@code reduced}, no vector has another's leading bit. */
    static List<BitSet> echelon(List<BitSet> vectors, boolean reduced) {
        NavigableMap<Integer, BitSet> basis = new TreeMap<>();
        for (BitSet vector : vectors) {
            while (!vector.isEmpty()) {
                BitSet earlier = basis.putIfAbsent(vector.nextSetBit(0), vector);
                if (earlier == null) {
                    break;
                }
                vector.xor(earlier);
            }
        }
        if (reduced) {
            basis.descendingMap()
                    .forEach((lead, vector) -> basis.headMap(lead).values().stream()
                            .filter(other -> other.get(lead))
                            .forEach(other -> other.xor(vector)));
        }
        return List.copyOf(basis.values());
    }
}
