package dev.quoin.remote.mock.internal.ibm;

import static dev.quoin.remote.mock.internal.server.Http.require;

import com.fasterxml.jackson.databind.JsonNode;
import dev.quoin.remote.internal.http.JsonNodes;
import dev.quoin.remote.mock.internal.server.Http;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The shapes of NumPy's arrays, whose elements are kept flat in row-major order. */
final class Shapes {
    private static final int MAX_SIZE = 100_000_000;

    private Shapes() {}

    static int size(List<Integer> shape) {
        double size = shape.stream().mapToDouble(length -> length).reduce(1, (a, b) -> a * b);
        require(
                size <= MAX_SIZE && shape.stream().allMatch(length -> length >= 0),
                400,
                "the shape " + shape + " is out of range");
        return (int) size;
    }

    static List<Integer> append(List<Integer> shape, Integer... more) {
        return Stream.concat(shape.stream(), Stream.of(more)).toList();
    }

    /** The shape of nested lists. */
    static List<Integer> of(JsonNode nested) {
        return Stream.iterate(nested, JsonNode::isArray, list -> list.path(0))
                .map(JsonNode::size)
                .toList();
    }

    /** The elements of nested lists. */
    static List<JsonNode> flatten(JsonNode nested) {
        List<JsonNode> elements = leaves(nested).toList();
        require(elements.size() == size(of(nested)), 400, "an array's rows differ in length");
        return elements;
    }

    private static Stream<JsonNode> leaves(JsonNode nested) {
        return nested.isArray() ? JsonNodes.values(nested).flatMap(Shapes::leaves) : Stream.of(nested);
    }

    static JsonNode nest(List<?> elements, List<Integer> shape) {
        if (shape.isEmpty()) {
            return Http.tree(elements.get(0));
        }
        List<Integer> inner = shape.subList(1, shape.size());
        int step = size(inner);
        return Http.tree(IntStream.range(0, shape.get(0))
                .mapToObj(i -> nest(elements.subList(i * step, (i + 1) * step), inner))
                .toList());
    }

    static List<Integer> broadcast(List<Integer> first, List<Integer> second) {
        List<Integer> shape = new ArrayList<>();
        for (int back = Math.max(first.size(), second.size()); back > 0; back--) {
            int a = length(first, back);
            int b = length(second, back);
            require(
                    a == b || a == 1 || b == 1,
                    400,
                    "the shapes " + first + " and " + second + " cannot be broadcast together");
            shape.add(a == 1 ? b : a);
        }
        return shape;
    }

    private static int length(List<Integer> shape, int fromBack) {
        return fromBack > shape.size() ? 1 : shape.get(shape.size() - fromBack);
    }

    /** Which element of an array of shape {@code own} is at an index once it is broadcast to {@code whole}. */
    static int source(int index, List<Integer> whole, List<Integer> own) {
        int source = 0;
        int stride = 1;
        int rest = index;
        for (int back = 1; back <= own.size(); back++) {
            source += stride * (rest % length(whole, back) % length(own, back));
            stride *= length(own, back);
            rest /= length(whole, back);
        }
        return source;
    }
}
