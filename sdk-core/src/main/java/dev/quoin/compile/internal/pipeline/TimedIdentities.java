package dev.quoin.compile.internal.pipeline;

import dev.quoin.circuit.Channel;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.internal.TerminalMeasurements;
import dev.quoin.circuit.internal.Traversal;
import dev.quoin.compile.PassContext;
import dev.quoin.compile.Target;
import dev.quoin.compile.internal.device.Legality;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Keeps {@code id} gates where the target gives them a duration, since they are then a way to wait. The other passes see
 * each as a channel that does nothing, which they neither remove nor move anything across.
 */
public final class TimedIdentities {
    private static final Channel HELD = new Channel("timed id", List.of(Matrix.identity(1)));

    private TimedIdentities() {}

    /** Whether the target has an {@code id} that takes time. */
    public static boolean matterOn(Target target) {
        return target.duration(GateType.ID).orElse(0) > 0 && Legality.accepts(target, GateType.ID.gate());
    }

    /** A wait after a final measurement changes nothing, and keeping it would make that a mid-circuit measurement. */
    public static Circuit hold(Circuit circuit, PassContext context) {
        Set<Integer> finished = new HashSet<>();
        TerminalMeasurements terminal = TerminalMeasurements.forObservables(circuit.operations(), circuit.operations());
        terminal.measurements().stream()
                .filter(TimedIdentities::isIdentity)
                .forEach(id -> finished.addAll(id.qubits()));
        List<Operation> operations = new ArrayList<>(circuit.operations());
        for (int i = operations.size() - 1; i >= 0 && !finished.isEmpty(); i--) {
            Operation operation = operations.get(i);
            if (operation instanceof Operation.Measure measure) {
                finished.remove(measure.qubit());
            } else if (isIdentity(operation) && finished.containsAll(operation.qubits())) {
                operations.remove(i);
            }
        }
        return Traversal.rewrite(
                circuit.withOperations(operations),
                block -> block.stream()
                        .map(operation ->
                                isIdentity(operation) ? new Operation.Noise(HELD, operation.qubits()) : operation)
                        .toList());
    }

    private static boolean isIdentity(Operation operation) {
        return operation instanceof Operation.Apply apply && apply.gate().is(GateType.ID);
    }

    /** Makes what {@link #hold} left in one block {@code id} gates again. */
    public static List<Operation> release(List<Operation> block) {
        return block.stream()
                .map(operation -> operation instanceof Operation.Noise noise
                                && noise.channel().equals(HELD)
                        ? new Operation.Apply(GateType.ID.gate(), noise.qubits())
                        : operation)
                .toList();
    }
}
