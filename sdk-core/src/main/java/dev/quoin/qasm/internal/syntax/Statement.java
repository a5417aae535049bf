package dev.quoin.qasm.internal.syntax;

import dev.quoin.circuit.Matrix;
import dev.quoin.qasm.internal.eval.Directives;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A statement as it was written. */
public sealed interface Statement {
    Token at();

    /** The blocks or statements directly inside it, when it runs. */
    default List<? extends Statement> children() {
        if (this instanceof Block block) {
            return block.statements;
        } else if (this instanceof If choice) {
            return List.of(choice.then, choice.otherwise);
        } else if (this instanceof Switch choice) {
            return choice.cases.stream().map(Case::body).toList();
        } else if (this instanceof For loop) {
            return List.of(loop.body);
        } else if (this instanceof While loop) {
            return List.of(loop.body);
        } else if (this instanceof Box box) {
            return List.of(box.body);
        }
        return this instanceof Verbatim verbatim ? List.of(verbatim.body) : List.of();
    }

    record Include(Token at) implements Statement {}

    record Pragma(Token at) implements Statement {}

    /** {@code qualifier} is const, input, output, readonly, mutable or empty. */
    record Declare(
            Token at,
            String qualifier,
            Node.TypeName type,
            @Nullable Node value,
            Directives directives) implements Statement {}

    record Alias(Token at, List<Node> parts) implements Statement {
        /** Qiskit lists single qubits in braces, and its early versions joined them with {@code ||}. */
        public List<Node> items() {
            return parts.stream().flatMap(Alias::items).toList();
        }

        private static Stream<Node> items(Node part) {
            boolean list = part instanceof Node.Braces
                    || (part instanceof Node.Binary join && join.symbol().equals("||"));
            return list ? part.children().stream().flatMap(Alias::items) : Stream.of(part);
        }

        /** Whether the items make a new register, even if there is only one. */
        public boolean joins() {
            return items().size() > 1 || parts.get(0) instanceof Node.Braces;
        }
    }

    /** Braket's pragma for a matrix, whose first operand is the highest bit of an index. */
    record Unitary(Token at, Matrix matrix, List<Node> operands) implements Statement {}

    /** Braket's pragma for a channel, with its probabilities or its Kraus operators. */
    record Noise(Token at, List<Node> arguments, List<Matrix> kraus, List<Node> operands) implements Statement {}

    /** One factor of an observable. Without operands it stands for each qubit in turn. */
    record Factor(Matrix matrix, List<Node> operands) {}

    /** Braket's pragma for what to report, of some qubits or of a product of factors. */
    record Result(Token at, List<Node> operands, List<Factor> observable) implements Statement {}

    /** Braket's box of gates that no compiler may change. */
    record Verbatim(Token at, Block body) implements Statement {}

    record Assign(Token at, Node target, Node value) implements Statement {}

    record Evaluate(Token at, Node value) implements Statement {}

    record Modifier(Token at, @Nullable Node argument) {}

    record GateCall(Token at, List<Modifier> modifiers, List<Node> arguments, List<Node> operands)
            implements Statement {}

    /** A reset, barrier, nop or delay. */
    record OnQubits(Token at, @Nullable Node duration, List<Node> operands) implements Statement {}

    /** Without a body, an opaque gate. */
    record GateDefinition(
            Token at,
            List<Token> parameters,
            List<Token> qubits,
            @Nullable Block body,
            Directives directives) implements Statement {}

    record Subroutine(Token at, List<Declare> parameters, Node.@Nullable TypeName result, Block body)
            implements Statement {}

    /** A scope. */
    record Block(Token at, List<Statement> statements) implements Statement {}

    record Box(Token at, @Nullable Node duration, Block body) implements Statement {}

    record If(Token at, Node condition, Block then, Block otherwise) implements Statement {}

    /** Without labels, the default. */
    record Case(List<Node> labels, Block body) {}

    record Switch(Token at, Node value, List<Case> cases) implements Statement {}

    record For(Token at, Node.@Nullable TypeName type, Node values, Block body) implements Statement {}

    record While(Token at, Node condition, Block body, Directives directives) implements Statement {}

    /** A break, continue, return or end. */
    record Jump(Token at, @Nullable Node value) implements Statement {}
}
