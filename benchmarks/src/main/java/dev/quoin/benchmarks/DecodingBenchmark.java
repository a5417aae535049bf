package dev.quoin.benchmarks;

import dev.quoin.faulttolerance.CircuitNoise;
import dev.quoin.faulttolerance.Decoder;
import dev.quoin.faulttolerance.MatchingDecoder;
import dev.quoin.faulttolerance.MemoryCode;
import dev.quoin.faulttolerance.internal.FailureCounter;
import dev.quoin.stabilizer.DetectorErrorModel;
import dev.quoin.stabilizer.StimCircuit;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "decoding",
        description = "Error models beside Stim's, and matching beside PyMatching's, on one thread.")
final class DecodingBenchmark implements Callable<Integer> {
    private static final int REPEATS = 3;

    private record Workload(int distance, double rate, int shots) {}

    private static final List<Workload> WORKLOADS = List.of(
            new Workload(3, 0.001, 3_000_000),
            new Workload(5, 0.001, 1_000_000),
            new Workload(7, 0.001, 400_000),
            new Workload(17, 0.001, 20_000),
            new Workload(3, 0.007, 1_000_000),
            new Workload(5, 0.007, 100_000),
            new Workload(7, 0.007, 40_000),
            new Workload(7, 0.01, 20_000),
            new Workload(11, 0.01, 4_000));

    @Option(names = "--stim", required = true, description = "Stim's command-line program.")
    String stim = "";

    @Option(names = "--pymatching", required = true, description = "PyMatching's command-line program.")
    String pymatching = "";

    private Path folder = Path.of("");

    @Override
    public Integer call() throws IOException, InterruptedException {
        folder = Files.createTempDirectory("quoin-decoding");
        try {
            compareModels();
            Benchmarks.heading(
                    "Distance", "p", "Shots", "Failures", "PyMatching's", "µs a shot", "PyMatching's", "Ratio");
            for (Workload workload : WORKLOADS) {
                compareDecoders(workload);
            }
        } finally {
            for (String name : List.of("circuit", "model", "shots")) {
                Files.deleteIfExists(folder.resolve(name));
            }
            Files.delete(folder);
        }
        return 0;
    }

    private String run(String program, String arguments) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(Stream.concat(
                                Stream.of(Path.of(program).toAbsolutePath().toString()),
                                Stream.of(arguments.split(" ", -1)))
                        .toList())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new IllegalStateException(program + " failed: " + output);
        }
        return output;
    }

    private StimCircuit generate(String task, int distance, int rounds, CircuitNoise noise)
            throws IOException, InterruptedException {
        run(
                stim,
                ("gen --code %s --distance %s --rounds %s --before_round_data_depolarization %s --after_clifford_depolarization %s"
                                + " --before_measure_flip_probability %s --after_reset_flip_probability %s --out circuit")
                        .formatted(
                                task,
                                distance,
                                rounds,
                                noise.beforeRound(),
                                noise.afterGate(),
                                noise.beforeMeasurement(),
                                noise.afterReset()));
        return StimCircuit.read(folder.resolve("circuit"));
    }

    /** Stim's model of its own circuit, against Quoin's of that circuit and of the one that Quoin generates. */
    private void compareModels() throws IOException, InterruptedException {
        Map<String, List<MemoryCode>> tasks = new LinkedHashMap<>();
        tasks.put("repetition_code --task memory", List.of(MemoryCode.REPETITION));
        tasks.put("surface_code --task rotated_memory_x", List.of(MemoryCode.SURFACE_X));
        tasks.put("surface_code --task rotated_memory_z", List.of(MemoryCode.SURFACE_Z));
        tasks.put("surface_code --task unrotated_memory_x", List.of());
        tasks.put("surface_code --task unrotated_memory_z", List.of());
        tasks.put("color_code --task memory_xyz", List.of());
        CircuitNoise noise = new CircuitNoise(0.001, 0.002, 0.003, 0.004);
        double worst = 0;
        int compared = 0;
        for (Map.Entry<String, List<MemoryCode>> task : tasks.entrySet()) {
            for (int distance : task.getValue().isEmpty() ? List.of(3, 5, 7) : List.of(2, 3, 4, 5, 7)) {
                List<StimCircuit> circuits =
                        new ArrayList<>(List.of(generate(task.getKey(), distance, distance, noise)));
                task.getValue().forEach(code -> circuits.add(code.circuit(distance, distance, noise)));
                DetectorErrorModel theirs = DetectorErrorModel.parse(
                                run(stim, "analyze_errors --fold_loops --in circuit"))
                        .merged();
                for (StimCircuit circuit : circuits) {
                    worst = Math.max(worst, difference(circuit.errorModel(), theirs, task.getKey() + " " + distance));
                    compared++;
                }
            }
        }
        System.out.printf(
                Locale.ROOT,
                "%d models have Stim's errors and coordinates; probabilities differ by %.1e at most.%n%n",
                compared,
                worst);
    }

    private static double difference(DetectorErrorModel ours, DetectorErrorModel theirs, String name) {
        Function<DetectorErrorModel, List<Object>> shape = model -> List.of(
                model.detectors(),
                model.observables(),
                model.coordinates(),
                model.errors().stream().map(DetectorErrorModel.Mechanism::parts).toList());
        if (!shape.apply(ours).equals(shape.apply(theirs))) {
            throw new IllegalStateException("the model of " + name + " is not Stim's");
        }
        return IntStream.range(0, ours.errors().size())
                .mapToDouble(i -> Math.abs(ours.errors().get(i).probability()
                        - theirs.errors().get(i).probability()))
                .max()
                .orElse(0);
    }

    /** Both read the same file of Stim's shots while they are timed, and each decodes with its own side's model. */
    private void compareDecoders(Workload workload) throws IOException, InterruptedException {
        int d = workload.distance();
        DetectorErrorModel model = generate(
                        "surface_code --task rotated_memory_x", d, d, CircuitNoise.uniform(workload.rate()))
                .errorModel(DetectorErrorModel.Option.DECOMPOSE);
        run(stim, "analyze_errors --decompose_errors --in circuit --out model");
        run(
                stim,
                "detect --in circuit --out shots --out_format b8 --append_observables --seed 1 --shots "
                        + workload.shots());
        Decoder decoder = MatchingDecoder.of(model);
        double ours = Double.POSITIVE_INFINITY;
        double theirs = ours;
        long failures = 0;
        String report = "";
        for (int repeat = 0; repeat < REPEATS; repeat++) {
            FailureCounter counter = new FailureCounter(decoder, model.detectors(), model.detectors() + 1);
            long start = System.nanoTime();
            Files.copy(folder.resolve("shots"), counter);
            ours = Math.min(ours, (double) (System.nanoTime() - start) / 1e3 / workload.shots());
            failures = counter.failures();
            report = run(
                    pymatching,
                    "count_mistakes --dem model --in shots --in_format b8 --in_includes_appended_observables --time");
            theirs = Math.min(theirs, Double.parseDouble(find("per shot: (\\S+?)us", report)));
        }
        Benchmarks.row(
                d,
                String.valueOf(workload.rate()),
                workload.shots(),
                failures,
                find("(\\d+) / \\d+", report),
                ours,
                theirs,
                ours / theirs);
    }

    private static String find(String pattern, String report) {
        return Pattern.compile(pattern)
                .matcher(report)
                .results()
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("PyMatching's report was not understood: " + report))
                .group(1);
    }
}
