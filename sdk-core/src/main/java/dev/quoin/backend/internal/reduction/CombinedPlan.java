package dev.quoin.backend.internal.reduction;

import dev.quoin.backend.Result;
import dev.quoin.backend.Simulator;
import dev.quoin.backend.internal.simulation.ReadyPlan;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.DoubleConsumer;

/** Runs some plans one after another, and makes one result of theirs. */
public final class CombinedPlan implements Simulator.Plan {
    private final List<Simulator.Plan> plans;
    private final BiConsumer<List<Result>, Result.Builder> combine;

    /** {@code combine} fills in a result that already names the backends, and has what they discarded. */
    public CombinedPlan(List<Simulator.Plan> plans, BiConsumer<List<Result>, Result.Builder> combine) {
        this.plans = List.copyOf(plans);
        this.combine = combine;
    }

    /** The outcomes from one plan, and the expectation values from another. */
    public static Simulator.Plan of(Simulator.Plan outcomes, Simulator.Plan values) {
        return new ReadyPlan(outcomes.cost() + values.cost(), Math.max(outcomes.bytes(), values.bytes()), progress -> {
            Result.Builder result = outcomes.execute(share -> progress.accept(share / 2));
            Result found =
                    values.execute(share -> progress.accept((1 + share) / 2)).build();
            return result.including(found).expectations(found.expectations(), found.standardErrors());
        });
    }

    @Override
    public double cost() {
        return plans.stream().mapToDouble(Simulator.Plan::cost).sum();
    }

    @Override
    public double bytes() {
        return plans.stream().mapToDouble(Simulator.Plan::bytes).max().orElse(0);
    }

    @Override
    public Result.Builder execute(DoubleConsumer progress) {
        List<Result> results = new ArrayList<>();
        for (Simulator.Plan plan : plans) {
            int done = results.size();
            results.add(plan.execute(share -> progress.accept((done + share) / plans.size()))
                    .build());
        }
        Result.Builder result =
                Result.builder(results.get(0).backend(), results.get(0).registers());
        results.forEach(result::including);
        combine.accept(results, result);
        return result;
    }
}
