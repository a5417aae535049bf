package dev.quoin.cli;

import dev.quoin.faulttolerance.LogicalCounts;
import dev.quoin.faulttolerance.ResourceEstimate;
import dev.quoin.faulttolerance.TFactory;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** A resource estimate with its inputs, for people and as JSON. */
record ResourceReport(LogicalCounts counts, double budget, ResourceEstimate estimate) {
    Map<String, Object> fields() {
        Map<String, Object> given = new LinkedHashMap<>();
        given.put("qubits", counts.qubits());
        given.put("tGates", counts.tGates());
        given.put("rotations", counts.rotations());
        given.put("rotationDepth", counts.rotationDepth());
        given.put("toffolis", counts.toffolis());
        given.put("measurements", counts.measurements());
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("counts", given);
        fields.put("budget", budget);
        fields.put("logicalQubits", estimate.logicalQubits());
        fields.put("logicalCycles", estimate.logicalCycles());
        fields.put("tStates", estimate.tStates());
        fields.put("tStatesPerRotation", estimate.tStatesPerRotation());
        fields.put("distance", estimate.distance());
        fields.put("factories", estimate.factories());
        estimate.factory().ifPresent(factory -> fields.put("factory", fields(factory)));
        fields.put("physicalQubits", estimate.physicalQubits());
        fields.put("seconds", seconds(estimate.runTime()));
        return fields;
    }

    private static Map<String, Object> fields(TFactory factory) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("qubits", factory.qubits());
        fields.put("seconds", seconds(factory.time()));
        fields.put("errorRate", factory.errorRate());
        fields.put(
                "rounds",
                factory.rounds().stream()
                        .map(round -> new TreeMap<>(
                                Map.of("units", round.units(), "kind", kind(round), "distance", round.distance())))
                        .toList());
        return fields;
    }

    private static String kind(TFactory.Round round) {
        return round.kind() == TFactory.Unit.SPACE_EFFICIENT ? "space-efficient" : "Reed-Muller";
    }

    private static double seconds(Duration time) {
        return BigDecimal.valueOf(time.toSeconds())
                .add(BigDecimal.valueOf(time.toNanosPart(), 9))
                .doubleValue();
    }

    void print(PrintWriter out) {
        line(out, "Algorithm qubits", number(counts.qubits()));
        line(out, "T gates", number(counts.tGates()));
        line(out, "Toffoli gates", number(counts.toffolis()));
        line(
                out,
                "Rotations",
                number(counts.rotations())
                        + (counts.rotations() == 0
                                ? ""
                                : " in " + number(counts.rotationDepth()) + " layer(s), at "
                                        + estimate.tStatesPerRotation() + " T gates each"));
        line(out, "Measurements", number(counts.measurements()));
        line(
                out,
                "Error budget",
                BigDecimal.valueOf(budget).stripTrailingZeros().toString());
        out.println();
        line(out, "Logical qubits", number(estimate.logicalQubits()));
        line(out, "Logical cycles", number(estimate.logicalCycles()));
        line(out, "T states", number(estimate.tStates()));
        line(out, "Code distance", number(estimate.distance()));
        line(
                out,
                "T factories",
                number(estimate.factories())
                        + estimate.factory()
                                .map(factory -> " of " + number(factory.qubits()) + " qubits each")
                                .orElse(""));
        estimate.factory().stream()
                .flatMap(factory -> factory.rounds().stream())
                .forEach(round -> line(
                        out,
                        "  round",
                        round.units() + " " + kind(round) + " unit(s) at distance " + round.distance()));
        line(out, "Physical qubits", number(estimate.physicalQubits()));
        line(out, "Run time", time(seconds(estimate.runTime())));
    }

    private static void line(PrintWriter out, String name, String value) {
        out.printf("%-17s %s%n", name, value);
    }

    private static String number(long value) {
        return String.format(Locale.ROOT, "%,d", value);
    }

    /** In the largest unit of which it has at least one. */
    private static String time(double seconds) {
        Map.Entry<Double, String> unit = Objects.requireNonNull(new TreeMap<>(Map.of(
                        1e-9,
                        "ns",
                        1e-6,
                        "µs",
                        1e-3,
                        "ms",
                        1.0,
                        "s",
                        60.0,
                        "minutes",
                        3600.0,
                        "hours",
                        86_400.0,
                        "days",
                        31_557_600.0,
                        "years"))
                .floorEntry(seconds));
        return String.format(Locale.ROOT, "%.3g %s", seconds / unit.getKey(), unit.getValue());
    }
}
