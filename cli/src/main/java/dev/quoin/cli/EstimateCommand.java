package dev.quoin.cli;

import dev.quoin.circuit.Circuit;
import dev.quoin.faulttolerance.LogicalCounts;
import dev.quoin.faulttolerance.QubitModel;
import dev.quoin.faulttolerance.ResourceEstimate;
import dev.quoin.json.internal.Json;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "estimate",
        description = "Estimates the physical qubits and the time that a circuit needs on an error-corrected machine.",
        sortOptions = false)
final class EstimateCommand implements Callable<Integer> {
    enum Format {
        TABLE,
        JSON
    }

    private static final Map<String, QubitModel> MODELS = Map.of(
            "ns_e3", QubitModel.NS_E3, "ns_e4", QubitModel.NS_E4, "us_e3", QubitModel.US_E3, "us_e4", QubitModel.US_E4);
    private static final List<String> COUNTS =
            List.of("qubits", "tGates", "rotations", "rotationDepth", "toffolis", "measurements");

    private final Console console;

    @Parameters(
            arity = "0..1",
            paramLabel = "FILE",
            description = "An OpenQASM 2 or 3 program, or - for standard input.")
    @Nullable
    String file;

    @Option(
            names = "--counts",
            split = ",",
            paramLabel = "NAME=N",
            description = "In place of a file: qubits, tGates, rotations, rotationDepth, toffolis and measurements.")
    Map<String, Long> counts = new LinkedHashMap<>();

    @Option(names = "--budget", paramLabel = "E", description = "The chance that a run goes wrong (default: 0.001).")
    double budget = 1e-3;

    @Option(
            names = "--qubit-model",
            paramLabel = "MODEL",
            description = "ns_e3, ns_e4, us_e3 or us_e4 (default: ns_e3).")
    String model = "ns_e3";

    @Option(names = "--gate-ns", paramLabel = "N", description = "Another time for a gate, in nanoseconds.")
    @Nullable
    Long gateTime;

    @Option(names = "--measurement-ns", paramLabel = "N", description = "Another time for a measurement.")
    @Nullable
    Long measurementTime;

    @Option(names = "--error-rate", paramLabel = "P", description = "Another error rate for all but T gates.")
    @Nullable
    Double errorRate;

    @Option(names = "--t-error-rate", paramLabel = "P", description = "Another error rate for undistilled T states.")
    @Nullable
    Double tErrorRate;

    @Option(names = "--loop-rounds", paramLabel = "N", description = "How many rounds to count for each while loop.")
    @Nullable
    Long loopRounds;

    @Option(names = "--param", paramLabel = "NAME=VALUE", description = "A value for an input. Repeat it for each.")
    Map<String, Double> parameters = new LinkedHashMap<>();

    @Option(names = "--format", paramLabel = "FORMAT", description = "table or json (default: table).")
    Format format = Format.TABLE;

    @Mixin
    ProgramOptions program = new ProgramOptions();

    EstimateCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        QubitModel qubits = qubitModel();
        LogicalCounts logical = logicalCounts();
        ResourceReport report = new ResourceReport(logical, budget, ResourceEstimate.of(logical, qubits, budget));
        if (format == Format.JSON) {
            Json.write(report.fields(), console.out());
        } else {
            report.print(console.out());
        }
        return 0;
    }

    private QubitModel qubitModel() {
        QubitModel named = MODELS.get(model.toLowerCase(Locale.ROOT).replace('-', '_'));
        if (named == null) {
            throw new IllegalArgumentException(
                    "there is no qubit model '" + model + "'; the models are " + new TreeSet<>(MODELS.keySet()));
        }
        return new QubitModel(
                gateTime == null ? named.gateTime() : Duration.ofNanos(gateTime),
                measurementTime == null ? named.measurementTime() : Duration.ofNanos(measurementTime),
                errorRate == null ? named.errorRate() : errorRate,
                tErrorRate == null ? named.tGateErrorRate() : tErrorRate);
    }

    private LogicalCounts logicalCounts() {
        if ((file == null) == counts.isEmpty()) {
            throw new IllegalArgumentException("give either a file or --counts");
        } else if (file != null) {
            Circuit circuit = program.read(file, parameters, console);
            return loopRounds == null ? LogicalCounts.of(circuit) : LogicalCounts.of(circuit, loopRounds);
        } else if (loopRounds != null || !parameters.isEmpty()) {
            throw new IllegalArgumentException(
                    "--loop-rounds and --param are for a file; leave them out with --counts");
        } else if (!COUNTS.containsAll(counts.keySet()) || !counts.containsKey("qubits")) {
            throw new IllegalArgumentException(
                    "--counts takes " + COUNTS + ", and needs the first, but has " + counts.keySet());
        }
        long[] given =
                COUNTS.stream().mapToLong(name -> counts.getOrDefault(name, 0L)).toArray();
        return new LogicalCounts(given[0], given[1], given[2], given[3], given[4], given[5]);
    }
}
