package dev.quoin.compile.internal.optimize;

import static java.util.Objects.requireNonNull;

import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.internal.Axis;
import dev.quoin.circuit.internal.GateTraits;
import dev.quoin.circuit.internal.GateTraits.Trait;
import dev.quoin.synthesis.internal.decompose.Angles;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Cancels inverse gates and merges rotations, also through the gates between them that they commute with. Each wire is
 * a stack of stretches that share an {@link Axis}; gates in the same stretches on all their wires can meet.
 */
public final class Cancellation {

    private static final class Stretch {
        final Axis axis;
        int gates;
        /** The only operation of a stretch without an axis. */
        int last;

        Stretch(Axis axis) {
            this.axis = axis;
        }
    }

    private record MeetingPoint(Object family, List<Stretch> stretches) {}

    private final boolean mergeRotations;
    private final List<@Nullable Operation> out = new ArrayList<>();
    private final Map<Integer, Deque<Stretch>> wires = new HashMap<>();
    private final Map<MeetingPoint, Integer> waiting = new HashMap<>();

    private Cancellation(boolean mergeRotations) {
        this.mergeRotations = mergeRotations;
    }

    /** Cancels gates and merges rotations in one block. */
    public static List<Operation> cancelAndMerge(List<Operation> block) {
        return new Cancellation(true).run(block);
    }

    /** Only removes gates, so the result stays in the same basis. */
    public static List<Operation> cancelOnly(List<Operation> block) {
        return new Cancellation(false).run(block);
    }

    private List<Operation> run(List<Operation> block) {
        block.forEach(this::add);
        List<Operation> result = new ArrayList<>(block.size());
        out.stream().filter(Objects::nonNull).forEach(result::add);
        return result;
    }

    private void add(Operation operation) {
        if (operation instanceof Operation.Apply apply && apply.qubits().isEmpty()) {
            out.add(operation);
            return;
        }
        Gate.Standard gate = operation instanceof Operation.Apply apply
                        && apply.gate() instanceof Gate.Standard standard
                        && operation.bitsRead().isEmpty()
                ? standard
                : null;
        if (gate != null && mergeRotations && vanishes(gate)) {
            return;
        }
        List<Integer> qubits = operation.qubits();
        if (gate != null && Axis.of(operation, qubits.size() - 1) == Axis.NONE && undoesLast(gate, qubits)) {
            return;
        }
        List<Stretch> stretches = new ArrayList<>();
        for (int i = 0; i < qubits.size(); i++) {
            Axis axis = Axis.of(operation, i);
            Deque<Stretch> wire = wire(qubits.get(i));
            if (axis == Axis.NONE || wire.isEmpty() || wire.getFirst().axis != axis) {
                wire.push(new Stretch(axis));
            }
            stretches.add(wire.getFirst());
        }
        MeetingPoint place = gate == null ? null : place(gate, operation, stretches);
        Integer earlier = place == null ? null : waiting.get(place);
        if (earlier == null) {
            stretches.forEach(stretch -> {
                stretch.gates++;
                stretch.last = out.size();
            });
            if (place != null) {
                waiting.put(place, out.size());
            }
            out.add(operation);
        } else if (!merge(earlier, requireNonNull(gate))) {
            waiting.remove(place);
            remove(earlier, qubits);
        }
    }

    /** Whether a gate is only a global phase, which is then emitted in its place. */
    private boolean vanishes(Gate.Standard gate) {
        if (GateTraits.has(gate, Trait.IDLE)) {
            return true;
        } else if (gate.angles().size() != 1
                || !gate.isConstant()
                || !Angles.same(gate.angles().get(0).value(), 0)) {
            return false;
        }
        Matrix matrix = gate.matrix();
        boolean phase = Angles.equalUpToPhase(matrix, Matrix.identity(gate.qubits()), Angles.ROUNDING);
        if (phase && matrix.get(0, 0).re() < 0) {
            out.add(GateType.GPHASE.gate(Math.PI).on());
        }
        return phase;
    }

    private Deque<Stretch> wire(int qubit) {
        return wires.computeIfAbsent(qubit, key -> new ArrayDeque<>());
    }

    private boolean undoesLast(Gate.Standard gate, List<Integer> qubits) {
        Stretch top = wire(qubits.get(qubits.size() - 1)).peek();
        if (top == null
                || top.axis != Axis.NONE
                || !(out.get(top.last) instanceof Operation.Apply last)
                || !last.gate().equals(gate.inverse())) {
            return false;
        }
        boolean same = last.qubits().equals(qubits)
                || (GateTraits.has(gate, Trait.SYMMETRIC) && last.qubits().containsAll(qubits));
        if (!same || qubits.stream().anyMatch(qubit -> wire(qubit).getFirst().last != top.last)) {
            return false;
        }
        remove(top.last, qubits);
        return true;
    }

    private void remove(int index, List<Integer> qubits) {
        out.set(index, null);
        for (int qubit : qubits) {
            if (--wire(qubit).getFirst().gates == 0) {
                wire(qubit).pop();
            }
        }
    }

    /** Where a gate would meet another that it can merge with, if there is such a place. */
    private @Nullable MeetingPoint place(Gate.Standard gate, Operation operation, List<Stretch> stretches) {
        if (stretches.get(stretches.size() - 1).axis == Axis.NONE) {
            return null;
        }
        List<Stretch> ordered = new ArrayList<>(stretches);
        if ((GateTraits.has(gate, Trait.SYMMETRIC) || gate.controls().size() == 2)
                && operation.qubits().get(0) > operation.qubits().get(1)) {
            Collections.swap(ordered, 0, 1);
        }
        if (mergeRotations && (gate.qubits() == 1 || GateTraits.has(gate, Trait.ANGLES_ADD))) {
            return new MeetingPoint(gate.qubits() == 1 ? ordered.get(0).axis : gate.type(), ordered);
        }
        return gate.equals(gate.inverse()) ? new MeetingPoint(gate, ordered) : null;
    }

    /** Folds a gate into an earlier one. False if nothing is left of them. */
    private boolean merge(int index, Gate.Standard second) {
        Operation.Apply earlier = (Operation.Apply) requireNonNull(out.get(index));
        Gate.Standard first = (Gate.Standard) earlier.gate();
        if (first.inverse().equals(second)) {
            return false;
        }
        GateType type = first.qubits() > 1
                ? first.type()
                : switch (Axis.of(earlier, 0)) {
                    case X -> GateType.RX;
                    case Y -> GateType.RY;
                    default -> GateType.RZ;
                };
        Expr angle = GateTraits.rotationAngle(first).plus(GateTraits.rotationAngle(second));
        if (first.qubits() == 1) {
            out.add(GateType.GPHASE
                    .gate(GateTraits.rotationPhase(first).plus(GateTraits.rotationPhase(second)))
                    .on());
        }
        if (angle.isConstant() && first.isConstant()) {
            // Rz(2π) is −I, not I. Under a control that sign is observable, so reduce the angle modulo 4π.
            angle = Expr.of(Angles.tidy(2
                    * Angles.wrap(Angles.wrap(GateTraits.rotationAngle(first).value() / 2)
                            + Angles.wrap(GateTraits.rotationAngle(second).value() / 2))));
        }
        if (vanishes(type.gate(angle))) {
            return false;
        }
        out.set(index, new Operation.Apply(type.gate(angle), earlier.qubits()));
        return true;
    }
}
