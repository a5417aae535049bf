package dev.quoin.benchmarks;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.compile.Compiler;
import dev.quoin.qasm.Qasm;
import dev.quoin.verify.Verdict;
import dev.quoin.verify.Verifier;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "devices",
        description =
                "Benchpress's circuits at the size of real devices: gates and depth, warm compile time, and proofs.")
final class DevicesBenchmark implements Callable<Integer> {
    /** What measure.py gives to Fourier transforms, whose smallest phases Qiskit drops. */
    private static final double FOURIER_EPSILON = 1e-3;

    @Option(
            names = "--release",
            paramLabel = "JAR",
            split = ":",
            description = "The class path of another version's core and JSON modules, to time beside this one.")
    List<Path> release = List.of();

    @Option(
            names = "--kept",
            paramLabel = "FOLDER",
            description = "Use the files that measure.py --keep has left, and do not run it.")
    @Nullable
    Path kept;

    @Option(names = "--mutants", description = "How many times to change one gate of each output (default: 3).")
    int mutants = 3;

    /** One circuit on one device. */
    private record Row(String name, Path folder, double qiskitSeconds) {
        Path file(String suffix) {
            return folder.resolve(name + suffix);
        }

        OptionalDouble epsilon() {
            return name.contains("qft") ? OptionalDouble.of(FOURIER_EPSILON) : OptionalDouble.empty();
        }
    }

    @Override
    public Integer call() throws IOException, InterruptedException, ReflectiveOperationException {
        Path folder = kept != null ? kept : measure();
        List<Row> rows = Files.readAllLines(Benchmarks.SHARED.resolve("bench/devices/published.tsv")).stream()
                .skip(1)
                .map(line -> line.split("\t", -1))
                .map(cells -> new Row(
                        cells[2].replaceAll(".*/|\\.qasm$", "") + "-" + cells[4], folder, Double.parseDouble(cells[7])))
                .toList();
        time(rows);
        System.out.println();
        verify(rows);
        return 0;
    }

    private static Path measure() throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("quoin-devices");
        Process script = new ProcessBuilder(
                        "python3",
                        "-B",
                        Benchmarks.SHARED.resolve("bench/devices/measure.py").toString(),
                        "--keep",
                        folder.toString())
                .directory(Benchmarks.ROOT.toFile())
                .inheritIO()
                .start();
        if (script.waitFor() != 0) {
            throw new IOException("measure.py found a fault");
        }
        System.out.println("\nThe circuits and the outputs are in " + folder + "\n");
        return folder;
    }

    /** Both versions are called by reflection and in turn, and each row's second round counts. */
    private void time(List<Row> rows) throws IOException, ReflectiveOperationException {
        List<URL> urls = new ArrayList<>();
        for (Path jar : release) {
            urls.add(jar.toUri().toURL());
        }
        try (URLClassLoader other =
                new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            double[] ours = new double[rows.size()];
            double[] theirs = new double[rows.size()];
            for (int turn = 0; turn < 2 * rows.size(); turn++) {
                int i = turn % rows.size();
                ours[i] = seconds(Compiler.class.getClassLoader(), rows.get(i));
                theirs[i] = release.isEmpty() ? Double.NaN : seconds(other, rows.get(i));
            }
            Benchmarks.heading(
                    "Rows",
                    "Seconds",
                    "The other version's",
                    "Ratio",
                    "Geometric mean of ratios",
                    "Qiskit's, as published");
            double logs = IntStream.range(0, ours.length)
                    .mapToDouble(i -> Math.log(ours[i] / theirs[i]))
                    .average()
                    .orElseThrow();
            double total = Arrays.stream(ours).sum();
            double theirTotal = Arrays.stream(theirs).sum();
            Benchmarks.row(
                    rows.size(),
                    total,
                    theirTotal,
                    total / theirTotal,
                    Math.exp(logs),
                    rows.stream().mapToDouble(Row::qiskitSeconds).sum());
        }
    }

    private static double seconds(ClassLoader version, Row row) throws ReflectiveOperationException {
        Object circuit = version.loadClass("dev.quoin.qasm.Qasm")
                .getMethod("read", Path.class)
                .invoke(null, row.file(".qasm"));
        Object target = version.loadClass("dev.quoin.json.TargetJson")
                .getMethod("read", Path.class)
                .invoke(null, row.file(".json"));
        Class<?> type = version.loadClass("dev.quoin.compile.Compiler");
        Object compiler = type.getMethod("to", target.getClass()).invoke(null, target);
        if (row.epsilon().isPresent()) {
            compiler = type.getMethod("epsilon", double.class)
                    .invoke(compiler, row.epsilon().getAsDouble());
        }
        long start = System.nanoTime();
        type.getMethod("compile", circuit.getClass()).invoke(compiler, circuit);
        return (System.nanoTime() - start) / 1e9;
    }

    private void verify(List<Row> rows) {
        List<Verdict> verdicts = new ArrayList<>();
        List<Verdict> ofMutants = new ArrayList<>();
        Random random = new Random(1);
        for (Row row : rows) {
            Circuit source = Qasm.read(row.file(".qasm"));
            Circuit compiled = Qasm.read(row.file(".out.qasm"));
            double epsilon = row.epsilon().orElse(1e-9);
            verdicts.add(Verifier.verify(source, compiled, epsilon));
            for (int i = 0; i < mutants; i++) {
                ofMutants.add(Verifier.verify(source, mutant(compiled, random), epsilon));
            }
        }
        Benchmarks.heading(
                "Outputs", "Equal", "Of those, by way of the compiler's own passes", "Different", "Undecided");
        report("As compiled", verdicts);
        report("With one gate changed", ofMutants);
    }

    private static void report(String name, List<Verdict> verdicts) {
        ToLongFunction<Verdict.Answer> count = answer ->
                verdicts.stream().filter(verdict -> verdict.answer() == answer).count();
        Benchmarks.row(
                name,
                count.applyAsLong(Verdict.Answer.EQUAL),
                verdicts.stream()
                        .filter(verdict -> verdict.detail().contains("the compiler's exact passes"))
                        .count(),
                count.applyAsLong(Verdict.Answer.DIFFERENT),
                count.applyAsLong(Verdict.Answer.UNDECIDED));
    }

    /** Drops a gate, or turns a rotation further. */
    private static Circuit mutant(Circuit circuit, Random random) {
        List<Operation> operations = new ArrayList<>(circuit.operations());
        int at = random.ints(0, operations.size())
                .filter(i -> operations.get(i) instanceof Operation.Apply)
                .findFirst()
                .orElseThrow();
        if (operations.get(at).name().equals("rz")) {
            operations.add(
                    at, GateType.RZ.gate(0.1).on(operations.get(at).qubits().get(0)));
        } else {
            operations.remove(at);
        }
        return circuit.withOperations(operations);
    }
}
