package dev.quoin.remote.mock.internal.ibm;

import static dev.quoin.remote.mock.internal.server.Http.require;

import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Operator;
import dev.quoin.remote.mock.internal.server.Http;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads the values of a gate's parameters from QPY, and keeps the names of the symbols in them. */
final class QpyAngles {
    private static final int FIRST_VERSION_WITH_REPLAY = 13;
    private static final int NO_OPERATION = 255;
    /** By Qiskit's operation codes, from 0. */
    private static final List<Operator> OPERATORS = List.of(
            Operator.ADD,
            Operator.SUBTRACT,
            Operator.MULTIPLY,
            Operator.DIVIDE,
            Operator.POWER,
            Operator.SIN,
            Operator.COS,
            Operator.TAN,
            Operator.ARCSIN,
            Operator.ARCCOS,
            Operator.EXP,
            Operator.LOG);

    private static final Map<Integer, Operator> REVERSED =
            Map.of(18, Operator.SUBTRACT, 19, Operator.DIVIDE, 20, Operator.POWER);
    private static final int ARCTAN = 17;

    final Set<String> names = new HashSet<>();

    private final Map<String, Expr> symbols = new HashMap<>();

    /** An instruction's own numbers are little-endian, unlike all others. */
    Expr read(char type, QpyInput in) {
        return switch (type) {
            case 'f' -> Expr.of(Double.longBitsToDouble(Long.reverseBytes(in.signed(8))));
            case 'i' -> Expr.of((double) Long.reverseBytes(in.signed(8)));
            case 'p', 'v' -> symbol(type, in);
            case 'e' -> expression(in);
            default ->
                throw new Http.Refusal(400, "this mock reads no QPY value of type '" + type + "' as a parameter");
        };
    }

    /** A parameter, or an element of a vector of them. */
    private Expr symbol(char type, QpyInput in) {
        int nameSize = in.unsigned(2);
        in.take(type == 'v' ? 8 : 0);
        String uuid = in.uuid();
        String index = type == 'v' ? "[" + in.unsigned(8) + "]" : "";
        String name = in.text(nameSize) + index;
        names.add(name);
        return symbols.computeIfAbsent(uuid, key -> Expr.parameter(name));
    }

    /** The operations that built it, for a stack machine, and then its symbols. */
    private Expr expression(QpyInput in) {
        require(
                in.version >= FIRST_VERSION_WITH_REPLAY,
                400,
                "this mock reads parameter expressions from QPY version 13 on");
        int count = in.unsigned(8);
        QpyInput replay = in.slice(in.unsigned(8));
        for (int i = 0; i < count; i++) {
            char type = in.key();
            in.key();
            int size = in.unsigned(8);
            read(type, in);
            in.take(size);
        }
        Deque<Expr> stack = new ArrayDeque<>();
        while (replay.hasMore()) {
            int code = replay.unsigned(1);
            operand(replay).ifPresent(stack::push);
            operand(replay).ifPresent(stack::push);
            if (code != NO_OPERATION) {
                stack.push(apply(code, stack));
            }
        }
        return pop(stack);
    }

    private Optional<Expr> operand(QpyInput replay) {
        char type = replay.key();
        QpyInput data = replay.slice(16);
        data.take(type == 'f' || type == 'i' ? 8 : 0);
        return switch (type) {
            case 'f' -> Optional.of(Expr.of(Double.longBitsToDouble(data.signed(8))));
            case 'i' -> Optional.of(Expr.of((double) data.signed(8)));
            case 'p' ->
                Optional.of(Optional.ofNullable(symbols.get(data.uuid()))
                        .orElseThrow(() -> new Http.Refusal(400, "a QPY expression has an unknown symbol")));
            case 'n', 's', 'e' -> Optional.empty();
            default -> throw new Http.Refusal(400, "this mock reads no QPY operand of type '" + type + "'");
        };
    }

    private static Expr apply(int code, Deque<Expr> stack) {
        Expr last = pop(stack);
        if (REVERSED.containsKey(code)) {
            return Expr.apply(REVERSED.get(code), last, pop(stack));
        }
        require(code < OPERATORS.size() || code == ARCTAN, 400, "this mock has no QPY operation " + code);
        Operator operator = code == ARCTAN ? Operator.ARCTAN : OPERATORS.get(code);
        return operator.arity() == 1 ? Expr.apply(operator, last) : Expr.apply(operator, pop(stack), last);
    }

    private static Expr pop(Deque<Expr> stack) {
        require(!stack.isEmpty(), 400, "a QPY expression lacks an operand");
        return stack.pop();
    }
}
