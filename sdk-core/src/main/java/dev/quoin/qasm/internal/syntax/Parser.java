package dev.quoin.qasm.internal.syntax;

import dev.quoin.circuit.internal.Source;
import dev.quoin.qasm.Qasm;
import dev.quoin.qasm.internal.StandardLibrary;
import dev.quoin.qasm.internal.eval.Dialects;
import dev.quoin.qasm.internal.eval.Directives;
import dev.quoin.qasm.internal.eval.PlainGates;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Parses a program one top-level statement at a time, so that a long one is never held as a whole tree. */
public final class Parser {
    private static final Pattern INCLUDES_QELIB1 = Pattern.compile("include\\s*\"(qelib1|hqslib1(_dev)?)\\.inc\"");

    private final Lexer in;
    private final Qasm.Version version;
    private final Qasm.Dialect dialect;
    private final ExpressionParser parse;
    private final Consumer<Directives> listener;

    /** A file without a version line has {@code inherited}, the version of the file that includes it, if there is one. */
    public Parser(
            Source source, Qasm.@Nullable Version inherited, Qasm.Dialect dialect, Consumer<Directives> listener) {
        this.in = new Lexer(source);
        this.dialect = dialect;
        if (inherited == null && in.peek().kind() == Token.Kind.END) {
            throw source.error(0, "there is no program here", "check that it is the right file, and that it was saved");
        }
        this.listener = listener;
        if (in.accept("OPENQASM")) {
            Token number = in.next();
            if (!number.text().matches("[23](\\.\\d+)?")) {
                throw number.error(
                        "OpenQASM " + number.text() + " is not a version that Quoin reads",
                        "write OPENQASM 2.0; or OPENQASM 3.0;");
            }
            in.expect(";");
            version = number.text().startsWith("2") ? Qasm.Version.V2 : Qasm.Version.V3;
        } else if (inherited != null) {
            version = inherited;
        } else {
            version = Dialects.hasLine(source.text(), "lib1", INCLUDES_QELIB1) ? Qasm.Version.V2 : Qasm.Version.V3;
        }
        this.parse = new ExpressionParser(in, version);
    }

    /** The version of the language that is being read. */
    public Qasm.Version version() {
        return version;
    }

    /** Lets {@code plain} read as many of the next statements as it can. */
    public void skip(PlainGates plain) {
        Token before;
        do {
            before = in.peek();
            in.skip(plain);
        } while (in.peek().offset() != before.offset());
    }

    /** The next token. */
    public Token position() {
        return in.peek();
    }

    /** The next statement, or null at the end. */
    public @Nullable Statement next() {
        if (in.peek().kind() == Token.Kind.END) {
            directives();
            return null;
        }
        return statement();
    }

    private Directives directives() {
        List<Token> tokens = in.takeDirectives();
        if (tokens.isEmpty()) {
            return Directives.NONE;
        }
        listener.accept(new Directives(tokens));
        return new Directives(tokens);
    }

    private Statement statement() {
        Directives directives = directives();
        Token at = in.peek();
        if (at.kind() == Token.Kind.PRAGMA) {
            return pragma();
        } else if (at.is("{")) {
            return block(at);
        } else if (at.kind() != Token.Kind.NAME) {
            throw at.error("expected a statement but found " + at.describe(), "remove it, or check the line before");
        } else if (!StandardLibrary.isKeyword(at.text(), version)) {
            return named();
        }
        return switch (at.text()) {
            case "OPENQASM" ->
                throw at.error("the version line must be the first statement", "move it to the top, or remove it");
            case "include" -> include();
            case "gate", "opaque" -> gateDefinition(directives);
            case "def" -> subroutine();
            case "let" -> alias();
            case "measure" -> measurement();
            case "reset", "barrier", "nop", "delay" -> onQubits();
            case "inv", "pow", "ctrl", "negctrl" -> modifiedCall();
            case "if" ->
                new Statement.If(
                        in.next(),
                        parse.enclosed("(", ")"),
                        body(),
                        in.accept("else") ? body() : new Statement.Block(at, List.of()));
            case "while" -> new Statement.While(in.next(), parse.enclosed("(", ")"), body(), directives);
            case "for" -> forLoop();
            case "switch" -> choice();
            case "box" -> box();
            case "break", "continue", "end" -> end(new Statement.Jump(in.next(), null));
            case "return" -> end(new Statement.Jump(in.next(), in.peek().is(";") ? null : parse.value()));
            case "extern" ->
                throw at.error(
                        "'extern' is not supported: it calls code outside the program",
                        "write the function as a 'def', or pass its result as an 'input'");
            case "defcal", "cal", "defcalgrammar" ->
                throw at.error(
                        "'" + at.text() + "' is not supported: Quoin works with gates, not pulses",
                        "remove the calibration, and define gates with 'gate'");
            case "else", "case", "default", "in" ->
                throw at.error(
                        at.describe() + " cannot start a statement",
                        "check the braces of the statement that it belongs to");
            default -> end(declaration(directives));
        };
    }

