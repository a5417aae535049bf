package dev.quoin.qasm.internal.eval;

import dev.quoin.circuit.Layout;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import dev.quoin.qasm.internal.syntax.Lexer;
import dev.quoin.qasm.internal.syntax.Token;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The {@code // quoin:} comments before a statement. They hold what a circuit has and the language lacks, so that it
 * reads back whole, while other tools see only comments.
 */
public record Directives(List<Token> tokens) {
    /** No comments. */
    public static final Directives NONE = new Directives(List.of());

    /** The comment for one word and its value. */
    public static String line(String word, String value) {
        return Lexer.DIRECTIVE + (word + " " + value).strip();
    }

    /** The comment that gives a name which the language does not allow. */
    public static String nameLine(String name) {
        return line("name", URLEncoder.encode(name, StandardCharsets.UTF_8));
    }

    /** The comment that gives a layout. */
    public static String layoutLine(Layout layout) {
        return line("layout", join(layout.initial().stream()) + " -> " + join(layout.last().stream()));
    }

    /** The comment that gives a gate's matrix. */
    public static String matrixLine(Matrix matrix) {
        return line("matrix", join(Arrays.stream(matrix.toArray()).boxed()));
    }

    private static String join(Stream<?> items) {
        return items.map(String::valueOf).collect(Collectors.joining(" "));
    }

    /** The name in the circuit, where that is not a legal one in the language. */
    String name(Token declared) {
        return read("name", value -> URLDecoder.decode(value, StandardCharsets.UTF_8))
                .orElse(declared.text());
    }

    boolean isScratch() {
        return read("scratch", value -> value).isPresent();
    }

    int limit() {
        return read("limit", Integer::parseInt).orElse(Operation.While.DEFAULT_LIMIT);
    }

    Optional<Integer> qubits() {
        return read("qubits", Integer::parseInt);
    }

    Optional<Matrix> matrix() {
        return read(
                "matrix",
                value -> Matrix.of(Arrays.stream(value.split("\\s+", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray()));
    }

    Optional<Layout> layout() {
        return read("layout", value -> {
            List<List<Integer>> sides = Arrays.stream(value.split("->", 2))
                    .map(side -> Arrays.stream(side.strip().split("\\s+", -1))
                            .map(Integer::valueOf)
                            .toList())
                    .toList();
            return new Layout(sides.get(0), sides.get(sides.size() - 1));
        });
    }

    private <T> Optional<T> read(String word, Function<String, T> parser) {
        for (Token token : tokens) {
            if ((token.text() + " ").startsWith(word + " ")) {
                try {
                    return Optional.of(
                            parser.apply(token.text().substring(word.length()).strip()));
                } catch (IllegalArgumentException e) {
                    throw token.error(
                            "this '" + word + "' comment, which Quoin reads, is malformed", "correct it or remove it");
                }
            }
        }
        return Optional.empty();
    }
}
