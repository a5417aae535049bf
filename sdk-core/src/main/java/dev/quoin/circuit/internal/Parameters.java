package dev.quoin.circuit.internal;

import static java.util.Objects.requireNonNull;

import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Operator;
import dev.quoin.circuit.QuoinException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;

/** A circuit's parameters in the order of an array of values, and the chain rule for expressions in them. */
public final class Parameters {
    private final List<String> names;
    private final Map<String, Integer> indices = new HashMap<>();

    /** Takes the names in the order that values will come in. */
    public Parameters(Collection<String> names) {
        this.names = List.copyOf(names);
        names.forEach(name -> indices.put(name, indices.size()));
    }

    /** Whether an expression has a parameter in it. */
    public static boolean occurIn(Expr expression) {
        return expression instanceof Expr.Parameter
                || (expression instanceof Expr.Call call
                        && call.operands().stream().anyMatch(Parameters::occurIn));
    }

    /** The names, in order. */
    public List<String> names() {
        return names;
    }

    /** Checks that there is one finite value for each. */
    public void check(double[] values) {
        if (values.length != names.size()) {
            throw new IllegalArgumentException(
                    "give a value for each of " + names + ", not " + values.length + " value(s)");
        }
        for (double value : values) {
            if (!Double.isFinite(value)) {
                throw new IllegalArgumentException("a parameter's value must be finite, but is " + value);
            }
        }
    }

    /** The values by name. */
    public Map<String, Double> named(double[] values) {
        check(values);
        return names.stream().collect(Collectors.toMap(name -> name, name -> values[index(name)]));
    }

    private int index(String name) {
        return requireNonNull(indices.get(name));
    }

    /** An expression at these values. */
    public Expr evaluate(Expr expression, double[] values) {
        return expression.substitute(
                leaf -> leaf instanceof Expr.Parameter parameter ? Expr.of(values[index(parameter.name())]) : leaf);
    }

    /** Given the derivative by an expression's value, adds to {@code slopes} the derivatives by its parameters. */
    public void chain(Expr expression, double[] values, double slope, double[] slopes) {
        if (expression instanceof Expr.Parameter parameter) {
            slopes[index(parameter.name())] += slope;
        } else if (expression instanceof Expr.Call call && !call.isInteger()) {
            for (int i = 0; i < call.operands().size(); i++) {
                if (occurIn(call.operands().get(i))) {
                    chain(call.operands().get(i), values, slope * partial(call, i, values), slopes);
                }
            }
        }
    }

    private double partial(Expr.Call call, int which, double[] values) {
        IntToDoubleFunction operand = i -> {
            Expr value = evaluate(call.operands().get(i), values);
            if (!value.isConstant()) {
                throw new QuoinException("the slope of " + call
                        + " depends on a measurement, so there is no gradient to take; choose among angles with 'if'");
            }
            return value.value();
        };
        double partial = partial(call.operator(), which, operand);
        if (!Double.isFinite(partial)) {
            throw new QuoinException(call + " has no finite slope at " + new TreeMap<>(named(values))
                    + "; move the values off the edge of its domain");
        }
        return partial;
    }

    private static double partial(Operator operator, int which, IntToDoubleFunction operand) {
        return switch (operator) {
            case ADD, TO_REAL -> 1;
            case SUBTRACT -> which == 0 ? 1 : -1;
            case NEGATE -> -1;
            case FLOOR, CEILING -> 0;
            case MULTIPLY -> operand.applyAsDouble(1 - which);
            case DIVIDE ->
                (which == 0 ? 1 : -operand.applyAsDouble(0) / operand.applyAsDouble(1)) / operand.applyAsDouble(1);
            case REMAINDER -> which == 0 ? 1 : remainderByDivisor(operand.applyAsDouble(0), operand.applyAsDouble(1));
            case POWER -> power(operand.applyAsDouble(0), operand.applyAsDouble(1), which);
            default -> derivative(operator, operand.applyAsDouble(0));
        };
    }

    private static double remainderByDivisor(double dividend, double divisor) {
        return Math.rint((dividend % divisor - dividend) / divisor);
    }

    private static double power(double base, double exponent, int which) {
        if (which == 0) {
            return exponent == 0 ? 0 : exponent * StrictMath.pow(base, exponent - 1);
        }
        return base == 0 && exponent > 0 ? 0 : StrictMath.pow(base, exponent) * StrictMath.log(base);
    }

    private static double derivative(Operator function, double x) {
        return switch (function) {
            case SIN -> StrictMath.cos(x);
            case COS -> -StrictMath.sin(x);
            case TAN -> 1 / (StrictMath.cos(x) * StrictMath.cos(x));
            case ARCSIN -> 1 / Math.sqrt((1 - x) * (1 + x));
            case ARCCOS -> -1 / Math.sqrt((1 - x) * (1 + x));
            case ARCTAN -> 1 / (1 + x * x);
            case EXP -> StrictMath.exp(x);
            case LOG -> 1 / x;
            case SQRT -> 0.5 / Math.sqrt(x);
            default -> throw new AssertionError(function);
        };
    }
}
