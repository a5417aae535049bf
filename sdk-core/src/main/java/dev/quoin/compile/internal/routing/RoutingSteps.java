package dev.quoin.compile.internal.routing;

import static java.util.Objects.requireNonNull;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.internal.Axis;
import dev.quoin.circuit.internal.Traversal;
import dev.quoin.compile.internal.translate.TwoQubitBlock;
import dev.quoin.compile.internal.translate.TwoQubitSynthesis;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Says what routing needs to know of each block of a circuit. */
final class RoutingSteps {
    private static final int READ = 1;

    private final Circuit circuit;
    private final TwoQubitSynthesis synthesis;
    private final boolean merging;
    private final IdentityHashMap<TwoQubitSynthesis.Costs, int[]> axes = new IdentityHashMap<>();

    /** {@code merging} tells whether a later pass will merge a swap with the gates before it. */
    RoutingSteps(Circuit circuit, TwoQubitSynthesis synthesis, boolean merging) {
        this.circuit = circuit;
        this.synthesis = synthesis;
        this.merging = merging;
    }

    /** The blocks of some operations, with each run of constant gates on one qubit as one. */
    static List<TwoQubitBlock> group(List<Operation> operations) {
        List<TwoQubitBlock> groups = new ArrayList<>();
        Map<Integer, List<Operation>> runs = new HashMap<>();
        for (TwoQubitBlock block : TwoQubitBlock.group(operations)) {
            if (Traversal.constantGate(block.operations().get(0), 1) == null) {
                block.qubits().forEach(runs::remove);
                groups.add(block);
            } else if (runs.putIfAbsent(block.qubits().get(0), block.operations()) == null) {
                groups.add(block);
            } else {
                requireNonNull(runs.get(block.qubits().get(0))).addAll(block.operations());
            }
        }
        return groups;
    }

    List<RoutingStep> of(List<TwoQubitBlock> blocks) {
        return blocks.stream()
                .map(block -> block.isBlock() ? ofBlock(block) : ofOperation(block))
                .toList();
    }

    private RoutingStep ofBlock(TwoQubitBlock block) {
        TwoQubitSynthesis.Costs costs = synthesis.costs(block.local());
        return new RoutingStep(
                new int[] {block.qubits().get(0), block.qubits().get(1)},
                axes.computeIfAbsent(costs, key ->
                        new int[] {label(Axis.of(costs.matrix(), 0)), label(Axis.of(costs.matrix(), 1))}),
                costs.plain(),
                merging ? Math.max(0, costs.swapped() - costs.plain()) : -1,
                true);
    }

    private static int label(Axis axis) {
        return 1 + List.of(Axis.X, Axis.Y, Axis.Z).indexOf(axis);
    }

    private RoutingStep ofOperation(TwoQubitBlock step) {
        Operation operation = step.operations().get(0);
        Map<Integer, Integer> wires = new LinkedHashMap<>();
        for (int i = 0; i < step.qubits().size(); i++) {
            Axis axis = Axis.of(operation, i);
            for (Operation later : step.operations()) {
                axis = Axis.of(later, i) == axis ? axis : Axis.NONE;
            }
            wires.put(step.qubits().get(i), label(axis));
        }
        operation.bitsRead().forEach(bit -> wires.put(circuit.qubits() + bit, READ));
        operation.bitsWritten().forEach(bit -> wires.put(circuit.qubits() + bit, 0));
        // A condition on just two qubits has them brought together outside it, so that no swap is conditional.
        boolean joins = step.qubits().size() == 2
                && (operation instanceof Operation.Apply
                        || Circuit.builder(circuit.qubits(), circuit.bits())
                                        .add(operation)
                                        .build()
                                        .twoQubitCount()
                                > 0);
        return new RoutingStep(
                wires.keySet().stream().mapToInt(wire -> wire).toArray(),
                wires.values().stream().mapToInt(axis -> axis).toArray(),
                joins ? 1 : -1,
                -1,
                Traversal.constantGate(operation, 1) == null);
    }
}
