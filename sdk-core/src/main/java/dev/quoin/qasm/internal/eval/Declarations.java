package dev.quoin.qasm.internal.eval;

import dev.quoin.circuit.Expr;
import dev.quoin.circuit.QuoinException;
import dev.quoin.circuit.Register;
import dev.quoin.qasm.internal.eval.Value.Qubits;
import dev.quoin.qasm.internal.eval.Value.Variable;
import dev.quoin.qasm.internal.syntax.Node;
import dev.quoin.qasm.internal.syntax.Statement;
import dev.quoin.qasm.internal.syntax.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Declares registers, variables, aliases and the parameters of subroutines, and assigns to them. */
final class Declarations {
    private final CircuitAssembler assembler;
    private final VariableStore memory;
    private final Evaluator evaluator;

    Declarations(CircuitAssembler assembler, VariableStore memory, Evaluator evaluator) {
        this.assembler = assembler;
        this.memory = memory;
        this.evaluator = evaluator;
    }

    void declare(Statement.Declare statement) {
        Token name = statement.at();
        Node.TypeName type = statement.type();
        String qualifier = statement.qualifier();
        boolean constant = qualifier.equals("const");
        if ((type.isQuantum() || qualifier.endsWith("put")) && !evaluator.scope.isGlobal()) {
            throw name.error(
                    "qubits, inputs and outputs can only be declared at the top level", "move this out of the braces");
        } else if (constant && statement.value() == null) {
            throw name.error("a constant needs a value", "add '= ...'");
        }
        Value value;
        if (type.isQuantum()) {
            int size = type.size() == null ? 1 : evaluator.size(type.size());
            Register register =
                    assembler.register(name, statement.directives().name(name), Register.Kind.QUBITS, size, true);
            value = new Qubits(register.indices(), type.size() == null);
        } else if (qualifier.equals("input")) {
            value = input(statement);
        } else {
            value = variable(statement);
            if (statement.value() != null) {
                assign(value, statement.value());
            }
            if (constant) {
                freeze(value, name);
            }
        }
        evaluator.scope.declare(name, value, constant);
    }

    private Value variable(Statement.Declare statement) {
        Token name = statement.at();
        Type type = evaluator.type(statement.type());
        List<@Nullable Node> dimensions = statement.type().dimensions();
        boolean global = evaluator.scope.isGlobal()
                && dimensions.isEmpty()
                && !statement.qualifier().equals("const");
        if (global && (statement.directives().isScratch() || type.kind() == Type.Kind.BIT)) {
            Register.Kind kind = !statement.directives().isScratch()
                    ? Register.Kind.BITS
                    : type.isReal() ? Register.Kind.SCRATCH_REAL : Register.Kind.SCRATCH;
            return memory.view(
                    name,
                    type,
                    assembler
                            .register(name, statement.directives().name(name), kind, type.bits(), true)
                            .value());
        }
        if (type.equals(Type.STRETCH)) {
            assembler.warn(
                    name,
                    "stretch '" + name.text()
                            + "' is taken to be as short as it can be, since only a device can settle it");
        }
        if (statement.qualifier().equals("output")) {
            assembler.warn(
                    name,
                    "output '" + name.text()
                            + "' will not be in the results, which hold only bit registers; assign it to one");
        }
        List<Integer> sizes = new ArrayList<>();
        for (Node dimension : dimensions) {
            if (dimension == null) {
                throw name.error(
                        "only a subroutine's parameter can leave an array's size open", "give each dimension's size");
            }
            sizes.add(evaluator.size(dimension));
        }
        return elements(name, "", type, sizes, statement.value() != null);
    }

    private Value elements(Token name, String role, Type type, List<Integer> sizes, boolean overwritten) {
        assembler.step();
        if (sizes.isEmpty()) {
            return memory.variable(assembler.key(name, role), type, overwritten);
        }
        return new Value.Array(IntStream.range(0, sizes.get(0))
                .mapToObj(i -> elements(name, role + "_" + i, type, sizes.subList(1, sizes.size()), overwritten))
                .toList());
    }

    private static void freeze(Value value, Token name) {
        if (value instanceof Value.Array array) {
            array.items().forEach(item -> freeze(item, name));
        } else if (value instanceof Variable variable) {
            if (variable.storage != null) {
                throw name.error("a constant cannot depend on a measurement", "remove 'const'");
            }
            variable.readOnly = true;
        }
    }

