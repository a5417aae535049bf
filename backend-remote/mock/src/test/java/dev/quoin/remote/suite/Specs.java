package dev.quoin.remote.suite;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.InputFormat;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.quoin.reference.Cases;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** The providers' own documents, from the public data. */
public final class Specs {
    private static final ObjectMapper JSON = new ObjectMapper();

    private static final Map<JsonNode, com.networknt.schema.Schema> COMPILED = new ConcurrentHashMap<>();

    private Specs() {}

    /** Whether a reply is whole. A scripted fault may have cut it short. */
    public static boolean isJson(String text) {
        try {
            return JSON.readTree(text).isContainerNode();
        } catch (IOException e) {
            return false;
        }
    }

    public static boolean arePresent() {
        return Files.exists(Path.of(System.getProperty("quoin.shared", "../../shared"), "providers"));
    }

    public static String text(String path) {
        try {
            return Files.readString(Cases.shared("providers/" + path));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static JsonNode parse(String json) {
        try {
            return JSON.readTree(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The first block of JSON in a provider's fact sheet that holds {@code marker}. */
    public static JsonNode example(String sheet, String marker) {
        return parse(Pattern.compile("(?s)```json\n(.*?)```")
                .matcher(text(sheet + ".md"))
                .results()
                .map(block -> block.group(1))
                .filter(block -> block.contains(marker))
                .findFirst()
                .orElseThrow());
    }

    public static void assertValid(JsonNode schema, String json) {
        assertThat(COMPILED.computeIfAbsent(
                                schema,
                                SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)::getSchema)
                        .validate(json, InputFormat.JSON))
                .as(json)
                .isEmpty();
    }
}
