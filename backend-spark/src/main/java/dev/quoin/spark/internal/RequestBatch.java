package dev.quoin.spark.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Requests that were submitted together. The first job to need its reply has all that are outstanding run side by side. */
final class RequestBatch {
    private final Cluster cluster;
    private final List<SimulationTask> orders = new ArrayList<>();
    private final Map<Integer, Reply> replies = new HashMap<>();

    private int started;

    RequestBatch(Cluster cluster) {
        this.cluster = cluster;
    }

    /** The submitter holds this batch's lock until it has added everything. */
    synchronized int add(SimulationTask order) {
        orders.add(order);
        return orders.size() - 1;
    }

    synchronized Reply reply(int index, Runnable checkpoint) {
        if (index >= started) {
            List<SimulationTask> outstanding = List.copyOf(orders.subList(started, orders.size()));
            int slices = Math.min(outstanding.size(), 16 * cluster.context.defaultParallelism());
            List<Reply> found = cluster.run(
                    checkpoint,
                    () -> cluster.context
                            .parallelize(outstanding, slices)
                            .map(SimulationTask::run)
                            .collect());
            IntStream.range(0, found.size()).forEach(i -> replies.put(started + i, found.get(i)));
            started = orders.size();
        }
        return Objects.requireNonNull(replies.remove(index));
    }
}
