package dev.quoin.compile.internal.device;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.QuoinException;
import dev.quoin.circuit.internal.Traversal;
import dev.quoin.compile.PassContext;
import dev.quoin.compile.Target;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** How a circuit's qubits fit a device's: whether there is room, and what becomes of those that nothing acts on. */
public final class DeviceFit {
    private DeviceFit() {}

    /** The qubits that anything but a barrier acts on. */
    public static Set<Integer> used(Circuit circuit) {
        Set<Integer> used = new TreeSet<>();
        circuit.forEach(operation -> {
            if (!(operation instanceof Operation.Barrier) && operation.bodies().isEmpty()) {
                used.addAll(operation.qubits());
            }
        });
        return used;
    }

    /** Refuses a circuit that uses more qubits than there are to use, or physical ones that the target lacks. */
    public static void requireRoom(Circuit circuit, PassContext context) {
        Target target = context.target();
        Set<Integer> used = used(circuit);
        for (int qubit : context.avoidedQubits()) {
            if (!target.hasQubit(qubit)) {
                throw new QuoinException(
                        "qubit " + qubit + " is to be avoided, but " + target.name() + " has no such qubit");
            }
        }
        if (circuit.isPhysical()) {
            if (context.initialLayout().isPresent()) {
                throw new QuoinException(
                        "the circuit is on physical qubits already; leave out the initial layout, or use a declared register");
            }
            used.forEach(qubit -> check(
                    qubit,
                    "the circuit uses physical qubit $" + qubit,
                    "use a declared register, and the compiler will place it",
                    context));
        } else if (context.initialLayout().isPresent()) {
            checkLayout(context.initialLayout().get(), circuit, used, context);
        } else if (used.size() > target.qubitCount()) {
            throw new QuoinException("the circuit has " + circuit.qubits() + " qubits"
                    + (used.size() < circuit.qubits() ? " and uses " + used.size() : "") + ", and " + target.name()
                    + " has "
                    + target.qubitCount() + "; use a larger device");
        } else if (target.isCalibrated() || !context.avoidedQubits().isEmpty()) {
            long usable = target.qubits().stream()
                    .filter(qubit -> Calibration.isUsable(target, qubit)
                            && !context.avoidedQubits().contains(qubit))
                    .count();
            if (used.size() > usable) {
                throw new QuoinException("the circuit uses " + used.size() + " qubits, and only " + usable
                        + " of those of " + target.name()
                        + (context.avoidedQubits().isEmpty()
                                ? " work; use a larger device"
                                : " work and are not avoided; avoid fewer"));
            }
        }
    }

    private static void checkLayout(List<Integer> layout, Circuit circuit, Set<Integer> used, PassContext context) {
        if (layout.size() != circuit.qubits()) {
            throw new QuoinException("the initial layout places " + layout.size() + " qubit(s), and the circuit has "
                    + circuit.qubits() + "; give one physical qubit for each");
        }
        used.forEach(qubit -> check(
                layout.get(qubit),
                "the initial layout puts qubit " + qubit + " on physical qubit " + layout.get(qubit),
                "choose another",
                context));
    }

    /** A dead qubit that the user chose draws only a warning, since a calibration may be out of date. */
    private static void check(int qubit, String use, String wayOut, PassContext context) {
        Target target = context.target();
        if (!target.hasQubit(qubit)) {
            throw new QuoinException(use + ", which " + target.name() + " does not have; " + wayOut);
        } else if (context.avoidedQubits().contains(qubit)) {
            throw new QuoinException(use + ", which is to be avoided; " + wayOut);
        } else if (!Calibration.isUsable(target, qubit)) {
            context.warn(use + ", which the calibration of " + target.name() + " marks as dead; " + wayOut);
        }
    }

    /** The circuit with its barriers cut back to the qubits that the device has. */
    public static Circuit withBarriersOn(Target target, Circuit placed) {
        if (IntStream.range(0, placed.qubits()).allMatch(target::hasQubit)) {
            return placed;
        }
        return Traversal.rewrite(
                placed,
                block -> block.stream()
                        .map(operation -> operation instanceof Operation.Barrier barrier
                                ? new Operation.Barrier(barrier.qubits().stream()
                                        .filter(target::hasQubit)
                                        .toList())
                                : operation)
                        .toList());
    }

    /**
     * Like {@link Circuit#measured}, but an implied measurement is left out if its qubit has no place on the device. Nothing
     * acts on such a qubit, so its bit is rightly 0.
     */
    public static Circuit measured(Circuit circuit, Target target) {
        if (circuit.hasMeasurement()) {
            return circuit;
        }
        Set<Integer> used = used(circuit);
        IntPredicate absent = circuit.isPhysical()
                ? qubit -> !target.hasQubit(qubit)
                : qubit -> circuit.qubits() > target.qubitCount();
        Circuit measured = circuit.measured();
        Circuit trimmed = measured.withOperations(measured.operations().stream()
                .filter(operation -> !(operation instanceof Operation.Measure measure
                        && absent.test(measure.qubit())
                        && !used.contains(measure.qubit())))
                .toList());
        return trimmed.hasMeasurement() ? trimmed : measured;
    }
}
