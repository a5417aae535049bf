package dev.quoin.qir.internal;

import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Operator;
import dev.quoin.circuit.QuoinException;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Computes expressions from the classical bits, each of which is an {@code i1} in static single assignment form. */
final class QirExpressions {
    private static final Map<Operator, String> COMPARISONS = Map.of(
            Operator.EQUAL,
            "eq",
            Operator.NOT_EQUAL,
            "ne",
            Operator.LESS,
            "slt",
            Operator.LESS_OR_EQUAL,
            "sle",
            Operator.GREATER,
            "sgt",
            Operator.GREATER_OR_EQUAL,
            "sge");
    private static final Map<Operator, String> ARITHMETIC = Map.of(
            Operator.ADD,
            "add",
            Operator.SUBTRACT,
            "sub",
            Operator.MULTIPLY,
            "mul",
            Operator.BIT_AND,
            "and",
            Operator.BIT_OR,
            "or",
            Operator.BIT_XOR,
            "xor");

    /** The value of each bit that has been written. */
    final Map<Integer, String> bits = new HashMap<>();

    private final LlvmModule module;

    QirExpressions(LlvmModule module) {
        this.module = module;
    }

    static QuoinException lacks(String what) {
        return new QuoinException("QIR's profiles have no " + what + "; write OpenQASM 3");
    }

    String bit(int index) {
        return bits.getOrDefault(index, "false");
    }

    /** As an {@code i1}. */
    String truth(Expr expression) {
        if (expression.isConstant()) {
            return Boolean.toString(expression.isTrue());
        } else if (expression instanceof Expr.Bits read && !read.real()) {
            return read.indices().stream()
                    .map(this::bit)
                    .reduce((a, b) -> module.compute("or i1 " + a + ", " + b))
                    .orElseThrow();
        } else if (expression instanceof Expr.Call call) {
            Operator operator = call.operator();
            Expr first = call.operands().get(0);
            Expr last = call.operands().get(call.operands().size() - 1);
            if (operator == Operator.NOT) {
                return not(truth(first));
            } else if (operator == Operator.AND || operator == Operator.OR) {
                return module.compute(
                        (operator == Operator.AND ? "and" : "or") + " i1 " + truth(first) + ", " + truth(last));
            } else if ((operator == Operator.EQUAL || operator == Operator.NOT_EQUAL)
                    && first instanceof Expr.Bits read
                    && !read.real()
                    && last instanceof Expr.Int value) {
                String equal = matches(read.indices(), value.number());
                return operator == Operator.EQUAL ? equal : not(equal);
            } else if (COMPARISONS.containsKey(operator)) {
                return module.compute(
                        "icmp " + COMPARISONS.get(operator) + " i64 " + integer(first) + ", " + integer(last));
            }
        }
        return module.compute("icmp ne i64 " + integer(expression) + ", 0");
    }

    private String not(String value) {
        return module.compute("xor i1 " + value + ", true");
    }

    /** Bit by bit, so that a register may have any width. */
    private String matches(List<Integer> indices, BigInteger value) {
        if (value.signum() < 0 || value.bitLength() > indices.size()) {
            return "false";
        }
        return IntStream.range(0, indices.size())
                .mapToObj(i -> value.testBit(i) ? bit(indices.get(i)) : not(bit(indices.get(i))))
                .reduce((a, b) -> module.compute("and i1 " + a + ", " + b))
                .orElseThrow();
    }

    /** The lowest bits of a value, each as an {@code i1}. */
    List<String> lowBits(Expr value, int count) {
        if (value instanceof Expr.Int constant) {
            return IntStream.range(0, count)
                    .mapToObj(i -> Boolean.toString(constant.number().testBit(i)))
                    .toList();
        } else if (value instanceof Expr.Bits read && !read.real()) {
            return IntStream.range(0, count)
                    .mapToObj(
                            i -> i < read.indices().size() ? bit(read.indices().get(i)) : "false")
                    .toList();
        } else if (count > Long.SIZE) {
            throw lacks("arithmetic on more than 64 bits");
        }
        String whole = integer(value);
        return IntStream.range(0, count)
                .mapToObj(
                        i -> module.compute("icmp ne i64 " + arithmetic("and", whole, Long.toString(1L << i)) + ", 0"))
                .toList();
    }

    /** As an {@code i64}. */
    private String integer(Expr expression) {
        if (!expression.isInteger()) {
            throw lacks("reals that depend on measurements");
        } else if (expression instanceof Expr.Int constant && constant.number().bitLength() <= Long.SIZE) {
            return Long.toString(constant.number().longValue());
        } else if (expression instanceof Expr.Bits read && read.indices().size() <= Long.SIZE) {
            return IntStream.range(0, read.indices().size())
                    .mapToObj(i -> module.compute(
                            "select i1 " + bit(read.indices().get(i)) + ", i64 " + (1L << i) + ", i64 0"))
                    .reduce((a, b) -> arithmetic("or", a, b))
                    .orElseThrow();
        } else if (expression instanceof Expr.Call call) {
            return call(call);
        }
        throw lacks("arithmetic on more than 64 bits");
    }

    private String call(Expr.Call call) {
        Operator operator = call.operator();
        Expr first = call.operands().get(0);
        Expr last = call.operands().get(call.operands().size() - 1);
        if (ARITHMETIC.containsKey(operator)) {
            return arithmetic(ARITHMETIC.get(operator), integer(first), integer(last));
        }
        return switch (operator) {
            case NEGATE -> arithmetic("sub", "0", integer(first));
            case TO_INTEGER -> integer(first);
            case DIVIDE, REMAINDER ->
                arithmetic(operator == Operator.DIVIDE ? "sdiv" : "srem", integer(first), divisor(last));
            case SHIFT_LEFT, SHIFT_RIGHT -> shift(operator, integer(first), last);
            case UNSIGNED, SIGNED -> {
                String spare = Long.toString(Math.max(0, Long.SIZE - (long) last.value()));
                yield arithmetic(
                        operator == Operator.SIGNED ? "ashr" : "lshr", arithmetic("shl", integer(first), spare), spare);
            }
            case POPCOUNT ->
                lowBits(first, first instanceof Expr.Bits read ? read.indices().size() : Long.SIZE).stream()
                        .map(this::widen)
                        .reduce((a, b) -> arithmetic("add", a, b))
                        .orElseThrow();
            case POWER -> throw lacks("powers that depend on measurements");
            default -> widen(truth(call));
        };
    }

    /** Both sides of {@code &&} are computed, so a division that the first side guards must not be undefined. */
    private String divisor(Expr expression) {
        String value = integer(expression);
        return expression.isConstant()
                ? value
                : module.compute(
                        "select i1 " + module.compute("icmp eq i64 " + value + ", 0") + ", i64 1, i64 " + value);
    }

    /** LLVM leaves a shift by 64 or more undefined. */
    private String shift(Operator operator, String value, Expr distance) {
        String places = integer(distance);
        String within = module.compute("icmp ult i64 " + places + ", 64");
        String bounded = module.compute("select i1 " + within + ", i64 " + places + ", i64 63");
        return operator == Operator.SHIFT_RIGHT
                ? arithmetic("ashr", value, bounded)
                : module.compute("select i1 " + within + ", i64 " + arithmetic("shl", value, bounded) + ", i64 0");
    }

    private String widen(String bit) {
        return module.compute("zext i1 " + bit + " to i64");
    }

    private String arithmetic(String instruction, String a, String b) {
        return module.compute(instruction + " i64 " + a + ", " + b);
    }
}
