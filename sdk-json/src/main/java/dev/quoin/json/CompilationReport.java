package dev.quoin.json;

import dev.quoin.circuit.Layout;
import dev.quoin.circuit.SourceException;
import dev.quoin.circuit.internal.Source;
import dev.quoin.compile.Compilation;
import dev.quoin.json.internal.Json;
import dev.quoin.json.internal.Located;
import dev.quoin.json.internal.ReportFields;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;

/**
 * The figures of a compilation, without its circuit. Its JSON is that of {@code quoin compile --report}.
 *
 * @param qubits the width of the compiled circuit
 * @param gates how often each gate appears, by name
 * @param tCount its T-count
 * @param tDepth its T-depth
 * @param twoQubitCount its gates on two qubits
 * @param depth its depth
 * @param errorBound a bound on its distance from the original
 * @param duration the seconds that a shot takes, if the target says
 * @param estimatedSuccess a rough chance that a shot meets no error, if the target has a calibration
 * @param rotations the gates that were approximated
 * @param layout where the original's qubits start and end
 * @param elapsed how long compiling took
 */
public record CompilationReport(
        int qubits,
        Map<String, Integer> gates,
        int tCount,
        int tDepth,
        int twoQubitCount,
        int depth,
        double errorBound,
        OptionalDouble duration,
        OptionalDouble estimatedSuccess,
        List<Rotation> rotations,
        Layout layout,
        Duration elapsed) {
    /**
     * A gate that was approximated.
     *
     * @param gate the gate, as text
     * @param uses how many times its word was written
     * @param tCount the T-count of that word
     * @param error the word's distance from the gate
     */
    public record Rotation(String gate, int uses, int tCount, double error) {}

    /** Copies the collections. */
    public CompilationReport {
        gates = Collections.unmodifiableMap(new TreeMap<>(gates));
        rotations = List.copyOf(rotations);
    }

    /** The report of a compilation. */
    public static CompilationReport of(Compilation compiled) {
        return ReportFields.report(compiled.circuit(), Optional.of(compiled));
    }

    /**
     * Reads a report, or the one inside the JSON of a result.
     *
     * @throws SourceException at the place of any fault
     */
    public static CompilationReport read(Path file) {
        return ReportFields.read(Located.parse(Source.read(file)));
    }

    /** Reads the text of a file. */
    public static CompilationReport parse(String json) {
        return ReportFields.read(Located.parse(Source.of("<report>", json)));
    }

    /** The report as JSON. */
    public String json() {
        return Json.text(ReportFields.of(this));
    }
}
