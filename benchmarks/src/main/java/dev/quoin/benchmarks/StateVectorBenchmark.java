package dev.quoin.benchmarks;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.backend.Request;
import dev.quoin.qasm.Qasm;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "statevector", description = "Whole-process time and memory of ./quoin run, beside Qulacs.")
final class StateVectorBenchmark implements Callable<Integer> {
    @Option(
            names = "--qulacs",
            required = true,
            description = "A driver for Qulacs; docs/performance.md says what it must do.")
    Path qulacs = Path.of("");

    @Option(names = "--qubits")
    int qubits = 26;

    @Option(names = "--threads")
    int threads = 2;

    @Option(names = "--runs", description = "The best of this many is reported.")
    int runs = 3;

    @Option(names = "--workloads", split = ",", defaultValue = "random,qft,qaoa")
    List<String> workloads = new ArrayList<>();

    @Override
    public Integer call() throws IOException, InterruptedException {
        Benchmarks.heading("Workload", "Quoin, s", "Qulacs, s", "Ratio", "Peak memory / state");
        for (String name : workloads) {
            Path qasm = Finished.workload(name, qubits, "qasm");
            Finished ours = Finished.best(
                    runs,
                    Map.of(),
                    Benchmarks.ROOT.resolve("quoin"),
                    "run",
                    qasm,
                    "--backend",
                    "statevector",
                    "--threads",
                    threads);
            Finished theirs = Finished.best(
                    runs,
                    Map.of("OMP_NUM_THREADS", Integer.toString(threads)),
                    qulacs,
                    Finished.workload(name, qubits, "qsim"),
                    2);
            requireAgreement(qasm, Double.parseDouble(theirs.output().split("\\s", 2)[0]));
            Benchmarks.row(
                    name,
                    ours.seconds(),
                    theirs.seconds(),
                    ours.seconds() / theirs.seconds(),
                    ours.peakBytes() / Math.scalb(16.0, qubits));
        }
        return 0;
    }

    private static void requireAgreement(Path qasm, double theirs) {
        try (Backend backend = Backends.open("statevector")) {
            double ours = backend.run(Request.of(Qasm.read(qasm)).amplitudes())
                    .amplitudes()
                    .get(0)
                    .absSquared();
            if (!(Math.abs(ours - theirs) <= 1e-8 * theirs)) {
                throw new IllegalStateException("P(all zeros) is " + ours + ", but the peer says " + theirs);
            }
        }
    }
}
