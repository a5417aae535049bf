package dev.quoin.json;

import dev.quoin.backend.Counts;
import dev.quoin.backend.Result;
import dev.quoin.circuit.SourceException;
import dev.quoin.circuit.internal.Source;
import dev.quoin.json.internal.Json;
import dev.quoin.json.internal.Located;
import dev.quoin.json.internal.ResultFields;
import dev.quoin.json.internal.ResultReader;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Results and counts as JSON, with the fields of {@code quoin run --format json}. A result comes back whole but for its
 * compilation, whose figures {@link CompilationReport#parse} reads from the same text.
 *
 * <pre>{@code
 * Files.writeString(file, ResultJson.write(result));
 * Counts counts = ResultJson.read(file).counts();
 * }</pre>
 */
public final class ResultJson {
    private ResultJson() {}

    /** A result as JSON. A complex number is a pair of its real and imaginary parts. */
    public static String write(Result result) {
        Map<String, Object> fields = ResultFields.of(result);
        fields.put("seconds", Map.of("run", Json.seconds(result.elapsed())));
        return Json.text(fields);
    }

    /** Counts as JSON. They read back as a result that has nothing else, from the backend {@code unknown}. */
    public static String write(Counts counts) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("shots", counts.shots());
        fields.put("registers", ResultFields.registers(counts.registers()));
        fields.put("counts", counts.asMap());
        return Json.text(fields);
    }

    /**
     * Reads a file.
     *
     * @throws SourceException at the place of any fault
     */
    public static Result read(Path file) {
        return ResultReader.read(Located.parse(Source.read(file)));
    }

    /** Reads the text of a file. */
    public static Result parse(String json) {
        return ResultReader.read(Located.parse(Source.of("<result>", json)));
    }
}
