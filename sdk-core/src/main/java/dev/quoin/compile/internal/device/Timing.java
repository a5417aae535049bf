package dev.quoin.compile.internal.device;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.QuoinException;
import dev.quoin.circuit.internal.GateTraits;
import dev.quoin.circuit.internal.Schedule;
import dev.quoin.compile.Scheduling;
import dev.quoin.compile.Target;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;

/** A compiled circuit in time: its waits, how long it takes, and how likely it is to meet no error. */
public final class Timing {
    private Timing() {}

    private static boolean isTimed(Target target) {
        return target.gates().keySet().stream()
                        .anyMatch(gate -> target.duration(gate).isPresent())
                || target.linkGates().stream().anyMatch(gate -> gate.duration().isPresent());
    }

    /** The circuit with a delay for each wait, in samples if the target has a sample time. */
    public static Circuit schedule(Circuit circuit, Target target, Scheduling when) {
        if (!isTimed(target)) {
            throw new QuoinException(target.name()
                    + " gives no durations for its gates, so nothing can be scheduled; add them to the target");
        }
        Schedule.Waiting delay = (qubit, seconds) -> delay(target, qubit, seconds);
        return circuit.withOperations(
                when == Scheduling.AS_SOON_AS_POSSIBLE
                        ? Schedule.fillFromStart(circuit.operations(), target::duration, delay)
                        : Schedule.fillFromEnd(circuit.operations(), target::duration, delay));
    }

    /** A delay in samples if the target has a sample time, and otherwise in seconds; nothing if it is of no length. */
    public static List<Operation> delay(Target target, int qubit, double seconds) {
        double length = target.dt().isEmpty()
                ? seconds
                : Math.rint(seconds / target.dt().getAsDouble());
        return length <= 0
                ? List.of()
                : List.of(new Operation.Delay(
                        qubit, length, target.dt().isEmpty() ? Operation.Delay.Unit.SECONDS : Operation.Delay.Unit.DT));
    }

    /** The seconds to the end of the final measurements, with one round of each loop, if the target gives durations. */
    public static OptionalDouble duration(Circuit measured, Target target) {
        return isTimed(target) && hasKnownDelays(measured, target)
                ? OptionalDouble.of(Schedule.seconds(measured.operations(), target::duration))
                : OptionalDouble.empty();
    }

    private static boolean hasKnownDelays(Circuit circuit, Target target) {
        List<Operation.Delay.Unit> units = new ArrayList<>();
        circuit.forEach(operation -> {
            if (operation instanceof Operation.Delay delay) {
                units.add(delay.unit());
            }
        });
        return target.dt().isPresent() || !units.contains(Operation.Delay.Unit.DT);
    }

    /** The product of the fidelities of every gate, readout and wait, if the target has a calibration. */
    public static OptionalDouble success(Circuit measured, Target target) {
        if (!target.isCalibrated()) {
            return OptionalDouble.empty();
        }
        Circuit waiting = duration(measured, target).isEmpty()
                ? measured
                : measured.withOperations(Schedule.fillWaits(
                        measured.operations(),
                        target::duration,
                        (qubit, seconds) ->
                                List.of(new Operation.Delay(qubit, seconds, Operation.Delay.Unit.SECONDS))));
        Set<Integer> touched = new HashSet<>();
        double[] product = {1};
        waiting.forEach(operation -> {
            // A qubit that is still |0⟩ loses nothing by waiting.
            boolean idleAtZero = operation instanceof Operation.Delay delay && !touched.contains(delay.qubit());
            product[0] *= idleAtZero ? 1 : 1 - error(operation, target);
            touched.addAll(operation instanceof Operation.Apply ? operation.qubits() : List.of());
        });
        return OptionalDouble.of(product[0]);
    }

    private static double error(Operation operation, Target target) {
        List<Integer> qubits = operation.qubits();
        if (operation instanceof Operation.Measure measure) {
            return target.property(measure.qubit(), Target.Property.READOUT_ERROR)
                    .orElse(0);
        } else if (operation instanceof Operation.Delay delay
                && (delay.unit() == Operation.Delay.Unit.SECONDS || target.dt().isPresent())) {
            return Calibration.idleError(
                    target.duration(delay),
                    target.property(delay.qubit(), Target.Property.T1).orElse(Double.POSITIVE_INFINITY),
                    target.property(delay.qubit(), Target.Property.T2).orElse(Double.POSITIVE_INFINITY));
        } else if (!(operation instanceof Operation.Apply apply) || GateTraits.isVirtual(apply.gate())) {
            return 0;
        } else if (qubits.size() == 1) {
            return target.property(qubits.get(0), Target.Property.GATE_ERROR).orElse(0);
        }
        return GateType.named(operation.name())
                .map(type ->
                        target.linkError(type, qubits.get(0), qubits.get(1)).orElse(0))
                .orElse(0.0);
    }
}
