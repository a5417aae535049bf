package dev.quoin.remote;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.quoin.circuit.QuoinException;
import dev.quoin.circuit.internal.Source;
import dev.quoin.remote.internal.http.JsonNodes;
import dev.quoin.remote.spi.ServiceException;
import dev.quoin.remote.spi.Transport;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.List;

/**
 * A device as its provider described it at one time, with its calibration, so that a mock can stand in for it later and
 * without an account. It holds no credentials. Immutable.
 *
 * @param provider such as {@code ibm}
 * @param device the provider's name for it
 * @param taken when it was fetched
 * @param documents the provider's own JSON objects for it
 */
public record DeviceSnapshot(String provider, String device, Instant taken, List<String> documents) {
    private static final int VERSION = 1;
    private static final String WAY_OUT = "'quoin snapshot PROVIDER:DEVICE -o FILE.json' writes one";

    /** Checks that the documents are JSON objects. */
    public DeviceSnapshot {
        documents = List.copyOf(documents);
        if (documents.isEmpty() || !documents.stream().allMatch(DeviceSnapshot::isObject)) {
            throw new IllegalArgumentException("a snapshot needs one or more documents, each a JSON object");
        }
    }

    private static boolean isObject(String json) {
        try {
            return Transport.parse(json).isObject();
        } catch (ServiceException e) {
            return false;
        }
    }

    /**
     * Reads a file that has the text of {@link #toJson}.
     *
     * @throws QuoinException if it cannot be read, or is no snapshot
     */
    public static DeviceSnapshot read(Path file) {
        Source source = Source.read(file);
        JsonNode root = parse(source);
        if (root.path("snapshotVersion").asInt() > VERSION) {
            throw source.error(
                    0, "this snapshot was written by a later Quoin", "upgrade Quoin, or take the snapshot again");
        }
        for (String field : List.of("snapshotVersion", "provider", "device", "taken", "documents")) {
            if (!root.hasNonNull(field)) {
                throw source.error(0, "this is no snapshot of a device, as it has no '" + field + "'", WAY_OUT);
            }
        }
        try {
            return new DeviceSnapshot(
                    root.get("provider").asText(),
                    root.get("device").asText(),
                    Instant.parse(root.get("taken").asText()),
                    JsonNodes.values(root.get("documents"))
                            .map(JsonNode::toString)
                            .toList());
        } catch (IllegalArgumentException | DateTimeException e) {
            throw source.error(0, "this snapshot is damaged: " + e.getMessage(), WAY_OUT);
        }
    }

    private static JsonNode parse(Source source) {
        try {
            return new ObjectMapper()
                    .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .readTree(source.text());
        } catch (JsonProcessingException e) {
            long offset = e.getLocation() == null ? 0 : e.getLocation().getCharOffset();
            throw source.error(
                    (int) Math.max(0, Math.min(offset, source.text().length())), "this is not valid JSON", WAY_OUT);
        }
    }

    /** The text of its file. */
    public String toJson() {
        ObjectNode root = Transport.object()
                .put("snapshotVersion", VERSION)
                .put("provider", provider)
                .put("device", device)
                .put("taken", taken.toString());
        documents.forEach(document -> root.withArray("documents").add(Transport.parse(document)));
        return root + "\n";
    }

    @Override
    public String toString() {
        return "DeviceSnapshot[" + provider + ":" + device + ", " + taken + "]";
    }
}
