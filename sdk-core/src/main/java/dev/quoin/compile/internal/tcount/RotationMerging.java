package dev.quoin.compile.internal.tcount;

import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.internal.pauli.CliffordTableau;
import dev.quoin.circuit.internal.pauli.PauliString;
import dev.quoin.synthesis.internal.decompose.Angles;
import dev.quoin.synthesis.internal.rotation.PauliRotation;
import dev.quoin.synthesis.internal.rotation.RotationForms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Joins rotations about the same Pauli operator, however far apart and through any Clifford gates. Only angles change. */
public final class RotationMerging {
    /** The frame starts afresh past these, which keeps time and memory linear. */
    private static final int MAX_EVENTS = 1 << 13;

    private static final int MAX_QUBITS = 1 << 11;
    private static final int MAX_ROUNDS = 8;

    /**
     * A rotation as seen from the start; or, with no {@code gate}, something that others may pass only if they commute
     * with it.
     */
    private record Event(PauliString axis, int gate, int rotation) {}

    private final List<Operation> block;
    private final Map<Integer, double[]> changed = new HashMap<>();
    private final List<@Nullable Event> events = new ArrayList<>();
    private final Map<PauliString, Deque<Integer>> latest = new HashMap<>();
    private final List<RotationForms.@Nullable Form> forms = new ArrayList<>();
    private RotationForms rotationForms = new RotationForms();
    private CliffordTableau frame = new CliffordTableau();
    private double phase;

    private RotationMerging(List<Operation> block) {
        this.block = block;
    }

    /** Rewrites one block. */
    public static List<Operation> run(List<Operation> block) {
        List<Operation> current = block;
        for (int round = 0; round < MAX_ROUNDS; round++) {
            RotationMerging pass = new RotationMerging(current);
            IntStream.range(0, current.size()).forEach(pass::add);
            if (pass.changed.isEmpty()) {
                break;
            }
            current = pass.result();
        }
        return current;
    }

    private void add(int index) {
        if (events.size() > MAX_EVENTS || rotationForms.width() > MAX_QUBITS) {
            events.clear();
            latest.clear();
            rotationForms = new RotationForms();
            frame = new CliffordTableau();
        }
        Operation operation = block.get(index);
        RotationForms.Form form = rotationForms.of(operation).orElse(null);
        forms.add(form);
        if (form == null) {
            for (int qubit : operation.qubits()) {
                events.add(new Event(frame.imageOfZ(rotationForms.place(qubit)), -1, 0));
                if (!(operation instanceof Operation.Measure)) {
                    events.add(new Event(frame.imageOfX(rotationForms.place(qubit)), -1, 0));
                }
            }
            return;
        }
        for (int i = 0; i < form.rotations().size(); i++) {
            PauliRotation rotation = form.rotations().get(i);
            PauliRotation merged = rotation.isClifford()
                    ? rotation
                    : new PauliRotation(rotation.axis(), merge(new Event(frame.conjugate(rotation.axis()), index, i)));
            if (merged.isClifford()) {
                merged.appendTo(frame);
            }
        }
    }

    private double[] angles(int gate) {
        double[] known = changed.get(gate);
        return known != null
                ? known
                : Objects.requireNonNull(forms.get(gate)).rotations().stream()
                        .mapToDouble(PauliRotation::angle)
                        .toArray();
    }

    /** Takes in the latest rotation about the same axis, if it can be brought here, and returns the angle. */
    private double merge(Event event) {
        double[] own = angles(event.gate);
        Deque<Integer> twins = latest.computeIfAbsent(event.axis.unsigned(), key -> new ArrayDeque<>());
        if (!twins.isEmpty()
                && events.subList(twins.element(), events.size()).stream()
                        .allMatch(other -> other == null || other.axis.commutesWith(event.axis))) {
            Event earlier = Objects.requireNonNull(events.set(twins.pop(), null));
            changed.put(event.gate, own);
            double[] theirs = angles(earlier.gate);
            changed.put(earlier.gate, theirs);
            boolean opposed = earlier.axis.sign() != event.axis.sign();
            phase = Angles.wrap(phase + (opposed ? theirs[earlier.rotation] : 0));
            own[event.rotation] =
                    Angles.tidy(Angles.wrap(own[event.rotation] + (opposed ? -1 : 1) * theirs[earlier.rotation]));
            theirs[earlier.rotation] = 0;
        }
        if (!new PauliRotation(event.axis, own[event.rotation]).isClifford()) {
            twins.push(events.size());
            events.add(event);
        }
        return own[event.rotation];
    }

    private List<Operation> result() {
        List<Operation> out = new ArrayList<>();
        for (int index = 0; index < block.size(); index++) {
            double[] angles = changed.get(index);
            if (angles == null) {
                out.add(block.get(index));
                continue;
            }
            RotationForms.Form form = Objects.requireNonNull(forms.get(index));
            int qubit = block.get(index).qubits().get(0);
            phase += form.phase();
            for (int i = 0; i < angles.length; i++) {
                if (form.rotations().get(i).axis().isDiagonal()) {
                    out.addAll(PauliRotation.gates(angles[i], qubit));
                } else if (angles[i] != 0) {
                    out.add(GateType.RY.gate(angles[i]).on(qubit));
                    phase += angles[i] / 2;
                }
            }
            phase = Angles.tidy(Angles.wrap(phase));
        }
        out.add(GateType.GPHASE.gate(phase).on());
        return out;
    }
}
