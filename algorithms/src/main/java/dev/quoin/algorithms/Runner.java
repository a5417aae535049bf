package dev.quoin.algorithms;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Request;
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

    private Runner(Backend backend, OptionalLong seed, Function<Request, Request> settings) {
        this.backend = backend;
        this.seed = seed;
        this.settings = settings;
    }

    /** Runs on a backend, which the caller closes. */
    public static Runner on(Backend backend) {
        return new Runner(backend, OptionalLong.empty(), request -> request);
    }

    /** Seeds the solver's own choices, and a simulator's shots. */
    public Runner seed(long value) {
        return new Runner(backend, OptionalLong.of(value), settings);
    }

    /** Adds settings to every request, such as a compiler or noise. */
    public Runner with(UnaryOperator<Request> more) {
        return new Runner(backend, seed, settings.andThen(more));
    }
}
