package dev.quoin.remote.internal.dispatch;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.quoin.backend.UnsupportedRequestException;
import dev.quoin.remote.internal.http.JsonNodes;
import dev.quoin.remote.spi.ServiceException;
import dev.quoin.remote.spi.Settings;
import dev.quoin.remote.spi.Transport;

/** The user's own fields for the body of each submission, from the setting {@code options}. */
public final class VendorOptions {
    private final JsonNode options;

    /** Refuses a setting that is no JSON object. */
    public VendorOptions(Settings settings) {
        JsonNode parsed;
        try {
            parsed = Transport.parse(settings.get("options").orElse("{}"));
        } catch (ServiceException e) {
            parsed = MissingNode.getInstance();
        }
        if (!parsed.isObject()) {
            throw new IllegalArgumentException(
                    "the setting 'options' must be a JSON object in the provider's own terms, such as {\"tags\":[\"mine\"]}");
        }
        options = parsed;
    }

    /** A body with the fields added. */
    JsonNode addTo(JsonNode body) {
        return options.isEmpty() ? body : merge(body.deepCopy(), options, "");
    }

    /** What Quoin has written is never replaced, since the result is read on the strength of it. */
    private static ObjectNode merge(ObjectNode into, JsonNode more, String path) {
        JsonNodes.forEachField(more, (name, value) -> {
            JsonNode own = into.path(name);
            if (own.isMissingNode()) {
                into.set(name, value);
            } else if (own instanceof ObjectNode object && value.isObject()) {
                merge(object, value, path + name + ".");
            } else if (own instanceof ArrayNode tags && name.equals("tags") && value instanceof ArrayNode added) {
                tags.addAll(added);
            } else if (!own.equals(value)) {
                throw new UnsupportedRequestException("the setting 'options' gives '" + path + name
                        + "', which Quoin writes itself from the request and the other settings; leave it out");
            }
        });
        return into;
    }
}
