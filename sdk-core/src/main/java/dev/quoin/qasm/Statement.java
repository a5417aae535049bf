package dev.quoin.qasm;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement as it was written. */
sealed interface Statement {
    Token at();

    record Include(Token at) implements Statement {}

    record Pragma(Token at) implements Statement {}

    /** {@code qualifier} is const, input, output, readonly, mutable or empty. */
    record Declare(
            Token at,
            String qualifier,
            Node.TypeName type,
            @Nullable Node value,
            Directives directives) implements Statement {}

    record Alias(Token at, List<Node> parts) implements Statement {}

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

    /** A scope or, if {@code at} says so, a box. */
    record Block(Token at, List<Statement> statements) implements Statement {}

    record If(Token at, Node condition, Block then, Block otherwise) implements Statement {}

    /** Without labels, the default. */
    record Case(List<Node> labels, Block body) {}

    record Switch(Token at, Node value, List<Case> cases) implements Statement {}

    record For(Token at, Node.@Nullable TypeName type, Node values, Block body) implements Statement {}

    record While(Token at, Node condition, Block body, Directives directives) implements Statement {}

    /** A break, continue, return or end. */
    record Jump(Token at, @Nullable Node value) implements Statement {}
}
