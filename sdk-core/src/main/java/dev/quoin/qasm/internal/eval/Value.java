package dev.quoin.qasm.internal.eval;

import dev.quoin.circuit.Expr;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a name or an expression stands for while a program is read. */
sealed interface Value {
    /** A classical value. A fixed-width angle's expression is its bit pattern. */
    record Scalar(Type type, Expr expr) implements Value {}

    /** One qubit, or a register of them; a register of one does not broadcast as a qubit does. */
    record Qubits(List<Integer> indices, boolean single) implements Value {}

    record Array(List<Value> items) implements Value {}

    /** Some of a variable's bits. */
    record Slice(Variable variable, List<Integer> positions, boolean single) implements Value {
        Type type() {
            return new Type(Type.Kind.BIT, single ? 0 : positions.size());
        }
    }

    /** A variable: either known while reading, or held in classical bits during the run. */
    final class Variable implements Value {
        final CircuitAssembler.Key key;
        /** How many run-time conditions enclose its declaration. Under more, an assignment may or may not happen. */
        final int depth;

        Type type;
        Expr known;
        Expr.@Nullable Bits storage;
        boolean readOnly;

        Variable(CircuitAssembler.Key key, int depth, Type type) {
            this.key = key;
            this.depth = depth;
            this.type = type;
            this.known = type.isReal() || type.isDuration() ? Expr.of(0.0) : Expr.integer(0);
        }
    }
}
