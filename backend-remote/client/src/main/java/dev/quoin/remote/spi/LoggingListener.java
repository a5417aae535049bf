package dev.quoin.remote.spi;

import dev.quoin.backend.Job;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.Locale;

/** Writes each event to the logger {@code dev.quoin.remote}, and passes it on. */
record LoggingListener(RemoteListener next) implements RemoteListener {
    private static final System.Logger LOG = System.getLogger("dev.quoin.remote");

    @Override
    public void onStatus(String jobId, Job.Status status) {
        LOG.log(Level.DEBUG, () -> "job " + jobId + " is " + status.name().toLowerCase(Locale.ROOT));
        next.onStatus(jobId, status);
    }

    @Override
    public void onCall(Call call) {
        LOG.log(
                Level.DEBUG,
                () -> call.provider() + ": " + call.method() + " " + call.path() + " gave " + call.status() + " in "
                        + call.elapsed().toMillis() + " ms");
        next.onCall(call);
    }

    @Override
    public void onRetry(String reason, Duration wait) {
        LOG.log(Level.WARNING, () -> reason + "; trying again in " + wait.toMillis() + " ms");
        next.onRetry(reason, wait);
    }

    @Override
    public void onWarning(String message) {
        LOG.log(Level.WARNING, message);
        next.onWarning(message);
    }
}
