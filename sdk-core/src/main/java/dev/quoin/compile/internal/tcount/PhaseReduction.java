package dev.quoin.compile.internal.tcount;

import dev.quoin.circuit.Operation;
import dev.quoin.circuit.internal.pauli.PauliString;
import dev.quoin.synthesis.internal.rotation.PauliRotation;
import dev.quoin.synthesis.internal.rotation.RotationCircuit;
import dev.quoin.synthesis.internal.rotation.RotationForms;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;

/** Runs {@link Todd} on each largest set of commuting T gates, sweeping back and forth while that gains anything. */
public final class PhaseReduction {
    private static final int MAX_ROTATIONS = 2000;
    private static final int MAX_QUBITS = 128;

    private final StepBudget effort;
    private final Random random = new Random(0);
    private final Set<List<PauliString>> decomposed = new HashSet<>();
    private final RotationForms forms = new RotationForms();
    private final RotationCircuit normalForm = new RotationCircuit();
    private final List<Operation> original = new ArrayList<>();
    private List<PauliRotation> rotations = normalForm.rotations();

    private PhaseReduction(StepBudget effort) {
        this.effort = effort;
    }

    /** Rewrites one block. Each stretch of gates in which T gates are saved is built anew, with more Clifford gates. */
    public static List<Operation> run(List<Operation> block, StepBudget effort) {
        List<Operation> out = new ArrayList<>();
        PhaseReduction stretch = new PhaseReduction(effort);
        for (Operation operation : block) {
            boolean taken = effort.left() > 0 && stretch.add(operation);
            if (!stretch.original.isEmpty()
                    && (!taken || stretch.rotations.size() > MAX_ROTATIONS || stretch.forms.width() > MAX_QUBITS)) {
                out.addAll(stretch.result());
                stretch = new PhaseReduction(effort);
            }
            if (!taken) {
                out.add(operation);
            }
        }
        out.addAll(stretch.result());
        return out;
    }

    private boolean add(Operation operation) {
        Optional<RotationForms.Form> form = forms.of(operation);
        form.ifPresent(gate -> {
            original.add(operation);
            normalForm.add(gate);
        });
        return form.isPresent();
    }

    private List<Operation> result() {
        int start = rotations.size();
        for (int before = Integer.MAX_VALUE;
                rotations.size() < before && rotations.stream().anyMatch(PauliRotation::isT); ) {
            before = rotations.size();
            sweep(true);
            sweep(false);
        }
        return rotations.size() < start
                ? RotationSynthesis.build(
                        rotations, List.copyOf(normalForm.cliffords()), normalForm.phase(), forms, effort)
                : original;
    }

    private void sweep(boolean forwards) {
        List<PauliRotation> rest = new ArrayList<>(rotations);
        List<PauliRotation> done = new ArrayList<>();
        if (!forwards) {
            Collections.reverse(rest);
        }
        List<PauliRotation> front = takeFront(rest);
        while (!front.isEmpty() && effort.left() > 0) {
            effort.spend(50L * (rest.size() + front.size() * front.size()));
            Optional<PhasePolynomial.Shorter> shorter = PhasePolynomial.shorten(
                    front.stream().filter(PauliRotation::isT).toList(), forms.width(), random, effort, decomposed);
            if (shorter.isPresent()) {
                front.removeIf(PauliRotation::isT);
                front.addAll(shorter.get().rotations());
                normalForm.addPhase(shorter.get().phase());
                for (PauliRotation clifford : shorter.get().cliffords()) {
                    (forwards ? rest : done).replaceAll(later -> later.conjugatedBy(clifford));
                    normalForm.cliffords().push(clifford);
                }
            }
            // Whatever commutes with the next layer goes on into it.
            List<PauliRotation> next = takeFront(rest);
            Map<Boolean, List<PauliRotation>> stays = front.stream()
                    .collect(Collectors.partitioningBy(rotation -> !next.isEmpty() && commutes(rotation, next)));
            done.addAll(stays.getOrDefault(false, List.of()));
            next.addAll(stays.getOrDefault(true, List.of()));
            front = next;
        }
        done.addAll(front);
        done.addAll(rest);
        if (!forwards) {
            Collections.reverse(done);
        }
        rotations = done;
    }

    private static boolean commutes(PauliRotation rotation, List<PauliRotation> others) {
        for (int i = others.size() - 1; i >= 0; i--) {
            if (!others.get(i).axis().commutesWith(rotation.axis())) {
                return false;
            }
        }
        return true;
    }

    /** Removes the rotations that commute with all before them. */
    private static List<PauliRotation> takeFront(List<PauliRotation> rotations) {
        List<PauliRotation> front = new ArrayList<>();
        List<PauliRotation> behind = new ArrayList<>();
        for (PauliRotation rotation : rotations) {
            (commutes(rotation, behind) && commutes(rotation, front) ? front : behind).add(rotation);
        }
        rotations.clear();
        rotations.addAll(behind);
        return front;
    }
}
