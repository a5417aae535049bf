package dev.quoin.json.internal;

import dev.quoin.backend.Objective;
import dev.quoin.backend.Request;
import dev.quoin.backend.Result;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Register;
import dev.quoin.json.CompilationReport;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The JSON fields of a result. */
public final class ResultFields {
    private ResultFields() {}

    /** All fields but the times, in order. */
    public static Map<String, Object> of(Result result) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("backend", result.backend());
        result.seed().ifPresent(seed -> fields.put("seed", seed));
        fields.put("shots", result.shots());
        fields.put("registers", registers(result.registers()));
        if (result.shots() > 0) {
            fields.put("counts", result.counts().asMap());
        }
        addOutputs(result, fields);
        if (result.isFromProbabilities()) {
            fields.put("fromProbabilities", true);
        }
        result.discardedWeight().ifPresent(weight -> fields.put("discardedWeight", weight));
        if (result.discardedWeight().isPresent() || result.isApproximate()) {
            fields.put("approximate", result.isApproximate());
        }
        if (result.isPlaceholder()) {
            fields.put("simulated", false);
        }
        if (!result.expectations().isEmpty()) {
            fields.put("expectations", result.expectations());
            fields.put("standardErrors", result.standardErrors());
        }
        result.quasiProbabilities().ifPresent(all -> fields.put("quasiProbabilities", all));
        List<Objective.Estimate> raw = result.rawExpectations();
        if (!raw.isEmpty()) {
            fields.put(
                    "rawExpectations",
                    raw.stream().map(Objective.Estimate::value).toList());
            fields.put(
                    "rawStandardErrors",
                    raw.stream().map(Objective.Estimate::standardError).toList());
        }
        result.compilation()
                .ifPresent(compiled -> fields.put("compilation", ReportFields.of(CompilationReport.of(compiled))));
        return fields;
    }

    private static void addOutputs(Result result, Map<String, Object> fields) {
        if (result.has(Request.Output.SAMPLES)) {
            fields.put("samples", result.samples());
        }
        if (result.has(Request.Output.PROBABILITIES)) {
            fields.put("probabilities", result.probabilities());
        }
        if (result.has(Request.Output.AMPLITUDES)) {
            fields.put("amplitudes", pairs(result.amplitudes().toList().stream()));
        }
        if (result.has(Request.Output.DENSITY_MATRIX)) {
            Matrix matrix = result.densityMatrix().matrix();
            fields.put(
                    "densityMatrix",
                    IntStream.range(0, matrix.size())
                            .mapToObj(row -> pairs(
                                    IntStream.range(0, matrix.size()).mapToObj(column -> matrix.get(row, column))))
                            .toList());
        }
    }

    private static List<List<Double>> pairs(Stream<Complex> numbers) {
        return numbers.map(number -> List.of(number.re(), number.im())).toList();
    }

    /** The name and size of each register. */
    public static List<Map<String, Object>> registers(List<Register> registers) {
        return registers.stream()
                .<Map<String, Object>>map(
                        register -> new TreeMap<>(Map.of("name", register.name(), "size", register.size())))
                .toList();
    }
}
