package dev.quoin.qasm.internal.syntax;

import dev.quoin.qasm.Qasm;
import dev.quoin.qasm.internal.StandardLibrary;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Parses expressions and types. */
public final class ExpressionParser {
    private static final int MAX_NESTING = 400;

    /** The binary operators, from the loosest binding to the tightest. Powers bind tighter than a sign, and are apart. */
    private static final List<List<String>> LEVELS = List.of(
            List.of("||"),
            List.of("&&"),
            List.of("|"),
            List.of("^"),
            List.of("&"),
            List.of("==", "!="),
            List.of("<", "<=", ">", ">="),
            List.of("<<", ">>"),
            List.of("+", "-"),
            List.of("*", "/", "%"));

    private static final Map<String, Integer> LEVEL_OF = IntStream.range(0, LEVELS.size())
            .boxed()
            .flatMap(level -> LEVELS.get(level).stream().map(symbol -> Map.entry(symbol, level)))
            .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));

    /** In version 2, {@code ^} is a power, except in pytket's classical expressions. */
    boolean caretIsPower;

    private final Lexer in;
    private final Qasm.Version version;
    private int nesting;

    ExpressionParser(Lexer in, Qasm.Version version) {
        this.in = in;
        this.version = version;
        caretIsPower = version == Qasm.Version.V2;
    }

    /** How tightly a binary operator binds, or −1 if it is none. */
    public static int level(String symbol) {
        return LEVEL_OF.getOrDefault(symbol, -1);
    }

    <T> T nested(Supplier<T> parser) {
        if (++nesting > MAX_NESTING) {
            throw in.peek().error("this is nested more than " + MAX_NESTING + " deep", "split it into smaller parts");
        }
        T result = parser.get();
        nesting--;
        return result;
    }

    Node expression() {
        return binary(0);
    }

    /** What may stand after '=': also a measurement or an array's elements. */
    Node value() {
        if (in.peek().is("measure")) {
            return new Node.Measure(in.next(), operand());
        }
        return in.peek().is("{") ? new Node.Braces(in.next(), nested(() -> list("}", this::value))) : expression();
    }

    /** Items separated by commas, and then {@code close}. */
    <T> List<T> list(String close, Supplier<T> item) {
        List<T> items = new ArrayList<>();
        while (!in.peek().is(close)) {
            items.add(item.get());
            if (!in.accept(",")) {
                break;
            }
        }
        in.expect(close);
        return items;
    }

    Node enclosed(String open, String close) {
        in.expect(open);
        Node inner = expression();
        in.expect(close);
        return inner;
    }

    private Node binary(int lowest) {
        Node left = nested(this::unary);
        for (Token next = in.peek();
                next.kind() == Token.Kind.SYMBOL && level(next.text()) >= lowest;
                next = in.peek()) {
            left = new Node.Binary(in.next(), next.text(), left, binary(level(next.text()) + 1));
        }
        return left;
    }

    private Node unary() {
        if (in.peek().is("-")
                || in.peek().is("+")
                || in.peek().is("!")
                || in.peek().is("~")) {
            return new Node.Unary(in.next(), nested(this::unary));
        }
        Node base = indices(primary());
        boolean power = in.peek().is("**") || (caretIsPower && in.peek().is("^"));
        return power ? new Node.Binary(in.next(), "**", base, nested(this::unary)) : base;
    }

    private Node primary() {
        Token token = in.peek();
        if (token.is("(")) {
            return enclosed("(", ")");
        } else if (isType(token)) {
            return new Node.Cast(token, type(), enclosed("(", ")"));
        } else if (token.is("durationof") && version == Qasm.Version.V3) {
            return durationOf();
        } else if (token.kind() == Token.Kind.SYMBOL
                || token.kind() == Token.Kind.END
                || token.kind() == Token.Kind.PRAGMA) {
            throw token.error(
                    "expected a value but found " + token.describe(), "write a number, a name or an expression here");
        }
        in.next();
        return token.kind() == Token.Kind.NAME && in.accept("(")
                ? new Node.Call(token, list(")", this::expression))
                : new Node.Atom(token);
    }

    /** What is timed never runs, so it is passed over. */
    private Node durationOf() {
        Token at = in.next();
        in.expect("(");
        in.expect("{");
        for (int open = 1; open > 0; ) {
            Token token = in.next();
            if (token.kind() == Token.Kind.END) {
                throw at.error("this 'durationof' is not closed", "add '})' after its last statement");
            }
            open += token.is("{") ? 1 : token.is("}") ? -1 : 0;
        }
        in.expect(")");
        return new Node.DurationOf(at);
    }

    /** Qubits, or what is assigned to. */
    Node operand() {
        return in.peek().kind() == Token.Kind.PHYSICAL_QUBIT
                ? new Node.Atom(in.next())
                : indices(new Node.Atom(name()));
    }

    Token name() {
        Token token = in.peek();
        if (token.kind() != Token.Kind.NAME || StandardLibrary.isKeyword(token.text(), version)) {
            throw token.error(
                    "expected a name but found " + token.describe(),
                    token.kind() == Token.Kind.NAME
                            ? "that word is reserved; choose another name, or add a missing ';' before it"
                            : "a name starts with a letter or '_'");
        }
        return in.next();
    }

    Node indices(Node target) {
        Node result = target;
        while (in.accept("[")) {
            if (in.peek().is("]")) {
                throw in.peek().error("there is no index here", "write one, such as [0]");
            }
            result = new Node.Index(target.at(), result, list("]", this::index));
        }
        return result;
    }

    Node index() {
        Token at = in.peek();
        Node start = at.is(":") ? null : at.is("{") ? value() : expression();
        if (start != null && !in.peek().is(":")) {
            return start;
        }
        in.expect(":");
        Node second = in.peek().is(":") || in.peek().is("]") || in.peek().is(",") ? null : expression();
        return in.accept(":")
                ? new Node.Range(at, start, second, in.peek().is("]") ? null : expression())
                : new Node.Range(at, start, null, second);
    }

    boolean isType(Token token) {
        return version == Qasm.Version.V3
                && token.kind() == Token.Kind.NAME
                && StandardLibrary.SCALAR_TYPES.contains(token.text());
    }

    Node.TypeName type() {
        Token at = in.next();
        if (at.is("array")) {
            in.expect("[");
            Node.TypeName element = nested(this::type);
            in.expect(",");
            return new Node.TypeName(
                    element.at(),
                    element.size(),
                    in.accept("#") ? openDimensions() : new ArrayList<>(list("]", this::expression)));
        } else if (at.is("complex")) {
            throw at.error("'complex' is not supported", "gates take real angles; use a float");
        } else if (!isType(at) && !at.is("qubit")) {
            throw at.error(
                    "expected a type but found " + at.describe(), "write one such as int, float, bit[2] or qubit");
        }
        return new Node.TypeName(at, in.peek().is("[") ? enclosed("[", "]") : null, List.of());
    }

    private List<@Nullable Node> openDimensions() {
        in.expect("dim");
        in.expect("=");
        Token count = in.next();
        if (!count.text().matches("[1-7]")) {
            throw count.error("an array has 1 to 7 dimensions", "write a number such as #dim = 1");
        }
        in.expect("]");
        return Collections.nCopies(Integer.parseInt(count.text()), null);
    }
}
