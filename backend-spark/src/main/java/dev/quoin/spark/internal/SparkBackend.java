package dev.quoin.spark.internal;

import dev.quoin.backend.Backends;
import dev.quoin.backend.Job;
import dev.quoin.backend.Request;
import dev.quoin.backend.Result;
import dev.quoin.backend.Simulator;
import dev.quoin.backend.UnsupportedRequestException;
import dev.quoin.backend.internal.LocalJob;
import dev.quoin.backend.internal.simulation.InstructionList;
import dev.quoin.backend.internal.simulation.MemoryLimits;
import dev.quoin.backend.internal.simulation.SamplingPlan;
import dev.quoin.backend.internal.simulation.Simulation;
import dev.quoin.backend.internal.simulation.TaskRunner;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Operation;
import dev.quoin.compile.Compiler;
import dev.quoin.internal.util.DaemonPools;
import dev.quoin.statevector.internal.shard.Placement;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.spark.util.LongAccumulator;

/** Chooses how each request is spread: whole among others, by its shots, or by its amplitudes. */
public final class SparkBackend extends Simulator implements TaskRunner {
    /** The fewest qubits in a shard. */
    public static final int SMALLEST_SHARD = Placement.FIXED + 2;
    /** The most qubits in a shard. */
    public static final int LARGEST_SHARD = 25;

    private static final int MAX_SHARD_BITS = 20;

    /** Tasks may differ much in length, so there are many slices. */
    private static final int SLICES_PER_CORE = 32;
    /** A task holds a shard, the pieces that make or leave it, and their serialised forms. */
    private static final int COPIES_IN_A_TASK = 12;

    private record Planned(double cost, Function<Runnable, Result.Builder> work) implements Plan {
        @Override
        public Result.Builder execute(DoubleConsumer progress) {
            return work.apply(() -> progress.accept(0));
        }
    }

    private final Cluster cluster;
    private final OptionalInt shardQubits;
    private final Simulator local = (Simulator) Backends.open("auto");

    private final ExecutorService waiting = DaemonPools.pool("quoin-spark", 4);
    private final Set<LocalJob> jobs = ConcurrentHashMap.newKeySet();

    @SuppressWarnings("ThreadLocalUsage") // Each backend has its own batches.
    private final ThreadLocal<RequestBatch> collecting = new ThreadLocal<>();

    /** With no {@code shardQubits}, the executors' memory decides. */
    public SparkBackend(String id, Cluster cluster, OptionalInt shardQubits) {
        super(id);
        this.cluster = cluster;
        this.shardQubits = shardQubits;
    }

    @Override
    public List<Long> runTasks(List<? extends Task> tasks, DoubleConsumer progress) {
        LongAccumulator done = cluster.context.sc().longAccumulator();
        int slices = Math.max(1, Math.min(tasks.size(), SLICES_PER_CORE * cluster.context.defaultParallelism()));
        return cluster.run(
                () -> progress.accept((double) done.value() / Math.max(1, tasks.size())),
                () -> cluster.context
                        .parallelize(new ArrayList<Task>(tasks), slices)
                        .map(task -> {
                            done.add(1);
                            return task.count();
                        })
                        .collect());
    }

    @Override
    public List<Job> submitAll(List<Request> requests) {
        RequestBatch batch = new RequestBatch(cluster);
        collecting.set(requests.size() > 1 ? batch : null);
        try {
            synchronized (batch) {
                return requests.stream()
                        .map(request -> requests.size() > 1 && goesWhole(request)
                                ? submitWhole(request, batch)
                                : submit(request))
                        .toList();
            }
        } finally {
            collecting.remove();
        }
    }

    /** Compiling, and finding a way to run a wide circuit, take long, so in a batch they are left to the executors. */
    private boolean goesWhole(Request request) {
        Circuit circuit = request.circuit();
        if (request.wants(Request.Output.AMPLITUDES)) {
            return false;
        } else if (request.compiler().isPresent()) {
            return circuit.qubits() <= shardQubits.orElse(Integer.MAX_VALUE)
                    && canTravel(request.compiler().get());
        }
        // A gradient's requests come with their readout written in, and must not be prepared twice.
        return circuit.qubits() > LARGEST_SHARD + MAX_SHARD_BITS
                && (request.wantsOutcomes() || request.shots() == 0)
                && circuit.operations().stream().noneMatch(Operation.ReadoutError.class::isInstance);
    }

