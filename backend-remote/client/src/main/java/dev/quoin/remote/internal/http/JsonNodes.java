package dev.quoin.remote.internal.http;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** What Jackson's nodes can do only from version 2.19 on. Frameworks impose older ones. */
public final class JsonNodes {
    private JsonNodes() {}

    /** The elements of an array, or the values of an object. */
    public static Stream<JsonNode> values(JsonNode node) {
        return StreamSupport.stream(node.spliterator(), false);
    }

    /** A field of an object, if it has one. */
    public static Optional<JsonNode> field(JsonNode node, String name) {
        return Optional.ofNullable(node.get(name));
    }

    /** Visits each field of an object. */
    public static void forEachField(JsonNode node, BiConsumer<String, JsonNode> visitor) {
        node.properties().forEach(field -> visitor.accept(field.getKey(), field.getValue()));
    }
}
