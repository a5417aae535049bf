package dev.quoin.benchmarks;

import dev.quoin.circuit.Circuit;
import dev.quoin.qasm.Qasm;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "growth", description = "Time and memory to read, write and convert 1 and 10 million gates.")
final class GrowthBenchmark implements Callable<Integer> {
    @Override
    public Integer call() throws IOException, InterruptedException {
        Benchmarks.heading(
                "Million gates",
                "File, MB",
                "Read, s",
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
                    writing,
                    held / 1_000_000,
                    converted.seconds(),
                    converted.peakBytes() / 1_000_000);
        }
        return 0;
    }

    private static long used() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }

    private static Path program(int gates) throws IOException {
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
