package dev.quoin.verify.internal;

import dev.quoin.circuit.Layout;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.internal.Axis;
import dev.quoin.synthesis.internal.decompose.Angles;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** A circuit's blocks with its swaps taken out, which can be taken in any order that commutation allows. */
final class GateQueue {
    /** A gate on one wire, or a block on two. */
    static final class Entry {
        final List<Integer> wires;
        final Matrix matrix;
        /** For each wire, the number of its run of entries that commute there. */
        private final int[] layers;

        private boolean taken;

        private Entry(List<Integer> wires, Matrix matrix) {
            this.wires = wires;
            this.matrix = matrix;
            layers = new int[wires.size()];
        }
    }

    private final List<Deque<Entry>> onWire = new ArrayList<>();
    private final Map<Set<Integer>, Deque<Entry>> onPair = new HashMap<>();
    private final List<Entry> all = new ArrayList<>();
    private final List<Axis> lastAxes = new ArrayList<>();
    private final int[] lastLayers;
    /** The wire here that holds what the circuit has on each of its own. */
    private final List<Integer> names;

    private double error;

    GateQueue(List<Operation> gates, int wires) {
        names = new ArrayList<>(Layout.identity(wires).last());
        lastLayers = new int[wires];
        for (int wire = 0; wire < wires; wire++) {
            onWire.add(new ArrayDeque<>());
            lastAxes.add(Axis.NONE);
        }
        BlockEquivalence.forEachBlock(gates, this::addBlock);
    }

    private void addBlock(List<Integer> qubits, Matrix matrix) {
        List<Integer> wires = qubits.stream().map(names::get).toList();
        LocalGates local = wires.size() == 2 ? LocalGates.nearest(matrix) : null;
        if (local == null || local.error() > BlockEquivalence.ROUNDING) {
            add(new Entry(wires, matrix));
            return;
        }
        error += local.error();
        add(new Entry(wires.subList(0, 1), local.low()));
        add(new Entry(wires.subList(1, 2), local.high()));
        if (local.swapped()) {
            Collections.swap(names, qubits.get(0), qubits.get(1));
        }
    }

    private void add(Entry entry) {
        if (entry.wires.size() == 1 && Angles.equalUpToPhase(entry.matrix, Matrix.identity(1), Angles.ROUNDING)) {
            error += 2 * Angles.ROUNDING;
            return;
        }
        for (int k = 0; k < entry.wires.size(); k++) {
            int wire = entry.wires.get(k);
            Axis axis = Axis.of(entry.matrix, k);
            lastLayers[wire] += axis == Axis.NONE || axis != lastAxes.get(wire) ? 1 : 0;
            lastAxes.set(wire, axis);
            entry.layers[k] = lastLayers[wire];
            onWire.get(wire).add(entry);
        }
        if (entry.wires.size() == 2) {
            onPair.computeIfAbsent(Set.copyOf(entry.wires), pair -> new ArrayDeque<>())
                    .add(entry);
        }
        all.add(entry);
    }

    /** What taking the swaps out has cost. */
    double error() {
        return error;
    }

    /** The wire here that ends as one of the circuit's. */
    int name(int wire) {
        return names.get(wire);
    }

    private static Optional<Entry> first(Deque<Entry> entries) {
        while (!entries.isEmpty() && entries.getFirst().taken) {
            entries.removeFirst();
        }
        return Optional.ofNullable(entries.peekFirst());
    }

    /** The first block on two wires that is left. */
    Optional<Entry> next(int first, int second) {
        return first(onPair.getOrDefault(Set.of(first, second), new ArrayDeque<>()));
    }

    /** Takes an entry, after giving {@code earlier} each one that must come before it. It stops if that returns false. */
    boolean take(Entry wanted, Predicate<Entry> earlier) {
        Deque<Entry> stack = new ArrayDeque<>(List.of(wanted));
        while (true) {
            Optional<Entry> blocking = blocking(stack.element());
            if (blocking.isPresent()) {
                stack.push(blocking.get());
                continue;
            }
            Entry free = stack.pop();
            free.taken = true;
            if (stack.isEmpty()) {
                return true;
            } else if (!earlier.test(free)) {
                return false;
            }
        }
    }

    private Optional<Entry> blocking(Entry entry) {
        for (int k = 0; k < entry.wires.size(); k++) {
            int wire = entry.wires.get(k);
            Entry first = first(onWire.get(wire)).orElseThrow();
            if (first.layers[first.wires.indexOf(wire)] < entry.layers[k]) {
                return Optional.of(first);
            }
        }
        return Optional.empty();
    }

    /** The entries that are left, in order. */
    List<Entry> rest() {
        return all.stream().filter(entry -> !entry.taken).toList();
    }
}
