package dev.quoin.cli;

import dev.quoin.backend.Result;
import dev.quoin.circuit.PauliSum;
import dev.quoin.circuit.Register;
import dev.quoin.compile.Compilation;
import dev.quoin.draw.DataPoint;
import dev.quoin.json.internal.Json;
import dev.quoin.json.internal.ResultFields;
import dev.quoin.mitigation.Extrapolation;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Prints a result. {@code top} limits the outcomes shown; a table has a limit of its own without it. */
record RunReport(
        Result result,
        boolean exact,
        @Nullable Integer top,
        List<PauliSum> observables,
        List<Extrapolation> extrapolations,
        Duration reading) {
    private static final int TABLE_ROWS = 32;
    private static final int BAR = 40;

    enum Format {
        TABLE,
        JSON,
        CSV
    }

    void print(Format format, PrintWriter out) {
        switch (format) {
            case TABLE -> table(out);
            case JSON -> json(out);
            case CSV -> csv(out);
        }
    }

    /** The journal keeps no observable's text, so there it goes by its number. */
    private String observable(int index) {
        return "<" + (index < observables.size() ? observables.get(index) : "observable " + index) + ">";
    }

    private Map<String, ? extends Number> outcomes() {
        return exact
                ? result.probabilities()
                : result.shots() == 0 ? Map.<String, Long>of() : result.counts().asMap();
    }

    /** The likeliest outcomes, in order of key. */
    private static Map<String, ? extends Number> likeliest(Map<String, ? extends Number> all, @Nullable Integer limit) {
        if (limit == null || all.size() <= limit) {
            return all;
        }
        Map<String, Number> kept = new TreeMap<>();
        all.entrySet().stream()
                .sorted(Comparator.comparingDouble(entry -> -entry.getValue().doubleValue()))
                .limit(limit)
                .forEach(entry -> kept.put(entry.getKey(), entry.getValue()));
        return kept;
    }

    private void table(PrintWriter out) {
        out.println("backend      " + result.backend()
                + (result.shots() > 0 ? ", " + result.shots() + " shots" : isExact() ? ", exact" : "")
                + (result.isApproximate()
                        ? String.format(
                                Locale.ROOT,
                                ", approximate (discarded weight %.2g)",
                                result.discardedWeight().orElse(0))
                        : "")
                + (result.isPlaceholder() ? ", NOT SIMULATED: the shots are random bits" : "")
                + (result.isFromProbabilities() ? ", from the provider's probabilities" : "")
                + (result.shots() > 0 && result.seed().isPresent()
                        ? ", seed " + result.seed().getAsLong()
                        : ""));
        result.compilation()
                .ifPresent(compiled ->
                        CompileReport.of(compiled, compiled.circuit()).summary(out));
        for (int i = 0; i < result.expectations().size(); i++) {
            double error = result.standardErrors().get(i);
            out.println(observable(i) + " = " + result.expectations().get(i)
                    + (error > 0
                            ? String.format(Locale.ROOT, ", standard error %.2g", error)
                            : result.isApproximate() ? ", approximate" : ", standard error 0 (exact)")
                    + mitigation(i));
        }
        if (!exact && result.shots() == 0) {
            return;
        }
        List<Register> registers = new ArrayList<>(result.registers());
        Collections.reverse(registers);
        String heading = registers.stream()
                .map(register -> pad(register.name().replaceAll("\\p{Cc}", " "), register))
                .collect(Collectors.joining(" "));
        out.printf(
                Locale.ROOT,
                "%n%s  %11s%s%n",
                heading,
                exact ? "probability" : "count",
                corrected("  %9s", all -> "corrected"));
        Map<String, ? extends Number> shown = likeliest(outcomes(), top == null ? TABLE_ROWS : top);
        double highest =
                shown.values().stream().mapToDouble(Number::doubleValue).max().orElse(1);
        shown.forEach((key, value) -> {
            String amount = String.format(
                            Locale.ROOT,
                            "%11s",
                            exact ? String.format(Locale.ROOT, "%.6g", value.doubleValue()) : value)
                    + corrected("  %9.5f", all -> all.getOrDefault(key, 0.0));
            out.println(String.format(Locale.ROOT, "%s  %11s  %s", spaced(key, registers), amount, "#".repeat((int)
                                    Math.round(BAR * value.doubleValue() / highest)))
                    .stripTrailing());
        });
        if (shown.size() < outcomes().size()) {
            out.println("... and " + (outcomes().size() - shown.size()) + " rarer outcomes; see --top and --format");
        }
    }

    private String mitigation(int observable) {
        return (result.rawExpectations().isEmpty()
                        ? ""
                        : String.format(
                                Locale.ROOT,
                                "; without mitigation %.4g",
                                result.rawExpectations().get(observable).value()))
                + (extrapolations.isEmpty()
                        ? ""
                        : "; fit: " + extrapolations.get(observable).fit());
    }

    /** The column for the corrected probabilities, if there are any. */
    private String corrected(String format, Function<Map<String, Double>, Object> cell) {
        return result.quasiProbabilities()
                .map(all -> String.format(Locale.ROOT, format, cell.apply(all)))
                .orElse("");
    }

    private boolean isExact() {
        return !result.isApproximate() && result.standardErrors().stream().allMatch(error -> error == 0);
    }

    private static String spaced(String key, List<Register> registers) {
        StringJoiner parts = new StringJoiner(" ");
        int at = 0;
        for (Register register : registers) {
            parts.add(pad(key.substring(at, at + register.size()), register));
            at += register.size();
        }
        return parts.toString();
    }

    private static String pad(String text, Register register) {
        return text + " ".repeat(Math.max(register.size(), register.name().length()) - text.length());
    }

    private void csv(PrintWriter out) {
        out.print((exact ? "outcome,probability" : "outcome,count") + corrected(",%s", all -> "corrected") + "\n");
        likeliest(outcomes(), top)
                .forEach((key, value) ->
                        out.print(key + "," + value + corrected(",%s", all -> all.getOrDefault(key, 0.0)) + "\n"));
        for (int i = 0; i < result.expectations().size(); i++) {
            out.print(observable(i) + "," + result.expectations().get(i) + corrected("%s", all -> ",") + "\n");
        }
    }

    private void json(PrintWriter out) {
        Map<String, Object> fields = ResultFields.of(result);
        if (result.shots() > 0) {
            fields.put("counts", likeliest(result.counts().asMap(), top));
        }
        if (!exact && !result.isFromProbabilities()) {
            fields.remove("probabilities");
        }
        addMitigation(fields);
        Map<String, Double> seconds = new LinkedHashMap<>();
        seconds.put("read", Json.seconds(reading));
        seconds.put(
                "compile",
                Json.seconds(result.compilation().map(Compilation::elapsed).orElse(Duration.ZERO)));
        seconds.put("run", Json.seconds(result.elapsed()));
        fields.put("seconds", seconds);
        Json.write(fields, out);
    }

    private void addMitigation(Map<String, Object> fields) {
        result.quasiProbabilities().ifPresent(all -> fields.put("quasiProbabilities", likeliest(all, top)));
        if (!extrapolations.isEmpty()) {
            fields.put(
                    "extrapolations",
                    extrapolations.stream()
                            .map(each -> new TreeMap<>(Map.<String, Object>of(
                                    "fit", each.fit(),
                                    "refusals", each.refusals(),
                                    "noiseFactors",
                                            each.points().stream()
                                                    .map(DataPoint::x)
                                                    .toList(),
                                    "values",
                                            each.points().stream()
                                                    .map(DataPoint::y)
                                                    .toList(),
                                    "standardErrors",
                                            each.points().stream()
                                                    .map(DataPoint::standardError)
                                                    .toList())))
                            .toList());
        }
    }
}