    /** The elements of an array are the parameters {@code name[0]}, {@code name[1]} and so on. */
    private Value input(Statement.Declare statement) {
        Value shape = statement.type().dimensions().isEmpty()
                ? new Value.Scalar(Type.INT, Expr.integer(0))
                : variable(statement);
        return input(shape, statement.directives().name(statement.at()), evaluator.type(statement.type()));
    }

    private Value input(Value shape, String name, Type type) {
        if (shape instanceof Value.Array array) {
            return new Value.Array(IntStream.range(0, array.items().size())
                    .mapToObj(i -> input(array.items().get(i), name + "[" + i + "]", type))
                    .toList());
        }
        Double given = assembler.input(name);
        if (given != null && !type.isReal() && !type.isFixedAngle() && given != Math.rint(given)) {
            throw new QuoinException(
                    "input '" + name + "' is a " + type + ", but was given " + given + "; give a whole number");
        }
        Value.Scalar raw = Operators.plain(given == null ? Expr.parameter(name) : Expr.of(given));
        // Rounding a real input to its declared width would only make gradients vanish.
        return type.isReal() || type.isFixedAngle() ? raw : Casts.cast(raw, type);
    }

    void assign(Value target, Node value) {
        if (value instanceof Node.Measure measure) {
            memory.measure(evaluator.qubits(measure.operand()), target);
        } else {
            boolean real =
                    target instanceof Variable variable && (variable.type.isReal() || variable.type.isFixedAngle());
            memory.store(target, real ? evaluator.forReal(value) : evaluator.evaluate(value));
        }
    }

    void alias(Statement.Alias statement) {
        Token name = statement.at();
        List<Value> parts = statement.items().stream().map(evaluator::evaluate).toList();
        Value value = parts.get(0);
        if (statement.joins() && value instanceof Qubits) {
            List<Integer> joined = statement.items().stream()
                    .flatMap(part -> evaluator.qubits(part).indices().stream())
                    .toList();
            if (Set.copyOf(joined).size() < joined.size()) {
                throw name.error("'" + name.text() + "' would hold a qubit twice", "join parts that do not overlap");
            }
            value = new Qubits(joined, false);
        } else if (statement.joins()) {
            List<Integer> joined = parts.stream()
                    .flatMap(part -> memory.bits(part).indices().stream())
                    .toList();
            value = memory.view(name, new Type(Type.Kind.BIT, joined.size()), new Expr.Bits(joined, false));
        } else if (value instanceof Value.Scalar) {
            throw name.error(
                    "'let' gives another name to qubits or bits, not to a value", "declare a variable or a const");
        }
        evaluator.scope.declare(name, value, false);
    }

    /** What a subroutine's parameter stands for. Qubits and arrays are passed by reference, and the rest by value. */
    Value parameter(Statement.Declare parameter, Value argument, Token at) {
        Node.TypeName type = parameter.type();
        String name = parameter.at().describe();
        if (type.isQuantum()) {
            int size = type.size() == null ? 1 : evaluator.size(type.size());
            if (argument instanceof Qubits qubits && qubits.indices().size() == size) {
                return new Qubits(qubits.indices(), type.size() == null);
            }
            throw at.error("parameter " + name + " takes " + size + " qubit(s)", "pass exactly that many");
        } else if (!type.dimensions().isEmpty()) {
            Value level = argument;
            for (Node size : type.dimensions()) {
                if (!(level instanceof Value.Array array)
                        || (size != null
                                && evaluator.size(size) != array.items().size())) {
                    throw at.error(
                            "parameter " + name + " takes an array of another shape",
                            "pass one with the declared dimensions");
                }
                level = array.items().get(0);
            }
            return parameter.qualifier().equals("readonly") ? snapshot(argument) : argument;
        }
        return at.locate(() -> copy(parameter.at(), evaluator.type(type), argument));
    }

    private Value snapshot(Value value) {
        return value instanceof Value.Array array
                ? new Value.Array(array.items().stream().map(this::snapshot).toList())
                : memory.load(value);
    }

    /** A new variable that holds a value. */
    Variable copy(Token name, Type type, Value value) {
        Variable variable = memory.variable(assembler.key(name, ""), type, true);
        memory.store(variable, value);
        return variable;
    }
}
