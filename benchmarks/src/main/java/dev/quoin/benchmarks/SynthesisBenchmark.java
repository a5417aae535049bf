package dev.quoin.benchmarks;

import dev.quoin.circuit.Circuit;
import dev.quoin.compile.Basis;
import dev.quoin.compile.Compilation;
import dev.quoin.compile.Compiler;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;

@Command(name = "synthesis", description = "T-counts and times for Rz(0.1 + 0.31k), k = 0 to 19.")
final class SynthesisBenchmark implements Runnable {
    private static final int ANGLES = 20;

    @Override
    public void run() {
        double first = Benchmarks.seconds(() -> compile(0, 1e-10));
        System.out.printf(Locale.ROOT, "First call in a new JVM, at 1e-10: %.2f s%n%n", first);
        Benchmarks.heading("Epsilon", "Mean T-count", "Mean gates in cx-h-t", "Worst error", "Warm ms per rotation");
        for (double epsilon : new double[] {1e-3, 1e-5, 1e-7, 1e-10}) {
            List<Compilation> all = new ArrayList<>();
            double seconds =
                    Benchmarks.seconds(() -> IntStream.range(0, ANGLES).forEach(k -> all.add(compile(k, epsilon))));
            Benchmarks.row(
                    String.format(Locale.ROOT, "%.0e", epsilon),
                    Math.round(all.stream()
                            .mapToInt(each -> each.circuit().tCount())
                            .average()
                            .orElseThrow()),
                    Math.round(all.stream()
                            .mapToInt(each -> each.circuit().size())
                            .average()
                            .orElseThrow()),
                    all.stream().mapToDouble(Compilation::errorBound).max().orElseThrow(),
                    1000 * seconds / ANGLES);
        }
    }

    private static Compilation compile(int k, double epsilon) {
        return Compiler.to(Basis.CX_H_T)
                .epsilon(epsilon)
                .compile(Circuit.builder(1).rz(0.1 + 0.31 * k, 0).build());
    }
}
