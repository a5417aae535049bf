package dev.quoin.stabilizer.internal.frame;

import dev.quoin.backend.Request;
import dev.quoin.backend.Result;
import dev.quoin.backend.Simulator;
import dev.quoin.backend.internal.simulation.SamplingPlan;
import dev.quoin.circuit.Circuit;
import dev.quoin.internal.util.Workers;
import dev.quoin.stabilizer.internal.CliffordRecognizer;
import dev.quoin.stabilizer.internal.StabilizerBackend;
import dev.quoin.stabilizer.internal.tableau.Tableau;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** Shots by Pauli frames, beside whatever exact results are asked for. */
public final class FramePlan implements SamplingPlan {
    private static final int MAX_PARTS = 1 << 16;

    private final Request request;
    private final Circuit circuit;
    private final CliffordRecognizer cliffords;
    private final Optional<Simulator.Plan> exact;
    private final double tableauNanos;
    private @Nullable BatchSampler sampler;

    /** Plans a circuit that {@link BytecodeCompiler#fits}. {@code tableauNanos} is the time of its reference run. */
    public FramePlan(
            Request request,
            Circuit circuit,
            CliffordRecognizer cliffords,
            Optional<Simulator.Plan> exact,
            double tableauNanos) {
        this.request = request;
        this.circuit = circuit;
        this.cliffords = cliffords;
        this.exact = exact;
        this.tableauNanos = tableauNanos;
    }

    @Override
    public double cost() {
        return exact.map(Simulator.Plan::cost).orElse(0.0)
                + (request.shots() == 0
                        ? 0
                        : tableauNanos
                                + request.shots() * (50 + circuit.operations().size() / 100.0));
    }

    private BatchSampler sampler() {
        if (sampler == null) {
            sampler = new BatchSampler(
                    BytecodeCompiler.of(circuit, cliffords),
                    FrameSimulator.Mode.BITS,
                    request.shots(),
                    request.seed().orElseThrow());
        }
        return sampler;
    }

    @Override
    public int parts() {
        return (int) Math.min(MAX_PARTS, sampler().batches());
    }

    @Override
    public Map<String, Long> sample(int from, int to, DoubleConsumer progress) {
        BatchSampler batches = sampler();
        long first = batches.batches() * from / parts();
        long end = batches.batches() * to / parts();
        Map<String, Long> counts = new ConcurrentHashMap<>();
        AtomicLong done = new AtomicLong();
        batches.run(
                first,
                end,
                new Workers(request.threads(), () -> progress.accept((double) done.get() / (end - first))),
                shots -> {
                    shots.counts().forEach((key, count) -> counts.merge(key, count, Long::sum));
                    done.incrementAndGet();
                });
        return counts;
    }

    @Override
    public Result.Builder execute(DoubleConsumer progress) {
        Result.Builder result = exact.map(plan -> plan.execute(progress))
                .orElseGet(() -> Result.builder(StabilizerBackend.ID, circuit.classicalRegisters()));
        return SamplingPlan.complete(request, request.shots() == 0 ? Map.of() : sample(0, parts(), progress), result);
    }

    @Override
    public String backend() {
        return StabilizerBackend.ID;
    }

    @Override
    public double bytes() {
        return Tableau.bytes(circuit.qubits());
    }
}
