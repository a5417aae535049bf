package dev.quoin.remote.mock.internal.server;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.quoin.remote.internal.http.JsonNodes;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A call and a reply, as the providers' APIs see them. */
public final class Http {
    private static final ObjectMapper JSON = new ObjectMapper();

    private Http() {}

    /** {@code url} is the path and query as sent; {@code header} gives the empty string for a header that is absent. */
    public record Call(String method, String url, UnaryOperator<String> header, String body) {
        /** The path, without the query. */
        public String path() {
            return url.split("\\?", 2)[0];
        }

        /** The scheme and host that it was sent to. */
        public String origin() {
            return "http://" + header.apply("Host");
        }

        /** Whether a query's field is absent, or has this value. */
        public boolean admits(String name, String value) {
            return query(name).isEmpty() || query(name).contains(value);
        }

        /** Each value of a query's field. */
        public List<String> query(String name) {
            return values(url.contains("?") ? url.split("\\?", 2)[1] : "", name);
        }

        /** The first value of a query's field. */
        public Optional<String> first(String name) {
            return query(name).stream().findFirst();
        }
    }

    /** What a call is answered with. */
    public record Reply(int status, String body, Map<String, String> headers) {
        /** A reply with no headers of its own. */
        public Reply(int status, Object body) {
            this(status, body.toString(), Map.of());
        }
    }

    /** Ends a call early. Each API dresses it as its own kind of error. */
    public static final class Refusal extends RuntimeException {
        private static final long serialVersionUID = 1L;
        final int status;

        /** A refusal with an HTTP status. */
        public Refusal(int status, String message) {
            super(message);
            this.status = status;
        }
    }

    /** Refuses the call unless a condition holds. */
    public static void require(boolean holds, int status, String message) {
        if (!holds) {
            throw new Refusal(status, message);
        }
    }

    /** Refuses anything but an object with only these fields. */
    public static void allowOnly(JsonNode object, int status, String... fields) {
        require(object.isObject(), status, "expected an object, but got " + object);
        JsonNodes.forEachField(
                object,
                (name, value) -> require(List.of(fields).contains(name), status, "unknown field '" + name + "'"));
    }

    /** A number within an inclusive range. */
    public static double number(JsonNode value, double min, double max, int status, String name) {
        require(
                value.isNumber() && value.asDouble() >= min && value.asDouble() <= max,
                status,
                name + " must be a number from " + min + " to " + max + ", but is " + value);
        return value.asDouble();
    }

    /** An integer within an inclusive range. */
    public static int whole(JsonNode value, int min, int max, int status, String name) {
        require(value.isIntegralNumber(), status, name + " must be an integer, but is " + value);
        return (int) number(value, min, max, status, name);
    }

    /** Each value of a field in a form or a query. */
    public static List<String> values(String form, String name) {
        return Arrays.stream(form.split("&", -1))
                .filter(field -> field.startsWith(name + "="))
                .map(field -> decode(field.substring(name.length() + 1)))
                .toList();
    }

    static String decode(String text) {
        return URLDecoder.decode(text, StandardCharsets.UTF_8);
    }

    /** Reads JSON, or refuses it. */
    public static JsonNode parse(String json) {
        try {
            return JSON.readTree(json);
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException("this is not JSON: " + e.getOriginalMessage(), e);
        }
    }

    /** An object from alternating names and values. */
    public static ObjectNode object(@Nullable Object... fields) {
        ObjectNode object = JSON.createObjectNode();
        for (int i = 0; i < fields.length; i += 2) {
            object.set(String.valueOf(fields[i]), tree(fields[i + 1]));
        }
        return object;
    }

    /** A name-based UUID, for an id that is always the same. */
    public static String uuid(String name) {
        return UUID.nameUUIDFromBytes(name.getBytes(StandardCharsets.UTF_8)).toString();
    }

    /** A value as JSON. */
    public static JsonNode tree(@Nullable Object value) {
        return JSON.valueToTree(value);
    }
}