    private Statement pragma() {
        Token at = in.next();
        if (!BraketPragmaParser.isBrakets(at)) {
            return new Statement.Pragma(at);
        }
        return new BraketPragmaParser(in.inside(at)).parse(() -> {
            if (!in.accept("box")) {
                throw at.error("a verbatim pragma must be followed by a box", "put its gates in box { ... }");
            }
            return block(in.peek());
        });
    }

    private <T extends Statement> T end(T statement) {
        in.expect(";");
        return statement;
    }

    private Statement include() {
        in.next();
        if (in.peek().kind() != Token.Kind.STRING) {
            throw in.peek()
                    .error(
                            "expected a file name in quotes",
                            "write include \"" + StandardLibrary.file(version) + "\";");
        }
        return end(new Statement.Include(in.next()));
    }

    private Statement.Block block(Token at) {
        Token open = in.expect("{");
        List<Statement> statements = new ArrayList<>();
        while (!in.accept("}")) {
            if (in.peek().kind() == Token.Kind.END) {
                throw open.error("this '{' is not closed", "add '}' after its last statement");
            }
            statements.add(parse.nested(this::statement));
        }
        return new Statement.Block(at, statements);
    }

    private Statement.Block body() {
        Token at = in.peek();
        return at.is("{")
                ? block(at)
                : new Statement.Block(
                        new Token(Token.Kind.SYMBOL, "{", at.source(), at.offset()),
                        List.of(parse.nested(this::statement)));
    }

    private Statement box() {
        Token at = in.next();
        return new Statement.Box(at, in.peek().is("[") ? parse.enclosed("[", "]") : null, block(in.peek()));
    }

    private Statement.Declare declaration(Directives directives) {
        String qualifier = Set.of("const", "input", "output", "readonly", "mutable")
                        .contains(in.peek().text())
                ? in.next().text()
                : "";
        if (in.peek().is("qreg") || in.peek().is("creg")) {
            Token kind = in.next();
            Token name = parse.name();
            Node size = in.peek().is("[") || version == Qasm.Version.V2 ? parse.enclosed("[", "]") : null;
            return new Statement.Declare(name, qualifier, new Node.TypeName(kind, size, List.of()), null, directives);
        }
        Node.TypeName type = parse.type();
        return new Statement.Declare(
                parse.name(), qualifier, type, !type.isQuantum() && in.accept("=") ? parse.value() : null, directives);
    }

    private Statement alias() {
        in.next();
        Token name = parse.name();
        in.expect("=");
        List<Node> parts = new ArrayList<>();
        do {
            parts.add(in.peek().is("{") ? parse.value() : parse.expression());
        } while (in.accept("++"));
        Statement.Alias alias = new Statement.Alias(name, parts);
        if (alias.items().isEmpty()) {
            throw name.error("this alias has no parts", "list its qubits or bits in the braces");
        }
        return end(alias);
    }

    private Statement measurement() {
        Node measure = parse.value();
        return end(
                in.accept("->")
                        ? new Statement.Assign(measure.at(), parse.operand(), measure)
                        : new Statement.Evaluate(measure.at(), measure));
    }

    private Statement onQubits() {
        Token at = in.next();
        return new Statement.OnQubits(
                at, at.is("delay") ? parse.enclosed("[", "]") : null, parse.list(";", parse::operand));
    }

    /** A statement that starts with a name: a gate, a call or an assignment. */
    private Statement named() {
        Token name = in.next();
        Token next = in.peek();
        if (next.kind() == Token.Kind.SYMBOL
                && (next.is("[") || next.is("@") || next.text().endsWith("="))) {
            if (version == Qasm.Version.V2 && dialect == Qasm.Dialect.PYTKET && !next.is("@")) {
                return pytketAssignment(name);
            } else if (version == Qasm.Version.V2) {
                throw next.error(
                        "OpenQASM 2 has no " + next.describe() + " after a statement's first word",
                        "start the file with OPENQASM 3.0; to use modifiers, types and assignments");
            }
            Node target = parse.indices(new Node.Atom(name));
            Token operator = in.peek().text().matches("(<<|>>|\\*\\*|[-+*/%&|^])=") ? in.next() : in.expect("=");
            String symbol = operator.text().substring(0, operator.text().length() - 1);
            Node value = parse.value();
            return end(new Statement.Assign(
                    name, target, symbol.isEmpty() ? value : new Node.Binary(operator, symbol, target, value)));
        }
        return gateCall(name, List.of());
    }

