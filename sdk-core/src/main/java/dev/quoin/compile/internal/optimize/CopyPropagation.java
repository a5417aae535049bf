package dev.quoin.compile.internal.optimize;

import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.Operator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Has conditions read what a variable was computed from, so that a device that cannot compute need not store it. */
final class CopyPropagation {
    /** Each variable's value in terms of other bits, for as long as none of those has changed. */
    private final Map<Expr.Bits, Expr> copies = new HashMap<>();

    private CopyPropagation() {}

    static List<Operation> run(List<Operation> operations) {
        CopyPropagation pass = new CopyPropagation();
        List<Operation> out = new ArrayList<>(operations.size());
        operations.forEach(operation -> out.add(pass.next(operation)));
        return out;
    }

    private Operation next(Operation operation) {
        Expr stored = operation instanceof Operation.Assign assign
                        && !assign.target().real()
                        && assign.value().isInteger()
                ? simplify(Expr.apply(
                        Operator.UNSIGNED,
                        replace(assign.value()),
                        Expr.integer(assign.target().indices().size())))
                : null;
        Set<Integer> written = operation.bitsWritten();
        if (!written.isEmpty()) {
            copies.entrySet()
                    .removeIf(copy ->
                            !Collections.disjoint(copy.getKey().indices(), written) || reads(copy.getValue(), written));
        }
        if (operation instanceof Operation.Assign assign
                && stored != null
                && !reads(stored, written)
                && leaves(stored) <= 64) {
            copies.put(assign.target(), stored);
        }
        return copies.isEmpty() ? operation : inConditions(operation);
    }

    private Operation inConditions(Operation operation) {
        Operation rewritten = operation.mapBodies(
                body -> body.stream().map(this::inConditions).toList());
        return rewritten instanceof Operation.If choice
                ? new Operation.If(replace(choice.condition()), choice.then(), choice.otherwise())
                : rewritten;
    }

    private Expr replace(Expr expression) {
        return simplify(
                expression.substitute(leaf -> leaf instanceof Expr.Bits bits ? copies.getOrDefault(bits, leaf) : leaf));
    }

    /** Drops the wrapping of bits that fit anyway. */
    private static Expr simplify(Expr expression) {
        if (!(expression instanceof Expr.Call call)) {
            return expression;
        }
        List<Expr> operands =
                call.operands().stream().map(CopyPropagation::simplify).toList();
        boolean signed = call.operator() == Operator.SIGNED;
        boolean fits = (signed || call.operator() == Operator.UNSIGNED)
                && operands.get(0) instanceof Expr.Bits bits
                && operands.get(1).isConstant()
                && bits.indices().size() + (signed ? 1 : 0) <= operands.get(1).value();
        return fits ? operands.get(0) : new Expr.Call(call.operator(), operands);
    }

    private static boolean reads(Expr expression, Set<Integer> bits) {
        return !Collections.disjoint(new Operation.If(expression, List.of(), List.of()).bitsRead(), bits);
    }

    /** A chain of assignments can double an expression at each step. */
    private static int leaves(Expr expression) {
        return expression instanceof Expr.Call call
                ? call.operands().stream().mapToInt(CopyPropagation::leaves).sum()
                : 1;
    }
}
