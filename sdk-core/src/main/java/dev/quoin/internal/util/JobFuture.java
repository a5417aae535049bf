package dev.quoin.internal.util;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * The future that a user gets for a job. Its callbacks run on a few threads that do nothing else, so one that blocks holds
 * up no job. Waiting for it needs none of those threads, so a callback may wait for another job. Cancelling it cancels the job.
 */
public final class JobFuture<T> extends CompletableFuture<T> {
    private static final int THREADS = 8;
    /** A thread that waits for a future derived from another job's is replaced, up to this many in all. */
    private static final int MAX_THREADS = 24;

    private static final Executor CALLBACKS = new ForkJoinPool(
            THREADS,
            pool -> {
                ForkJoinWorkerThread thread = ForkJoinPool.defaultForkJoinWorkerThreadFactory.newThread(pool);
                thread.setName("quoin-callback");
                return thread;
            },
            null,
            true,
            0,
            MAX_THREADS,
            1,
            pool -> true,
            2,
            TimeUnit.SECONDS);

    /** Holds the outcome from the moment that there is one. No user's callback hangs on it. */
    private final CompletableFuture<T> outcome = new CompletableFuture<>();

    private final Runnable cancelJob;

    /** A future that ends as {@code source} does. */
    public JobFuture(CompletableFuture<T> source, Runnable cancelJob) {
        this.cancelJob = cancelJob;
        boolean ended = source.isDone();
        var unused = source.whenComplete((value, failure) -> {
            if (failure == null ? outcome.complete(value) : outcome.completeExceptionally(failure)) {
                Executor executor = ended ? Runnable::run : CALLBACKS;
                executor.execute(() -> runCallbacks(value, failure));
            }
        });
    }

    private void runCallbacks(T value, @Nullable Throwable failure) {
        if (failure == null) {
            super.complete(value);
        } else {
            super.completeExceptionally(failure);
        }
    }

    @Override
    public boolean cancel(boolean mayInterruptIfRunning) {
        if (!outcome.isDone() && outcome.cancel(false)) {
            try {
                cancelJob.run();
            } finally {
                super.cancel(false);
            }
        }
        return isCancelled();
    }

    @Override
    public boolean complete(T value) {
        return outcome.complete(value) && super.complete(value);
    }

    @Override
    public boolean completeExceptionally(Throwable failure) {
        return outcome.completeExceptionally(failure) && super.completeExceptionally(failure);
    }

    @Override
    public T get() throws InterruptedException, ExecutionException {
        return outcome.get();
    }

    @Override
    public T get(long timeout, TimeUnit unit) throws InterruptedException, ExecutionException, TimeoutException {
        return outcome.get(timeout, unit);
    }

    @Override
    public T join() {
        return outcome.join();
    }

    @Override
    public T getNow(T otherwise) {
        return outcome.getNow(otherwise);
    }

    @Override
    public boolean isDone() {
        return outcome.isDone();
    }

    @Override
    public boolean isCancelled() {
        return outcome.isCancelled();
    }

    @Override
    public boolean isCompletedExceptionally() {
        return outcome.isCompletedExceptionally();
    }
}
