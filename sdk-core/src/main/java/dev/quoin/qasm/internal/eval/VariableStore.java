package dev.quoin.qasm.internal.eval;

import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.Operator;
import dev.quoin.circuit.QuoinException;
import dev.quoin.qasm.internal.eval.Value.Scalar;
import dev.quoin.qasm.internal.eval.Value.Slice;
import dev.quoin.qasm.internal.eval.Value.Variable;
import dev.quoin.qasm.internal.syntax.Token;

/** Reads and writes variables, moving one into classical bits when it comes to depend on a measurement. */
final class VariableStore {
    private final CircuitAssembler assembler;

    VariableStore(CircuitAssembler assembler) {
        this.assembler = assembler;
    }

    /** A new variable, which is 0. With {@code overwritten}, the caller is about to store to it. */
    Variable variable(CircuitAssembler.Key key, Type type, boolean overwritten) {
        Variable variable = new Variable(key, assembler.depth(), type);
        if (assembler.isRuntime(key)) {
            boolean mayHoldOldValue = assembler.hasScratch(key) || assembler.depth() > 0;
            variable.storage = assembler.scratch(key, type);
            if (mayHoldOldValue && !overwritten) {
                assembler.emit(new Operation.Assign(variable.storage, variable.known));
            }
        }
        return variable;
    }

    /** A variable that is some existing bits. */
    Variable view(Token at, Type type, Expr.Bits bits) {
        Variable variable = new Variable(assembler.key(at, ""), assembler.depth(), type);
        variable.storage = bits;
        return variable;
    }

    Scalar load(Value value) {
        if (value instanceof Scalar scalar) {
            return scalar;
        } else if (value instanceof Variable variable) {
            Expr.Bits storage = variable.storage;
            boolean signed = variable.type.kind() == Type.Kind.INT;
            return new Scalar(
                    variable.type,
                    storage == null ? variable.known : signed ? Casts.wrap(storage, variable.type) : storage);
        } else if (value instanceof Slice slice) {
            return new Scalar(slice.type(), slice.variable().storage != null ? bits(slice) : gather(slice));
        }
        throw new QuoinException(
                value instanceof Value.Qubits
                        ? "qubits have no classical value; measure them into bits first"
                        : "an array cannot be used as one value; give an index");
    }

    private static Expr gather(Slice slice) {
        Expr result = Expr.integer(0);
        for (int i = 0; i < slice.positions().size(); i++) {
            result = result.xor(move(slice.variable().known, slice.positions().get(i), i));
        }
        return result;
    }

    /** Bit {@code from} of a value, alone at position {@code to}. */
    private static Expr move(Expr value, int from, int to) {
        Expr bit = Expr.apply(
                Operator.BIT_AND, Expr.apply(Operator.SHIFT_RIGHT, value, Expr.integer(from)), Expr.integer(1));
        return Expr.apply(Operator.SHIFT_LEFT, bit, Expr.integer(to));
    }

    /** The classical bits of a variable or a slice, which it is given if it has none. */
    Expr.Bits bits(Value target) {
        if (target instanceof Slice slice) {
            return new Expr.Bits(
                    slice.positions().stream()
                            .map(bits(slice.variable()).indices()::get)
                            .toList(),
                    false);
        } else if (target instanceof Variable variable && !variable.type.isDuration()) {
            if (variable.storage == null) {
                requireWritable(variable);
                assembler.markRuntime(variable.key);
                variable.storage = assembler.scratch(variable.key, variable.type);
            }
            return variable.storage;
        }
        throw new QuoinException(
                "this cannot hold a value that depends on a measurement; use a bit or an integer variable");
    }

    void measure(Value.Qubits qubits, Value target) {
        requireWritable(target);
        Expr.Bits bits = bits(target);
        if (bits.real() || bits.indices().size() != qubits.indices().size()) {
            throw new QuoinException(qubits.indices().size() + " qubit(s) cannot be measured into a "
                    + load(target).type() + "; give each qubit one bit");
        }
        for (int i = 0; i < bits.indices().size(); i++) {
            assembler.emit(new Operation.Measure(
                    qubits.indices().get(i), bits.indices().get(i)));
        }
    }

    void store(Value target, Value value) {
        if (target instanceof Value.Array array) {
            if (!(value instanceof Value.Array source)
                    || source.items().size() != array.items().size()) {
                throw new QuoinException(
                        "an array of " + array.items().size() + " needs as many values; write them in braces");
            }
            for (int i = 0; i < array.items().size(); i++) {
                store(array.items().get(i), source.items().get(i));
            }
            return;
        }
        Variable variable = requireWritable(target);
        Type type = target instanceof Slice slice ? slice.type() : variable.type;
        Scalar converted = Casts.assign(load(value), type);
        if (variable.storage != null || variable.depth != assembler.depth() || readsBits(converted.expr())) {
            assembler.emit(new Operation.Assign(bits(target), unwrapped(converted.expr(), type.bits())));
        } else if (target instanceof Slice slice) {
            Expr changed = gather(slice).xor(converted.expr());
            for (int i = 0; i < slice.positions().size(); i++) {
                variable.known =
                        variable.known.xor(move(changed, i, slice.positions().get(i)));
            }
            variable.known = Casts.wrap(variable.known, variable.type);
        } else {
            variable.type = converted.type();
            variable.known = converted.expr();
        }
    }

    /** Storing drops the high bits anyway. */
    private static Expr unwrapped(Expr value, int width) {
        return value instanceof Expr.Call call
                        && (call.operator() == Operator.UNSIGNED || call.operator() == Operator.SIGNED)
                        && call.operands().get(1).equals(Expr.integer(width))
                ? call.operands().get(0)
                : value;
    }

    private static Variable requireWritable(Value target) {
        Value whole = target instanceof Slice slice ? slice.variable() : target;
        if (whole instanceof Variable variable && !variable.readOnly) {
            return variable;
        }
        throw new QuoinException(
                whole instanceof Value.Qubits
                        ? "qubits cannot be assigned to; store the value in bits"
                        : "this is a constant, an input or read-only, and cannot change; copy it to a variable");
    }

    static boolean readsBits(Expr value) {
        return value instanceof Expr.Bits
                || (value instanceof Expr.Call call && call.operands().stream().anyMatch(VariableStore::readsBits));
    }
}