    private Statement pytketAssignment(Token name) {
        Node target = parse.indices(new Node.Atom(name));
        in.expect("=");
        parse.caretIsPower = false;
        Node value = parse.expression();
        parse.caretIsPower = true;
        return end(new Statement.Assign(name, target, withWholeRegisters(value)));
    }

    /** There a register is an integer of any size, which loses its high bits only when it is stored. */
    private static Node withWholeRegisters(Node node) {
        if (node instanceof Node.Binary binary) {
            return new Node.Binary(
                    binary.at(),
                    binary.symbol(),
                    withWholeRegisters(binary.left()),
                    withWholeRegisters(binary.right()));
        } else if (node instanceof Node.Unary unary) {
            return new Node.Unary(unary.at(), withWholeRegisters(unary.operand()));
        }
        Token at = node.at();
        Node.TypeName integer =
                new Node.TypeName(new Token(Token.Kind.NAME, "int", at.source(), at.offset()), null, List.of());
        return node instanceof Node.Atom && at.kind() == Token.Kind.NAME ? new Node.Cast(at, integer, node) : node;
    }

    private Statement modifiedCall() {
        List<Statement.Modifier> modifiers = new ArrayList<>();
        while (in.peek().is("inv")
                || in.peek().is("pow")
                || in.peek().is("ctrl")
                || in.peek().is("negctrl")) {
            Token at = in.next();
            boolean argument = at.is("pow") || (!at.is("inv") && in.peek().is("("));
            modifiers.add(new Statement.Modifier(at, argument ? parse.enclosed("(", ")") : null));
            in.expect("@");
        }
        return gateCall(parse.name(), modifiers);
    }

    private Statement gateCall(Token name, List<Statement.Modifier> modifiers) {
        List<Node> arguments = in.accept("(") ? parse.list(")", parse::expression) : List.of();
        if (in.peek().is("[")) {
            throw in.peek()
                    .error(
                            "a gate with a duration is not supported: it needs a device's pulse timings",
                            "remove the duration, or add a 'delay'");
        }
        return new Statement.GateCall(name, modifiers, arguments, parse.list(";", parse::operand));
    }

    private Statement gateDefinition(Directives directives) {
        boolean opaque = in.next().is("opaque");
        Token name = parse.name();
        List<Token> parameters = in.accept("(") ? parse.list(")", parse::name) : List.of();
        List<Token> qubits = new ArrayList<>();
        while (!in.peek().is("{")
                && (qubits.isEmpty() || in.accept(","))
                && !in.peek().is("{")) {
            qubits.add(parse.name());
        }
        return opaque
                ? end(new Statement.GateDefinition(name, parameters, qubits, null, directives))
                : new Statement.GateDefinition(name, parameters, qubits, block(in.peek()), directives);
    }

    private Statement subroutine() {
        in.next();
        Token name = parse.name();
        in.expect("(");
        List<Statement.Declare> parameters = parse.list(")", () -> declaration(Directives.NONE));
        return new Statement.Subroutine(name, parameters, in.accept("->") ? parse.type() : null, block(in.peek()));
    }

    private Statement forLoop() {
        in.next();
        Node.TypeName type = parse.isType(in.peek()) ? parse.type() : null;
        Token name = parse.name();
        in.expect("in");
        boolean range = in.accept("[");
        Node values = range ? parse.index() : parse.value();
        if (range) {
            in.expect("]");
        }
        return new Statement.For(name, type, values, body());
    }

    private Statement choice() {
        Token at = in.next();
        Node value = parse.enclosed("(", ")");
        in.expect("{");
        List<Statement.Case> cases = new ArrayList<>();
        boolean more = true;
        while (more && (in.peek().is("case") || in.peek().is("default"))) {
            Statement.Case next = switchCase();
            cases.add(next);
            more = !next.labels().isEmpty();
        }
        in.expect("}");
        return new Statement.Switch(at, value, cases);
    }

    /** Qiskit's older form is {@code case 1: case 2: { ... } break;}, where the labels share one body. */
    private Statement.Case switchCase() {
        List<Node> labels = new ArrayList<>();
        boolean isDefault = false;
        boolean colon;
        do {
            if (in.accept("default")) {
                isDefault = true;
            } else {
                in.expect("case");
                do {
                    labels.add(parse.expression());
                } while (in.accept(",") && !in.peek().is("{"));
            }
            colon = in.accept(":");
        } while (colon && !in.peek().is("{"));
        Statement.Block body = block(in.peek());
        if (colon && in.accept("break")) {
            in.expect(";");
        } else if (colon && !in.peek().is("}")) {
            throw in.peek()
                    .error("the case before this would fall through, which is not supported", "end it with 'break;'");
        }
        return new Statement.Case(isDefault ? List.of() : labels, body);
    }
}
