package dev.quoin.circuit.internal;

import dev.quoin.circuit.Operation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Operations split into a body and its terminal measurements: the measurements and assignments that can wait until all else is done,
 * because nothing later in the body touches their qubits or bits.
 *
 * @param body everything else, in order
 * @param measurements those, with the assignments, readout errors, and the barriers that follow all gates
 */
public record TerminalMeasurements(List<Operation> body, List<Operation> measurements) {
    /** Splits a circuit's top-level operations. */
    public static TerminalMeasurements of(List<Operation> operations) {
        return split(operations, operation -> true, operation -> false);
    }

    /**
     * Splits off the final measurements that an observable takes the place of. They are those of the circuit as the user
     * wrote it: compiling may leave another measurement last, and that one has still collapsed the state. Idling after a
     * final measurement goes with it.
     *
     * @param operations the circuit as it will run
     * @param written the circuit as it was written
     */
    public static TerminalMeasurements forObservables(List<Operation> operations, List<Operation> written) {
        Map<Integer, Integer> finalWrites = new HashMap<>();
        split(written, operation -> true, TerminalMeasurements::isIdle).measurements.stream()
                .filter(operation -> !(operation instanceof Operation.ReadoutError))
                .forEach(operation -> operation.bitsWritten().forEach(bit -> finalWrites.merge(bit, 1, Integer::sum)));
        return split(
                operations,
                measure -> finalWrites.merge(measure.bit(), -1, Integer::sum) >= 0,
                TerminalMeasurements::isIdle);
    }

    /** Like {@link #of}, but a measurement stays where it is if a barrier keeps it before later work. */
    public static TerminalMeasurements withinBarriers(List<Operation> operations) {
        Set<Integer> held = new HashSet<>();
        Set<Integer> busyLater = new HashSet<>();
        Set<Operation> early = Collections.newSetFromMap(new IdentityHashMap<>());
        for (int i = operations.size() - 1; i >= 0; i--) {
            Operation operation = operations.get(i);
            if (operation instanceof Operation.Barrier) {
                held.addAll(Collections.disjoint(busyLater, operation.qubits()) ? List.of() : operation.qubits());
            } else if (!(operation instanceof Operation.Measure measure)) {
                busyLater.addAll(operation.qubits());
            } else if (held.contains(measure.qubit())) {
                early.add(operation);
            }
        }
        return split(operations, measure -> !early.contains(measure), operation -> false);
    }

    /** Whether an operation leaves the state as it is. */
    public static boolean isIdle(Operation operation) {
        return operation instanceof Operation.Apply apply
                ? GateTraits.has(apply.gate(), GateTraits.Trait.IDLE)
                : operation instanceof Operation.Barrier || operation instanceof Operation.Delay;
    }

    /** {@code isFinal} is asked about each measurement that could wait, from the last backwards. */
    private static TerminalMeasurements split(
            List<Operation> operations, Predicate<Operation.Measure> isFinal, Predicate<Operation> transparent) {
        Map<Integer, Integer> measuredAt = new HashMap<>();
        List<Integer> idling = new ArrayList<>();
        BitSet isLast = new BitSet();
        BitSet qubits = new BitSet();
        Set<Integer> read = new HashSet<>();
        Set<Integer> written = new HashSet<>();

        for (int i = operations.size() - 1; i >= 0; i--) {
            Operation operation = operations.get(i);
            boolean barrier = operation instanceof Operation.Barrier;
            boolean waits = (barrier
                            || operation instanceof Operation.Measure
                            || operation instanceof Operation.Assign
                            || operation instanceof Operation.ReadoutError)
                    && operation.qubits().stream().noneMatch(qubits::get)
                    && operation.bitsWritten().stream().noneMatch(bit -> read.contains(bit) || written.contains(bit))
                    && operation.bitsRead().stream().noneMatch(written::contains)
                    && (!(operation instanceof Operation.Measure measure) || isFinal.test(measure));
            isLast.set(i, waits);
            if (waits && operation instanceof Operation.Measure measure) {
                measuredAt.put(measure.qubit(), i);
            } else if (!barrier && transparent.test(operation)) {
                idling.add(i);
            } else if (!waits && !barrier) {
                operation.qubits().forEach(qubits::set);
                read.addAll(operation.bitsRead());
                written.addAll(operation.bitsWritten());
            }
        }
        idling.forEach(i ->
                isLast.set(i, measuredAt.getOrDefault(operations.get(i).qubits().get(0), i) < i));
        List<Operation> body = new ArrayList<>();
        List<Operation> last = new ArrayList<>();
        for (int i = 0; i < operations.size(); i++) {
            (isLast.get(i) ? last : body).add(operations.get(i));
        }
        return new TerminalMeasurements(body, last);
    }

    /** Drops the resets of qubits that nothing has acted on yet. */
    public static List<Operation> withoutInitialResets(List<Operation> operations) {
        BitSet used = new BitSet();
        List<Operation> kept = new ArrayList<>(operations.size());
        for (Operation operation : operations) {
            if (!(operation instanceof Operation.Reset reset) || used.get(reset.qubit())) {
                kept.add(operation);
                if (!(operation instanceof Operation.Barrier)) {
                    operation.qubits().forEach(used::set);
                }
            }
        }
        return kept;
    }
}
