package dev.quoin.stabilizer.internal;

import dev.quoin.backend.UnsupportedRequestException;
import dev.quoin.backend.internal.simulation.GateGrouping;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.internal.pauli.CliffordTableau;
import dev.quoin.circuit.internal.pauli.PauliString;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntUnaryOperator;

/** Recognises Clifford gates, and writes them in the few gates of {@link Bytecode}. */
public final class CliffordRecognizer {
    private static final int MAX_GROUP = 4;
    private static final int MAX_MATRIX = 7;

    /** A gate on operands {@code a} and {@code b}, which are the same if it has only one. */
    public record Step(int op, int a, int b) {
        /** The step that undoes it. */
        public Step inverse() {
            return new Step(Bytecode.inverse(op), a, b);
        }

        /** U·P·U†, where {@code place} gives the qubit of each operand. */
        public PauliString conjugate(PauliString pauli, IntUnaryOperator place) {
            CliffordTableau tableau = TABLEAUS.computeIfAbsent(
                    op,
                    key -> CliffordTableau.of(BYTECODE_GATES.get(op).gate().matrix())
                            .orElseThrow());
            int first = place.applyAsInt(a);
            return tableau.conjugateOn(a == b ? List.of(first) : List.of(first, place.applyAsInt(b)), pauli);
        }
    }

    /** The gates of {@link Bytecode}, in the order of their numbers. */
    private static final List<GateType> BYTECODE_GATES =
            List.of(GateType.H, GateType.S, GateType.SDG, GateType.X, GateType.Z, GateType.CX, GateType.CZ);

    private static final Map<Integer, CliffordTableau> TABLEAUS = new ConcurrentHashMap<>();

    private final Map<Gate, Optional<List<Step>>> words = new ConcurrentHashMap<>();

    /** Starts with the gates that are operations themselves. */
    public CliffordRecognizer() {
        for (int op = 0; op < BYTECODE_GATES.size(); op++) {
            Gate gate = BYTECODE_GATES.get(op).gate();
            words.put(gate, Optional.of(List.of(new Step(op, 0, gate.qubits() - 1))));
        }
    }

    /** An inlined circuit with only Clifford gates in it, or a refusal that names the first that is not one. */
    public Circuit recognise(Circuit circuit) {
        List<Operation> grouped = new GateGrouping(
                        MAX_GROUP,
                        (gate, qubits) -> words.computeIfAbsent(gate, CliffordRecognizer::find)
                                .isPresent(),
                        gate -> new UnsupportedRequestException("'" + ((Operation.Apply) gate).gate() + "' on qubits "
                                + gate.qubits() + " is not a Clifford gate"))
                .apply(circuit.operations());
        GateGrouping.requirePauliNoise(circuit);
        return circuit.withOperations(grouped);
    }

    /** The steps of a gate that it has recognised. */
    public List<Step> word(Gate gate) {
        return words.computeIfAbsent(gate, CliffordRecognizer::find).orElseThrow();
    }

    /** Writes those steps on the gate's qubits. */
    public void emit(Operation.Apply gate, Bytecode.Writer code) {
        for (Step step : word(gate.gate())) {
            code.add(step.op, gate.qubits().get(step.a), gate.qubits().get(step.b), 0);
        }
    }

    private static Optional<List<Step>> find(Gate gate) {
        return gate.qubits() > MAX_MATRIX
                ? Optional.empty()
                : CliffordTableau.of(gate.matrix()).map(tableau -> CliffordDecomposition.of(tableau, gate.qubits()));
    }
}
