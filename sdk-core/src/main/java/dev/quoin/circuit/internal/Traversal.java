package dev.quoin.circuit.internal;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The traversals that passes are built on. */
public final class Traversal {
    private Traversal() {}

    /** Rewrites an unbroken run of constant one-qubit gates. */
    public interface RunRule {
        List<Operation> rewrite(int qubit, List<Gate> run);
    }

    /** Applies a rule to each body, innermost first, and then to the top level. */
    public static Circuit rewrite(Circuit circuit, UnaryOperator<List<Operation>> rule) {
        return circuit.withOperations(rewrite(circuit.operations(), rule));
    }

    /** The same for a list of operations. */
    public static List<Operation> rewrite(List<Operation> block, UnaryOperator<List<Operation>> rule) {
        return rule.apply(block.stream()
                .map(operation -> operation.mapBodies(body -> rewrite(body, rule)))
                .toList());
    }

    /** The operation's gate if it is a constant one on this many qubits. */
    public static @Nullable Gate constantGate(Operation operation, int qubits) {
        return operation instanceof Operation.Apply apply
                        && apply.qubits().size() == qubits
                        && apply.gate().isConstant()
                ? apply.gate()
                : null;
    }

    /** Replaces each run in one block, where its first gate stood. */
    public static List<Operation> rewriteRuns(List<Operation> block, RunRule rule) {
        Map<Integer, List<Gate>> open = new HashMap<>();
        Map<Integer, List<Gate>> startingAt = new HashMap<>();
        for (int i = 0; i < block.size(); i++) {
            Operation operation = block.get(i);
            Gate gate = constantGate(operation, 1);
            if (gate == null) {
                operation.qubits().forEach(open::remove);
            } else {
                List<Gate> run = open.computeIfAbsent(operation.qubits().get(0), qubit -> new ArrayList<>());
                if (run.isEmpty()) {
                    startingAt.put(i, run);
                }
                run.add(gate);
            }
        }
        List<Operation> out = new ArrayList<>(block.size());
        for (int i = 0; i < block.size(); i++) {
            List<Gate> run = startingAt.get(i);
            if (run != null) {
                out.addAll(rule.rewrite(block.get(i).qubits().get(0), run));
            } else if (constantGate(block.get(i), 1) == null) {
                out.add(block.get(i));
            }
        }
        return out;
    }

    /** The matrix of some one-qubit gates, in time order. */
    public static Matrix product(List<Gate> run) {
        Matrix product = run.isEmpty() ? Matrix.identity(1) : run.get(0).matrix();
        for (int i = 1; i < run.size(); i++) {
            product = run.get(i).matrix().times(product);
        }
        return product;
    }

    /** The gates on one qubit, and the global phase unless it is 0. */
    public static List<Operation> place(List<Gate> gates, int qubit, double phase) {
        List<Operation> out = new ArrayList<>(gates.size() + 1);
        Map<Gate, Operation> shared = new HashMap<>();
        gates.forEach(gate -> out.add(shared.computeIfAbsent(gate, key -> gate.on(qubit))));
        if (phase != 0) {
            out.add(GateType.GPHASE.gate(phase).on());
        }
        return out;
    }
}
