package dev.quoin.cli;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Layout;
import dev.quoin.compile.Compilation;
import dev.quoin.json.internal.Json;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The figures of a compiled or converted circuit. */
record CompileReport(Circuit circuit, double errorBound, List<Compilation.Rotation> rotations, Duration elapsed) {
    static CompileReport of(Compilation compiled, Circuit circuit) {
        return new CompileReport(circuit, compiled.errorBound(), compiled.rotations(), compiled.elapsed());
    }

    void summary(PrintWriter out) {
        String gates = circuit.gateCounts().entrySet().stream()
                .map(gate -> gate.getValue() + " " + gate.getKey())
                .collect(Collectors.joining(", "));
        out.println("gates        " + (gates.isEmpty() ? "none" : gates) + " (T-count " + circuit.tCount()
                + (circuit.tCount() == 0 ? "" : ", T-depth " + circuit.tDepth()) + ", depth " + circuit.depth() + ")");
        // Rounded up, so that what is printed is still a bound.
        BigDecimal bound = new BigDecimal(errorBound).round(new MathContext(3, RoundingMode.UP));
        out.println("error bound  " + (errorBound == 0 ? "0 (exact)" : String.format(Locale.ROOT, "%.2e", bound)));
    }

    Map<String, Object> fields() {
        Layout layout = circuit.layout().orElseGet(() -> Layout.identity(circuit.qubits()));
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("qubits", circuit.qubits());
        fields.put("gates", circuit.gateCounts());
        fields.put("tCount", circuit.tCount());
        fields.put("tDepth", circuit.tDepth());
        fields.put("twoQubitCount", circuit.twoQubitCount());
        fields.put("depth", circuit.depth());
        fields.put("errorBound", errorBound);
        fields.put(
                "rotations",
                rotations.stream()
                        .map(each -> new TreeMap<String, Object>(Map.of(
                                "gate",
                                each.gate().toString(),
                                "uses",
                                each.uses(),
                                "tCount",
                                each.tCount(),
                                "error",
                                each.error())))
                        .toList());
        fields.put("initialLayout", layout.initial());
        fields.put("finalLayout", layout.last());
        fields.put("seconds", Json.seconds(elapsed));
        return fields;
    }
}
