package dev.quoin.qasm.internal.eval;

import static java.util.Objects.requireNonNull;

import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Operator;
import dev.quoin.circuit.QuoinException;
import dev.quoin.qasm.internal.eval.Value.Scalar;
import java.math.BigInteger;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The language's operators and functions on typed values. Integers overflow only when stored, cast or shifted. */
final class Operators {
    private static final Map<String, Operator> BINARY = new HashMap<>();
    private static final Map<String, Operator> REAL_FUNCTIONS = new HashMap<>(
            Map.of("ln", Operator.LOG, "asin", Operator.ARCSIN, "acos", Operator.ARCCOS, "atan", Operator.ARCTAN));

    static {
        for (Operator operator : Operator.values()) {
            if (operator.arity() == 2 && !Character.isLetter(operator.symbol().charAt(0))) {
                BINARY.put(operator.symbol(), operator);
            }
        }
        EnumSet.range(Operator.SIN, Operator.CEILING)
                .forEach(function -> REAL_FUNCTIONS.put(function.symbol(), function));
    }

    private Operators() {}

    static Scalar unary(String symbol, Scalar value) {
        Type type = value.type();
        if (symbol.equals("+")) {
            return value;
        } else if (symbol.equals("!") || (symbol.equals("~") && type.isFlag())) {
            return new Scalar(Type.BOOL, value.expr().not());
        } else if (symbol.equals("~")) {
            BigInteger mask = type.isPattern()
                    ? BigInteger.ONE.shiftLeft(type.bits()).subtract(BigInteger.ONE)
                    : BigInteger.valueOf(-1);
            return new Scalar(type, value.expr().xor(Expr.of(mask)));
        } else if (type.isFixedAngle()) {
            return new Scalar(type, Casts.wrap(value.expr().negate(), type));
        }
        return type.isDuration()
                ? new Scalar(type, value.expr().negate())
                : plain(value.expr().negate());
    }

    static Scalar binary(String symbol, Scalar a, Scalar b) {
        Operator operator = requireNonNull(BINARY.get(symbol));
        if (a.type().isDuration() || b.type().isDuration()) {
            return durations(operator, a, b);
        }
        return switch (operator) {
            case AND, OR -> new Scalar(Type.BOOL, Expr.apply(operator, a.expr(), b.expr()));
            case SHIFT_LEFT, SHIFT_RIGHT -> {
                Expr shifted = Expr.apply(operator, a.expr(), b.expr());
                boolean wraps = operator == Operator.SHIFT_LEFT && a.type().width() > 0;
                yield new Scalar(
                        a.type().isFlag() ? Type.INT : a.type(), wraps ? Casts.wrap(shifted, a.type()) : shifted);
            }
            case BIT_AND, BIT_OR, BIT_XOR ->
                new Scalar(
                        holds(a.type(), b) ? a.type() : holds(b.type(), a) ? b.type() : Type.INT,
                        Expr.apply(operator, a.expr(), b.expr()));
            default ->
                a.type().isFixedAngle() || b.type().isFixedAngle()
                        ? angles(operator, a, b)
                        : result(operator, Expr.apply(operator, a.expr(), b.expr()));
        };
    }

    private static boolean holds(Type type, Scalar other) {
        if (other.type().equals(Type.INT) && other.expr() instanceof Expr.Int literal) {
            return type.isPattern()
                    && literal.number().signum() >= 0
                    && literal.number().bitLength() <= type.bits();
        }
        return type.equals(other.type())
                || (type.isPattern() && other.type().isPattern() && other.type().bits() <= type.bits());
    }

    private static Scalar angles(Operator operator, Scalar a, Scalar b) {
        boolean both = a.type().isFixedAngle() && b.type().isFixedAngle();
        Type type =
                !a.type().isFixedAngle() || (both && b.type().width() > a.type().width()) ? b.type() : a.type();
        boolean whole = a.expr().isInteger() && b.expr().isInteger();
        if (whole
                && !both
                && (operator == Operator.MULTIPLY
                        || (operator == Operator.DIVIDE && a.type().isFixedAngle()))) {
            return new Scalar(type, Casts.wrap(Expr.apply(operator, a.expr(), b.expr()), type));
        }
        boolean additive = operator == Operator.ADD || operator == Operator.SUBTRACT;
        if (additive || isComparison(operator) || (both && operator == Operator.DIVIDE)) {
            Expr combined = Expr.apply(
                    operator, Casts.cast(a, type).expr(), Casts.cast(b, type).expr());
            return additive ? new Scalar(type, Casts.wrap(combined, type)) : result(operator, combined);
        }
        return plain(Expr.apply(operator, Casts.real(a), Casts.real(b)));
    }

