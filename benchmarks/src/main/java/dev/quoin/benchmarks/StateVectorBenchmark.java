package dev.quoin.benchmarks;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.backend.Objective;
import dev.quoin.backend.Request;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.PauliSum;
import dev.quoin.qasm.Qasm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "statevector",
        description = "The state vector beside qsim and Qulacs, with a check that their answers agree.")
final class StateVectorBenchmark implements Callable<Integer> {
    private static final Path QUOIN = Benchmarks.ROOT.resolve("quoin");
    private static final List<String> WORKLOADS = List.of("random", "qft", "qaoa");
    /** qsim prints each amplitude's bits, parts and probability. */
    private static final Pattern QSIM_ZERO = Pattern.compile("^0+:\\s*\\S+\\s+\\S+\\s+(\\S+)", Pattern.MULTILINE);

    enum Part {
        LARGE,
        SMALL,
        NOISE,
        SCALAR,
        HUGE,
        START
    }

    @Option(names = "--qsim", required = true, description = "qsim's program qsim_base.")
    Path qsim = Path.of("");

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

    @Option(
            names = "--parts",
            split = ",",
            defaultValue = "large,small,noise,scalar,huge,start",
            description = "Huge takes four more qubits.")
    List<Part> parts = new ArrayList<>();

    @Option(names = "--chart", description = "Where to write the large runs as SVG.")
    @Nullable
    Path chart;

    @Override
    public Integer call() throws IOException, InterruptedException {
        for (Part part : parts) {
            switch (part) {
                case LARGE -> large();
                case SMALL -> small();
                case HUGE -> huge();
                case NOISE -> new NoiseComparison(qulacs, threads).print();
                case SCALAR -> scalar();
                case START -> start();
            }
            System.out.println();
        }
        return 0;
    }

    private void start() throws IOException, InterruptedException {
        Benchmarks.heading("A Bell pair on", "Seconds");
        Path bell = Benchmarks.ROOT.resolve("examples/circuits/bell.qasm");
        for (String backend : List.of("auto", "mock:ibm")) {
            Benchmarks.row(
                    backend,
                    Finished.best(10, Map.of(), QUOIN, "run", bell, "--backend", backend)
                            .seconds());
        }
    }

    /** Each is a JVM with default options, as a service would start it. */
    private void scalar() throws IOException, InterruptedException {
        Benchmarks.heading(
                "22 qubits", "First run, s", "With the module", "Ratio", "Warm, s", "With the module", "Ratio");
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        String path = System.getProperty("java.class.path");
        for (String name : WORKLOADS) {
            Path file = Finished.workload(name, 22, "qasm");
            Finished plain = Finished.run(Map.of(), java, "-cp", path, Repeat.class.getName(), file);
            Finished simd = Finished.run(
                    Map.of(), java, "--add-modules=jdk.incubator.vector", "-cp", path, Repeat.class.getName(), file);
            if (!(Math.abs(field(plain, 2) - field(simd, 2)) <= 1e-8 * field(simd, 2))) {
                throw new IllegalStateException("the scalar and the SIMD kernels disagree on " + name);
            }
            Benchmarks.row(
                    name,
                    field(plain, 0),
                    field(simd, 0),
                    field(plain, 0) / field(simd, 0),
                    field(plain, 1),
                    field(simd, 1),
                    field(plain, 1) / field(simd, 1));
        }
    }

    /** Prints the first and the best time of a file, and P(all zeros). */
    static final class Repeat {
        private Repeat() {}

        public static void main(String[] args) {
            Request request = Request.of(Qasm.read(Path.of(args[0]))).amplitudes();
            try (Backend backend = Backends.open("statevector")) {
                double first = Benchmarks.seconds(() -> backend.run(request));
                warmMillis(() -> backend.run(request));
                System.out.println(first + " " + warmMillis(() -> backend.run(request)) / 1000 + " "
                        + backend.run(request).amplitudes().get(0).absSquared());
            }
        }
    }

    private Finished quoin(Path file, String precision) throws IOException, InterruptedException {
        return Finished.run(
                Map.of(),
                QUOIN,
                "run",
                file,
                "--backend",
                "statevector",
                "--threads",
                threads,
                "--precision",
                precision);
    }

    private Finished qulacs(Path file, int block, int repeats) throws IOException, InterruptedException {
        return Finished.run(Map.of("OMP_NUM_THREADS", Integer.toString(threads)), qulacs, file, block, repeats);
    }

    private static double field(Finished run, int index) {
        return Double.parseDouble(run.output().strip().split("\\s+", -1)[index]);
    }

