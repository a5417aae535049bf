package dev.quoin.circuit.internal;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToIntBiFunction;

/** Counts over a circuit's operations. Each body of a condition or a loop counts once. */
public final class Metrics {
    private Metrics() {}

    /** Barriers and global phases take no time and no hardware. */
    private static boolean isWork(Operation operation) {
        return operation.bodies().isEmpty()
                && !(operation instanceof Operation.Barrier)
                && !(operation instanceof Operation.Apply && operation.qubits().isEmpty());
    }

    /** The number of operations that take time. */
    public static int size(List<Operation> operations) {
        return count(operations, Metrics::isWork);
    }

    /** The number of operations that pass a test. */
    public static int count(List<Operation> operations, Predicate<Operation> test) {
        int[] count = {0};
        Operations.walk(operations, operation -> count[0] += test.test(operation) ? 1 : 0);
        return count[0];
    }

    /** How often each gate appears, by name. */
    public static SortedMap<String, Integer> gateCounts(List<Operation> operations) {
        SortedMap<String, Integer> counts = new TreeMap<>();
        Operations.walk(operations, operation -> {
            if (operation instanceof Operation.Apply && isWork(operation)) {
                counts.merge(operation.name(), 1, Integer::sum);
            }
        });
        return Collections.unmodifiableSortedMap(counts);
    }

    /** The longest chain of operations that must follow each other. */
    public static int depth(Circuit circuit) {
        return depth(circuit, (operation, wire) -> isWork(operation) ? 1 : 0);
    }

    /** A run of T gates on one qubit counts as {@link #tCount} counts it. */
    public static int tDepth(Circuit circuit) {
        Set<Integer> inOddRun = new HashSet<>();
        return depth(circuit, (operation, wires) -> {
            if (operation instanceof Operation.Apply apply
                    && (apply.gate().is(GateType.T) || apply.gate().is(GateType.TDG))) {
                return inOddRun.removeAll(wires) ? -1 : inOddRun.addAll(wires) ? 1 : 0;
            }
            inOddRun.removeAll(wires);
            return 0;
        });
    }

    private static int depth(Circuit circuit, ToIntBiFunction<Operation, List<Integer>> steps) {
        int[] levels = new int[circuit.qubits() + circuit.bits()];
        advance(circuit.operations(), circuit.qubits(), 0, levels, steps);
        return Arrays.stream(levels).max().orElse(0);
    }

    /** Qubits are the first wires and bits the rest. Nothing starts below {@code floor}. */
    private static int advance(
            List<Operation> operations,
            int qubits,
            int floor,
            int[] levels,
            ToIntBiFunction<Operation, List<Integer>> steps) {
        int top = floor;
        for (Operation operation : operations) {
            List<Integer> wires = new ArrayList<>(operation.qubits());
            operation.bitsWritten().forEach(bit -> wires.add(qubits + bit));
            int level = floor;
            for (int wire : wires) {
                level = Math.max(level, levels[wire]);
            }
            for (int bit : operation.bitsRead()) {
                level = Math.max(level, levels[qubits + bit]);
            }
            int start = level;
            level += steps.applyAsInt(operation, wires);
            for (List<Operation> body : operation.bodies()) {
                wires.forEach(wire -> levels[wire] = start);
                level = Math.max(level, advance(body, qubits, start, levels, steps));
            }
            for (int wire : wires) {
                levels[wire] = level;
            }
            top = Math.max(top, level);
        }
        return top;
    }

    /** The number of unbroken runs of T and T† that are odd. */
    public static int tCount(List<Operation> operations) {
        int count = 0;
        Set<Integer> inOddRun = new HashSet<>();
        for (Operation operation : operations) {
            if (operation instanceof Operation.Apply apply
                    && (apply.gate().is(GateType.T) || apply.gate().is(GateType.TDG))) {
                if (inOddRun.remove(apply.qubits().get(0))) {
                    count--;
                } else {
                    inOddRun.add(apply.qubits().get(0));
                    count++;
                }
            } else {
                operation.qubits().forEach(inOddRun::remove);
                for (List<Operation> body : operation.bodies()) {
                    count += tCount(body);
                }
            }
        }
        return count;
    }
}
