package dev.quoin.backend.internal.estimation;

import dev.quoin.backend.Request;
import dev.quoin.backend.Result;
import dev.quoin.backend.Simulator;
import dev.quoin.backend.internal.reduction.CombinedPlan;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.PauliSum;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.function.Function;

/** Estimates a request's observables on a simulator as a device would: from shots, in as few bases as they fit. */
public final class ShotEstimation implements Simulator.Plan {

    private final MeasurementBases bases;
    private final List<Simulator.Plan> plans = new ArrayList<>();

    /** {@code sampling} makes the request that takes shots of one basis's circuit. */
    public ShotEstimation(
            Request request,
            Observation observation,
            Function<Circuit, Request> sampling,
            Function<Request, Simulator.Plan> simulator) {

        long shots = shots(request);
        bases = new MeasurementBases(request.observables());
        for (SortedMap<Integer, PauliSum.Pauli> basis : bases.bases()) {
            // Unrelated to the seeds of the counts and of a sweep's other points, which are consecutive.
            long seed = new SplittableRandom(
                            new SplittableRandom(request.seed().orElseThrow()).nextLong() - plans.size() - 1)
                    .nextLong();
            plans.add(simulator.apply(
                    sampling.apply(observation.measuredIn(basis)).shots(shots).seed(seed)));
        }
    }

    static long shots(Request request) {
        return request.shots() > 0 ? request.shots() : SampleMean.DEFAULT_SHOTS;
    }

    @Override
    public double cost() {
        return plans.stream().mapToDouble(Simulator.Plan::cost).sum();
    }

    @Override
    public Result.Builder execute(DoubleConsumer progress) {
        return new CombinedPlan(plans, this::estimate).execute(progress);
    }

    private void estimate(List<Result> results, Result.Builder result) {
        List<Collection<SampleMean>> means = bases.observables().stream()
                .map(observable -> MeasurementBases.means(
                                observable, basis -> results.get(basis).counts().asMap())
                        .values())
                .toList();
        result.expectations(
                means.stream().map(SampleMean::total).toList(),
                means.stream().map(SampleMean::totalError).toList());
    }

    @Override
    public double bytes() {
        return plans.stream().mapToDouble(Simulator.Plan::bytes).max().orElse(0);
    }
}
