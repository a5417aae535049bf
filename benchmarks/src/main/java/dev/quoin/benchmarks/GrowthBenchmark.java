package dev.quoin.benchmarks;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.SourceException;
import dev.quoin.qasm.Qasm;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;

@Command(name = "growth", description = "Time and memory to read, write and convert 1 and 10 million gates.")
final class GrowthBenchmark implements Callable<Integer> {
    @Override
    public Integer call() throws IOException, InterruptedException {
        Benchmarks.heading(
                "Million gates",
                "File, MB",
                "First read, s",
                "Warm read, s",
                "Write, s",
                "Circuit in memory, MB",
                "Convert, whole process, s",
                "Its peak memory, MB");
        for (int millions : List.of(1, 10)) {
            Path file = program(millions * 1_000_000);
            long before = used();
            List<Circuit> read = new ArrayList<>();
            double reading = Benchmarks.seconds(() -> read.add(Qasm.read(file)));
            long held = used() - before;
            double warm = IntStream.range(0, millions == 1 ? 5 : 1)
                    .mapToDouble(run -> {
                        read.clear();
                        return Benchmarks.seconds(() -> read.add(Qasm.read(file)));
                    })
                    .sorted()
                    .toArray()[millions == 1 ? 2 : 0];
            double writing = Benchmarks.seconds(() -> Qasm.write(read.remove(0)));
            used();
            Finished converted = Finished.run(
                    Map.of(),
                    Benchmarks.ROOT.resolve("quoin"),
                    "compile",
                    file,
                    "--emit",
                    "qasm3",
                    "-o",
                    Finished.temporary(".qasm"));
            Benchmarks.row(
                    millions,
                    Files.size(file) / 1_000_000,
                    reading,
                    warm,
                    writing,
                    held / 1_000_000,
                    converted.seconds(),
                    converted.peakBytes() / 1_000_000);
        }
        System.out.printf(Locale.ROOT, "%nA program of 5,000 million gates is refused in %.2f s.%n", refusal());
        return 0;
    }

    /** For nested loops whose inner range depends on the outer one. */
    private static double refusal() {
        String program = "qubit q; for int i in [1:100000] for int j in [1:i] h q;";
        return Benchmarks.seconds(() -> {
            try {
                throw new IllegalStateException(
                        "it was read: " + Qasm.parse(program).size());
            } catch (SourceException expected) {
                System.err.println(expected.getMessage());
            }
        });
    }

    private static long used() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }

    static Path program(int gates) throws IOException {
        Path file = Finished.temporary(".qasm");
        Random random = new Random(1);
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("OPENQASM 2.0;\ninclude \"qelib1.inc\";\nqreg q[100];\n");
            for (int i = 0; i < gates; i++) {
                int qubit = random.nextInt(99);
                out.write((i % 3 == 0
                                ? "h"
                                : i % 3 == 1 ? "rz(" + random.nextDouble() + ")" : "cx q[" + (qubit + 1) + "],")
                        + " q[" + qubit + "];\n");
            }
        }
        return file;
    }
}
