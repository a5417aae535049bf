package dev.quoin.examples;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.backend.Counts;
import dev.quoin.backend.Request;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.GateType;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Hogg's search. Each broken clause adds a phase, and a mixing step draws amplitude towards assignments that break fewer. */
public final class StructuredSearch {
    private StructuredSearch() {}

    /** Takes a backend's id. */
    public static void main(String[] args) {
        try (Backend backend = Backends.open(args.length > 0 ? args[0] : "auto")) {
            int[][] clauses = {{1, 2, -3}, {-1, 4}, {2, 5}, {-2, -4}, {3, -5}, {-3, 6}, {1, -6}, {4, 5, 6}};
            CircuitBuilder circuit = Circuit.builder(6);
            IntStream.range(0, 6).forEach(circuit::h);
            int rounds = 8;
            for (int round = 0; round < rounds; round++) {
                double progress = (round + 0.5) / rounds;
                for (int[] clause : clauses) {
                    List<Boolean> breaking = Arrays.stream(clause)
                            .mapToObj(literal -> literal < 0)
                            .toList();
                    circuit.apply(
                            GateType.GPHASE.gate(1.6 * progress).controlled(breaking),
                            Arrays.stream(clause)
                                    .map(literal -> Math.abs(literal) - 1)
                                    .toArray());
                }
                // W·D·W, where D is a phase for each 1 and so depends on the Hamming weight alone.
                IntStream.range(0, 6)
                        .forEach(qubit ->
                                circuit.h(qubit).p(1.2 * (1 - progress), qubit).h(qubit));
            }
            Counts counts =
                    backend.run(Request.of(circuit.build()).shots(1000).seed(1)).counts();
            System.out.printf(
                    Locale.ROOT,
                    "assignment %s: %.2f, where a guess has %.2f%n",
                    counts.mostFrequent(),
                    counts.frequency(counts.mostFrequent()),
                    1.0 / 64);
        }
    }
}
