package dev.quoin.algorithms;

import dev.quoin.algorithms.internal.CircuitParts;
import dev.quoin.backend.JobFailedException;
import dev.quoin.circuit.Circuit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the s of a function for which f(x) = f(y) exactly when y is x or x ⊕ s. */
public final class Simon {
    private static final int SPARE_SHOTS = 40;

    private Simon() {}

    /** Gives a random y with y·s = 0. */
    public static Circuit circuit(Oracle oracle) {
        Circuit function = oracle.bitOracle();
        int n = oracle.inputs();
        return CircuitParts.measure(
                CircuitParts.hadamards(
                        CircuitParts.hadamards(Circuit.builder(function.qubits(), n), n)
                                .append(function),
                        n),
                n);
    }

    /**
     * Samples until one s other than 0 is left, and checks it with two more calls. A one-to-one function gives 0.
     *
     * @throws JobFailedException if the samples leave several, which breaks the promise
     */
    public static Answer<Long> solve(Runner runner, Oracle oracle) {
        SolverRun session = new SolverRun(runner);
        Circuit circuit = circuit(oracle);
        List<Long> candidates = IntStream.range(0, oracle.inputs())
                .mapToObj(bit -> 1L << bit)
                .collect(Collectors.toCollection(ArrayList::new));
        for (int shot = 0; candidates.size() > 1; shot++) {
            if (shot > oracle.inputs() + SPARE_SHOTS) {
                throw new JobFailedException(
                        "the function has more than one period; Simon's algorithm needs one that is at most two-to-one");
            }
            long y = session.once(circuit, 1);
            LongPredicate fails = s -> Long.bitCount(s & y) % 2 == 1;
            candidates.stream().filter(fails::test).findFirst().ifPresent(pivot -> {
                candidates.remove(pivot);
                candidates.replaceAll(s -> fails.test(s) ? s ^ pivot : s);
            });
        }
        long s = candidates.get(0);
        return session.answer(session.check(oracle, 0) == session.check(oracle, s) ? s : 0);
    }
}