    private void large() throws IOException, InterruptedException {
        Map<String, Map<String, Double>> bars = new LinkedHashMap<>();
        Benchmarks.heading(
                "Workload", "qsim, single", "Qulacs, double", "Quoin, double", "to qsim", "Quoin, single", "to qsim");
        for (String name : WORKLOADS) {
            Path qasm = Finished.workload(name, qubits, "qasm");
            Path peers = Finished.workload(name, qubits, "qsim");
            Map<String, Double> best = new LinkedHashMap<>();
            // The programs take turns, so that a busy spell on the machine falls on all of them.
            for (int run = 0; run < runs; run++) {
                best.merge("Quoin, single", quoin(qasm, "single").seconds(), Math::min);
                best.merge("Quoin, double", quoin(qasm, "double").seconds(), Math::min);
                for (int fusion : run == 0 ? List.of(2, 3, 4) : List.of(3)) {
                    Finished theirs = Finished.run(Map.of(), qsim, "-c", peers, "-t", threads, "-f", fusion);
                    best.merge("qsim, single", theirs.seconds(), Math::min);
                    if (fusion == 2) {
                        requireAgreement(
                                Qasm.read(qasm),
                                Request.Precision.SINGLE,
                                Double.parseDouble(QSIM_ZERO
                                        .matcher(theirs.output())
                                        .results()
                                        .findFirst()
                                        .orElseThrow()
                                        .group(1)));
                    }
                }
            }
            Finished theirs = qulacs(peers, 2, 1);
            best.put("Qulacs, double", theirs.seconds());
            requireAgreement(Qasm.read(qasm), Request.Precision.DOUBLE, field(theirs, 0));
            List<Double> times = List.copyOf(best.values());
            Benchmarks.row(
                    name,
                    times.get(2),
                    times.get(3),
                    times.get(1),
                    times.get(1) / times.get(2),
                    times.get(0),
                    times.get(0) / times.get(2));
            bars.put(name, best);
        }
        if (chart != null) {
            Files.writeString(
                    chart,
                    Chart.of("Seconds for " + qubits + " qubits on " + threads + " threads, whole process", bars));
        }
    }

    private void small() throws IOException, InterruptedException {
        Benchmarks.heading(
                "Workload",
                "Qubits",
                "Qulacs, ms",
                "Quoin, ms",
                "Ratio",
                "Quoin from a new circuit, ms",
                "Parameters",
                "Gradient, ms",
                "In evaluations");
        try (Backend backend = Backends.open("statevector")) {
            for (int width : List.of(20, 16, 12)) {
                for (String name : WORKLOADS) {
                    Circuit circuit = Qasm.read(Finished.workload(name, width, "qasm"));
                    Path peers = Finished.workload(name, width, "qsim");
                    double theirs = Double.MAX_VALUE;
                    for (int block : List.of(0, 2, 3)) {
                        Finished run = qulacs(peers, block, width < 20 ? 100 : 5);
                        requireAgreement(circuit, Request.Precision.DOUBLE, field(run, 0));
                        theirs = Math.min(theirs, 1000 * field(run, 1));
                    }
                    Map<String, Double> angles = new TreeMap<>();
                    Objective objective = backend.objective(Request.of(symbolic(circuit, angles))
                            .threads(threads)
                            .observable(PauliSum.parse("Z0")));
                    double[] values =
                            angles.values().stream().mapToDouble(angle -> angle).toArray();
                    double ours = Math.min(
                            warmMillis(() -> objective.value(values)), warmMillis(() -> objective.value(values)));
                    Request request = Request.of(circuit).threads(threads).amplitudes();
                    double gradient = Math.min(
                            warmMillis(() -> objective.gradient(values)), warmMillis(() -> objective.gradient(values)));
                    Benchmarks.row(
                            name,
                            width,
                            theirs,
                            ours,
                            ours / theirs,
                            warmMillis(() -> backend.run(request)),
                            values.length,
                            gradient,
                            gradient / ours);
                }
            }
        }
    }

    /** Gives each rotation a parameter of its own, so that nothing can be worked out ahead. */
    private static Circuit symbolic(Circuit circuit, Map<String, Double> angles) {
        return circuit.withOperations(circuit.operations().stream()
                .map(operation -> {
                    if (operation instanceof Operation.Apply apply
                            && (apply.gate().is(GateType.RX) || apply.gate().is(GateType.RZ))) {
                        String name = "a" + angles.size();
                        angles.put(name, apply.gate().expressions().get(0).value());
                        return new Operation.Apply(
                                ((Gate.Standard) apply.gate()).type().gate(Expr.parameter(name)), apply.qubits());
                    }
                    return operation;
                })
                .toList());
    }

    private static double warmMillis(Runnable work) {
        double best = Double.MAX_VALUE;
        for (double spent = 0; spent < 1.5; ) {
            double seconds = Benchmarks.seconds(work);
            best = Math.min(best, seconds);
            spent += seconds;
        }
        return 1000 * best;
    }

    private void huge() throws IOException, InterruptedException {
        Benchmarks.heading(
                "Workload",
                "Seconds at " + (qubits + 4) + " qubits",
                "Peak GiB",
                "ps per gate and amplitude",
                "At " + qubits + " qubits",
                "Ratio");
        for (String name : WORKLOADS) {
            double[] picos = new double[2];
            Finished last = null;
            for (int i = 0; i < 2; i++) {
                Path file = Finished.workload(name, qubits + 4 * i, "qasm");
                last = quoin(file, "double");
                picos[i] = Math.scalb(
                        1e12
                                * last.seconds()
                                / Qasm.read(file).gateCounts().values().stream()
                                        .mapToInt(count -> count)
                                        .sum(),
                        -qubits - 4 * i);
            }
            Benchmarks.row(
                    name,
                    Objects.requireNonNull(last).seconds(),
                    last.peakBytes() / 0x1p30,
                    picos[1],
                    picos[0],
                    picos[1] / picos[0]);
        }
    }

    private static void requireAgreement(Circuit circuit, Request.Precision precision, double theirs) {
        try (Backend backend = Backends.open("statevector")) {
            double ours = backend.run(Request.of(circuit).precision(precision).amplitudes())
                    .amplitudes()
                    .get(0)
                    .absSquared();
            if (!(Math.abs(ours - theirs) <= (precision == Request.Precision.SINGLE ? 2e-3 : 1e-8) * theirs)) {
                throw new IllegalStateException("P(all zeros) is " + ours + ", but the peer says " + theirs);
            }
        }
        // The next program needs the memory.
        System.gc();
    }
}