    private static boolean canTravel(Compiler compiler) {
        try (ObjectOutputStream out = new ObjectOutputStream(OutputStream.nullOutputStream())) {
            out.writeObject(compiler);
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    private Job submitWhole(Request given, RequestBatch batch) {
        if (waiting.isShutdown()) {
            throw new IllegalStateException("backend '" + id() + "' is closed; open it again");
        }
        given.requireBound();
        long seed = given.seed().orElseGet(() -> new SplittableRandom().nextLong(1L << 53));
        Request request = given.seed(seed);
        int index = batch.add(SimulationTask.of(null, request));
        long start = System.nanoTime();
        LocalJob job = new LocalJob();
        jobs.add(job);
        waiting.execute(() -> {
            job.run(progress -> {
                Reply reply = batch.reply(index, () -> progress.accept(0));
                if (reply instanceof Reply.Failed failure && failure.refused()) {
                    Job partitioned = submit(request);
                    var unused = job.future().whenComplete((result, error) -> partitioned.cancel());
                    return partitioned.await();
                }
                return reply.result(id(), request)
                        .seed(seed)
                        .elapsed(Duration.ofNanos(System.nanoTime() - start))
                        .build();
            });
            jobs.remove(job);
        });
        return job;
    }

    @Override
    protected Plan plan(Request request) {
        SamplingPlan.requireOutputs(request, Request.Output.DENSITY_MATRIX);
        InstructionList program = InstructionList.forPureStates(request.circuit());
        boolean divisible = program.qubits() > SMALLEST_SHARD && !request.wants(Request.Output.DENSITY_MATRIX);
        if (divisible && program.qubits() > shardQubits.orElse(Integer.MAX_VALUE)) {
            return partitioned(request, program);
        }
        try {
            if (local.planFor(request) instanceof SamplingPlan plan
                    && plan.bytes() < cluster.room().taskBytes() / 2) {
                return independent(request, plan);
            }
        } catch (UnsupportedRequestException e) {
            if (!divisible) {
                throw e;
            }
        }
        if (!divisible) {
            throw new UnsupportedRequestException(
                    "this does not fit in one executor, and cannot be partitioned; give the executors more memory");
        }
        return partitioned(request, program);
    }

    /** It claims to cost nothing, since a cheaper plan would be sought otherwise, and every one tried would join the batch. */
    private Plan independent(Request request, SamplingPlan plan) {
        SimulationTask order = SimulationTask.of(plan.backend(), request);
        Result.Builder result = Result.builder(id(), request.circuit().classicalRegisters());
        RequestBatch together = collecting.get();
        if (together != null || SamplingPlan.isExact(request) || plan.parts() <= 1) {
            RequestBatch batch = together != null ? together : new RequestBatch(cluster);
            int index = batch.add(order);
            return new Planned(0, checkpoint -> batch.reply(index, checkpoint).result(id(), request));
        }
        return new Planned(
                0,
                checkpoint -> SamplingPlan.complete(
                        request, cluster.run(checkpoint, () -> counts(order, plan.parts())), result));
    }

    private Map<String, Long> counts(SimulationTask order, int parts) {
        int slices = Math.min(parts, 4 * cluster.context.defaultParallelism());
        return cluster.context
                .parallelize(IntStream.range(0, slices).boxed().toList(), slices)
                .map(slice ->
                        order.sample((int) ((long) parts * slice / slices), (int) ((slice + 1L) * parts / slices)))
                .treeReduce((first, second) -> {
                    second.forEach((key, count) -> first.merge(key, count, Long::sum));
                    return first;
                });
    }

    private Plan partitioned(Request request, InstructionList program) {
        int qubits = program.qubits();
        double each = request.precision() == Request.Precision.SINGLE ? 8 : 16;
        double bytes = Math.scalb(each, qubits);
        Cluster.Room room = cluster.room();
        int fitting = Math.min(LARGEST_SHARD, Math.getExponent(room.taskBytes() / COPIES_IN_A_TASK / each));
        int bits = shardQubits.orElse(Math.max(
                SMALLEST_SHARD,
                Math.min(fitting, qubits - 1 - Math.getExponent((double) cluster.context.defaultParallelism()))));
        if (PartitionedState.COPIES * bytes > room.diskBytes() || qubits - bits > MAX_SHARD_BITS) {
            throw new UnsupportedRequestException(
                    "the state of " + qubits + " active qubits needs " + MemoryLimits.size(bytes)
                            + " of memory, and " + MemoryLimits.size(PartitionedState.COPIES * bytes)
                            + " of scratch space with its shuffles, in at most 2^" + MAX_SHARD_BITS
                            + " shards; the cluster has " + MemoryLimits.size(room.diskBytes())
                            + ", so add machines or use fewer qubits");
        }
        return new Planned(
                bytes * (double) program.size(),
                checkpoint -> cluster.run(checkpoint, () -> {
                    try (PartitionedRepresentation machine =
                            new PartitionedRepresentation(cluster.context, qubits, bits, request.precision())) {
                        var kind =
                                new Simulation.Kind<>(id(), bytes, bytes * (double) program.size(), workers -> machine);
                        return new Simulation<>(request.threads(1), program, kind, Integer.MAX_VALUE)
                                .execute(share -> checkpoint.run());
                    }
                }));
    }

    @Override
    public void close() {
        super.close();
        waiting.shutdown();
        jobs.forEach(Job::cancel);
        local.close();
        cluster.close();
    }
}
