package dev.quoin.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "jobs", description = "Random submissions, cancels, faults, crashes and resumptions against each mock.")
final class JobsBenchmark implements Callable<Integer> {
    /** Every fault is logged. The field keeps the logger, and so its level, alive. */
    private static final Logger LOG = Logger.getLogger("dev.quoin.remote");

    private static final int JOBS_PER_SEQUENCE = 100;
    private static final List<String> COLUMNS =
            List.of("jobs", "faults", "crashes", "cancels", "attached", "resent", "done", "failed", "cancelled");

    @Option(names = "--jobs", description = "How many jobs for each provider (default: 10000).")
    int jobs = 10_000;

    @Option(names = "--providers", split = ",", description = "Which mocks to use (default: all).")
    List<String> providers = List.of("aqt", "azure", "braket", "ibm", "ionq", "iqm");

    @Option(names = "--seed", description = "The first sequence's seed (default: 1).")
    long seed = 1;

    /** What some sequences did, and the promises that were broken in them. */
    record Outcome(Map<String, Integer> tally, List<String> violations) {}

    @Override
    public Integer call() throws IOException {
        Benchmarks.heading(Stream.of(List.of("provider"), COLUMNS, List.of("violations"))
                .flatMap(List::stream)
                .toArray(String[]::new));
        List<String> violations = new ArrayList<>();
        for (String provider : providers) {
            Outcome outcome = run(provider, jobs, seed, true);
            Benchmarks.row(Stream.of(
                            List.of(provider),
                            COLUMNS.stream()
                                    .map(column -> outcome.tally.getOrDefault(column, 0))
                                    .toList(),
                            List.of(outcome.violations.size()))
                    .flatMap(List::stream)
                    .toArray());
            violations.addAll(outcome.violations);
        }
        violations.forEach(System.err::println);
        return violations.isEmpty() ? 0 : 1;
    }

    static Outcome run(String provider, int jobs, long firstSeed, boolean careful) throws IOException {
        LOG.setLevel(Level.OFF);
        Outcome outcome = new Outcome(new TreeMap<>(), new ArrayList<>());
        for (long seed = firstSeed; outcome.tally.getOrDefault("jobs", 0) < jobs; seed++) {
            Path journal = Files.createTempDirectory("quoin-jobs");
            try (JobModel model = new JobModel(provider, journal, seed, careful)) {
                model.run(JOBS_PER_SEQUENCE);
                model.tally.forEach((what, count) -> outcome.tally.merge(what, count, Integer::sum));
                for (String violation : model.violations) {
                    outcome.violations.add(provider + ", seed " + seed + ": " + violation);
                }
            }
            try (Stream<Path> files = Files.walk(journal)) {
                files.sorted(Comparator.reverseOrder())
                        .forEach(file -> file.toFile().delete());
            }
        }
        return outcome;
    }
}
