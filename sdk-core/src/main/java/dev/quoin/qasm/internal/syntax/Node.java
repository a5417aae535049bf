package dev.quoin.qasm.internal.syntax;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An expression as it was written. */
public sealed interface Node {
    Token at();

    /** The expressions directly inside it. */
    default List<Node> children() {
        if (this instanceof Index index) {
            return Stream.concat(Stream.of(index.target), index.indices.stream())
                    .toList();
        } else if (this instanceof Range range) {
            return Stream.of(range.start, range.step, range.end)
                    .filter(Objects::nonNull)
                    .toList();
        } else if (this instanceof Braces braces) {
            return braces.items;
        } else if (this instanceof Unary unary) {
            return List.of(unary.operand);
        } else if (this instanceof Binary binary) {
            return List.of(binary.left, binary.right);
        } else if (this instanceof Cast cast) {
            return List.of(cast.operand);
        } else if (this instanceof Call call) {
            return call.arguments;
        }
        return this instanceof Measure measure ? List.of(measure.operand) : List.of();
    }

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

    /** {@code durationof}, which only a device can settle. */
    record DurationOf(Token at) implements Node {}

    record Measure(Token at, Node operand) implements Node {}

    /** A type as it was written. An array's is its element type with dimensions; null stands for one of any length. */
    record TypeName(Token at, @Nullable Node size, List<@Nullable Node> dimensions) {
        /** Whether working it out involves qubits. */
        public boolean isQuantum() {
            return at.is("qubit") || at.is("qreg");
        }
    }
}
