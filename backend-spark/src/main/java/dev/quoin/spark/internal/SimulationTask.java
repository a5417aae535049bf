package dev.quoin.spark.internal;

import dev.quoin.backend.Backends;
import dev.quoin.backend.Request;
import dev.quoin.backend.Simulator;
import dev.quoin.backend.UnsupportedRequestException;
import dev.quoin.backend.internal.simulation.SamplingPlan;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.PauliSum;
import dev.quoin.circuit.QuoinException;
import dev.quoin.compile.Compiler;
import dev.quoin.noise.NoiseModel;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A request in a form that travels.
 *
 * @param simulator the one that the driver chose for a request that it has prepared; with none, the executor does everything
 */
record SimulationTask(
        @Nullable String simulator,
        Circuit circuit,
        long shots,
        long seed,
        List<Request.Output> outputs,
        int top,
        List<PauliSum> observables,
        Request.Precision precision,
        @Nullable Compiler compiler,
        NoiseModel noise,
        @Nullable Double tolerance,
        boolean fromShots)
        implements Serializable {
    static SimulationTask of(@Nullable String simulator, Request request) {
        return new SimulationTask(
                simulator,
                request.circuit(),
                request.shots(),
                request.seed().orElseThrow(),
                Stream.of(Request.Output.PROBABILITIES, Request.Output.DENSITY_MATRIX)
                        .filter(request::wants)
                        .toList(),
                request.top(),
                request.observables(),
                request.precision(),
                simulator == null ? request.compiler().orElse(null) : null,
                request.noise(),
                request.tolerance().isPresent() ? request.tolerance().getAsDouble() : null,
                request.estimatesFromShots());
    }

    private Request request() {
        Request request = Request.of(circuit)
                .shots(shots)
                .seed(seed)
                .precision(precision)
                .noise(noise)
                .threads(1);
        request = compiler == null ? request : request.compiler(compiler);
        request = tolerance == null ? request : request.tolerance(tolerance);
        request = fromShots ? request.estimateFromShots() : request;
        request = outputs.contains(Request.Output.PROBABILITIES) ? request.probabilities(top) : request;
        request = outputs.contains(Request.Output.DENSITY_MATRIX) ? request.densityMatrix() : request;
        for (PauliSum observable : observables) {
            request = request.observable(observable);
        }
        return request;
    }

    private Simulator open() {
        return (Simulator) Backends.open(Objects.requireNonNullElse(simulator, "auto"));
    }

    Reply run() {
        List<String> warnings = new CopyOnWriteArrayList<>();
        Request request = request().warnings(warnings::add);
        try (Simulator local = open()) {
            return Reply.of(
                    request,
                    simulator == null
                            ? local.run(request)
                            : local.planFor(request)
                                    .execute(stopWhenInterrupted())
                                    .build(),
                    warnings);
        } catch (QuoinException e) {
            return new Reply.Failed(e instanceof UnsupportedRequestException, String.valueOf(e.getMessage()));
        }
    }

    Map<String, Long> sample(int from, int to) {
        try (Simulator local = open()) {
            return ((SamplingPlan) local.planFor(request())).sample(from, to, stopWhenInterrupted());
        }
    }

    private static DoubleConsumer stopWhenInterrupted() {
        Thread task = Thread.currentThread();
        return share -> {
            if (task.isInterrupted()) {
                throw new CancellationException();
            }
        };
    }
}
