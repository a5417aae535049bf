package dev.quoin.mitigation;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Job;
import dev.quoin.backend.Quote;
import dev.quoin.backend.Request;
import dev.quoin.circuit.QuoinException;
import dev.quoin.compile.Target;
import dev.quoin.mitigation.internal.rounds.Batch;
import dev.quoin.mitigation.internal.rounds.Estimation;
import dev.quoin.mitigation.internal.rounds.Goal;
import dev.quoin.mitigation.internal.rounds.RoundPlanner;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * A backend that estimates from shots on another, to a precision and with errors mitigated. Terms that agree on their shared
 * qubits are read together, the shots are shared by variance, and each round goes out as one batch. Immutable; each setting
 * returns a new estimator on the same backend.
 *
 * <pre>{@code
 * try (Estimator device = Estimator.on(Backends.open("ibm:ibm_kingston")).mitigation(Mitigation.ALL).precision(0.01)) {
 *     Result result = device.run(Request.of(circuit).observable(PauliSum.parse("Z0 Z1")));
 * }
 * }</pre>
 *
 * <p>A request's shots, 1024 by default, are the mean for each basis at each noise factor in the first round.
 */
public final class Estimator implements Backend {
    private static final long DEFAULT_MAX_SHOTS = 10_000_000;

    private final Backend backend;
    private final Goal goal;

    private Estimator(Backend backend, Goal goal) {
        this.backend = backend;
        this.goal = goal;
    }

    /** Estimates on a backend, at first in one round and with no mitigation. Closing the estimator closes the backend. */
    public static Estimator on(Backend backend) {
        return new Estimator(backend, new Goal(Mitigation.NONE, OptionalDouble.empty(), DEFAULT_MAX_SHOTS));
    }

    /** Sets what is mitigated. */
    public Estimator mitigation(Mitigation mitigation) {
        return new Estimator(backend, new Goal(mitigation, goal.precision(), goal.maxShots()));
    }

    /** Adds rounds of shots, up to six in all, until each observable's standard error is at most this. */
    public Estimator precision(double standardError) {
        if (!(standardError > 0 && Double.isFinite(standardError))) {
            throw new IllegalArgumentException(
                    "a target precision must be above 0, such as 0.01, but is " + standardError);
        }
        return new Estimator(backend, new Goal(goal.mitigation(), OptionalDouble.of(standardError), goal.maxShots()));
    }

    /**
     * Ends with a warning, short of the precision, if a round would take one request past so many shots; ten million by
     * default.
     */
    public Estimator maxShots(long limit) {
        if (limit < 1) {
            throw new IllegalArgumentException("the limit on shots must be at least 1, but is " + limit);
        }
        return new Estimator(backend, new Goal(goal.mitigation(), goal.precision(), limit));
    }

    @Override
    public String id() {
        return backend.id();
    }

    @Override
    public Target target() {
        return backend.target();
    }

    @Override
    public EstimatorJob submit(Request request) {
        return start(List.of(request)).get(0);
    }

    @Override
    public List<Job> submitAll(List<Request> requests) {
        return List.copyOf(start(requests));
    }

    private List<Estimation> start(List<Request> requests) {
        return Batch.start(backend, planners(requests));
    }

    private List<RoundPlanner> planners(List<Request> requests) {
        return requests.stream()
                .map(request -> new RoundPlanner(backend, request, goal))
                .toList();
    }

    /**
     * Exact for the first round. With a precision it adds a forecast of the rest, for terms that are uncorrelated and have their
     * greatest variance, and for Richardson's fit.
     */
    @Override
    public Quote quote(List<Request> requests) {
        List<RoundPlanner> planners = planners(requests);
        Function<Function<RoundPlanner, List<Request>>, Quote> quote = round ->
                backend.quote(planners.stream().map(round).flatMap(List::stream).toList());
        return quote.apply(RoundPlanner::firstRound).plus(quote.apply(RoundPlanner::forecast));
    }

    /**
     * Takes up a job from the backend's journal, as it was set up then. No circuit is paid for again, and no round is added, so
     * a job that was stopped between rounds gives what it has, with a warning.
     *
     * @throws QuoinException if the journal has no such job
     */
    public EstimatorJob resume(String jobId, Consumer<String> warnings) {
        return Batch.resume(backend, jobId, warnings);
    }

    @Override
    public void close() {
        backend.close();
    }

    @Override
    public String toString() {
        return "Estimator[" + id() + ", " + goal.mitigation() + "]";
    }
}
