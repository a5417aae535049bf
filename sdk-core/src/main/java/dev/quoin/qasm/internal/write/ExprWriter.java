package dev.quoin.qasm.internal.write;

import static java.util.Objects.requireNonNull;

import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Operator;
import dev.quoin.qasm.Qasm;
import dev.quoin.qasm.internal.syntax.ExpressionParser;
import java.math.BigInteger;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;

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

    private final Predicate<Expr.Bits> isNumber;

    /** {@code isNumber} tells the bits that are declared as a number, and so need no cast. */
    ExprWriter(
            Qasm.Version version,
            Map<String, String> parameters,
            Function<Expr.Bits, String> bits,
            Predicate<Expr.Bits> isNumber) {
        this.isNumber = isNumber;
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
            return new Text(symbol + (operator == Operator.NOT ? text(first) : numeric(first)).atLeast(POWER), SIGN);
        } else if (operator == Operator.POWER) {
            return new Text(
                    numeric(first).atLeast(ATOM) + " " + symbol + " "
                            + numeric(last).atLeast(ATOM),
                    POWER);
        }
        int level = ExpressionParser.level(symbol);
        if ((operator == Operator.EQUAL || operator == Operator.NOT_EQUAL)
                && first instanceof Expr.Bits read
                && last instanceof Expr.Int value
                && value.number().signum() > 0
                && value.number().bitLength() >= Long.SIZE
                && value.number().bitLength() <= read.indices().size()) {
            // An integer this large may overflow another reader.
            return new Text(
                    write(first) + " " + symbol + " "
                            + bitString(value.number(), read.indices().size()),
                    level);
        }
        boolean shift = operator == Operator.SHIFT_LEFT || operator == Operator.SHIFT_RIGHT;
        boolean arithmetic = level >= ExpressionParser.level("+");
        // A sized value would lose its high bits in a shift.
        String left = operator == Operator.SHIFT_LEFT && !first.isConstant()
                ? unsized(first)
                : (arithmetic ? numeric(first) : text(first)).atLeast(level);
        return new Text(
                left + " " + symbol + " " + (arithmetic || shift ? numeric(last) : text(last)).atLeast(level + 1),
                level);
    }

    static String bitString(BigInteger value, int width) {
        return "\"" + value.setBit(width).toString(2).substring(1) + "\"";
    }

    private String unsized(Expr expression) {
        return "int(" + number(expression) + ")";
    }

    /** As a number, even if it is some bits. */
    String number(Expr expression) {
        return numeric(expression).text;
    }

    /** The language does no arithmetic on bits. */
    private Text numeric(Expr expression) {
        return expression instanceof Expr.Bits read && !read.real() && !isNumber.test(read)
                ? new Text("uint[" + read.indices().size() + "](" + bits.apply(read) + ")", ATOM)
                : text(expression);
    }
}
