package dev.quoin.remote.spi;

import dev.quoin.backend.Job;
import java.time.Duration;

/**
 * Hears what a remote backend does, for metrics and audit trails. It is called in order, on a thread of its own, so it
 * cannot hold up a job. Nothing that it is given holds a secret.
 */
public interface RemoteListener {
    /**
     * One HTTP call.
     *
     * @param provider the provider's name
     * @param method the HTTP method
     * @param path the path, without the query
     * @param status the HTTP status, or 0 if there was no reply
     * @param elapsed how long it took
     */
    record Call(String provider, String method, String path, int status, Duration elapsed) {}

    /** A job was submitted or taken up, or its status has changed. */
    default void onStatus(String jobId, Job.Status status) {}

    /** A call has ended, well or not. */
    default void onCall(Call call) {}

    /** Something failed, and will be tried again after a wait. */
    default void onRetry(String reason, Duration wait) {}

    /** Something failed, and the work goes on without it. */
    default void onWarning(String message) {}
}
