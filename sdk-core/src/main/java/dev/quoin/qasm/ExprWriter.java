package dev.quoin.qasm;

import static java.util.Objects.requireNonNull;

import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Operator;
import java.util.Map;
import java.util.function.Function;

/** Writes expressions so that they read back to the same tree, with every double exact. */
final class ExprWriter {
    private static final int PRODUCT = ExpressionParser.level("*");
    private static final int SIGN = PRODUCT + 1;
    private static final int POWER = SIGN + 1;
    private static final int ATOM = POWER + 1;
    private static final int[] DENOMINATORS = {1, 2, 3, 4, 5, 6, 8, 12, 16, 32, 64, 128, 256, 512, 1024};

    private record Text(String text, int level) {
        String atLeast(int wanted) {
            return level >= wanted ? text : "(" + text + ")";
        }
    }

    private final Qasm.Version version;
    private final Map<String, String> parameters;
    private final Function<Expr.Bits, String> bits;

    ExprWriter(Qasm.Version version, Map<String, String> parameters, Function<Expr.Bits, String> bits) {
        this.version = version;
        this.parameters = parameters;
        this.bits = bits;
    }

    String write(Expr expression) {
        return text(expression).text;
    }

    private Text text(Expr expression) {
        if (expression instanceof Expr.Real real) {
            return real(real.value());
        } else if (expression instanceof Expr.Int whole) {
            return new Text(whole.toString(), whole.number().signum() < 0 ? SIGN : ATOM);
        } else if (expression instanceof Expr.Parameter parameter) {
            return new Text(requireNonNull(parameters.get(parameter.name())), ATOM);
        }
        return expression instanceof Expr.Bits read ? new Text(bits.apply(read), ATOM) : call((Expr.Call) expression);
    }

    private static Text real(double value) {
        for (int denominator : DENOMINATORS) {
            double numerator = Math.rint(value * denominator / Math.PI);
            if (numerator != 0 && Math.abs(numerator) <= 64 && numerator * Math.PI / denominator == value) {
                String multiple = numerator == 1 ? "pi" : numerator == -1 ? "-pi" : (int) numerator + "*pi";
                return new Text(
                        denominator == 1 ? multiple : multiple + "/" + denominator, value == Math.PI ? ATOM : PRODUCT);
            }
        }
        return new Text(Double.toString(value).replace('E', 'e'), value < 0 ? SIGN : ATOM);
    }

    private Text call(Expr.Call call) {
        Operator operator = call.operator();
        Expr first = call.operands().get(0);
        Expr last = call.operands().get(call.operands().size() - 1);
        String symbol = version == Qasm.Version.V3
                ? operator.symbol()
                : operator == Operator.LOG ? "ln" : operator == Operator.POWER ? "^" : operator.symbol();
        if (operator == Operator.UNSIGNED || operator == Operator.SIGNED) {
            return new Text(symbol + "[" + (long) last.value() + "](" + write(first) + ")", ATOM);
        } else if (Character.isLetter(symbol.charAt(0))) {
            // The reader would count the bits of a sized integer in two's complement.
            return new Text(
                    symbol + "("
                            + (operator == Operator.POPCOUNT && first instanceof Expr.Call
                                    ? unsized(first)
                                    : write(first))
                            + ")",
                    ATOM);
        } else if (operator.arity() == 1) {
            return new Text(symbol + (operator == Operator.NOT ? text(first) : number(first)).atLeast(POWER), SIGN);
        } else if (operator == Operator.POWER) {
            return new Text(
                    number(first).atLeast(ATOM) + " " + symbol + " "
                            + number(last).atLeast(ATOM),
                    POWER);
        }
        int level = ExpressionParser.level(symbol);
        boolean arithmetic = level >= ExpressionParser.level("+");
        // A sized value would lose its high bits in a shift.
        String left = operator == Operator.SHIFT_LEFT && !first.isConstant()
                ? unsized(first)
                : (arithmetic ? number(first) : text(first)).atLeast(level);
        return new Text(left + " " + symbol + " " + (arithmetic ? number(last) : text(last)).atLeast(level + 1), level);
    }

    private String unsized(Expr expression) {
        return "int(" + number(expression).text + ")";
    }

    /** The language does no arithmetic on bits. */
    private Text number(Expr expression) {
        return expression instanceof Expr.Bits read && !read.real()
                ? new Text("uint[" + read.indices().size() + "](" + bits.apply(read) + ")", ATOM)
                : text(expression);
    }
}