    private static Scalar durations(Operator operator, Scalar a, Scalar b) {
        boolean both = a.type().isDuration() && b.type().isDuration();
        if (a.type().equals(Type.STRETCH) || b.type().equals(Type.STRETCH)) {
            return stretched(operator, a, b);
        } else if (both && !a.type().equals(b.type())) {
            throw new QuoinException(
                    "dt and seconds cannot be mixed, as the length of dt is a device's own; use one unit");
        }
        Expr combined = Expr.apply(operator, a.expr(), b.expr());
        if (both
                ? operator == Operator.ADD || operator == Operator.SUBTRACT
                : operator == Operator.MULTIPLY
                        || (operator == Operator.DIVIDE && a.type().isDuration())) {
            return new Scalar(a.type().isDuration() ? a.type() : b.type(), combined);
        } else if (both && (operator == Operator.DIVIDE || isComparison(operator))) {
            return result(operator, combined);
        }
        throw new QuoinException("'" + operator.symbol() + "' does not apply to " + a.type() + " and " + b.type()
                + "; durations can be added, compared, divided, and scaled by a number");
    }

    /** A fixed time that is added to a stretch is the least that the sum can be. */
    private static Scalar stretched(Operator operator, Scalar a, Scalar b) {
        boolean both = a.type().isDuration() && b.type().isDuration();
        if (both && (operator == Operator.ADD || operator == Operator.SUBTRACT)) {
            return operator == Operator.ADD && a.type().equals(Type.STRETCH) ? b : a;
        } else if (!both
                && (operator == Operator.MULTIPLY
                        || (operator == Operator.DIVIDE && a.type().isDuration()))) {
            return a.type().isDuration() ? a : b;
        }
        throw new QuoinException(
                "a stretch has no value until a device schedules it; only add it, subtract it, or scale it by a number");
    }

    private static boolean isComparison(Operator operator) {
        return EnumSet.range(Operator.EQUAL, Operator.GREATER_OR_EQUAL).contains(operator);
    }

    private static Scalar result(Operator operator, Expr value) {
        return isComparison(operator) ? new Scalar(Type.BOOL, value) : plain(value);
    }

    static Scalar plain(Expr value) {
        return new Scalar(value.isInteger() ? Type.INT : Type.FLOAT, value);
    }

    /** The result of a built-in function, or null if there is none of that name. */
    static @Nullable Scalar function(String name, List<Scalar> arguments) {
        Operator real = REAL_FUNCTIONS.get(name);
        int arity = real != null || name.equals("popcount")
                ? 1
                : Set.of("mod", "pow", "rotl", "rotr").contains(name) ? 2 : 0;
        if (arity == 0) {
            return null;
        } else if (arguments.size() != arity) {
            throw new QuoinException(
                    "'" + name + "' takes " + arity + " argument(s), but was given " + arguments.size());
        }
        Scalar a = arguments.get(0);
        return switch (name) {
            case "popcount" -> plain(Expr.apply(Operator.POPCOUNT, pattern(a)));
            case "mod" -> binary("%", a, arguments.get(1));
            case "pow" -> binary("**", a, arguments.get(1));
            case "rotl" -> rotate(a, arguments.get(1).expr());
            case "rotr" -> rotate(a, arguments.get(1).expr().negate());
            default -> plain(Expr.apply(requireNonNull(real), Casts.number(a)));
        };
    }

    private static Expr pattern(Scalar value) {
        return value.type().kind() == Type.Kind.INT && value.type().width() > 0
                ? Casts.wrap(value.expr(), new Type(Type.Kind.UINT, value.type().width()))
                : value.expr();
    }

    private static Scalar rotate(Scalar value, Expr distance) {
        Expr width = Expr.integer(value.type().bits());
        Expr left = Expr.apply(
                Operator.REMAINDER,
                Expr.apply(Operator.REMAINDER, distance, width).plus(width),
                width);
        Expr both = Expr.apply(
                Operator.BIT_OR,
                Expr.apply(Operator.SHIFT_LEFT, pattern(value), left),
                Expr.apply(Operator.SHIFT_RIGHT, pattern(value), width.minus(left)));
        return new Scalar(value.type(), Casts.wrap(both, value.type()));
    }
}
