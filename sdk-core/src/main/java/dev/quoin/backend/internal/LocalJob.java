package dev.quoin.backend.internal;

import dev.quoin.backend.Job;
import dev.quoin.backend.Result;
import dev.quoin.internal.util.JobFuture;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.DoubleConsumer;
import java.util.function.Function;

/** A job that runs in this process. */
public final class LocalJob implements Job {
    /** It is no secret, and a secure generator is slow to start. */
    private final String id = new UUID(
                    ThreadLocalRandom.current().nextLong(),
                    ThreadLocalRandom.current().nextLong())
            .toString();

    private final CompletableFuture<Result> result = new CompletableFuture<>();
    private volatile boolean started;
    private volatile double progress;

    /** Does the work on this thread, unless the job was cancelled, and keeps its result or its failure. */
    public void run(Function<DoubleConsumer, Result> work) {
        started = true;
        try {
            report(0);
            result.complete(work.apply(this::report));
        } catch (RuntimeException | Error e) {
            result.completeExceptionally(e);
        }
    }

    private void report(double fraction) {
        if (result.isCancelled()) {
            throw new CancellationException();
        }
        progress = fraction;
    }

    @Override
    public String id() {
        return id;
    }

    @Override
    public Status status() {
        if (!result.isDone()) {
            return started ? Status.RUNNING : Status.QUEUED;
        }
        return result.isCancelled()
                ? Status.CANCELLED
                : result.isCompletedExceptionally() ? Status.FAILED : Status.DONE;
    }

    @Override
    public double progress() {
        return status() == Status.DONE ? 1 : progress;
    }

    @Override
    public void cancel() {
        result.completeExceptionally(new CancellationException("job " + id + " was cancelled"));
    }

    @Override
    public CompletableFuture<Result> future() {
        return new JobFuture<>(result, this::cancel);
    }
}
