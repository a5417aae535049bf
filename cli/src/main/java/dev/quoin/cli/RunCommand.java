package dev.quoin.cli;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.backend.Job;
import dev.quoin.backend.Quote;
import dev.quoin.backend.Request;
import dev.quoin.backend.Result;
import dev.quoin.backend.Simulator;
import dev.quoin.backend.UnsupportedRequestException;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.PauliSum;
import dev.quoin.compile.Compiler;
import dev.quoin.compile.Target;
import dev.quoin.draw.Histogram;
import dev.quoin.json.NoiseJson;
import dev.quoin.json.internal.Json;
import dev.quoin.mitigation.EstimatorJob;
import dev.quoin.mitigation.Extrapolation;
import dev.quoin.noise.NoiseModel;
import dev.quoin.remote.Journal;
import dev.quoin.remote.RemoteBackend;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "run", description = "Runs a circuit and prints its outcomes.", sortOptions = false)
final class RunCommand implements Callable<Integer> {
    private final Console console;

    @Option(
            names = "--backend",
            paramLabel = "ID",
            description = "Where to run it (default: auto). See 'quoin backends'.")
    String backend = "auto";

    @Option(
            names = "--shots",
            converter = ShotCount.class,
            paramLabel = "N",
            description = "How many shots to take (default: 1024, or none if only --observable is within reach).")
    @Nullable
    Long shots;

    @Option(names = "--seed", paramLabel = "S", description = "The seed, to repeat a simulator's result.")
    @Nullable
    Long seed;

    @Option(names = "--exact", description = "Give exact probabilities in place of counts.")
    boolean exact;

    @Option(names = "--top", paramLabel = "K", description = "Show only the K likeliest outcomes.")
    @Nullable
    Integer top;

    @Option(
            names = "--observable",
            paramLabel = "SUM",
            description = "A Pauli sum such as '0.5 Z0 Z1 - X2', for its expectation value. Repeatable.")
    List<String> observables = new ArrayList<>();

    @Option(
            names = "--observable-file",
            paramLabel = "FILE",
            description = "An operator as OpenFermion or Qiskit prints it, or FCIDUMP integrals. Repeatable.")
    List<Path> observableFiles = new ArrayList<>();

    @Option(
            names = "--from-shots",
            description = "Have a simulator estimate the observables from shots, as a device does.")
    boolean fromShots;

    @Option(
            names = "--noise",
            paramLabel = "FILE|ID",
            description =
                    "A noise file; or a device or target file, to compile for it and add the noise that its calibration implies. Repeatable.")
    List<String> noise = new ArrayList<>();

    @Option(names = "--precision", paramLabel = "PRECISION", description = "single or double (default: double).")
    Request.Precision precision = Request.Precision.DOUBLE;

    @Option(
            names = "--tolerance",
            paramLabel = "T",
            description = "Allow a simulator to approximate, by dropping amplitudes below T, such as 1e-4.")
    @Nullable
    Double tolerance;

