package dev.quoin.compile.internal.optimize;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Layout;
import dev.quoin.circuit.Operation;
import dev.quoin.compile.Target;
import dev.quoin.compile.internal.device.NativeGates;
import dev.quoin.compile.internal.routing.Routing;
import dev.quoin.compile.internal.translate.TwoQubitBlock;
import dev.quoin.compile.internal.translate.TwoQubitSynthesis;
import dev.quoin.synthesis.internal.decompose.TwoQubitCircuit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Removes swaps by renaming the qubits after them, also where a block is cheaper with a swap than without. */
public final class SwapAbsorption {
    private SwapAbsorption() {}

    /** At level 2, whole blocks are looked at. A circuit on physical qubits is left as it is. */
    public static Circuit run(Circuit circuit, Target target, int optimization) {
        if (circuit.isPhysical()) {
            return circuit;
        }
        TwoQubitSynthesis synthesis = new TwoQubitSynthesis(target);
        boolean wholeBlocks = optimization > 1 && !NativeGates.isFinite(target);
        int[] wires = IntStream.range(0, circuit.qubits()).toArray();
        List<Operation> out = new ArrayList<>();
        boolean changed = false;
        for (TwoQubitBlock pair : TwoQubitBlock.group(circuit.operations())) {
            List<Operation> operations = pair.operations();
            TwoQubitSynthesis.Costs costs = pair.isBlock() && wholeBlocks ? synthesis.costs(pair.local()) : null;
            if (costs != null
                    && costs.swapped() < costs.plain()
                    && operations.stream().noneMatch(SwapAbsorption::isSwap)) {
                operations = new ArrayList<>(pair.place(
                        TwoQubitCircuit.withCx(GateType.SWAP.gate().matrix().times(costs.matrix()))));
                operations.add(new Operation.Apply(GateType.SWAP.gate(), pair.qubits()));
            } else if (costs != null
                    && costs.swapped() > costs.plain()
                    && operations.stream().filter(SwapAbsorption::isSwap).count() % 2 == 1) {
                operations = pair.place(TwoQubitCircuit.withCx(costs.matrix()));
            }
            for (Operation operation : operations) {
                if (isSwap(operation)) {
                    int held = wires[operation.qubits().get(0)];
                    wires[operation.qubits().get(0)] = wires[operation.qubits().get(1)];
                    wires[operation.qubits().get(1)] = held;
                    changed = true;
                } else {
                    out.add(operation.mapQubits(qubit -> wires[qubit]));
                }
            }
        }
        if (!changed) {
            return circuit;
        }
        Layout layout = circuit.layout().orElseGet(() -> Layout.identity(circuit.qubits()));
        Circuit absorbed = circuit.withOperations(out).toBuilder()
                .layout(new Layout(
                        layout.initial(),
                        layout.last().stream().map(qubit -> wires[qubit]).toList()))
                .build();
        // The swaps may be just what makes the circuit fit the device.
        return Routing.embeds(circuit, target) && !Routing.embeds(absorbed, target) ? circuit : absorbed;
    }

    private static boolean isSwap(Operation operation) {
        return operation instanceof Operation.Apply apply && apply.gate().is(GateType.SWAP);
    }
}
