package dev.quoin.benchmarks;

import dev.quoin.circuit.Circuit;
import dev.quoin.compile.Basis;
import dev.quoin.compile.Compilation;
import dev.quoin.compile.Compiler;
import dev.quoin.qasm.Qasm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "tcount",
        description = "T-counts of standard arithmetic circuits, beside PyZX's and the best published.")
final class TCountBenchmark implements Callable<Integer> {
    @Option(names = "--effort", description = "The compiler's T-count effort (default: 1).")
    double effort = 1;

    @Override
    public Integer call() throws IOException {
        Path folder = Benchmarks.SHARED.resolve("corpus/tcount");
        int[] totals = new int[4];
        Benchmarks.heading(
                "Circuit",
                "Qubits",
                "T before",
                "Quoin",
                "PyZX",
                "Published, no added qubits",
                "CX",
                "T and CX at effort 0",
                "Seconds");
        for (String line : Files.readAllLines(folder.resolve("reference.tsv")).stream()
                .skip(1)
                .toList()) {
            String[] cells = line.split("\t", -1);
            Circuit circuit = Qasm.read(folder.resolve(cells[0] + ".qasm"));
            Compilation compiled =
                    Compiler.to(Basis.CLIFFORD_T).tCountEffort(effort).compile(circuit);
            Circuit result = compiled.circuit();
            Circuit merged = Compiler.to(Basis.CLIFFORD_T)
                    .tCountEffort(0)
                    .compile(circuit)
                    .circuit();
            // The proof goes through the merged circuit, since each half needs rules that would hinder the other.
            if (!PathSum.provesEqual(circuit, merged) || !PathSum.provesEqual(merged, result)) {
                throw new IllegalStateException(cells[0] + " was not proved equal to what it compiled to");
            }
            int[] counts = {
                Integer.parseInt(cells[2]), result.tCount(), Integer.parseInt(cells[3]), Integer.parseInt(cells[4])
            };
            Arrays.setAll(totals, i -> totals[i] + counts[i]);
            Benchmarks.row(
                    cells[0],
                    result.qubits(),
                    counts[0],
                    counts[1],
                    counts[2],
                    counts[3],
                    result.twoQubitCount(),
                    merged.tCount() + ", " + merged.twoQubitCount(),
                    compiled.elapsed().toNanos() / 1e9);
        }
        Benchmarks.row("**Total**", "", totals[0], totals[1], totals[2], totals[3], "", "", "");
        return 0;
    }
}
