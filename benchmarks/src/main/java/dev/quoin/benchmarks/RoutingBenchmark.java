package dev.quoin.benchmarks;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.backend.Request;
import dev.quoin.circuit.Circuit;
import dev.quoin.compile.Compiler;
import dev.quoin.compile.Target;
import dev.quoin.compile.TargetBuilder;
import dev.quoin.qasm.Qasm;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;

@Command(name = "routing", description = "Two-qubit gates after compiling, beside Qiskit's published counts.")
final class RoutingBenchmark implements Callable<Integer> {
    @Override
    public Integer call() throws IOException {
        Benchmarks.heading("Circuit", "All-to-all", "Qiskit", "Square", "Qiskit", "Line", "Qiskit");
        int[] totals = new int[6];
        for (String line : Files.readAllLines(Benchmarks.SHARED.resolve("bench/routing.tsv")).stream()
                .skip(1)
                .toList()) {
            String[] cells = line.split("\t", -1);
            Circuit circuit = Qasm.read(Benchmarks.SHARED.resolve("corpus/qasmbench/" + cells[0] + ".qasm"));
            int n = circuit.qubits();
            int side = (int) Math.ceil(Math.sqrt(n));
            List<Object> row = new ArrayList<>(List.of(cells[0]));
            for (TargetBuilder shape : List.of(Target.builder(n), grid(side, side), grid(1, n))) {
                Circuit compiled = Compiler.to(
                                shape.gates("cz", "rz", "sx", "x").build())
                        .compile(circuit)
                        .circuit();
                requireSameOutcomes(circuit, compiled);
                row.add(compiled.twoQubitCount());
                row.add(Integer.valueOf(cells[1 + row.size() / 2]));
            }
            Arrays.setAll(totals, i -> totals[i] + (Integer) row.get(i + 1));
            Benchmarks.row(row.toArray());
        }
        Benchmarks.row(
                Stream.concat(Stream.of("**Total**"), Arrays.stream(totals).mapToObj(total -> "**" + total + "**"))
                        .toArray());
        return 0;
    }

    private static TargetBuilder grid(int rows, int columns) {
        TargetBuilder grid = Target.builder(rows * columns);
        for (int node = 0; node < rows * columns; node++) {
            if (node % columns > 0) {
                grid.link(node - 1, node);
            }
            if (node >= columns) {
                grid.link(node - columns, node);
            }
        }
        return grid;
    }

    private static void requireSameOutcomes(Circuit original, Circuit compiled) {
        try (Backend backend = Backends.open("auto")) {
            Map<String, Double> found =
                    backend.run(Request.of(compiled).probabilities()).probabilities();
            backend.run(Request.of(original).probabilities()).probabilities().forEach((key, probability) -> {
                if (!(Math.abs(found.getOrDefault(key, 0.0) - probability) < 1e-9)) {
                    throw new IllegalStateException("compiling changed the probability of " + key);
                }
            });
        }
    }
}
