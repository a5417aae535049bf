package dev.quoin.remote.mock.internal.ibm;

import static dev.quoin.remote.mock.internal.server.Http.require;
import static java.util.Objects.requireNonNull;

import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Operator;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/**
 * Reads the conditions of one circuit or block from QPY.
 *
 * @param bits the outermost circuit's bit for each of its own
 * @param registers the own bits of each of its registers
 */
record QpyConditions(IntUnaryOperator bits, Map<String, List<Integer>> registers) {
    /** By Qiskit's operation codes, from 1. */
    private static final List<Operator> BINARY = List.of(
            Operator.BIT_AND,
            Operator.BIT_OR,
            Operator.BIT_XOR,
            Operator.AND,
            Operator.OR,
            Operator.EQUAL,
            Operator.NOT_EQUAL,
            Operator.LESS,
            Operator.LESS_OR_EQUAL,
            Operator.GREATER,
            Operator.GREATER_OR_EQUAL,
            Operator.SHIFT_LEFT,
            Operator.SHIFT_RIGHT,
            Operator.ADD,
            Operator.SUBTRACT,
            Operator.MULTIPLY,
            Operator.DIVIDE);

    /** A register by its name, or a bit by its index after a NUL, against a value. */
    Expr equality(String subject, long value) {
        return (subject.startsWith("\0")
                        ? Expr.bits(bits.applyAsInt(Integer.parseInt(subject.substring(1))))
                        : register(subject))
                .isEqualTo(value);
    }

    private Expr register(String name) {
        require(registers.containsKey(name), 400, "a condition reads the unknown register '" + name + "'");
        return Expr.bits(requireNonNull(registers.get(name)).stream()
                .mapToInt(bits::applyAsInt)
                .toArray());
    }

    /** Each node is its kind, its type, and then its own fields and operands. */
    Expr expression(QpyInput in) {
        char kind = in.key();
        char type = in.key();
        require(type == 'b' || type == 'u', 400, "a condition computes only with bits and unsigned integers");
        int width = type == 'u' ? in.unsigned(4) : 1;
        char detail = kind == 'i' ? 0 : in.key();
        Expr value =
                switch (kind) {
                    case 'x' -> {
                        require(detail != 'U', 400, "classical variables are not supported by the target system");
                        yield detail == 'C'
                                ? Expr.bits(bits.applyAsInt(in.unsigned(4)))
                                : register(in.text(in.unsigned(2)));
                    }
                    case 'v' -> Expr.of(integer(in.take(detail == 'b' ? 1 : in.unsigned(1))));
                    case 'c' -> type == 'b' ? expression(in).not().not() : expression(in);
                    case 'u' ->
                        detail == 2
                                ? expression(in).not()
                                : Expr.integer(detail == 1 ? -1 : 0).minus(expression(in));
                    case 'i' -> Expr.apply(Operator.SHIFT_RIGHT, expression(in), expression(in));
                    default -> {
                        require(
                                kind == 'b' && detail >= 1 && detail <= BINARY.size(),
                                400,
                                "this mock cannot read a part of a condition");
                        yield Expr.apply(BINARY.get(detail - 1), expression(in), expression(in));
                    }
                };
        return kind == 'x' ? value : Expr.apply(Operator.UNSIGNED, value, Expr.integer(width));
    }

    /** Before version 17, Qiskit writes zero as no bytes at all. */
    private static BigInteger integer(byte[] bytes) {
        return bytes.length == 0 ? BigInteger.ZERO : new BigInteger(bytes);
    }
}
