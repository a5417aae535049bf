package dev.quoin.qasm.internal.eval;

import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Operation;
import dev.quoin.internal.util.Spelling;
import dev.quoin.qasm.internal.eval.Value.Qubits;
import dev.quoin.qasm.internal.eval.Value.Scalar;
import dev.quoin.qasm.internal.eval.Value.Slice;
import dev.quoin.qasm.internal.eval.Value.Variable;
import dev.quoin.qasm.internal.syntax.Node;
import dev.quoin.qasm.internal.syntax.Token;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Evaluates expressions as far as they are known while reading. What is not known stays symbolic. */
final class Evaluator {
    private static final int MAX_SIZE = 1 << 20;
    private static final Map<String, Scalar> CONSTANTS = Map.of(
            "pi",
            Operators.plain(Expr.of(Math.PI)),
            "π",
            Operators.plain(Expr.of(Math.PI)),
            "tau",
            Operators.plain(Expr.of(2 * Math.PI)),
            "τ",
            Operators.plain(Expr.of(2 * Math.PI)),
            "euler",
            Operators.plain(Expr.of(Math.E)),
            "ℇ",
            Operators.plain(Expr.of(Math.E)),
            "true",
            new Scalar(Type.BOOL, Expr.of(true)),
            "false",
            new Scalar(Type.BOOL, Expr.of(false)));

    /** Runs the program's own subroutines. */
    interface Subroutines {
        boolean has(String name);

        @Nullable
        Value call(Token name, List<Node> arguments);
    }

    private final CircuitAssembler assembler;
    private final VariableStore memory;
    private final Subroutines subroutines;

    Scope scope = new Scope(null, false);
    /** In the arguments of an OpenQASM 2 gate, every number is real. */
    boolean realsOnly;

    /** Whether what is being worked out will be used as a real, so that arithmetic on integers is likely a slip. */
    private boolean wantsReal;

    Evaluator(CircuitAssembler assembler, VariableStore memory, Subroutines subroutines) {
        this.assembler = assembler;
        this.memory = memory;
        this.subroutines = subroutines;
    }

    <T> T inside(Scope inner, Supplier<T> work) {
        Scope outer = scope;
        scope = inner;
        T result = work.get();
        scope = outer;
        return result;
    }

    Scalar scalar(Node node) {
        Value value = evaluate(node);
        return value instanceof Scalar scalar ? scalar : node.at().locate(() -> memory.load(value));
    }

    Value forReal(Node node) {
        return evaluate(node, true);
    }

    Expr real(Node node) {
        Value value = forReal(node);
        return Casts.real(value instanceof Scalar scalar ? scalar : node.at().locate(() -> memory.load(value)));
    }

    private Value evaluate(Node node, boolean real) {
        boolean outer = wantsReal;
        wantsReal = real;
        Value value = evaluate(node);
        wantsReal = outer;
        return value;
    }

    Qubits qubits(Node node) {
        if (evaluate(node) instanceof Qubits qubits) {
            return qubits;
        }
        throw node.at()
                .error(
                        "expected qubits, but " + node.at().describe() + " is classical",
                        scope.origin(node.at()) + "name a qubit here");
    }

    /** A whole number that has to be known while reading. */
    BigInteger integer(Node node, String purpose) {
        Value found = evaluate(node, false);
        Expr value = (found instanceof Scalar scalar ? scalar : node.at().locate(() -> memory.load(found))).expr();
        if (value instanceof Expr.Int whole) {
            return whole.number();
        }
        throw value.isConstant()
                ? node.at().error(purpose + " must be an integer, but is " + value, "cast it with int(...)")
                : node.at()
                        .error(
                                purpose + " must be known before the run",
                                VariableStore.readsBits(value)
                                        ? "it depends on a measurement; choose between fixed values with 'if' or 'switch'"
                                        : "it depends on an input; give that a value when reading, as with --param");
    }

    int size(Node node) {
        BigInteger size = integer(node, "a size");
        if (size.signum() <= 0 || size.compareTo(BigInteger.valueOf(MAX_SIZE)) > 0) {
            throw node.at()
                    .error("a size must be from 1 to " + MAX_SIZE + ", but is " + size, "use a size in that range");
        }
        return size.intValue();
    }

    Type type(Node.TypeName name) {
        if (name.isQuantum()) {
            throw name.at().error("a classical type is needed here", "write one such as bit or int");
        }
        String word = name.at().is("creg")
                ? "bit"
                : name.at().is("duration") ? "seconds" : name.at().text();
        return new Type(Type.Kind.valueOf(word.toUpperCase(Locale.ROOT)), name.size() == null ? 0 : size(name.size()));
    }

