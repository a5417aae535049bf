package dev.quoin.cli;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.faulttolerance.LogicalErrorRate;
import dev.quoin.faulttolerance.MemoryCode;
import dev.quoin.faulttolerance.ThresholdExperiment;
import dev.quoin.faulttolerance.ThresholdResult;
import dev.quoin.json.internal.Json;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "threshold",
        description = "Measures a code's logical error rates at several distances and physical error rates.",
        sortOptions = false)
final class ThresholdCommand implements Callable<Integer> {
    enum Format {
        TABLE,
        CSV,
        JSON
    }

    private final Console console;

    @Option(names = "--code", paramLabel = "CODE", description = "${COMPLETION-CANDIDATES} (default: surface-x).")
    MemoryCode code = MemoryCode.SURFACE_X;

    @Option(names = "--distances", split = ",", paramLabel = "D", description = "The code distances (default: 3,5,7).")
    int @Nullable [] distances;

    @Option(
            names = "--rates",
            split = ",",
            paramLabel = "P",
            description = "The physical error rates (default: 0.003,0.005,0.007,0.01).")
    double @Nullable [] rates;

    @Option(names = "--rounds", paramLabel = "N", description = "The rounds in each shot (default: the distance).")
    @Nullable
    Integer rounds;

    @Option(
            names = "--shots",
            converter = ShotCount.class,
            paramLabel = "N",
            description = "The shots for each distance and rate (default: 100000).")
    @Nullable
    Long shots;

    @Option(names = "--seed", paramLabel = "S", description = "The seed, to repeat a result.")
    @Nullable
    Long seed;

    @Option(names = "--threads", paramLabel = "N", description = "How many threads to use (default: all cores).")
    @Nullable
    Integer threads;

    @Option(names = "--backend", paramLabel = "ID", description = "A Spark backend to run on (default: this machine).")
    @Nullable
    String backend;

    @Option(names = "--format", paramLabel = "FORMAT", description = "table, csv or json (default: table).")
    Format format = Format.TABLE;

    @Option(names = "-o", paramLabel = "FILE", description = "Where to write the rates (default: standard output).")
    String output = "-";

    @Option(names = "--plot", paramLabel = "FILE", description = "Where to draw the curves, as .svg or .png.")
    @Nullable
    String plot;

    ThresholdCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        if (plot != null) {
            Pictures.check(plot);
        }
        // A run can take hours, so a place that cannot be written to is found first.
        Stream.of(output, plot).filter(Objects::nonNull).forEach(Console::requireFolder);
        ThresholdResult result;
        try (ProgressBar bar = new ProgressBar(console, "decoding")) {
            result = run(experiment().progress(bar));
        }
        console.write(
                output,
                switch (format) {
                    case TABLE -> table(result);
                    case CSV -> result.csv();
                    case JSON -> json(result);
                });
        if (plot != null) {
            Pictures.write(plot, result.svg(), console);
        }
        return 0;
    }

    private ThresholdExperiment experiment() {
        ThresholdExperiment experiment = ThresholdExperiment.of(code);
        experiment = distances == null ? experiment : experiment.distances(distances);
        experiment = rates == null ? experiment : experiment.errorRates(rates);
        experiment = rounds == null ? experiment : experiment.rounds(rounds);
        experiment = shots == null ? experiment : experiment.shots(shots);
        experiment = threads == null ? experiment : experiment.threads(threads);
        return seed == null ? experiment : experiment.seed(seed);
    }

    private ThresholdResult run(ThresholdExperiment experiment) {
        if (backend == null) {
            return experiment.run();
        } else if (threads != null) {
            throw new IllegalArgumentException(
                    "--threads is for this machine, and a cluster has its own; leave it out");
        }
        try (Backend cluster = Backends.open(backend)) {
            return experiment.run(cluster);
        }
    }

    private static String table(ThresholdResult result) {
        String row = "%8s %7s %9s %12s %10s %10s  %-20s %9s\n";
        StringBuilder text = new StringBuilder(
                row.formatted("distance", "rounds", "p", "shots", "failures", "per shot", "95% interval", "per round"));
        for (LogicalErrorRate rate : result.rates()) {
            text.append(row.formatted(
                    rate.distance(),
                    rate.rounds(),
                    BigDecimal.valueOf(rate.physicalErrorRate()).stripTrailingZeros(),
                    rate.shots(),
                    rate.failures(),
                    rounded(rate.perShot()),
                    rounded(rate.low()) + " to " + rounded(rate.high()),
                    rounded(rate.perRound())));
        }
        OptionalDouble threshold = result.threshold();
        String crossing = threshold.isPresent()
                ? String.format(Locale.ROOT, "The two largest distances cross at p = %.2g.", threshold.getAsDouble())
                : "No crossing of two distances was seen.";
        return text + crossing + " The code is " + result.code() + ", and the seed " + result.seed() + ".\n";
    }

    private static String rounded(double value) {
        return String.format(Locale.ROOT, "%.2e", value);
    }

    private static String json(ThresholdResult result) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("code", result.code().toString());
        fields.put("seed", result.seed());
        result.threshold().ifPresent(threshold -> fields.put("threshold", threshold));
        fields.put(
                "rates", result.rates().stream().map(ThresholdCommand::fields).toList());
        return Json.text(fields);
    }

    private static Map<String, Object> fields(LogicalErrorRate rate) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("distance", rate.distance());
        fields.put("rounds", rate.rounds());
        fields.put("p", rate.physicalErrorRate());
        fields.put("shots", rate.shots());
        fields.put("failures", rate.failures());
        fields.put("perShot", rate.perShot());
        fields.put("low", rate.low());
        fields.put("high", rate.high());
        fields.put("perRound", rate.perRound());
        return fields;
    }
}
