package dev.quoin.backend;

import dev.quoin.circuit.Circuit;
import dev.quoin.compile.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;

/** Something that runs circuits: a simulator, a mock or a device. Thread-safe. */
public interface Backend extends AutoCloseable {
    /** The id that {@link Backends#open} knows it by. */
    String id();

    /** What it accepts. */
    Target target();

    /**
     * Starts a job, and returns without waiting for it to run. A remote backend first compiles and sends it.
     *
     * @throws UnsupportedRequestException if it cannot run the request; nothing has then been sent or allocated
     */
    Job submit(Request request);

    /** Starts a job for each request. A remote backend sends them together where it can. */
    default List<Job> submitAll(List<Request> requests) {
        return requests.stream().map(this::submit).toList();
    }

    /** Runs a request and waits for its result. Throws what {@link #submit} and {@link Job#await()} do. */
    default Result run(Request request) {
        return submit(request).await();
    }

    /** Runs a circuit for some shots and waits for the result. */
    default Result run(Circuit circuit, long shots) {
        return run(Request.of(circuit).shots(shots));
    }

    /** Runs a request at each set of parameter values, and waits. If it has a seed, point i uses that seed plus i. */
    default List<Result> sweep(Request request, List<Map<String, Double>> points) {
        List<Request> requests = new ArrayList<>();
        Request shared = request.warningOnce();
        for (Map<String, Double> point : points) {
            requests.add(shared.bind(point).advanceSeed(requests.size()));
        }
        return submitAll(requests).stream().map(Job::await).toList();
    }

    /**
     * Prepares the request's one observable as a function of the circuit's parameters. The state vector takes gradients
     * by the adjoint method; other backends, and noisy or dynamic circuits, take two runs for each rotation, or four
     * for a controlled one.
     */
    default Objective objective(Request request) {
        return new ParameterShift(this, request, UnaryOperator.identity());
    }

    /** What {@link #submitAll} would take for these requests. Nothing is run. */
    default Quote quote(List<Request> requests) {
        return new Quote(
                requests.size(), requests.stream().mapToLong(Request::shots).sum(), OptionalDouble.empty(), "");
    }

    /** The jobs in its journal whose requests had a {@link Note} of this group, by the note's text. A simulator keeps none. */
    default Map<String, Job> recorded(String group) {
        return Map.of();
    }

    /** Frees its threads and connections. Local jobs that have not ended are cancelled. */
    @Override
    void close();
}
