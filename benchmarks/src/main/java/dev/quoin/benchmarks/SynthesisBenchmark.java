package dev.quoin.benchmarks;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.synthesis.Approximation;
import dev.quoin.synthesis.RossSelinger;
import dev.quoin.synthesis.SolovayKitaev;
import dev.quoin.synthesis.Synthesizer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "synthesis", description = "T-counts and times for Rz(0.1 + 0.31k), k = 0 to 19, and for random gates.")
final class SynthesisBenchmark implements Callable<Integer> {
    private static final int GATES = 20;
    private static final List<Gate> ROTATIONS = IntStream.range(0, GATES)
            .<Gate>mapToObj(k -> GateType.RZ.gate(0.1 + 0.31 * k))
            .toList();

    @Option(names = "--nwqec", description = "A driver for nwqec; docs/performance.md says what it must do.")
    @Nullable
    Path nwqec;

    private record Figures(double tCount, double gates, double worst, double millis) {}

    @Override
    public Integer call() throws IOException, InterruptedException {
        Random random = new Random(1);
        List<Gate> general = Stream.<Gate>generate(() -> GateType.U3.gate(
                        Math.acos(random.nextDouble(-1, 1)),
                        random.nextDouble(2 * Math.PI),
                        random.nextDouble(2 * Math.PI)))
                .limit(GATES)
                .toList();
        Synthesizer fast = RossSelinger.cliffordT();
        IntStream.range(0, 10).forEach(round -> measure(fast, ROTATIONS, 1e-10));
        Benchmarks.heading(
                "Epsilon",
                "Rz: mean T",
                "Worst error",
                "ms",
                "nwqec: mean T",
                "ms",
                "Ratio",
                "Random gate at epsilon/2: mean T",
                "ms");
        for (double epsilon : new double[] {1e-3, 1e-6, 1e-10, 1e-20, 1e-30}) {
            Figures ours = measure(fast, ROTATIONS, epsilon);
            double[] peer = nwqec == null
                    ? new double[] {Double.NaN, Double.NaN}
                    : Arrays.stream(Finished.run(Map.of(), nwqec, epsilon)
                                    .output()
                                    .strip()
                                    .split(" ", -1))
                            .mapToDouble(Double::parseDouble)
                            .toArray();
            Figures any = measure(fast, general, epsilon / 2);
            Benchmarks.row(
                    power(epsilon),
                    mean(ours.tCount),
                    ours.worst,
                    ours.millis,
                    mean(peer[0]),
                    peer[1],
                    ours.millis / peer[1],
                    mean(any.tCount),
                    any.millis);
        }
        System.out.println();
        List<Gate> literal = List.of(GateType.H.gate(), GateType.T.gate());
        Benchmarks.heading(
                "Epsilon", "Solovay–Kitaev: mean T", "Gates in cx-h-t", "ms", "Ross–Selinger: gates in cx-h-t", "ms");
        for (double epsilon : new double[] {1e-3, 1e-5, 1e-7, 1e-10}) {
            Figures slow = measure(SolovayKitaev.over(literal), ROTATIONS, epsilon);
            Figures ours = measure(RossSelinger.over(literal), ROTATIONS, epsilon);
            Benchmarks.row(
                    power(epsilon),
                    Math.round(slow.tCount),
                    Math.round(slow.gates),
                    slow.millis,
                    Math.round(ours.gates),
                    ours.millis);
        }
        return 0;
    }

    private static String power(double epsilon) {
        return String.format(Locale.ROOT, "%.0e", epsilon);
    }

    private static String mean(double count) {
        return String.format(Locale.ROOT, "%.2f", count);
    }

    /** The second of two passes is timed. */
    private static Figures measure(Synthesizer synthesizer, List<Gate> gates, double epsilon) {
        List<Approximation> words = gates.stream()
                .map(gate -> synthesizer.approximate(gate, epsilon))
                .toList();
        double seconds = Benchmarks.seconds(() -> gates.forEach(gate -> synthesizer.approximate(gate, epsilon)));
        return new Figures(
                words.stream()
                        .mapToInt(each -> Circuit.builder(1)
                                .addAll(each.word().stream()
                                        .map(gate -> gate.on(0))
                                        .toList())
                                .build()
                                .tCount())
                        .average()
                        .orElseThrow(),
                words.stream().mapToInt(each -> each.word().size()).average().orElseThrow(),
                words.stream().mapToDouble(Approximation::error).max().orElseThrow(),
                1000 * seconds / gates.size());
    }
}
