package dev.quoin.backend;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** One execution of a {@link Request}. Thread-safe. */
public interface Job {
    /** Where a job stands. */
    enum Status {
        /** Accepted, and not started. */
        QUEUED,
        /** Started. */
        RUNNING,
        /** Ended with a result. */
        DONE,
        /** Ended without one. */
        FAILED,
        /** Stopped on request. */
        CANCELLED,
        /** It is not known whether a provider accepted it. */
        UNKNOWN
    }

    /** What identifies it. */
    String id();

    /** Where it stands, as last known. Does not block. */
    Status status();

    /** How far it has come, from 0 to 1; only the ends where a backend cannot tell. */
    default double progress() {
        return status() == Status.DONE ? 1 : 0;
    }

    /** Asks it to stop. Does nothing if it has ended. */
    void cancel();

    /**
     * A future for the result. Cancelling it cancels the job, and completing it does not affect the job. Its callbacks run on
     * threads that do nothing else, so they may block, and may wait for other jobs.
     */
    CompletableFuture<Result> future();

    /**
     * Blocks until it ends, and gives its result.
     *
     * @throws JobFailedException if it failed
     * @throws OutcomeUnknownException if it is not known whether a provider accepted it
     * @throws JobNotFollowedException if the provider can no longer be asked about it; it may still run
     * @throws CancellationException if it was cancelled, or this thread was interrupted
     */
    default Result await() {
        return await(Duration.ofNanos(Long.MAX_VALUE));
    }

    /**
     * Like {@link #await()}, for a limited time.
     *
     * @throws JobTimeoutException if the time runs out; the job goes on
     */
    default Result await(Duration timeout) {
        try {
            return future().get(TimeUnit.NANOSECONDS.convert(timeout), TimeUnit.NANOSECONDS);
        } catch (TimeoutException e) {
            throw new JobTimeoutException(
                    "job " + id() + " has not ended after " + timeout + "; it goes on, so wait again or cancel it", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted while waiting for job " + id() + ", which goes on");
        } catch (CancellationException e) {
            // From Java 23 on, a future wraps this in another that has no message.
            throw e.getCause() instanceof CancellationException cause ? cause : e;
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause
                    ? cause
                    : new JobFailedException("job " + id() + " failed: " + e.getCause(), e.getCause());
        }
    }
}
