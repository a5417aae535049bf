package dev.quoin.examples;

import dev.quoin.algorithms.Grover;
import dev.quoin.algorithms.Oracle;
import dev.quoin.algorithms.Runner;
import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** Finds a path through all four vertices of a graph by Grover search. Each step of it is a vertex, in two bits. */
public final class HamiltonianPath {
    private HamiltonianPath() {}

    /** Takes a backend's id. */
    public static void main(String[] args) {
        try (Backend backend = Backends.open(args.length > 0 ? args[0] : "auto")) {
            int[][] edges = {{0, 2}, {2, 1}, {1, 3}, {0, 1}};
            List<String> rules = new ArrayList<>();
            for (int step = 0; step < 4; step++) {
                for (int earlier = 0; earlier < step - 1; earlier++) {
                    rules.add("(low" + step + " ^ low" + earlier + " | high" + step + " ^ high" + earlier + ")");
                }
                StringJoiner alongAnEdge = new StringJoiner(" ^ ", "(", ")");
                for (int i = 0; i < 2 * edges.length && step > 0; i++) {
                    alongAnEdge.add(isAt(step - 1, edges[i / 2][i % 2]) + " & " + isAt(step, edges[i / 2][1 - i % 2]));
                }
                rules.add(step == 0 ? "1" : alongAnEdge.toString());
            }
            Oracle isPath = Oracle.expression(
                    String.join(" & ", rules), "low0", "high0", "low1", "high1", "low2", "high2", "low3", "high3");
            long path =
                    Grover.search(Runner.on(backend).seed(1), isPath).value().orElseThrow();
            System.out.println("path: "
                    + IntStream.range(0, 4)
                            .mapToObj(step -> (path >> (2 * step)) & 3)
                            .toList());
        }
    }

    private static String isAt(int step, int vertex) {
        return (vertex % 2 == 1 ? "" : "!") + "low" + step + " & " + (vertex / 2 == 1 ? "" : "!") + "high" + step;
    }
}
