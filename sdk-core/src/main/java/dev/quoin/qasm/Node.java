package dev.quoin.qasm;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression as it was written. */
sealed interface Node {
    Token at();

    /** A number, a duration, a bit string, a name or a physical qubit. */
    record Atom(Token at) implements Node {}

    record Index(Token at, Node target, List<Node> indices) implements Node {}

    record Range(
            Token at,
            @Nullable Node start,
            @Nullable Node step,
            @Nullable Node end) implements Node {}

    /** A set of indices, or an array's elements. */
    record Braces(Token at, List<Node> items) implements Node {}

    record Unary(Token at, Node operand) implements Node {}

    record Binary(Token at, String symbol, Node left, Node right) implements Node {}

    record Cast(Token at, TypeName type, Node operand) implements Node {}

    record Call(Token at, List<Node> arguments) implements Node {}

    record Measure(Token at, Node operand) implements Node {}

    /** A type as it was written. An array's is its element type with dimensions; null stands for one of any length. */
    record TypeName(Token at, @Nullable Node size, List<@Nullable Node> dimensions) {
        boolean isQuantum() {
            return at.is("qubit") || at.is("qreg");
        }
    }
}
