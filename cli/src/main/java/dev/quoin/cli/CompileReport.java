package dev.quoin.cli;

import dev.quoin.circuit.Circuit;
import dev.quoin.compile.Compilation;
import dev.quoin.json.internal.ReportFields;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;

/** The figures of a compiled or converted circuit. */
record CompileReport(Circuit circuit, Optional<Compilation> compiled) {
    static CompileReport of(Compilation compiled, Circuit circuit) {
        return new CompileReport(circuit, Optional.of(compiled));
    }

    private double errorBound() {
        return compiled.map(Compilation::errorBound).orElse(0.0);
    }

    private OptionalDouble duration() {
        return compiled.map(Compilation::duration).orElse(OptionalDouble.empty());
    }

    private OptionalDouble success() {
        return compiled.map(Compilation::estimatedSuccess).orElse(OptionalDouble.empty());
    }

    void summary(PrintWriter out) {
        String gates = circuit.gateCounts().entrySet().stream()
                .map(gate -> gate.getValue() + " " + gate.getKey())
                .collect(Collectors.joining(", "));
        out.println("gates        " + (gates.isEmpty() ? "none" : gates) + " (T-count " + circuit.tCount()
                + (circuit.tCount() == 0 ? "" : ", T-depth " + circuit.tDepth()) + ", depth " + circuit.depth() + ")");
        // Rounded up, so that what is printed is still a bound.
        BigDecimal bound = new BigDecimal(errorBound()).round(new MathContext(3, RoundingMode.UP));
        out.println("error bound  " + (errorBound() == 0 ? "0 (exact)" : String.format(Locale.ROOT, "%.2e", bound)));
        duration()
                .ifPresent(seconds -> out.printf(
                        Locale.ROOT,
                        seconds < 999e-6 ? "duration     %.3g us%n" : "duration     %.0f us%n",
                        1e6 * seconds));
        success()
                .ifPresent(chance ->
                        out.printf(Locale.ROOT, "success      %.3g (estimated from the calibration)%n", chance));
    }

    Map<String, Object> fields() {
        return ReportFields.of(ReportFields.report(circuit, compiled));
    }
}
