package dev.quoin.benchmarks;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.PauliSum;
import dev.quoin.mps.MatrixProductState;
import dev.quoin.qasm.Qasm;
import dev.quoin.tensor.Contraction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "wide",
        description =
                "Matrix product states beside Qiskit Aer's, their growth with width, and whole runs of wide circuits.")
final class WideBenchmark implements Callable<Integer> {
    private static final Path QUOIN = Benchmarks.ROOT.resolve("quoin");
    private static final double AER_CUTOFF = 1e-16;
    /** An error below this is rounding, and counts as equal to any other. */
    private static final double ROUNDING = 1e-12;

    private static final double SECONDS_FOR_EACH = 4;

    @Option(
            names = "--aer",
            paramLabel = "DRIVER",
            description = "A program on Aer's C++ core; see docs/performance.md. Without it, Aer is left out.")
    @Nullable
    Path aer;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (aer != null) {
            Benchmarks.heading("Steps", "Aer's bond", "Error", "Seconds", "Quoin's bond", "Error", "Seconds", "Ratio");
            for (int steps = 4; steps <= 9; steps++) {
                compare(aer, steps);
            }
            System.out.println();
        }
        growth();
        System.out.println();
        wholeRuns();
        return 0;
    }

    private static Path generate(String arguments) throws IOException, InterruptedException {
        Stream<Object> script = Stream.of("python3", Benchmarks.SHARED.resolve("wide/circuits.py"));
        Object[] command =
                Stream.concat(script, Stream.of(arguments.split(" ", -1))).toArray();
        return Files.writeString(
                Finished.temporary(".qasm"), Finished.run(Map.of(), command).output());
    }

    private static Path line(int qubits, int steps) throws IOException, InterruptedException {
        return generate(
                "line --theta 0.8 --coupling 1.2 --field 0.3 --spread 0.5 --qubits " + qubits + " --steps " + steps);
    }

    private static Circuit gates(Path file) {
        Circuit circuit = Qasm.read(file);
        return circuit.withOperations(circuit.operations().stream()
                .filter(Operation.Apply.class::isInstance)
                .toList());
    }

    /** The best of the runs that fit in a few seconds, and of at least two. */
    private static double warmSeconds(Runnable work) {
        DoubleSummaryStatistics times = new DoubleSummaryStatistics();
        while (times.getCount() < 2 || times.getSum() < SECONDS_FOR_EACH) {
            times.accept(Benchmarks.seconds(work));
        }
        return times.getMin();
    }

    /** Quoin's cutoff is tightened until it is as accurate as Aer. The true value comes from exact contraction. */
    private static void compare(Path driver, int steps) throws IOException, InterruptedException {
        Path file = line(100, steps);
        Circuit circuit = gates(file);
        PauliSum middle = PauliSum.parse("Z50");
        double exact = Contraction.expectation(circuit, middle).value().re();
        String[] theirs = Finished.run(Map.of(), driver, file, AER_CUTOFF, steps < 7 ? 10 : 1)
                .output()
                .strip()
                .split("\\s+", -1);
        double theirError = Math.abs(Double.parseDouble(theirs[1]) - exact);
        double cutoff = AER_CUTOFF;
        MatrixProductState state = MatrixProductState.of(circuit, Integer.MAX_VALUE, cutoff);
        while (Math.abs(state.expectation(middle) - exact) > Math.max(theirError, ROUNDING)) {
            cutoff /= 100;
            if (cutoff < 1e-26) {
                throw new IllegalStateException("the matrix product state disagrees with exact contraction");
            }
            state = MatrixProductState.of(circuit, Integer.MAX_VALUE, cutoff);
        }
        double chosen = cutoff;
        double seconds = warmSeconds(
                () -> MatrixProductState.of(circuit, Integer.MAX_VALUE, chosen).expectation(middle));
        double theirSeconds = Double.parseDouble(theirs[2]);
        Benchmarks.row(
                steps,
                theirs[0],
                theirError,
                theirSeconds,
                state.bondDimension(),
                Math.abs(state.expectation(middle) - exact),
                seconds,
                seconds / theirSeconds);
    }

    /** The widths take turns, so that a busy spell of the machine falls on all of them. */
    private static void growth() throws IOException, InterruptedException {
        List<Circuit> circuits = new ArrayList<>();
        for (int qubits : List.of(100, 200, 400, 800)) {
            circuits.add(gates(line(qubits, 5)));
        }
        double[] seconds = new double[circuits.size()];
        Arrays.fill(seconds, Double.POSITIVE_INFINITY);
        for (int turn = 0; turn < 20 * circuits.size(); turn++) {
            Circuit circuit = circuits.get(turn % circuits.size());
            seconds[turn % circuits.size()] =
                    Math.min(seconds[turn % circuits.size()], Benchmarks.seconds(() -> MatrixProductState.of(circuit)));
        }
        List<MatrixProductState> states =
                circuits.stream().map(MatrixProductState::of).toList();
        Benchmarks.heading("Qubits", "Bond", "Seconds", "Growth", "State, MB", "Growth");
        for (int i = 0; i < seconds.length; i++) {
            double bytes = (double) states.get(i).bytes();
            Benchmarks.row(
                    circuits.get(i).qubits(),
                    states.get(i).bondDimension(),
                    seconds[i],
                    i == 0 ? "" : seconds[i] / seconds[i - 1],
                    bytes / 1e6,
                    i == 0 ? "" : bytes / (double) states.get(i - 1).bytes());
        }
    }

    private static void wholeRuns() throws IOException, InterruptedException {
        Path lattice = generate("heavy-hex --theta 0.7853981633974483 --steps 5");
        Path chain = generate("line --qubits 100 --theta 0.4 --steps 4 --coupling 0.6 --field 0.3 --spread 0.5");
        String mean = IntStream.range(0, 127)
                .mapToObj(qubit -> 1.0 / 127 + " Z" + qubit)
                .collect(Collectors.joining(" + "));
        String device = "mock:ibm:mock_heron_156";
        Benchmarks.heading("`quoin run`", "Backend", "Seconds");
        time("127 qubits, 5 steps, mean Z", lattice, "--observable", mean);
        time("The same, weight 10", lattice, "--observable", "X13 X29 X31 Y9 Y30 Z8 Z12 Z17 Z28 Z32");
        time(
                "The same, weight 17",
                lattice,
                "--observable",
                "X37 X41 X52 X56 X57 X58 X62 X79 Y75 Z38 Z40 Z42 Z63 Z72 Z80 Z90 Z91");
        time("A line of 100, 4 steps, 2,000 shots", chain, "--backend", device, "--shots", 2000);
        time("The same with the device's noise", chain, "--backend", device, "--shots", 2000, "--noise", device);
    }

    private static void time(String name, Object... arguments) throws IOException, InterruptedException {
        Finished run = Finished.run(
                Map.of(),
                Stream.concat(Stream.of(QUOIN, "run"), Stream.of(arguments)).toArray());
        Benchmarks.row(name, run.output().split("[\\s,]+", 3)[1], run.seconds());
    }
}
