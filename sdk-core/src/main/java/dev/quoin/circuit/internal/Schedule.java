package dev.quoin.circuit.internal;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Operation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Finds when qubits wait, if each operation starts as soon as its qubits and bits are free. The final measurements come
 * together at the end, as on a device, unless a barrier holds one back. A condition takes as long as its longer body.
 */
public final class Schedule {
    /** Shorter waits are the rounding of sums of durations. */
    private static final double NEGLIGIBLE_SECONDS = 1e-15;

    /** Says what happens to a qubit that waits. */
    public interface Waiting {
        /** The operations that stand for one wait. */
        List<Operation> fill(int qubit, double seconds);
    }

    private final ToDoubleFunction<Operation> duration;
    private final Waiting waiting;
    private final List<Operation> out = new ArrayList<>();
    private final Map<Integer, Double> qubitFree = new HashMap<>();
    private final Map<Integer, Double> bitFree = new HashMap<>();
    /** When the last operation on each qubit ended. A qubit that has had none is in |0⟩, where waiting does nothing. */
    private final Map<Integer, Double> idleSince = new TreeMap<>();

    private final Set<Integer> justMeasured = new HashSet<>();
    /**
     * Whether what fills a wait will itself take time. It must then come before any barrier that ends the wait, and a bit is busy
     * while an operation reads it.
     */
    private boolean fillingTakesTime;

    private double origin;
    private double end;

    private Schedule(ToDoubleFunction<Operation> duration, Waiting waiting) {
        this.duration = duration;
        this.waiting = waiting;
    }

    /** The operations with each wait filled, given the seconds that each operation without a body takes. */
    public static List<Operation> fillWaits(
            List<Operation> operations, ToDoubleFunction<Operation> duration, Waiting waiting) {
        return fillAfterFirstUse(new Schedule(duration, waiting), operations);
    }

    /** The same for a filling that takes as long as the wait, such as delays and pulses. */
    public static List<Operation> fillWaitsWithPulses(
            List<Operation> operations, ToDoubleFunction<Operation> duration, Waiting waiting) {
        Schedule schedule = new Schedule(duration, waiting);
        schedule.fillingTakesTime = true;
        return fillAfterFirstUse(schedule, operations);
    }

    private static List<Operation> fillAfterFirstUse(Schedule schedule, List<Operation> operations) {
        TerminalMeasurements terminal = TerminalMeasurements.withinBarriers(operations);
        terminal.body().forEach(schedule::add);
        Set<Integer> unfinished = new TreeSet<>(schedule.idleSince.keySet());
        unfinished.removeAll(schedule.justMeasured);
        terminal.measurements().stream()
                .filter(Operation.Measure.class::isInstance)
                .forEach(measure -> unfinished.addAll(measure.qubits()));
        schedule.waitUntil(schedule.end, unfinished);
        schedule.out.addAll(terminal.measurements());
        return schedule.out;
    }

    /** Like {@link #fillWaits}, with each qubit's wait before its first operation too. */
    public static List<Operation> fillFromStart(
            List<Operation> operations, ToDoubleFunction<Operation> duration, Waiting waiting) {
        return fillAll(operations, duration, waiting, order -> {});
    }

    /** The same if each operation outside a condition or a loop starts as late as it can. */
    public static List<Operation> fillFromEnd(
            List<Operation> operations, ToDoubleFunction<Operation> duration, Waiting waiting) {
        return fillAll(operations, duration, waiting, Collections::reverse);
    }

    /** Starting late is starting early with time reversed, so {@code turn} is done before and after. */
    private static List<Operation> fillAll(
            List<Operation> operations,
            ToDoubleFunction<Operation> duration,
            Waiting waiting,
            Consumer<List<Operation>> turn) {
        Schedule schedule = new Schedule(duration, waiting);
        schedule.fillingTakesTime = true;
        TerminalMeasurements terminal = TerminalMeasurements.withinBarriers(operations);
        operations.stream()
                .filter(operation -> !(operation instanceof Operation.Barrier))
                .forEach(operation -> operation.qubits().forEach(qubit -> schedule.idleSince.put(qubit, 0.0)));
        List<Operation> body = new ArrayList<>(terminal.body());
        turn.accept(body);
        body.forEach(schedule::add);
        schedule.waitUntil(schedule.end, schedule.idleSince.keySet());
        turn.accept(schedule.out);
        schedule.out.addAll(terminal.measurements());
        return schedule.out;
    }

