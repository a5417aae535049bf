package dev.quoin.circuit.internal;

import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.Operator;
import dev.quoin.circuit.QuoinException;
import dev.quoin.internal.math.Dense;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the kinds of {@link Gate} share. */
public final class Gates {
    private static final int MAX_MATRIX_QUBITS = 12;

    private Gates() {}

    /** A gate's arguments as reals, once their number has been checked. */
    public static List<Expr> arguments(String name, int wanted, List<Expr> given) {
        if (given.size() != wanted) {
            throw new IllegalArgumentException(
                    "'" + name + "' takes " + wanted + " parameter(s), but was given " + given.size());
        }
        Expr[] reals = new Expr[wanted];
        Arrays.setAll(reals, i -> real(given.get(i)));
        return List.of(reals);
    }

    /** An integer argument would make a later division truncate. */
    public static Expr real(Expr expression) {
        return expression.isInteger() ? Expr.apply(Operator.TO_REAL, expression) : expression;
    }

    /** Each expression with its leaves replaced. */
    public static List<Expr> substitute(List<Expr> expressions, UnaryOperator<Expr> replacement) {
        return expressions.stream()
                .map(expression -> expression.substitute(replacement))
                .toList();
    }

    /** One list after another. */
    public static <T> List<T> concat(List<T> first, List<T> second) {
        return second.isEmpty()
                ? first
                : first.isEmpty()
                        ? second
                        : Stream.concat(first.stream(), second.stream()).toList();
    }

    /** A name, with any arguments in brackets. */
    public static String describe(String name, List<Expr> arguments) {
        return arguments.isEmpty()
                ? name
                : arguments.stream().map(Expr::toString).collect(Collectors.joining(", ", name + "(", ")"));
    }

    /** The modifiers that give a gate these controls, as OpenQASM writes them. */
    public static String controlPrefix(List<Boolean> values) {
        StringBuilder prefix = new StringBuilder();
        for (int start = 0, end = 0; start < values.size(); start = end) {
            while (end < values.size() && values.get(end).equals(values.get(start))) {
                end++;
            }
            prefix.append(values.get(start) ? "ctrl" : "negctrl");
            prefix.append(end - start > 1 ? "(" + (end - start) + ") @ " : " @ ");
        }
        return prefix.toString();
    }

    /** The matrix of a gate, from its controls and its base. */
    public static Matrix controlledMatrix(Gate gate) {
        return product(
                gate.qubits(), List.of(gate.on(IntStream.range(0, gate.qubits()).toArray())));
    }

    /** The matrix of some gates, in time order. Other operations are passed over. */
    public static Matrix product(int qubits, List<Operation> operations) {
        if (qubits > MAX_MATRIX_QUBITS) {
            throw new QuoinException(
                    "a matrix on " + qubits + " qubits is too large; the limit is " + MAX_MATRIX_QUBITS);
        }
        // Read as a state of twice as many qubits, a row-major matrix has its row index in the high half.
        double[] entries = Dense.identity(1 << qubits);
        for (Operation operation : operations) {
            if (operation instanceof Operation.Apply apply) {
                List<Boolean> controls = apply.gate().controls();
                int mask = 0;
                int value = 0;
                for (int i = 0; i < controls.size(); i++) {
                    int bit = 1 << (qubits + apply.qubits().get(i));
                    mask |= bit;
                    value |= controls.get(i) ? bit : 0;
                }
                int[] targets = new int[apply.qubits().size() - controls.size()];
                Arrays.setAll(targets, i -> qubits + apply.qubits().get(controls.size() + i));
                Dense.apply(entries, apply.gate().base().matrix().toArray(), targets, mask, value);
            }
        }
        return Matrix.of(entries);
    }
}
