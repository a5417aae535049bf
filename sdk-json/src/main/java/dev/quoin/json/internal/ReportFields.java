package dev.quoin.json.internal;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Layout;
import dev.quoin.compile.Compilation;
import dev.quoin.json.CompilationReport;
import dev.quoin.json.CompilationReport.Rotation;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;

/** The JSON fields of a compilation's report. */
public final class ReportFields {
    private ReportFields() {}

    /** The report of a circuit that was compiled, or else only converted. */
    public static CompilationReport report(Circuit circuit, Optional<Compilation> compiled) {
        return new CompilationReport(
                circuit.qubits(),
                circuit.gateCounts(),
                circuit.tCount(),
                circuit.tDepth(),
                circuit.twoQubitCount(),
                circuit.depth(),
                compiled.map(Compilation::errorBound).orElse(0.0),
                compiled.map(Compilation::duration).orElse(OptionalDouble.empty()),
                compiled.map(Compilation::estimatedSuccess).orElse(OptionalDouble.empty()),
                compiled.map(Compilation::rotations).orElse(List.of()).stream()
                        .map(each -> new Rotation(each.gate().toString(), each.uses(), each.tCount(), each.error()))
                        .toList(),
                circuit.layout().orElseGet(() -> Layout.identity(circuit.qubits())),
                compiled.map(Compilation::elapsed).orElse(Duration.ZERO));
    }

    /** A report's fields, in order. */
    public static Map<String, Object> of(CompilationReport report) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("qubits", report.qubits());
        fields.put("gates", report.gates());
        fields.put("tCount", report.tCount());
        fields.put("tDepth", report.tDepth());
        fields.put("twoQubitCount", report.twoQubitCount());
        fields.put("depth", report.depth());
        fields.put("errorBound", report.errorBound());
        report.duration().ifPresent(seconds -> fields.put("duration", seconds));
        report.estimatedSuccess().ifPresent(chance -> fields.put("estimatedSuccess", chance));
        fields.put(
                "rotations",
                report.rotations().stream()
                        .map(each -> new TreeMap<String, Object>(Map.of(
                                "gate",
                                each.gate(),
                                "uses",
                                each.uses(),
                                "tCount",
                                each.tCount(),
                                "error",
                                each.error())))
                        .toList());
        fields.put("initialLayout", report.layout().initial());
        fields.put("finalLayout", report.layout().last());
        fields.put("seconds", Json.seconds(report.elapsed()));
        return fields;
    }

    /** Reads a report, or the one inside a result. */
    public static CompilationReport read(Located document) {
        Located root = (document.fields().containsKey("backend") ? document.get("compilation") : document)
                .object(
                        "qubits",
                        "gates",
                        "tCount",
                        "tDepth",
                        "twoQubitCount",
                        "depth",
                        "errorBound",
                        "duration",
                        "estimatedSuccess",
                        "rotations",
                        "initialLayout",
                        "finalLayout",
                        "seconds");
        Map<String, Integer> gates = new HashMap<>();
        root.get("gates").fields().forEach((name, count) -> gates.put(name, count(count)));
        return new CompilationReport(
                count(root.get("qubits")),
                gates,
                count(root.get("tCount")),
                count(root.get("tDepth")),
                count(root.get("twoQubitCount")),
                count(root.get("depth")),
                root.get("errorBound").number(),
                root.optional("duration").stream().mapToDouble(Located::number).findAny(),
                root.optional("estimatedSuccess").stream()
                        .mapToDouble(Located::number)
                        .findAny(),
                root.itemsOf("rotations").stream().map(ReportFields::rotation).toList(),
                root.get("finalLayout")
                        .locate(() -> new Layout(places(root, "initialLayout"), places(root, "finalLayout"))),
                Json.duration(root.get("seconds").number()));
    }

    private static Rotation rotation(Located item) {
        item.object("gate", "uses", "tCount", "error");
        return new Rotation(
                item.get("gate").string(),
                count(item.get("uses")),
                count(item.get("tCount")),
                item.get("error").number());
    }

    private static List<Integer> places(Located root, String name) {
        return root.get(name).items().stream().map(Located::qubit).toList();
    }

    private static int count(Located value) {
        return (int) value.whole(Integer.MAX_VALUE);
    }
}
