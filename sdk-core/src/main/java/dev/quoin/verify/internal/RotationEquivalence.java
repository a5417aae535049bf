package dev.quoin.verify.internal;

import dev.quoin.circuit.Operation;
import dev.quoin.circuit.internal.pauli.CliffordTableau;
import dev.quoin.circuit.internal.pauli.PauliString;
import dev.quoin.synthesis.internal.decompose.Angles;
import dev.quoin.synthesis.internal.rotation.PauliRotation;
import dev.quoin.synthesis.internal.rotation.RotationForms;
import dev.quoin.verify.Verdict;
import dev.quoin.verify.Verdict.Answer;
import dev.quoin.verify.Verdict.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Compares circuits of any width as Pauli rotations followed by a Clifford gate. The second's rotations must cancel the first's,
 * through those that they commute with, and the Clifford gates must then agree. That proves circuits equal whose Clifford parts
 * were built anew (Zhang and Chen, arXiv:1903.12456).
 */
public final class RotationEquivalence {
    /** An angle this near a Clifford gate's is taken for it, and the difference is charged. */
    private static final double NEAR = 1e-11;

    private static final long MAX_STEPS = 100_000_000;

    /** The rotations that are left, as seen from the start, in time order. */
    private final List<PauliRotation> rotations = new ArrayList<>();

    private double error;
    private long steps;

    private RotationEquivalence() {}

    /** The verdict that they are equal, if that can be shown. */
    public static Optional<Verdict> compare(WireMap first, WireMap second, double epsilon) {
        if (first.wires > first.width()) {
            return Optional.empty();
        }
        RotationEquivalence miter = new RotationEquivalence();
        CliffordTableau wanted = miter.follow(first);
        Collections.reverse(miter.rotations);
        miter.rotations.replaceAll(rotation -> new PauliRotation(rotation.axis(), -rotation.angle()));
        CliffordTableau made = miter.follow(second);
        double distance = miter.error
                + miter.rotations.stream()
                        .mapToDouble(rotation -> Math.abs(rotation.angle()) / 2)
                        .sum();
        return miter.steps < MAX_STEPS && distance <= epsilon && agree(first, wanted, second, made)
                ? Optional.of(new Verdict(
                        Answer.EQUAL,
                        Method.PAULI_ROTATIONS,
                        "their rotations cancel, and they are at most " + Vectors.format(distance) + " apart"))
                : Optional.empty();
    }

    /** Takes in a circuit's rotations, and returns the tableau of the inverse of its Clifford gate. */
    private CliffordTableau follow(WireMap circuit) {
        RotationForms forms = new RotationForms();
        IntStream.range(0, circuit.wires).forEach(forms::place);
        CliffordTableau frame = new CliffordTableau();
        for (Operation gate : RotationForms.withForms(circuit.operations)) {
            for (PauliRotation rotation :
                    steps < MAX_STEPS ? forms.of(gate).orElseThrow().rotations() : List.<PauliRotation>of()) {
                double angle = isNearClifford(rotation.angle())
                        ? rotation.angle()
                        : merge(frame.conjugate(rotation.axis()), rotation.angle());
                if (isNearClifford(angle)) {
                    double exact = Math.rint(angle / (Math.PI / 2)) * (Math.PI / 2);
                    error += Math.abs(angle - exact) / 2;
                    new PauliRotation(rotation.axis(), Angles.wrap(exact)).appendTo(frame);
                }
            }
        }
        return frame;
    }

    private static boolean isNearClifford(double angle) {
        return Math.abs(Math.IEEEremainder(angle, Math.PI / 2)) < NEAR;
    }

    /**
     * Joins a rotation to the latest about the same axis, if it can reach that, and returns the angle. It keeps no
     * Clifford gate.
     */
    private double merge(PauliString axis, double angle) {
        PauliString letters = axis.unsigned();
        double signed = axis.sign() * angle;
        int place = rotations.size();
        for (int i = rotations.size() - 1; i >= 0 && rotations.get(i).axis().commutesWith(letters); i--, steps++) {
            if (rotations.get(i).axis().equals(letters)) {
                signed = Angles.wrap(signed + rotations.remove(i).angle());
                place = i;
                break;
            }
        }
        if (!isNearClifford(signed)) {
            rotations.add(place, new PauliRotation(letters, signed));
        }
        return axis.sign() * signed;
    }

    /** Each output's X and Z must come from the same input operator, and the wires outside the layout must end in |0⟩. */
    private static boolean agree(WireMap first, CliffordTableau wanted, WireMap second, CliffordTableau made) {
        Set<Integer> outputs = Arrays.stream(second.outputs).boxed().collect(Collectors.toSet());
        return IntStream.range(0, first.width())
                        .allMatch(k -> wanted.imageOfX(first.outputs[k]).equals(made.imageOfX(second.outputs[k]))
                                && wanted.imageOfZ(first.outputs[k]).equals(made.imageOfZ(second.outputs[k])))
                && IntStream.range(0, second.wires)
                        .filter(wire -> !outputs.contains(wire))
                        .mapToObj(made::imageOfZ)
                        .allMatch(image -> image.isDiagonal() && image.sign() > 0);
    }
}
