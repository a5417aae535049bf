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
import java.util.stream.IntStream;

/**
 * Makes gates of Pauli rotations. The Cliffords that bring an axis onto one qubit are never undone; the end makes up
 * for them all.
 */
final class RotationSynthesis {
    private final RotationForms forms;

    /** The inverse of the Clifford gates emitted so far. */
    private final CliffordTableau frame = new CliffordTableau();

    private final List<Operation> out = new ArrayList<>();
    private final List<PauliRotation> used = new ArrayList<>();
    private double phase;

    private RotationSynthesis(RotationForms forms, double phase) {
        this.forms = forms;
        this.phase = phase;
    }

    /** The gates for e^(i·phase) times some rotations and then some Clifford rotations. */
    static List<Operation> build(
            List<PauliRotation> rotations, List<PauliRotation> cliffords, double phase, RotationForms forms) {
        RotationSynthesis builder = new RotationSynthesis(forms, phase);
        List<PauliRotation> rest = new ArrayList<>(rotations);
        while (!rest.isEmpty()) {
            List<PauliRotation> layer = PhaseReduction.takeFront(rest);
            while (!layer.isEmpty()) {
                int[] weights = layer.stream()
                        .mapToInt(rotation -> builder.support(rotation.axis()).length)
                        .toArray();
                builder.addRotation(layer.remove(IntStream.range(0, weights.length)
                        .reduce((i, j) -> weights[j] < weights[i] ? j : i)
                        .orElseThrow()));
            }
        }
        builder.finish(cliffords);
        return builder.out;
    }

    private boolean hasX(PauliString operator, int qubit) {
        return !operator.commutesWith(frame.imageOfZ(qubit));
    }

    private boolean hasZ(PauliString operator, int qubit) {
        return !operator.commutesWith(frame.imageOfX(qubit));
    }

    private int[] support(PauliString operator) {
        return IntStream.range(0, forms.width())
                .filter(qubit -> hasX(operator, qubit) || hasZ(operator, qubit))
                .toArray();
    }

    private void emit(GateType type, int... places) {
        Operation gate = type.gate().on(Arrays.stream(places).map(forms::qubit).toArray());
        RotationForms.Form form = forms.of(gate).orElseThrow();
        out.add(gate);
        form.rotations().forEach(rotation -> rotation.appendTo(frame));
        used.addAll(form.rotations());
        phase = Angles.tidy(Angles.wrap(phase - form.phase()));
    }

    /** Brings an operator to ±Z on {@code root}. */
    private void mapToZ(PauliString operator, int root) {
        int[] support = support(operator);
        for (int qubit : support) {
            if (hasX(operator, qubit)) {
                emit(hasZ(operator, qubit) ? GateType.SX : GateType.H, qubit);
            }
        }
        if (!hasZ(operator, root)) {
            emit(GateType.CX, root, support[0]);
        }
        Arrays.stream(support).filter(qubit -> qubit != root).forEach(qubit -> emit(GateType.CX, qubit, root));
    }

    private void addRotation(PauliRotation rotation) {
        int root = support(rotation.axis())[0];
        mapToZ(rotation.axis(), root);
        boolean opposed = !frame.imageOfZ(root).equals(rotation.axis());
        out.addAll(PauliRotation.gates(opposed ? -rotation.angle() : rotation.angle(), forms.qubit(root)));
        phase += opposed ? rotation.angle() : 0;
    }

    private void finish(List<PauliRotation> cliffords) {
        CliffordTableau wanted = new CliffordTableau();
        cliffords.forEach(rotation -> rotation.appendTo(wanted));
        for (int qubit = 0; qubit < forms.width(); qubit++) {
            mapToZ(wanted.imageOfX(qubit), qubit);
            emit(GateType.H, qubit);
            mapToZ(wanted.imageOfZ(qubit), qubit);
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
