package dev.quoin.synthesis.internal.rotation;

import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.PauliSum;
import dev.quoin.circuit.internal.pauli.PauliString;
import dev.quoin.synthesis.internal.decompose.Decomposer;
import dev.quoin.synthesis.internal.decompose.EulerAngles;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Writes gates as Pauli rotations, on qubits that are numbered as they are first met. */
public final class RotationForms {
    /**
     * A gate is e^(i·phase) times its rotations.
     *
     * @param rotations those, in time order
     * @param phase the global phase
     */
    public record Form(List<PauliRotation> rotations, double phase) {}

    private static final double QUARTER = Math.PI / 2;

    private final Map<Integer, Integer> places = new HashMap<>();
    private final List<Integer> qubits = new ArrayList<>();
    private final Map<Operation, Optional<Form>> forms = new HashMap<>();

    /** A qubit's number in the rotations. */
    public int place(int qubit) {
        return places.computeIfAbsent(qubit, key -> {
            qubits.add(qubit);
            return qubits.size() - 1;
        });
    }

    /** The qubit with such a number. */
    public int qubit(int place) {
        return qubits.get(place);
    }

    /** How many qubits it has met. */
    public int width() {
        return qubits.size();
    }

    /** Constant gates on one qubit have a form, and so have CX, CZ and swap. */
    public Optional<Form> of(Operation operation) {
        return operation instanceof Operation.Apply apply && apply.gate().isConstant()
                ? forms.computeIfAbsent(
                        operation,
                        key -> find(
                                apply.gate(),
                                apply.qubits().stream().mapToInt(this::place).toArray()))
                : Optional.empty();
    }

    private static Optional<Form> find(Gate gate, int[] at) {
        List<PauliRotation> rotations = new ArrayList<>();
        if (at.length == 0) {
            return Optional.of(new Form(rotations, gate.matrix().get(0, 0).arg()));
        } else if (at.length == 1) {
            EulerAngles euler = EulerAngles.of(gate.matrix());
            rotations.addAll(List.of(
                    new PauliRotation(PauliString.of(PauliSum.Pauli.Z, at[0]), euler.lambda()),
                    new PauliRotation(PauliString.of(PauliSum.Pauli.Y, at[0]), euler.theta()),
                    new PauliRotation(PauliString.of(PauliSum.Pauli.Z, at[0]), euler.phi())));
            rotations.removeIf(rotation -> rotation.angle() == 0);
            return Optional.of(new Form(rotations, euler.phase() - (euler.lambda() + euler.theta() + euler.phi()) / 2));
        } else if (!gate.is(GateType.CX) && !gate.is(GateType.CZ) && !gate.is(GateType.SWAP)) {
            return Optional.empty();
        }
        for (int i = 0; i < (gate.is(GateType.SWAP) ? 3 : 1); i++) {
            PauliString control = PauliString.of(PauliSum.Pauli.Z, at[i % 2]);
            PauliString target =
                    PauliString.of(gate.is(GateType.CZ) ? PauliSum.Pauli.Z : PauliSum.Pauli.X, at[1 - i % 2]);
            rotations.addAll(List.of(
                    new PauliRotation(control, QUARTER),
                    new PauliRotation(target, QUARTER),
                    new PauliRotation(control.times(target), -QUARTER)));
        }
        return Optional.of(new Form(rotations, 0));
    }

    /** The same gates, with each that is wider than a qubit written with those that have a form. */
    public static List<Operation> withForms(List<Operation> gates) {
        Decomposer decomposer = new Decomposer(
                new BitSet(), Decomposer.Goal.FEWEST_CX, gate -> gate.is(GateType.CZ) || gate.is(GateType.SWAP));
        List<Operation> out = new ArrayList<>(gates.size());
        gates.forEach(gate -> decomposer.decompose(gate, out));
        return out;
    }
}
