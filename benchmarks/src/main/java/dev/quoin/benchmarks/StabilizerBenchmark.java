package dev.quoin.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "stabilizer",
        description = "Whole-process time of ./quoin sample beside Stim, and whether their detectors agree.")
final class StabilizerBenchmark implements Callable<Integer> {
    private static final int RATE_SHOTS = 200_000;
    private static final Path QUOIN = Benchmarks.ROOT.resolve("quoin");

    @Option(names = "--stim", required = true, description = "Stim's command-line program.")
    Path stim = Path.of("");

    @Option(names = "--runs", description = "The best of this many is reported.")
    int runs = 3;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Path surface = generate("surface_code", "rotated_memory_z", 25, 0.001);
        Benchmarks.heading("Work", "Stim, s", "Quoin, s", "Ratio", "Quoin on one thread, s", "Ratio");
        time("`clifford 5000`, 1 shot", Finished.workload("clifford", 5000, "stim"), 1, false, "b8");
        time("`clifford 1000`, 10⁶ shots", Finished.workload("clifford", 1000, "stim"), 1_000_000, false, "b8");
        time("Surface code, distance 25, noise 0.001, 10⁶ shots of detectors", surface, 1_000_000, true, "b8");
        time(
                "Surface code, distance 100, no noise, 1 shot",
                generate("surface_code", "rotated_memory_z", 100, 0),
                1,
                false,
                "01");

        System.out.println();
        Benchmarks.heading("Shots at distance 25", "Peak memory, MB");
        for (int shots : List.of(100_000, 1_000_000, 10_000_000)) {
            Benchmarks.row(
                    shots,
                    Finished.run(
                                            Map.of(),
                                            QUOIN,
                                            "sample",
                                            surface,
                                            "--detectors",
                                            "--shots",
                                            shots,
                                            "--format",
                                            "b8",
                                            "-o",
                                            "/dev/null")
                                    .peakBytes()
                            / 1_000_000);
        }

        System.out.println();
        Benchmarks.heading(
                "Code, noise 0.005",
                "Detectors and observables",
                "Stim's rate",
                "Quoin's rate",
                "χ² per detector",
                "Worst gap, σ");
        compare("repetition_code", "memory", 9);
        compare("surface_code", "rotated_memory_x", 5);
        compare("surface_code", "unrotated_memory_z", 5);
        compare("color_code", "memory_xyz", 5);
        return 0;
    }

    private Path generate(String code, String task, int distance, double noise)
            throws IOException, InterruptedException {
        return Files.writeString(
                Finished.temporary(".stim"),
                Finished.run(
                                Map.of(),
                                stim,
                                "gen",
                                "--code",
                                code,
                                "--task",
                                task,
                                "--distance",
                                distance,
                                "--rounds",
                                distance,
                                "--after_clifford_depolarization",
                                noise,
                                "--after_reset_flip_probability",
                                noise,
                                "--before_measure_flip_probability",
                                noise,
                                "--before_round_data_depolarization",
                                noise)
                        .output());
    }

    private void time(String name, Path file, int shots, boolean detectors, String format)
            throws IOException, InterruptedException {
        double theirs = Finished.best(
                        runs,
                        Map.of(),
                        stim,
                        detectors ? "detect" : "sample",
                        "--in",
                        file,
                        "--shots",
                        shots,
                        "--out_format",
                        format,
                        "--out",
                        "/dev/null")
                .seconds();
        double[] ours = new double[2];
        for (int threads = 1; threads <= 2; threads++) {
            ours[threads - 1] = Finished.best(
                            runs,
                            Map.of(),
                            QUOIN,
                            "sample",
                            file,
                            "--detectors=" + detectors,
                            "--shots",
                            shots,
                            "--format",
                            format,
                            "--threads",
                            threads,
                            "-o",
                            "/dev/null")
                    .seconds();
        }
        Benchmarks.row(name, theirs, ours[1], ours[1] / theirs, ours[0], ours[0] / theirs);
    }

    private void compare(String code, String task, int distance) throws IOException, InterruptedException {
        Path file = generate(code, task, distance, 0.005);
        double[] theirs = rates(Finished.run(
                Map.of(), stim, "detect", "--in", file, "--shots", RATE_SHOTS, "--seed", 1, "--append_observables"));
        double[] ours = rates(
                Finished.run(Map.of(), QUOIN, "sample", file, "--observables", "--shots", RATE_SHOTS, "--seed", 1));
        double[] gaps = IntStream.range(0, theirs.length)
                .mapToDouble(i -> Math.abs(ours[i] - theirs[i])
                        / Math.sqrt((ours[i] * (1 - ours[i]) + theirs[i] * (1 - theirs[i])) / RATE_SHOTS))
                .toArray();
        double worst = Arrays.stream(gaps).max().orElseThrow();
        Benchmarks.row(
                code + ", " + task + ", distance " + distance,
                theirs.length,
                Arrays.stream(theirs).average().orElseThrow(),
                Arrays.stream(ours).average().orElseThrow(),
                Arrays.stream(gaps).map(gap -> gap * gap).average().orElseThrow(),
                worst);
        if (ours.length != theirs.length || !(worst < 5)) {
            throw new IllegalStateException("the detectors of " + code + " disagree with Stim's");
        }
    }

    private static double[] rates(Finished run) {
        double[] rates = new double[run.output().indexOf('\n')];
        run.output()
                .lines()
                .forEach(shot -> Arrays.setAll(rates, i -> rates[i] + (shot.charAt(i) - '0') / (double) RATE_SHOTS));
        return rates;
    }
}
