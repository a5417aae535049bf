package dev.quoin.examples;

import dev.quoin.algorithms.Answer;
import dev.quoin.algorithms.Grover;
import dev.quoin.algorithms.Oracle;
import dev.quoin.algorithms.Runner;
import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.OptionalLong;

/** Solves a formula by Grover search. */
public final class Satisfiability {
    private static final String FORMULA = """
        p cnf 3 4
        1 2 0
        -1 0
        -2 3 0
        3 0
        """;

    private Satisfiability() {}

    /** Takes a backend's id, and perhaps a DIMACS file. */
    public static void main(String[] args) {
        Oracle formula = args.length > 1 ? Oracle.readDimacs(Path.of(args[1])) : Oracle.parseDimacs(FORMULA);
        try (Backend backend = Backends.open(args.length > 0 ? args[0] : "auto")) {
            System.out.println(solve(Runner.on(backend).seed(1), formula));
        }
    }

    static String solve(Runner runner, Oracle formula) {
        Answer<OptionalLong> answer = Grover.search(runner, formula);
        String found = answer.value().isEmpty()
                ? "unsatisfiable"
                : "true variables: "
                        + BitSet.valueOf(answer.value().stream().toArray()).stream()
                                .map(bit -> bit + 1)
                                .boxed()
                                .toList();
        return found + ", after " + answer.oracleCalls() + " oracle calls";
    }
}
