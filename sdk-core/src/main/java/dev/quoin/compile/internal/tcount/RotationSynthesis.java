package dev.quoin.compile.internal.tcount;

import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.internal.pauli.CliffordTableau;
import dev.quoin.circuit.internal.pauli.PauliString;
import dev.quoin.synthesis.internal.decompose.Angles;
import dev.quoin.synthesis.internal.rotation.GlobalPhaseTracker;
import dev.quoin.synthesis.internal.rotation.PauliRotation;
import dev.quoin.synthesis.internal.rotation.RotationForms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Makes gates of Pauli rotations and a final Clifford gate, by the steps that {@link NetworkSearch} finds. */
final class RotationSynthesis {
    private final RotationForms forms;

    /** The inverse of the Clifford gates emitted so far. */
    private final CliffordTableau frame = new CliffordTableau();

    /** The same for the search's gates, but for signs. It differs by a gate on each qubit. */
    private final CliffordTableau searched = new CliffordTableau();

    private final List<Operation> out = new ArrayList<>();
    private final List<PauliRotation> used = new ArrayList<>();
    private double phase;

    private RotationSynthesis(RotationForms forms, double phase) {
        this.forms = forms;
        this.phase = phase;
    }

    /** The gates for e^(i·phase) times some rotations and then some Clifford rotations. */
    static List<Operation> build(
            List<PauliRotation> rotations,
            List<PauliRotation> cliffords,
            double phase,
            RotationForms forms,
            StepBudget effort) {
        RotationSynthesis builder = new RotationSynthesis(forms, phase);
        CliffordTableau wanted = new CliffordTableau();
        cliffords.forEach(rotation -> rotation.appendTo(wanted));
        List<PauliString> axes = rotations.stream().map(PauliRotation::axis).toList();
        for (NetworkSearch.Step step : NetworkSearch.shortest(axes, wanted, forms.width(), effort)) {
            if (step instanceof NetworkSearch.Entangle gate) {
                builder.entangle(gate);
            } else if (step instanceof NetworkSearch.Rotate rotate) {
                builder.addRotation(rotations.get(rotate.row()), rotate.qubit());
            }
        }
        builder.finish(wanted, cliffords);
        return builder.out;
    }

    /** The gate that takes an operator's letter on a qubit to Z, if it needs one. */
    private Optional<GateType> toZ(PauliString operator, int qubit) {
        return operator.commutesWith(frame.imageOfZ(qubit))
                ? Optional.empty()
                : Optional.of(operator.commutesWith(frame.imageOfX(qubit)) ? GateType.H : GateType.SX);
    }

    /** The search knows nothing of gates on one qubit, so its letters are translated through those emitted since. */
    private PauliString operator(int letter, int qubit) {
        return (letter == 2 ? PauliString.IDENTITY : searched.imageOfX(qubit))
                .times(letter == 1 ? PauliString.IDENTITY : searched.imageOfZ(qubit));
    }

    private void entangle(NetworkSearch.Entangle gate) {
        PauliString control = operator(gate.controlLetter(), gate.control());
        PauliString target = operator(gate.targetLetter(), gate.target());
        toZ(control, gate.control()).ifPresent(turn -> emit(turn, gate.control()));
        if (!target.commutesWith(frame.imageOfX(gate.target()))) {
            emit(target.commutesWith(frame.imageOfZ(gate.target())) ? GateType.H : GateType.S, gate.target());
        }
        emit(GateType.CX, gate.control(), gate.target());
        PauliString first = PauliString.ofIndex(gate.controlLetter()).mapQubits(only -> gate.control());
        PauliString second = PauliString.ofIndex(gate.targetLetter()).mapQubits(only -> gate.target());
        Stream.of(first, second, first.times(second)).forEach(axis -> searched.prependInverseRotation(axis, 1));
    }

    private void emit(GateType type, int... places) {
        Operation gate = type.gate().on(Arrays.stream(places).map(forms::qubit).toArray());
        RotationForms.Form form = forms.of(gate).orElseThrow();
        out.add(gate);
        form.rotations().forEach(rotation -> rotation.appendTo(frame));
        used.addAll(form.rotations());
        phase = Angles.tidy(Angles.wrap(phase - form.phase()));
    }

    private void addRotation(PauliRotation rotation, int root) {
        toZ(rotation.axis(), root).ifPresent(turn -> emit(turn, root));
        boolean opposed = !frame.imageOfZ(root).equals(rotation.axis());
        out.addAll(PauliRotation.gates(opposed ? -rotation.angle() : rotation.angle(), forms.qubit(root)));
        phase += opposed ? rotation.angle() : 0;
    }

    /** What is left of the final Clifford gate acts on each qubit alone. */
    private void finish(CliffordTableau wanted, List<PauliRotation> cliffords) {
        for (int qubit = 0; qubit < forms.width(); qubit++) {
            int place = qubit;
            toZ(wanted.imageOfZ(qubit), qubit).ifPresent(turn -> emit(turn, place));
            if (!wanted.imageOfX(qubit).commutesWith(frame.imageOfX(qubit))) {
                emit(GateType.S, qubit);
            }
            if (!frame.imageOfX(qubit).equals(wanted.imageOfX(qubit))) {
                emit(GateType.Z, qubit);
            }
            if (!frame.imageOfZ(qubit).equals(wanted.imageOfZ(qubit))) {
                emit(GateType.X, qubit);
            }
        }
        double residue = GlobalPhaseTracker.between(cliffords, used, forms.width());
        out.add(GateType.GPHASE.gate(Angles.tidy(Angles.wrap(phase + residue))).on());
    }
}
