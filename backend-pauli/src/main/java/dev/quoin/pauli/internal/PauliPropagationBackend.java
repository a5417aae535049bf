package dev.quoin.pauli.internal;

import dev.quoin.backend.JobFailedException;
import dev.quoin.backend.Request;
import dev.quoin.backend.Result;
import dev.quoin.backend.Simulator;
import dev.quoin.backend.UnsupportedRequestException;
import dev.quoin.backend.internal.simulation.PauliQueries;
import dev.quoin.backend.internal.simulation.ReadyPlan;
import dev.quoin.backend.internal.simulation.SamplingPlan;
import dev.quoin.backend.internal.simulation.SearchingSimulator;
import dev.quoin.compile.Target;
import dev.quoin.internal.util.Heap;

/** Gives expectation values by {@link Propagation}. A request's tolerance is the threshold for dropping strings. */
final class PauliPropagationBackend extends Simulator implements SearchingSimulator {
    static final String ID = "pauli";

    /** The cost is not known before the run. */
    private static final double NOMINAL_NANOS = 1e10;

    PauliPropagationBackend() {
        super(ID);
    }

    @Override
    public Target target() {
        return PauliQueries.target(ID);
    }

    /** No reduction can improve on its own light cones, so it claims to cost nothing. */
    @Override
    protected Plan plan(Request request) {
        return withoutLimit(request, 0);
    }

    private static Plan withoutLimit(Request request, double cost) {
        SamplingPlan.requireOutputs(request);
        PauliQueries queries = new PauliQueries(request);
        double threshold = Math.max(Propagation.ROUNDING, request.tolerance().orElse(0));
        // It may take half the heap, and so does not run beside another large simulation.
        return new ReadyPlan(
                cost,
                Heap.capacity() / 2,
                progress ->
                        new Propagation(queries, threshold, Double.POSITIVE_INFINITY).run(request.threads(), progress));
    }

    /** The only way to learn the cost is to do the work, so a trial that ends has the result. */
    @Override
    public Plan search(Request request, double effort) {
        if (request.tolerance().isPresent()) {
            return withoutLimit(request, NOMINAL_NANOS);
        }
        SamplingPlan.requireOutputs(request);
        try {
            Result.Builder result = new Propagation(PauliQueries.within(request, effort), Propagation.ROUNDING, effort)
                    .run(request.threads(), share -> {});
            return new ReadyPlan(0, 0, progress -> result);
        } catch (Propagation.OutOfEffort | JobFailedException e) {
            throw new UnsupportedRequestException("the observable grows to too many Pauli strings to finish quickly;"
                    + " --tolerance T, such as 1e-4, drops the small ones");
        }
    }
}
