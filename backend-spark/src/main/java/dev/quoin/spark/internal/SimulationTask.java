package dev.quoin.spark.internal;

import dev.quoin.backend.Backends;
import dev.quoin.backend.JobFailedException;
import dev.quoin.backend.Request;
import dev.quoin.backend.Result;
import dev.quoin.backend.Simulator;
import dev.quoin.backend.internal.simulation.SamplingPlan;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.PauliSum;
import dev.quoin.circuit.QuoinException;
import dev.quoin.noise.DensityMatrix;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A prepared request, in a form that travels, for the simulator that the driver chose. */
record SimulationTask(
        String simulator,
        Circuit circuit,
        long shots,
        long seed,
        List<Request.Output> outputs,
        int top,
        List<PauliSum> observables,
        Request.Precision precision)
        implements Serializable {
    /** The parts of a result, or why there is none. */
    record Reply(
            @Nullable String failure,
            Map<String, Long> counts,
            Map<String, Double> probabilities,
            List<Double> expectations,
            List<Double> standardErrors,
            @Nullable Matrix densityMatrix)
            implements Serializable {
        Result.Builder into(Result.Builder result, Request request) {
            if (failure != null) {
                throw new JobFailedException(failure);
            }
            if (request.wants(Request.Output.PROBABILITIES)) {
                result.probabilities(probabilities);
            }
            if (densityMatrix != null) {
                result.densityMatrix(new DensityMatrix(densityMatrix));
            }
            return SamplingPlan.complete(request, counts, result.expectations(expectations, standardErrors));
        }
    }

    static SimulationTask of(String simulator, Request request) {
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
                request.precision());
    }

    private Request request() {
        Request request =
                Request.of(circuit).shots(shots).seed(seed).precision(precision).threads(1);
        request = outputs.contains(Request.Output.PROBABILITIES) ? request.probabilities(top) : request;
        request = outputs.contains(Request.Output.DENSITY_MATRIX) ? request.densityMatrix() : request;
        for (PauliSum observable : observables) {
            request = request.observable(observable);
        }
        return request;
    }

    Reply run() {
        try (Simulator local = (Simulator) Backends.open(simulator)) {
            Result result =
                    local.planFor(request()).execute(stopWhenInterrupted()).build();
            return new Reply(
                    null,
                    shots == 0 ? Map.of() : result.counts().asMap(),
                    outputs.contains(Request.Output.PROBABILITIES) ? result.probabilities() : Map.of(),
                    result.expectations(),
                    result.standardErrors(),
                    outputs.contains(Request.Output.DENSITY_MATRIX)
                            ? result.densityMatrix().matrix()
                            : null);
        } catch (QuoinException e) {
            return new Reply(String.valueOf(e.getMessage()), Map.of(), Map.of(), List.of(), List.of(), null);
        }
    }

    Map<String, Long> sample(int from, int to) {
        try (Simulator local = (Simulator) Backends.open(simulator)) {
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
