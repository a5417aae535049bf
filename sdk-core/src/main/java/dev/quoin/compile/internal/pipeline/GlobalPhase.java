package dev.quoin.compile.internal.pipeline;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.internal.Traversal;
import dev.quoin.synthesis.internal.decompose.Angles;
import java.util.ArrayDeque;
import java.util.Deque;

/** Takes the global phases that passes leave in a circuit out of it, and adds them up. */
public final class GlobalPhase {
    private GlobalPhase() {}

    /** The circuit with no global phase, at any depth. */
    public static Circuit removedFrom(Circuit circuit) {
        return Traversal.rewrite(
                circuit,
                block -> block.stream().filter(operation -> !isPhase(operation)).toList());
    }

    /** Their sum. A phase that depends on a measurement is different in each branch, and nothing can observe it. */
    public static Expr of(Circuit circuit) {
        double constant = 0;
        Deque<Expr> terms = new ArrayDeque<>();
        for (Operation operation : circuit.operations()) {
            if (isPhase(operation) && operation.bitsRead().isEmpty()) {
                Expr angle = ((Operation.Apply) operation).gate().expressions().get(0);
                if (angle.isConstant()) {
                    constant = Angles.wrap(constant + angle.value());
                } else {
                    terms.add(angle);
                }
            }
        }
        terms.add(Expr.of(Angles.tidy(constant)));
        while (terms.size() > 1) {
            // Pairwise, so that the sum of many terms stays shallow.
            terms.add(terms.remove().plus(terms.remove()));
        }
        return terms.remove();
    }

    private static boolean isPhase(Operation operation) {
        return operation instanceof Operation.Apply apply && apply.gate().is(GateType.GPHASE);
    }
}
