package dev.quoin.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "release", description = "Whole commands beside those of an earlier release.")
final class ReleaseBenchmark implements Callable<Integer> {
    @Option(names = "--release", required = true, description = "The launcher in a checkout of that release.")
    Path release = Path.of("");

    @Option(names = "--runs", description = "The best of this many is reported.")
    int runs = 3;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Path bell = Benchmarks.ROOT.resolve("examples/circuits/bell.qasm");
        Path phase = Benchmarks.ROOT.resolve("examples/circuits/phase_estimation.qasm");
        Path qft = Finished.workload("qft", 12, "qasm");
        Path noise = Files.writeString(
                Finished.temporary(".json"),
                "{\"version\": 1, \"rules\": [{\"channel\": \"depolarizing\", \"p\": 0.001, \"width\": 2}]}");
        Path out = Finished.temporary(".out");

        Benchmarks.heading("Command", "Release, s", "Now, s", "Ratio");
        compare("Run a Bell pair", "run", bell);
        compare("The same on `mock:ibm`", "run", bell, "--backend", "mock:ibm");
        for (String name : new String[] {"random", "qft", "qaoa"}) {
            compare("Run `" + name + "`, 25 qubits", "run", Finished.workload(name, 25, "qasm"));
        }
        compare("Run `random`, 16 qubits", "run", Finished.workload("random", 16, "qasm"));
        compare("The same with noise", "run", Finished.workload("random", 16, "qasm"), "--noise", noise);
        compare(
                "Density matrix, 11 qubits",
                "run",
                Finished.workload("random", 11, "qasm"),
                "--noise",
                noise,
                "--backend=density-matrix");
        compare(
                "Sample 1,000 qubits",
                "sample",
                Finished.workload("clifford", 1000, "stim"),
                "--shots=1000",
                "-o",
                out);
        compare("Compile to cx-h-t", "compile", phase, "--basis=cx-h-t", "--epsilon=1e-6", "-o", out);
        compare("Compile to clifford+t", "compile", qft, "--basis=clifford+t", "--synthesis=ross-selinger", "-o", out);
        compare("Compile for `mock:ibm`", "compile", qft, "--target=mock:ibm", "-o", out);
        compare("Convert a million gates", "compile", GrowthBenchmark.program(1_000_000), "-o", out);
        compare("Verify", "verify", qft, qft);
        compare("Draw", "draw", qft);
        return 0;
    }

    /** The two take turns, so that a busy spell on the machine falls on both. */
    private void compare(String title, Object... arguments) throws IOException, InterruptedException {
        double before = Double.MAX_VALUE;
        double now = Double.MAX_VALUE;
        for (int run = 0; run < runs; run++) {
            before = Math.min(before, seconds(release, arguments));
            now = Math.min(now, seconds(Benchmarks.ROOT.resolve("quoin"), arguments));
        }
        Benchmarks.row(title, before, now, now / before);
    }

    private static double seconds(Path launcher, Object... arguments) throws IOException, InterruptedException {
        return Finished.run(
                        Map.of(),
                        Stream.concat(Stream.of(launcher), Stream.of(arguments)).toArray())
                .seconds();
    }
}