    Value evaluate(Node node) {
        return node.at().locate(() -> {
            if (node instanceof Node.Atom) {
                return atom(node.at());
            } else if (node instanceof Node.Index index) {
                return index(evaluate(index.target()), index.indices(), index.at());
            } else if (node instanceof Node.Unary unary) {
                return Operators.unary(unary.at().text(), scalar(unary.operand()));
            } else if (node instanceof Node.Binary binary) {
                return binary(binary);
            } else if (node instanceof Node.Cast cast) {
                Type type = type(cast.type());
                return Casts.cast(memory.load(evaluate(cast.operand(), wantsReal && type.isReal())), type);
            } else if (node instanceof Node.DurationOf) {
                assembler.warn(node.at(), "'durationof' is taken to be no time, since only a device can settle it");
                return new Scalar(Type.STRETCH, Expr.of(0.0));
            } else if (node instanceof Node.Call call) {
                return call(call);
            } else if (node instanceof Node.Braces braces) {
                return new Value.Array(
                        braces.items().stream().map(this::evaluate).toList());
            } else if (node instanceof Node.Measure measure) {
                Qubits qubits = qubits(measure.operand());
                Type type = new Type(
                        Type.Kind.BIT, qubits.single() ? 0 : qubits.indices().size());
                Variable outcome = memory.view(node.at(), type, assembler.scratch(assembler.key(node.at(), ""), type));
                memory.measure(qubits, outcome);
                return outcome;
            }
            throw node.at().error("a range is not a value", "use it as an index or in a 'for' loop");
        });
    }

    private Value atom(Token token) {
        return switch (token.kind()) {
            case NAME -> {
                Value value = scope.find(token);
                value = value == null ? CONSTANTS.get(token.text()) : value;
                if (value == null) {
                    throw token.error(
                            "'" + token.text() + "' is not declared",
                            Spelling.suggest(token.text(), scope.names(), "declare it before this line"));
                }
                yield value;
            }
            case PHYSICAL_QUBIT -> new Qubits(List.of(assembler.physicalQubit(token)), true);
            default -> Literals.of(token, realsOnly);
        };
    }

    private Scalar binary(Node.Binary node) {
        Scalar left = scalar(node.left());
        boolean and = node.symbol().equals("&&");
        if (!and && !node.symbol().equals("||")) {
            Scalar right = scalar(node.right());
            Scalar result = Operators.binary(node.symbol(), left, right);
            if (wantsReal
                    && left.expr() instanceof Expr.Int a
                    && right.expr() instanceof Expr.Int b
                    && result.type().equals(Type.INT)) {
                warnIfSurprising(node, a.number(), b.number(), result.expr());
            }
            return result;
        }
        if (left.expr().isConstant() && left.expr().isTrue() != and) {
            return new Scalar(Type.BOOL, Expr.of(!and));
        } else if (left.expr().isConstant()) {
            return Operators.binary(node.symbol(), left, scalar(node.right()));
        }
        List<Scalar> right = new ArrayList<>();
        List<Operation> effects = assembler.capture(() -> right.add(scalar(node.right())));
        if (!effects.isEmpty()) {
            assembler.emit(new Operation.If(and ? left.expr() : left.expr().not(), effects, List.of()));
        }
        return Operators.binary(node.symbol(), left, right.get(0));
    }

    private void warnIfSurprising(Node.Binary node, BigInteger a, BigInteger b, Expr result) {
        if (node.symbol().equals("/") && a.remainder(b).signum() != 0) {
            assembler.warn(
                    node.at(),
                    "dividing one integer by another drops the remainder, so " + a + "/" + b + " is " + result
                            + "; write " + a + ".0/" + b + " for a fraction");
        } else if (node.symbol().equals("^")) {
            assembler.warn(
                    node.at(), "'^' is exclusive or, so " + a + "^" + b + " is " + result + "; write ** for a power");
        }
    }

