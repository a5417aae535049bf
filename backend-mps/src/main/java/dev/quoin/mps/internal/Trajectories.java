package dev.quoin.mps.internal;

import dev.quoin.backend.Request;
import dev.quoin.backend.Result;
import dev.quoin.backend.internal.estimation.SampleMean;
import dev.quoin.backend.internal.simulation.InstructionList;
import dev.quoin.backend.internal.simulation.SamplingPlan;
import dev.quoin.backend.internal.simulation.StateRepresentation;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.PauliSum;
import dev.quoin.internal.util.Workers;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;

/**
 * Runs a noisy circuit in which nothing depends on a measurement. On a large device no two shots meet the same errors, so each
 * is a trajectory of its own, with the noise fused into the gates.
 */
final class Trajectories {
    private static final int SHOTS_PER_TASK = 16;
    private static final int MAX_TASKS = 1024;

    private final Request request;
    private final InstructionList program;
    private final SiteOrder order;
    private final Truncation truncation;
    private final List<List<PauliSum.Term>> observables;

    /** The program is for mixed states, and is a straight line. */
    Trajectories(Request request, InstructionList program, SiteOrder order, Truncation truncation) {
        this.request = request.shots() > 0 ? request : request.shots(SampleMean.DEFAULT_SHOTS);
        this.program = program;
        this.order = order;
        this.truncation = truncation;
        observables = request.observables().stream().map(program::place).toList();
    }

    long shots() {
        return request.shots();
    }

    /** {@code discarded} is told what each trajectory has lost. */
    Result.Builder run(DoubleConsumer progress, DoubleConsumer discarded) {
        List<Operation> operations = program.straightLine().orElseThrow();
        Sweep sweep =
                observables.isEmpty() ? Sweep.leftToRight(operations, order) : Sweep.backAndForth(operations, order);
        Result.Builder result = Result.builder(MpsBackend.ID, request.circuit().classicalRegisters());
        Map<String, Long> counts = new ConcurrentHashMap<>();
        int tasks = (int) Math.min(MAX_TASKS, 1 + shots() / SHOTS_PER_TASK);
        List<List<SampleMean>> means = Stream.generate(
                        () -> observables.stream().map(SampleMean::of).toList())
                .limit(tasks)
                .toList();
        AtomicLong done = new AtomicLong();
        Runnable checkpoint = () -> progress.accept((double) done.get() / shots());
        Workers team = new Workers(request.threads(), checkpoint);
        Chain start = new Chain(order.length(), truncation, new Workers(1, checkpoint)).oneOf(team.threads());
        team.run(tasks, (worker, task) -> {
            SplittableRandom random =
                    new SplittableRandom(SamplingPlan.seed(request.seed().orElseThrow(), task));
            StateRepresentation.Sink sink = program.countInto(counts, result, random.split());
            for (long shot = shots() * task / tasks; shot < shots() * (task + 1) / tasks; shot++) {
                Chain chain = start.copy();
                follow(
                        sweep,
                        chain,
                        random,
                        means.get((int) task),
                        (sites, count) -> sink.add(order.qubits(sites), count));
                discarded.accept(chain.discarded());
                done.incrementAndGet();
            }
        });
        SampleMean.report(means, result);
        return SamplingPlan.complete(request, counts, result);
    }

    private void follow(
            Sweep sweep, Chain chain, SplittableRandom random, List<SampleMean> means, StateRepresentation.Sink sink) {
        BitSet measured = order.sites(program.measured());
        if (observables.isEmpty()) {
            sink.add(sweep.shot(chain, measured, random, share -> {}), 1);
            return;
        }
        sweep.run(chain, random, site -> {}, share -> {});
        for (int i = 0; i < observables.size(); i++) {
            means.get(i).add(Expectations.of(chain, order, observables.get(i)), 1);
        }
        new ShotSampler(chain, measured).sample(1, random, sink);
    }
}