    @Option(
            names = "--set",
            paramLabel = "NAME=VALUE",
            description = "A setting of the backend's, such as maxBond=64 for mps. Repeatable.")
    Map<String, String> settings = new LinkedHashMap<>();

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "How many threads a simulator may use (default: all cores).")
    @Nullable
    Integer threads;

    @Option(names = "--format", paramLabel = "FORMAT", description = "table, json or csv (default: table).")
    RunReport.Format format = RunReport.Format.TABLE;

    @Option(
            names = "--plot",
            paramLabel = "FILE.svg|FILE.png",
            description =
                    "Also write a histogram; with --noise, beside the ideal one. With zne, the first extrapolation.")
    @Nullable
    String plot;

    @Option(names = "--detach", description = "Send the job to a provider, print its id, and do not wait.")
    boolean detach;

    @Option(names = "--quote", description = "Print the jobs, shots and estimated cost, and run nothing.")
    boolean quote;

    @Mixin
    EstimateOptions estimate = new EstimateOptions();

    @Mixin
    CircuitOptions options = new CircuitOptions();

    RunCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        if (top != null && top < 1) {
            throw new IllegalArgumentException("--top must be at least 1, but is " + top);
        }
        if (plot != null) {
            Pictures.check(plot);
        }
        if (detach && estimate.precision != null) {
            throw new IllegalArgumentException(
                    "--target-precision sends more shots after seeing the first, so it cannot be detached; leave out one of the two");
        } else if (plot != null && !exact && shots != null && shots == 0 && !estimate.extrapolates()) {
            throw new IllegalArgumentException("--shots 0 leaves no outcomes to plot; leave out one of the two");
        } else if (detach && plot != null) {
            throw new IllegalArgumentException("--detach does not wait for a result to plot; leave out one of the two");
        }
        long start = System.nanoTime();
        List<PauliSum> sums =
                new ArrayList<>(observables.stream().map(ObservableFiles::parse).toList());
        observableFiles.forEach(file -> sums.add(ObservableFiles.read(file)));
        Circuit circuit = options.read(console, sums::add);
        estimate.check(!sums.isEmpty());
        if (shots != null && shots < (exact || !sums.isEmpty() ? 0 : 1)) {
            throw new IllegalArgumentException("--shots must be at least 1, but is " + shots
                    + "; use --exact for probabilities, or --shots 0 with --observable");
        } else if (fromShots && (exact || sums.isEmpty())) {
            throw new IllegalArgumentException(
                    "--from-shots is for estimating an observable; give --observable, and leave out --exact");
        }
        Duration reading = Duration.ofNanos(System.nanoTime() - start);
        Request request;
        Result result;
        List<Extrapolation> extrapolations = List.of();
        try (Backend opened = Backends.open(backend, settings);
                ProgressBar bar = new ProgressBar(console, "running")) {
            request = request(circuit, sums, opened);
            Backend running = estimate.applyTo(opened);
            if (quote) {
                printQuote(running.quote(List.of(request)));
                return 0;
            }
            Optional<Journal> journal = opened instanceof RemoteBackend remote
                    ? Optional.of(remote.journal()).filter(kept -> kept.folder().isPresent())
                    : Optional.empty();
            if (detach && journal.isEmpty()) {
                throw new IllegalArgumentException(
                        "a job on '" + backend
                                + "' ends with this command, so --detach would lose it; choose a provider's device, and do not set its journal to none");
            }
            // Ctrl-C ends the process wherever it is, so a hook has the last word on a job that goes on without it.
            AtomicReference<String> fate =
                    new AtomicReference<>("The job may have been sent; 'quoin jobs list' tells.");
            Thread farewell = new Thread(() -> console.err().println("Interrupted. " + fate.get()));
            if (journal.isPresent()) {
                Runtime.getRuntime().addShutdownHook(farewell);
            }
            try {
                if (running instanceof Simulator) {
                    result = simulate(opened, request, bar);
                } else {
                    Job job = running.submit(request);
                    fate.set(
                            "Job " + job.id()
                                    + " goes on at the provider; 'quoin jobs result' fetches it, and 'quoin jobs cancel' stops it.");
                    if (detach && job.status() != Job.Status.FAILED && job.status() != Job.Status.UNKNOWN) {
                        console.out().println(job.id());
                        return detached(job.id(), journal.orElseThrow());
                    } else if (journal.isPresent()) {
                        console.err().println("Job " + job.id() + " is recorded, and outlives this command.");
                    }
                    result = bar.follow(job);
                    extrapolations = job instanceof EstimatorJob estimated ? estimated.extrapolations() : List.of();
                }
            } finally {
                Runtime.getRuntime().removeShutdownHook(farewell);
            }
        }
        if (result.registers().isEmpty()) {
            console.err()
                    .println(
                            "warning: the circuit has no global bit register, so its outcome is empty; measure into one");
        }
        if (format == RunReport.Format.CSV && result.isApproximate()) {
            console.err()
                    .println("warning: the result is approximate; the discarded weight is "
                            + result.discardedWeight().orElse(0));
        }
        new RunReport(result, exact, top, request.observables(), extrapolations, reading).print(format, console.out());
        if (plot != null) {
            Pictures.write(
                    plot,
                    extrapolations.isEmpty()
                            ? histogram(request, result).svg()
                            : extrapolations
                                    .get(0)
                                    .chart("Zero-noise extrapolation on " + result.backend())
                                    .svg(),
                    console);
        }
        return 0;
    }

    private void printQuote(Quote price) {
        if (format != RunReport.Format.JSON) {
            console.out().println(price);
            return;
        }
        Map<String, Object> fields = new TreeMap<>(Map.of("jobs", price.jobs(), "shots", price.shots()));
        price.cost().ifPresent(cost -> fields.putAll(Map.of("cost", cost, "unit", price.unit())));
        Json.write(fields, console.out());
    }

    /** Shots that no one asked for do not stand in the way of an expectation value. */
    private Result simulate(Backend simulator, Request request, ProgressBar bar) {
        // Estimates from shots run a circuit for each group of terms.
        System.setProperty("quoin.singleRun", Boolean.toString(!fromShots));
        try {
            return bar.follow(simulator.submit(request));
        } catch (UnsupportedRequestException e) {
            if (shots != null
                    || exact
                    || fromShots
                    || plot != null
                    || request.observables().isEmpty()) {
                throw e;
            }
            Result values = bar.follow(simulator.submit(request.shots(0)));
            console.err().println("Shots are out of reach, so these are the expectation values alone.");
            return values;
        }
    }

    private int detached(String job, Journal journal) {
        List<Journal.PartSummary> unsent = EstimateJobs.members(journal, job).stream()
                .filter(member -> member.status() != Job.Status.DONE)
                .flatMap(member -> journal.parts(member.id()).stream())
                .filter(part -> !part.sent())
                .distinct()
                .toList();
        if (unsent.isEmpty()) {
            return 0;
        }
        console.err()
                .println("warning: " + unsent.size() + " part(s) of the job have not been sent ("
                        + unsent.get(0).message() + "); 'quoin jobs result " + job + "' sends them");
        return Main.UNDECIDED;
    }

    private Histogram histogram(Request request, Result result) {
        if (noise.isEmpty()) {
            return Histogram.of(result.backend(), result);
        }
        try (Backend simulator = Backends.open("auto")) {
            return Histogram.of("ideal", simulator.run(request.noise(NoiseModel.NONE)))
                    .and("noisy", result);
        }
    }

    private Request request(Circuit circuit, List<PauliSum> sums, Backend opened) {
        Request request = Request.of(circuit)
                .precision(precision)
                .shots(
                        shots != null
                                ? shots
                                : exact || (estimate.isUsed() && !sums.isEmpty() && plot == null) ? 0 : 1024);
        if (exact) {
            request = top == null ? request.probabilities() : request.probabilities(top);
        }
        for (PauliSum observable : sums) {
            request = request.observable(observable);
        }
        request = (fromShots ? request.estimateFromShots() : request)
                .warnings(warning -> console.err().println("warning: " + warning.replaceAll("\\p{Cc}", " ")));
        request = seed == null ? request : request.seed(seed);
        request = tolerance == null ? request : request.tolerance(tolerance);
        request = threads == null ? request : request.threads(threads);
        Compiler forDevice = null;
        for (String source : noise) {
            if (CircuitOptions.isFile(source) && !NoiseJson.isTarget(Path.of(source))) {
                request = request.noise(request.noise().and(NoiseJson.read(Path.of(source))));
            } else if (options.basis != null) {
                throw new IllegalArgumentException(
                        "--noise with a device compiles to that device's gates; leave out --basis");
            } else {
                Target device = CircuitOptions.target(source);
                request = request.noise(request.noise().and(NoiseModel.of(device)));
                forDevice = Compiler.to(device);
            }
        }
        if (opened instanceof RemoteBackend && forDevice == null && options.basis == null && options.isAnyGiven()) {
            forDevice = Compiler.to(opened.target());
        }
        return options.compiler(forDevice, console).map(request::compiler).orElse(request);
    }
}
