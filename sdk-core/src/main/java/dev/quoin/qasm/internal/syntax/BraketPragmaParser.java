package dev.quoin.qasm.internal.syntax;

import dev.quoin.circuit.Complex;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.qasm.Qasm;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Parses one of Braket's pragmas. They all bear on what a program means, so one that is not understood is refused. */
final class BraketPragmaParser {
    private static final Pattern START = Pattern.compile("#?pragma\\s+braket\\b");
    private static final Map<String, GateType> OBSERVABLES =
            Map.of("x", GateType.X, "y", GateType.Y, "z", GateType.Z, "i", GateType.ID, "h", GateType.H);

    private final Lexer in;
    private final ExpressionParser parse;

    BraketPragmaParser(Lexer in) {
        this.in = in;
        this.parse = new ExpressionParser(in, Qasm.Version.V3);
    }

    static boolean isBrakets(Token pragma) {
        return START.matcher(pragma.text()).lookingAt();
    }

    /** {@code box} parses the box that follows in the program. */
    Statement parse(Supplier<Statement.Block> box) {
        in.expect("braket");
        Token at = in.next();
        Statement statement =
                switch (at.text()) {
                    case "unitary" -> new Statement.Unitary(at, enclosedMatrix(), operands());
                    case "noise" -> noise(in.next());
                    case "result" -> result(in.next());
                    case "verbatim" -> new Statement.Verbatim(at, box.get());
                    default ->
                        throw at.error(
                                "this is no pragma of Braket's that Quoin knows, and it may change what the program does",
                                "use unitary, noise, result or verbatim");
                };
        in.accept(";");
        if (in.peek().kind() != Token.Kind.END) {
            throw in.peek()
                    .error(
                            "expected the end of the pragma but found "
                                    + in.peek().describe(),
                            "a pragma takes one line, with ',' between its qubits");
        }
        return statement;
    }

    private Statement noise(Token name) {
        in.expect("(");
        return name.is("kraus")
                ? new Statement.Noise(name, List.of(), parse.list(")", this::matrix), operands())
                : new Statement.Noise(name, parse.list(")", parse::expression), List.of(), operands());
    }

    private Statement result(Token kind) {
        return switch (kind.text()) {
            case "probability", "density_matrix" ->
                new Statement.Result(kind, in.peek().kind() == Token.Kind.END ? List.of() : operands(), List.of());
            case "expectation", "variance", "sample" -> {
                List<Statement.Factor> factors = new ArrayList<>();
                do {
                    factors.add(factor());
                } while (in.accept("@"));
                yield new Statement.Result(kind, List.of(), factors);
            }
            case "state_vector", "amplitude", "adjoint_gradient" -> {
                while (in.peek().kind() != Token.Kind.END) {
                    in.next();
                }
                yield new Statement.Result(kind, List.of(), List.of());
            }
            default ->
                throw kind.error(
                        kind.describe() + " is no result of Braket's",
                        "write probability, expectation, variance, sample, amplitude, state_vector or density_matrix");
        };
    }

    private Statement.Factor factor() {
        Token name = in.next();
        GateType gate = OBSERVABLES.get(name.text());
        if (name.is("hermitian")) {
            return new Statement.Factor(enclosedMatrix(), operands());
        } else if (gate == null) {
            throw name.error(name.describe() + " is no observable", "write x, y, z, i, h or hermitian");
        } else if (in.accept("all")) {
            return new Statement.Factor(gate.gate().matrix(), List.of());
        }
        in.expect("(");
        List<Node> operands = operands();
        in.expect(")");
        return new Statement.Factor(gate.gate().matrix(), operands);
    }

    /** None for {@code all}. */
    private List<Node> operands() {
        List<Node> operands = new ArrayList<>();
        if (!in.accept("all")) {
            do {
                operands.add(parse.operand());
            } while (in.accept(","));
        }
        return operands;
    }

    private Matrix enclosedMatrix() {
        in.expect("(");
        Matrix matrix = matrix();
        in.expect(")");
        return matrix;
    }

    private Matrix matrix() {
        Token at = in.expect("[");
        List<Complex[]> rows = parse.list("]", () -> {
            in.expect("[");
            return parse.list("]", this::complex).toArray(Complex[]::new);
        });
        if (rows.size() < 2
                || Integer.bitCount(rows.size()) != 1
                || rows.stream().anyMatch(row -> row.length != rows.size())) {
            throw at.error(
                    "this matrix is not square with a power of two as its size",
                    "give 2 rows of 2 numbers for one qubit, and 4 of 4 for two");
        }
        return at.locate(() -> Matrix.of(rows.toArray(Complex[][]::new)));
    }

    private Complex complex() {
        Complex sum = Complex.ZERO;
        do {
            double sign = 1;
            while (in.peek().is("-") || in.peek().is("+")) {
                sign *= in.next().is("-") ? -1 : 1;
            }
            Token number = in.next();
            boolean imaginary = number.kind() == Token.Kind.IMAGINARY;
            if (!imaginary && number.kind() != Token.Kind.REAL && number.kind() != Token.Kind.INTEGER) {
                throw number.error(
                        "expected a number but found " + number.describe(), "write one such as 0.5 or 0.5 - 0.5im");
            }
            double value = sign
                    * number.locate(() ->
                            Double.parseDouble(number.text().replace("im", "").replace("_", "")));
            sum = sum.plus(imaginary ? new Complex(0, value) : new Complex(value, 0));
        } while (in.peek().is("-") || in.peek().is("+"));
        return sum;
    }
}