    /** How long the operations take, up to the end of the final measurements. */
    public static double seconds(List<Operation> operations, ToDoubleFunction<Operation> duration) {
        Schedule schedule = new Schedule(duration, (qubit, seconds) -> List.of());
        TerminalMeasurements terminal = TerminalMeasurements.withinBarriers(operations);
        terminal.body().forEach(schedule::add);
        return schedule.end
                + terminal.measurements().stream().mapToDouble(duration).max().orElse(0);
    }

    /** The circuit with each delay in seconds, if the target says how long its sample time is. */
    public static Circuit delaysInSeconds(Circuit circuit, OptionalDouble dt) {
        return dt.isEmpty() ? circuit : circuit.withOperations(delaysInSeconds(circuit.operations(), dt.getAsDouble()));
    }

    private static List<Operation> delaysInSeconds(List<Operation> operations, double dt) {
        return operations.stream()
                .map(operation -> operation instanceof Operation.Delay delay && delay.unit() == Operation.Delay.Unit.DT
                        ? new Operation.Delay(delay.qubit(), delay.duration() * dt, Operation.Delay.Unit.SECONDS)
                        : operation.mapBodies(body -> delaysInSeconds(body, dt)))
                .toList();
    }

    private void add(Operation operation) {
        Set<Integer> qubits = new TreeSet<>(operation.qubits());
        if (hasLoop(operation)) {
            // How many rounds there will be is not known, so the other qubits wait inside each round.
            qubits.addAll(idleSince.keySet());
        }
        double start = start(operation, qubits);
        if (operation instanceof Operation.Barrier) {
            qubits.forEach(qubit -> qubitFree.put(qubit, start));
            if (fillingTakesTime) {
                waitUntil(start, qubits);
                qubits.forEach(qubit -> idleSince.replace(qubit, start));
            }
            out.add(operation);
            return;
        }
        waitUntil(start, qubits);
        double finish = operation.bodies().isEmpty()
                ? start + duration.applyAsDouble(operation)
                : addBodies(operation, qubits, start);
        if (operation.bodies().isEmpty()) {
            out.add(operation);
        }
        qubits.forEach(qubit -> qubitFree.put(qubit, finish));
        qubits.forEach(qubit -> idleSince.put(qubit, finish));
        operation.bitsWritten().forEach(bit -> bitFree.put(bit, finish));
        if (fillingTakesTime) {
            operation.bitsRead().forEach(bit -> bitFree.put(bit, finish));
        }
        justMeasured.removeAll(qubits);
        justMeasured.addAll(operation instanceof Operation.Measure ? qubits : Set.of());
        end = Math.max(end, finish);
    }

    private static boolean hasLoop(Operation operation) {
        return operation instanceof Operation.While
                || operation.bodies().stream().flatMap(List::stream).anyMatch(Schedule::hasLoop);
    }

    private double start(Operation operation, Set<Integer> qubits) {
        return Stream.concat(
                        qubits.stream().map(qubit -> qubitFree.getOrDefault(qubit, origin)),
                        Stream.concat(operation.bitsRead().stream(), operation.bitsWritten().stream())
                                .map(bit -> bitFree.getOrDefault(bit, origin)))
                .reduce(origin, Math::max);
    }

    /** Adds a condition or a loop, and returns when it ends. */
    private double addBodies(Operation operation, Set<Integer> qubits, double start) {
        List<Schedule> bodies = new ArrayList<>();
        for (List<Operation> body : operation.bodies()) {
            Schedule inner = new Schedule(duration, waiting);
            inner.origin = start;
            inner.fillingTakesTime = fillingTakesTime;
            qubits.forEach(qubit -> inner.idleSince.put(qubit, start));
            body.forEach(inner::add);
            bodies.add(inner);
        }
        double finish = bodies.stream().mapToDouble(inner -> inner.end).reduce(start, Math::max);
        bodies.forEach(inner -> inner.waitUntil(finish, qubits));
        Iterator<Schedule> filled = bodies.iterator();
        out.add(operation.mapBodies(body -> filled.next().out));
        return finish;
    }

    private void waitUntil(double time, Set<Integer> qubits) {
        for (int qubit : qubits) {
            double seconds = time - idleSince.getOrDefault(qubit, time);
            if (seconds > NEGLIGIBLE_SECONDS) {
                out.addAll(waiting.fill(qubit, seconds));
            }
        }
    }
}
