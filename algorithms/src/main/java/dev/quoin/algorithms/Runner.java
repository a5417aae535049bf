package dev.quoin.algorithms;

import dev.quoin.algorithms.internal.CircuitParts;
import dev.quoin.backend.Backend;
import dev.quoin.backend.Request;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * Where and how a solver runs its circuits. Immutable.
 *
 * <pre>{@code
 * Runner runner = Runner.on(backend).seed(7).with(request -> request.compiler(Compiler.to(Basis.CX_H_T)));
 * }</pre>
 */
public final class Runner {
    final Backend backend;
    final OptionalLong seed;
    final Function<Request, Request> settings;

    final long maxJobs;
    final Optional<Spsa> optimizer;

    private Runner(
            Backend backend,
            OptionalLong seed,
            Function<Request, Request> settings,
            long maxJobs,
            Optional<Spsa> optimizer) {
        this.optimizer = optimizer;
        this.maxJobs = maxJobs;
        this.backend = backend;
        this.seed = seed;
        this.settings = settings;
    }

    /** Runs on a backend, which the caller closes. */
    public static Runner on(Backend backend) {
        return new Runner(backend, OptionalLong.empty(), request -> request, Long.MAX_VALUE, Optional.empty());
    }

    /** Seeds the solver's own choices, and a simulator's shots. */
    public Runner seed(long value) {
        return new Runner(backend, OptionalLong.of(value), settings, maxJobs, optimizer);
    }

    /** Adds settings to every request, such as a compiler or noise. */
    public Runner with(UnaryOperator<Request> more) {
        return new Runner(backend, seed, settings.andThen(more), maxJobs, optimizer);
    }

    /** Has {@link Vqe} and {@link Qaoa} estimate each value from this many shots in each basis, on a simulator as on a device. */
    public Runner shots(long count) {
        CircuitParts.require(count >= 1, "shots must be at least 1, but got " + count);
        return with(request -> request.shots(count));
    }

    /**
     * Limits the jobs of one call of a solver. A job is one request for shots or for a value, or on a simulator for a
     * gradient. {@link Vqe} and {@link Qaoa} stop there with the best that they have found; other solvers fail.
     */
    public Runner maxJobs(long limit) {
        CircuitParts.require(limit >= 1, "the budget must be at least 1 job, but is " + limit);
        return new Runner(backend, seed, settings, limit, optimizer);
    }

    /** Has {@link Vqe} and {@link Qaoa} search by SPSA, which suits noisy values and many parameters. */
    public Runner optimizer(Spsa spsa) {
        return new Runner(backend, seed, settings, maxJobs, Optional.of(spsa));
    }
}
