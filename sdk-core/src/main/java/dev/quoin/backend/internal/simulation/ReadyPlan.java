package dev.quoin.backend.internal.simulation;

import dev.quoin.backend.Result;
import dev.quoin.backend.Simulator;
import java.util.function.DoubleConsumer;
import java.util.function.Function;

/**
 * A plan made of its parts.
 *
 * @param cost its time, in nanoseconds
 * @param bytes its memory
 * @param work takes the listener for progress, and does the work
 */
public record ReadyPlan(double cost, double bytes, Function<DoubleConsumer, Result.Builder> work)
        implements Simulator.Plan {
    @Override
    public Result.Builder execute(DoubleConsumer progress) {
        return work.apply(progress);
    }
}
