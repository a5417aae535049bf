package dev.quoin.json.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import dev.quoin.circuit.SourceException;
import dev.quoin.circuit.internal.Source;
import dev.quoin.internal.util.Spelling;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** A JSON value that knows its place in its file, so that a fault in it can be pointed at. */
public final class Located {
    private final Source source;
    private final int offset;
    private final JsonToken kind;
    private final String text;
    private final List<Located> items = new ArrayList<>();
    private final Map<String, Located> fields = new LinkedHashMap<>();

    private Located(Source source, JsonParser parser) throws IOException {
        this.source = source;
        offset = (int) parser.currentTokenLocation().getCharOffset();
        kind = parser.currentToken();
        text = parser.getText();
        while (kind == JsonToken.START_ARRAY && parser.nextToken() != JsonToken.END_ARRAY) {
            items.add(new Located(source, parser));
        }
        while (kind == JsonToken.START_OBJECT && parser.nextToken() != JsonToken.END_OBJECT) {
            String name = parser.currentName();
            parser.nextToken();
            fields.put(name, new Located(source, parser));
        }
    }

    /** Typeset signs are legal inside a string, so they are replaced only if the text is not JSON as it stands. */
    public static Located parse(Source source) {
        try {
            return parse(source, source.text());
        } catch (SourceException e) {
            return parse(source, Spelling.plain(source.text()));
        }
    }

    private static Located parse(Source source, String text) {
        try (JsonParser parser = JsonFactory.builder()
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .build()
                .createParser(text.toCharArray())) {
            if (parser.nextToken() == null) {
                throw source.error(0, "the file is empty", "it should hold one JSON object");
            }
            Located root = new Located(source, parser);
            if (parser.nextToken() != null) {
                throw source.error(
                        (int) parser.currentTokenLocation().getCharOffset(),
                        "there is more after the JSON object",
                        "remove it");
            }
            return root;
        } catch (JsonProcessingException e) {
            long at = e.getLocation() == null
                    ? 0
                    : Math.max(
                            0, Math.min(source.text().length(), e.getLocation().getCharOffset()));
            throw source.error(
                    (int) at,
                    "this is not valid JSON: "
                            + e.getOriginalMessage().split(" \\((start marker|not recognized|for )", 2)[0],
                    "check the commas, quotes and brackets");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** An error at its place. */
    public SourceException error(String problem, String hint) {
        return source.error(offset, problem, hint);
    }

    /** Runs something that knows no places, and gives its failure this one. */
    public <T> T locate(Supplier<T> work) {
        return source.locate(offset, work);
    }

    private void require(boolean holds, String wanted) {
        if (!holds) {
            throw error(
                    "expected " + wanted + " but found " + (kind == JsonToken.VALUE_STRING ? '"' + text + '"' : text),
                    "write " + wanted + " here");
        }
    }

    /** Whether it is an array. */
    public boolean isArray() {
        return kind == JsonToken.START_ARRAY;
    }

    /** Whether it is an object. */
    public boolean isObject() {
        return kind == JsonToken.START_OBJECT;
    }

    /** Checks that it is an object with no fields but these, since a misspelt one would otherwise be lost. */
    public Located object(String... allowed) {
        require(isObject(), "an object");
        fields.forEach((name, value) -> {
            if (!List.of(allowed).contains(name)) {
                throw value.error(
                        "unknown field '" + name + "'",
                        Spelling.suggest(name, List.of(allowed), "the fields here are " + String.join(", ", allowed)));
            }
        });
        return this;
    }

    /** The fields of what must be an object. */
    public Map<String, Located> fields() {
        require(isObject(), "an object");
        return fields;
    }

    /** A field, unless it is absent or null. */
    public Optional<Located> optional(String name) {
        return Optional.ofNullable(fields.get(name)).filter(value -> value.kind != JsonToken.VALUE_NULL);
    }

    /** A field that must be there. */
    public Located get(String name) {
        return optional(name).orElseThrow(() -> error("the field '" + name + "' is missing", "add it to this object"));
    }

    /** The items of what must be an array. */
    public List<Located> items() {
        require(isArray(), "an array");
        return items;
    }

    /** The items of a field, or none if that is absent. */
    public List<Located> itemsOf(String name) {
        return optional(name).map(Located::items).orElse(List.of());
    }

    /** What must be a string. */
    public String string() {
        require(kind == JsonToken.VALUE_STRING, "a string");
        return text;
    }

    /** What must be true or false. */
    public boolean bool() {
        require(kind.isBoolean(), "true or false");
        return kind == JsonToken.VALUE_TRUE;
    }

    /** What must be a number. */
    public double number() {
        require(kind.isNumeric() && Double.isFinite(Double.parseDouble(text)), "a number");
        return Double.parseDouble(text);
    }

    /** What must be a whole number up to {@code max}. */
    public long whole(long max) {
        require(
                kind.isNumeric() && number() == Math.rint(number()) && number() >= 0 && number() <= (double) max,
                "a whole number from 0 to " + max);
        return (long) number();
    }

    /** What must be a whole number of 64 bits, read exactly. */
    public long integer() {
        require(
                kind == JsonToken.VALUE_NUMBER_INT && new BigInteger(text).bitLength() < Long.SIZE,
                "a whole number of 64 bits");
        return Long.parseLong(text);
    }

    /** What must be the number of a qubit. */
    public int qubit() {
        return (int) whole((1 << 20) - 1);
    }

    /** Refuses a file of a later format than this release knows. */
    public void requireVersion(int known) {
        optional("version")
                .filter(version -> version.whole(Integer.MAX_VALUE) != known)
                .ifPresent(version -> {
                    throw version.error(
                            "this file has format version " + version.text + ", and this Quoin reads version " + known,
                            "use a newer Quoin");
                });
    }
}
