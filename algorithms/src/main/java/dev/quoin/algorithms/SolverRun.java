package dev.quoin.algorithms;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Counts;
import dev.quoin.backend.Request;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.QuoinException;
import dev.quoin.compile.Target;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** One call of a solver: its random choices, and the tally of what it has run. */
final class SolverRun {
    final Random random;
    private final Runner runner;
    private long oracleCalls;
    private long shots;
    private long jobs;

    SolverRun(Runner runner) {
        this.runner = runner;
        random = new Random(
                (runner.seed.isPresent() ? new SplittableRandom(runner.seed.getAsLong()) : new SplittableRandom())
                        .nextLong());
    }

    Backend backend() {
        return runner.backend;
    }

    Optional<Spsa> optimizer() {
        return runner.optimizer;
    }

    /** Whether a control qubit can be measured, reset and used again. */
    boolean canRecycle() {
        return Stream.of(Target.Feature.MID_CIRCUIT_MEASUREMENT, Target.Feature.RESET, Target.Feature.CONDITIONS)
                .allMatch(runner.backend.target()::supports);
    }

    Request request(Circuit circuit) {
        return runner.settings.apply(Request.of(circuit).seed(random.nextLong(1L << 52)));
    }

    void count(long shotsTaken, long calls) {
        shots += shotsTaken;
        oracleCalls += calls;
    }

    long jobsLeft() {
        return runner.maxJobs - jobs;
    }

    /** Counts a job that is about to be sent. */
    void startJob() {
        if (jobsLeft() == 0) {
            throw new QuoinException("the solver has used its budget of " + runner.maxJobs
                    + " job(s) without an answer; allow more with Runner.maxJobs");
        }
        jobs++;
    }

    /** A classical call, to check a candidate. */
    long check(Oracle oracle, long input) {
        count(0, 1);
        return oracle.evaluate(input);
    }

    Counts run(Circuit circuit, long count, long callsEach) {
        if (count < 1) {
            throw new IllegalArgumentException("shots must be at least 1, but got " + count);
        }
        startJob();
        count(count, count * callsEach);
        return runner.backend.run(request(circuit).shots(count)).counts();
    }

    long once(Circuit circuit, long calls) {
        return number(run(circuit, 1, calls).mostFrequent());
    }

    static long number(String key) {
        return Long.parseLong(key, 2);
    }

    <T> Answer<T> answer(T value) {
        return new Answer<>(value, oracleCalls, shots);
    }
}
