package dev.quoin.spark.internal;

import dev.quoin.backend.JobFailedException;
import dev.quoin.circuit.QuoinException;
import java.io.File;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** A Spark context: how much room its executors have, and jobs on it that can be cancelled. */
public final class Cluster {
    private static final long POLL_MILLIS = 20;

    /** A JVM has one context. If a backend started it, the last one to close stops it. */
    private static int owners;

    /** The least heap that a task can count on, and the free space for shuffles on all machines together. */
    record Room(double taskBytes, double diskBytes) {}

    private record Executor(String host, long heapBytes, long diskBytes) implements Serializable {}

    final JavaSparkContext context;
    private boolean owns;
    private @Nullable Room room;

    /** Wraps a context, which is stopped on closing only if this {@code owns} it. */
    public Cluster(JavaSparkContext context, boolean owns) {
        this.context = context;
        this.owns = owns;
    }

    /** The cluster of this process's own context, which is started if there is none. */
    public static synchronized Cluster shared(SparkConf configuration) {
        boolean owns = owners > 0 || SparkEnv.get() == null;
        SparkContext context;
        try {
            context = SparkContext.getOrCreate(configuration);
        } catch (Exception e) {
            throw new QuoinException("Spark did not start: " + e.getMessage(), e);
        }
        if (!context.master().equals(configuration.get("spark.master", context.master()))) {
            throw new QuoinException("this JVM already runs Spark on " + context.master()
                    + "; close that first, or open the backend 'spark' to use it");
        }
        owners += owns ? 1 : 0;
        return new Cluster(JavaSparkContext.fromSparkContext(context), owns);
    }

    void close() {
        synchronized (Cluster.class) {
            if (owns && --owners == 0) {
                context.stop();
            }
            owns = false;
        }
    }

    synchronized Room room() {
        if (room == null) {
            // The first job waits for an executor, and only then is it known how many there are.
            context.parallelize(List.of(0), 1).count();
            int tasks = 4 * context.defaultParallelism();
            List<Executor> found = context.parallelize(Collections.nCopies(tasks, 0), tasks)
                    .map(task -> new Executor(
                            SparkEnv.get().blockManager().blockManagerId().host(),
                            Runtime.getRuntime().maxMemory(),
                            Arrays.stream(SparkEnv.get()
                                            .blockManager()
                                            .diskBlockManager()
                                            .localDirs())
                                    .mapToLong(File::getUsableSpace)
                                    .max()
                                    .orElse(0)))
                    .collect();
            int executors = Math.max(1, context.statusTracker().getExecutorInfos().length - 1);
            room = new Room(
                    (double) found.stream().mapToLong(Executor::heapBytes).min().orElseThrow()
                            / Math.max(1, context.defaultParallelism() / executors),
                    found.stream()
                            .collect(Collectors.toMap(Executor::host, Executor::diskBytes, Math::min))
                            .values()
                            .stream()
                            .mapToDouble(bytes -> (double) bytes)
                            .sum());
        }
        return room;
    }

    /** Runs Spark jobs on another thread, and cancels them as soon as {@code checkpoint} throws. */
    <T> T run(Runnable checkpoint, Callable<T> work) {
        String group = "quoin-" + UUID.randomUUID();
        FutureTask<T> task = new FutureTask<>(() -> {
            context.setJobGroup(group, "Quoin", true);
            return work.call();
        });
        Thread thread = new Thread(task, group);
        thread.setDaemon(true);
        thread.start();
        try {
            while (!task.isDone()) {
                checkpoint.run();
                thread.join(POLL_MILLIS);
            }
            return task.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the run was interrupted");
        } catch (ExecutionException e) {
            throw Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
                    .filter(cause -> cause instanceof QuoinException || cause instanceof CancellationException)
                    .map(RuntimeException.class::cast)
                    .findFirst()
                    .orElseGet(() -> new JobFailedException(
                            "Spark failed: "
                                    + String.valueOf(e.getMessage())
                                            .lines()
                                            .findFirst()
                                            .orElse(""),
                            e));
        } finally {
            if (!task.isDone() && !context.sc().isStopped()) {
                context.sc().cancelJobGroupAndFutureJobs(group);
            }
        }
    }
}
