package dev.quoin.qasm.internal.eval;

import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.QuoinException;
import dev.quoin.circuit.internal.Source;
import dev.quoin.qasm.internal.ToolGates;
import dev.quoin.qasm.internal.syntax.Node;
import dev.quoin.qasm.internal.syntax.Statement;
import dev.quoin.qasm.internal.syntax.Token;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Reads runs of statements such as {@code rz(0.5) q[3];} straight from the text, which is most of any long program. It
 * knows only the gates, operands and angles that the interpreter has already read in the same words, and plain numbers.
 * It leaves all else to the interpreter, and so reports no fault itself.
 */
public final class PlainGates {
    private static final int MAX_ANGLES = 1 << 14;
    private static final int MAX_LENGTH = 400;

    private final CircuitAssembler assembler;
    private final Map<String, ToolGates.Maker> gates = new HashMap<>();
    private final Map<String, Integer> qubits = new HashMap<>();
    private final Map<String, Expr> angles = new HashMap<>();

    // The words of the statement that was last split.
    private String name = "";
    private final List<String> arguments = new ArrayList<>();
    private final List<String> operands = new ArrayList<>();
    private boolean split;

    PlainGates(CircuitAssembler assembler) {
        this.assembler = assembler;
    }

    /** Emits statements from {@code start} on, and gives the place after the last. */
    public int read(Source source, String text, int start) {
        int at = start;
        for (int end = split(text, at); end > 0; end = split(text, at)) {
            try {
                if (!emit()) {
                    break;
                }
            } catch (QuoinException | IllegalArgumentException e) {
                throw source.error(end - 1, e);
            }
            at = end;
        }
        return at;
    }

    /** Takes a statement apart at its brackets and commas. Gives the place after it, or 0 if it has another shape. */
    private int split(String text, int start) {
        split = false;
        arguments.clear();
        operands.clear();
        int at = skipBlanks(text, start);
        int limit = Math.min(text.length(), at + MAX_LENGTH);
        int from = at;
        while (at < limit && isInName(text.charAt(at))) {
            at++;
        }
        if (at == from || at == limit) {
            return 0;
        }
        name = text.substring(from, at);
        at = text.charAt(at) == '(' ? splitList(text, at + 1, limit, ')', arguments) : at;
        at = at == 0 ? 0 : splitList(text, at, limit, ';', operands);
        split = at > 0;
        return at;
    }

    private static int splitList(String text, int start, int limit, char close, List<String> items) {
        int from = skipBlanks(text, start);
        for (int at = from; at < limit; at++) {
            char c = text.charAt(at);
            if (c == ',' || c == close) {
                items.add(text.substring(from, at));
                if (c == close) {
                    return at + 1;
                }
                from = skipBlanks(text, at + 1);
                at = from - 1;
            } else if (!isInName(c)
                    && (close == ';'
                            ? c != '[' && c != ']' && c != '$'
                            : " .+-*/".indexOf(c) < 0 || text.startsWith("/*", at) || text.startsWith("//", at))) {
                return 0;
            }
        }
        return 0;
    }

    private static int skipBlanks(String text, int start) {
        int at = start;
        while (at < text.length() && (text.charAt(at) == ' ' || text.charAt(at) == '\n' || text.charAt(at) == '\r')) {
            at++;
        }
        return at;
    }

    private static boolean isInName(char c) {
        return (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || (c >= 'A' && c <= 'Z') || c == '_';
    }

    private boolean emit() {
        ToolGates.Maker maker = gates.get(name);
        if (maker == null || arguments.size() != maker.most()) {
            return false;
        }
        List<Integer> placed = new ArrayList<>(operands.size());
        for (String operand : operands) {
            Integer qubit = qubits.get(operand);
            if (qubit == null || placed.contains(qubit)) {
                return false;
            }
            placed.add(qubit);
        }
        Expr[] values = new Expr[arguments.size()];
        for (int i = 0; i < values.length; i++) {
            double number = number(arguments.get(i));
            Expr value = Double.isFinite(number) ? Expr.of(number) : angles.get(arguments.get(i));
            if (value == null) {
                return false;
            }
            values[i] = value;
        }
        Gate gate = maker.make().apply(List.of(values));
        if (gate.qubits() != placed.size()) {
            return false;
        }
        assembler.emit(gate, placed);
        return true;
    }

    /** A decimal fraction, perhaps times pi as Cirq and pytket write it; otherwise no number. */
    private double number(String text) {
        if (text.startsWith("pi*") || text.endsWith("*pi")) {
            Expr pi = angles.get("pi");
            return pi == null
                    ? Double.NaN
                    : pi.value()
                            * decimal(
                                    text.startsWith("pi*") ? text.substring(3) : text.substring(0, text.length() - 3));
        }
        return decimal(text);
    }

    private static double decimal(String text) {
        int whole = text.startsWith("-") ? 1 : 0;
        int at = digitsEnd(text, whole);
        if (at == whole || !text.startsWith(".", at)) {
            return Double.NaN;
        }
        at = digitsEnd(text, at + 1);
        if (text.startsWith("e-", at) && text.length() > at + 2) {
            at = digitsEnd(text, at + 2);
        }
        return at == text.length() ? Double.parseDouble(text) : Double.NaN;
    }

    private static int digitsEnd(String text, int start) {
        int at = start;
        while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
            at++;
        }
        return at;
    }

    /** Learns the words of the statement at which {@link #read} stopped, now that the interpreter has read it. */
    void learn(Statement statement, GateStatements calls, Scope scope) {
        if (!(statement instanceof Statement.GateCall call)) {
            if (statement instanceof Statement.GateDefinition
                    || statement instanceof Statement.Include
                    || statement instanceof Statement.Subroutine) {
                gates.clear();
            }
            if (scope.peek("pi") != null) {
                angles.clear();
            }
            return;
        }
        ToolGates.Maker maker = calls.ordinaryGate(call.at());
        if (!split
                || maker == null
                || !call.modifiers().isEmpty()
                || call.operands().size() != operands.size()
                || call.arguments().size() != arguments.size()) {
            return;
        }
        gates.put(name, maker);
        for (int i = 0; i < operands.size(); i++) {
            Node operand = call.operands().get(i);
            boolean fixed = operand instanceof Node.Atom
                    || (operand instanceof Node.Index index
                            && index.target() instanceof Node.Atom
                            && index.indices().get(0).at().kind() == Token.Kind.INTEGER);
            Value.Qubits found = calls.operand(operand);
            if (fixed && found.single()) {
                qubits.put(operands.get(i), found.indices().get(0));
            }
        }
        if (scope.peek("pi") == null) {
            angles.putIfAbsent("pi", Expr.of(Math.PI));
            List<Expr> values = calls.angles(call, maker);
            IntStream.range(0, values.size())
                    .filter(i -> angles.size() < MAX_ANGLES
                            && isLiteral(call.arguments().get(i)))
                    .forEach(i -> angles.put(arguments.get(i), values.get(i)));
        }
    }

    private static boolean isLiteral(Node node) {
        return node instanceof Node.Atom
                ? node.at().kind() != Token.Kind.NAME || node.at().is("pi")
                : node.children().stream().allMatch(PlainGates::isLiteral);
    }
}