    private Value call(Node.Call call) {
        Token name = call.at();
        if (subroutines.has(name.text())) {
            boolean outer = wantsReal;
            wantsReal = false;
            Value result = subroutines.call(name, call.arguments());
            wantsReal = outer;
            if (result == null) {
                throw name.error("'" + name.text() + "' returns no value", "give it a result type with '->'");
            }
            return result;
        } else if (name.is("sizeof") && !call.arguments().isEmpty()) {
            Value array = evaluate(call.arguments().get(0));
            long dimension = call.arguments().size() > 1
                    ? integer(call.arguments().get(1), "a dimension").longValue()
                    : 0;
            for (;
                    array instanceof Value.Array found && !found.items().isEmpty();
                    array = found.items().get(0)) {
                if (dimension-- == 0) {
                    return Operators.plain(Expr.integer(found.items().size()));
                }
            }
            throw name.error("'sizeof' needs an array and one of its dimensions", "dimensions count from 0");
        }
        Scalar result = Operators.function(
                name.text(), call.arguments().stream().map(this::scalar).toList());
        if (result == null) {
            throw name.error("there is no function '" + name.text() + "'", "define it with 'def' before this line");
        }
        return result;
    }

    private Value index(Value target, List<Node> indices, Token name) {
        if (indices.isEmpty()) {
            return target;
        }
        Node first = indices.get(0);
        List<Node> rest = indices.subList(1, indices.size());
        boolean single = !(first instanceof Node.Range || first instanceof Node.Braces);
        if (target instanceof Value.Array array) {
            List<Value> items = select(array.items(), first, name).stream()
                    .map(item -> index(item, rest, name))
                    .toList();
            return single ? items.get(0) : new Value.Array(items);
        } else if (!rest.isEmpty()) {
            throw rest.get(0)
                    .at()
                    .error("there are too many indices", "to pick several elements, write them in braces: [{0, 2}]");
        } else if (target instanceof Qubits qubits && !qubits.single()) {
            return new Qubits(select(qubits.indices(), first, name), single);
        } else if (target instanceof Qubits) {
            throw name.error("'" + name.text() + "' is a single qubit, and takes no index", "remove the index");
        }
        Slice whole = allBits(target, name);
        return new Slice(whole.variable(), select(whole.positions(), first, name), single);
    }

    Slice allBits(Value target, Token name) {
        if (target instanceof Slice slice) {
            return slice;
        }
        Variable variable;
        if (target instanceof Variable given) {
            variable = given;
        } else {
            Scalar scalar = memory.load(target);
            variable = new Variable(assembler.key(name, ""), assembler.depth(), scalar.type());
            variable.known = scalar.expr();
            variable.readOnly = true;
        }
        if (variable.type.isReal() || variable.type.isDuration()) {
            throw name.error(
                    "a " + variable.type + " has no bits to index",
                    "use a bit register, or an integer or angle with a width");
        }
        return new Slice(
                variable, IntStream.range(0, variable.type.bits()).boxed().toList(), false);
    }

    private <T> List<T> select(List<T> items, Node index, Token name) {
        int size = items.size();
        if (index instanceof Node.Braces set && !set.items().isEmpty()) {
            return set.items().stream()
                    .map(item -> items.get(position(item, size, name)))
                    .toList();
        } else if (index instanceof Node.Range range) {
            long step = step(range)
                    .max(BigInteger.valueOf(-size))
                    .min(BigInteger.valueOf(size))
                    .longValue();
            int start = range.start() != null ? position(range.start(), size, name) : step > 0 ? 0 : size - 1;
            int end = range.end() != null ? position(range.end(), size, name) : step > 0 ? size - 1 : 0;
            List<T> selected = new ArrayList<>();
            for (long i = start; step > 0 ? i <= end : i >= end; i += step) {
                selected.add(items.get((int) i));
            }
            if (selected.isEmpty()) {
                throw range.at()
                        .error("this range is empty", "it is start:end or start:step:end, with both ends included");
            }
            return selected;
        }
        return List.of(items.get(position(index, size, name)));
    }

    BigInteger step(Node.Range range) {
        BigInteger step = range.step() == null ? BigInteger.ONE : integer(range.step(), "a step");
        if (step.signum() == 0) {
            throw range.at().error("a range's step cannot be 0", "it is start:step:end");
        }
        return step;
    }

    private int position(Node node, int size, Token name) {
        BigInteger index = integer(node, "an index");
        if (index.bitLength() > 30 || index.intValue() >= size || index.intValue() < -size) {
            String what = name.text();
            throw node.at()
                    .error(
                            "index " + index + " is outside register '" + what + "', which holds " + what + "[0] to "
                                    + what + "[" + (size - 1) + "]",
                            scope.origin(name) + "use an index in that range, or widen it");
        }
        return Math.floorMod(index.intValue(), size);
    }
}
