package dev.quoin.circuit.internal;

import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Operator;
import dev.quoin.circuit.QuoinException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;

/** Evaluates an {@link Operator} on constants. */
public final class ConstantFolding {
    private static final int MAX_BITS = 1 << 20;

    private ConstantFolding() {}

    /** The constant that an operator gives, or a refusal if it has no value there. */
    public static Expr evaluate(Operator operator, List<Expr> operands) {
        Expr a = operands.get(0);
        Expr b = operands.get(operands.size() - 1);
        return switch (operator) {
            case AND -> Expr.of(a.isTrue() && b.isTrue());
            case OR -> Expr.of(a.isTrue() || b.isTrue());
            case NOT -> Expr.of(!a.isTrue());
            case EQUAL -> Expr.of(compare(a, b) == 0);
            case NOT_EQUAL -> Expr.of(compare(a, b) != 0);
            case LESS -> Expr.of(compare(a, b) < 0);
            case LESS_OR_EQUAL -> Expr.of(compare(a, b) <= 0);
            case GREATER -> Expr.of(compare(a, b) > 0);
            case GREATER_OR_EQUAL -> Expr.of(compare(a, b) >= 0);
            case TO_INTEGER -> a instanceof Expr.Int ? a : Expr.of(new BigDecimal(a.value()).toBigInteger());
            default ->
                new Expr.Call(operator, operands).isInteger() && a instanceof Expr.Int x && b instanceof Expr.Int y
                        ? Expr.of(onIntegers(operator, x.number(), y.number()))
                        : onReals(operator, a.value(), b.value());
        };
    }

    private static int compare(Expr a, Expr b) {
        return a instanceof Expr.Int x && b instanceof Expr.Int y
                ? x.number().compareTo(y.number())
                : Double.compare(a.value(), b.value());
    }

    private static BigInteger onIntegers(Operator operator, BigInteger a, BigInteger b) {
        if ((operator == Operator.DIVIDE || operator == Operator.REMAINDER) && b.signum() == 0) {
            throw new QuoinException("division by zero");
        }
        BigInteger result =
                switch (operator) {
                    case ADD -> a.add(b);
                    case SUBTRACT -> a.subtract(b);
                    case MULTIPLY -> a.multiply(b);
                    case DIVIDE -> a.divide(b);
                    case REMAINDER -> a.remainder(b);
                    case POWER -> power(a, b);
                    case NEGATE -> a.negate();
                    case BIT_AND -> a.and(b);
                    case BIT_OR -> a.or(b);
                    case BIT_XOR -> a.xor(b);
                    case SHIFT_LEFT -> a.shiftLeft(bitCount(b));
                    case SHIFT_RIGHT -> a.shiftRight(bitCount(b));
                    case POPCOUNT -> BigInteger.valueOf(a.bitCount());
                    case UNSIGNED -> a.mod(BigInteger.ONE.shiftLeft(bitCount(b)));
                    case SIGNED -> {
                        BigInteger range = BigInteger.ONE.shiftLeft(bitCount(b));
                        BigInteger half = range.shiftRight(1);
                        yield a.add(half).mod(range).subtract(half);
                    }
                    default -> throw new AssertionError(operator);
                };
        if (result.bitLength() > MAX_BITS) {
            throw tooLarge();
        }
        return result;
    }

    private static BigInteger power(BigInteger base, BigInteger exponent) {
        if (exponent.signum() < 0) {
            throw new QuoinException("the integer " + base + " has no integer power " + exponent + "; write it as "
                    + base + ".0 to get a real result");
        }
        if (base.abs().bitLength() <= 1) {
            return exponent.signum() == 0 ? BigInteger.ONE : exponent.testBit(0) ? base : base.abs();
        }
        if (exponent.bitLength() > 30 || (base.abs().bitLength() - 1) * exponent.longValue() > MAX_BITS) {
            throw tooLarge();
        }
        return base.pow(exponent.intValue());
    }

    private static int bitCount(BigInteger count) {
        if (count.signum() < 0 || count.compareTo(BigInteger.valueOf(MAX_BITS)) > 0) {
            throw new QuoinException("a shift or width must be from 0 to " + MAX_BITS + " bits, but is " + count);
        }
        return count.intValue();
    }

    private static QuoinException tooLarge() {
        return new QuoinException("an integer grew past the limit of " + MAX_BITS + " bits");
    }

    private static Expr onReals(Operator operator, double a, double b) {
        if ((operator == Operator.DIVIDE || operator == Operator.REMAINDER) && b == 0) {
            throw new QuoinException("division by zero");
        }
        // StrictMath, so that a circuit has the same angles on every machine.
        double result =
                switch (operator) {
                    case ADD -> a + b;
                    case SUBTRACT -> a - b;
                    case MULTIPLY -> a * b;
                    case DIVIDE -> a / b;
                    case REMAINDER -> a % b;
                    case POWER -> StrictMath.pow(a, b);
                    case NEGATE -> -a;
                    case SIN -> StrictMath.sin(a);
                    case COS -> StrictMath.cos(a);
                    case TAN -> StrictMath.tan(a);
                    case ARCSIN -> StrictMath.asin(a);
                    case ARCCOS -> StrictMath.acos(a);
                    case ARCTAN -> StrictMath.atan(a);
                    case EXP -> StrictMath.exp(a);
                    case LOG -> StrictMath.log(a);
                    case SQRT -> Math.sqrt(a);
                    case FLOOR -> Math.floor(a);
                    case CEILING -> Math.ceil(a);
                    case TO_REAL -> a;
                    default -> throw new AssertionError(operator);
                };
        if (!Double.isFinite(result)) {
            String call =
                    operator.arity() == 1 ? operator.symbol() + "(" + a + ")" : a + " " + operator.symbol() + " " + b;
            throw new QuoinException(call + " is not a finite real number");
        }
        return Expr.of(result);
    }
}
