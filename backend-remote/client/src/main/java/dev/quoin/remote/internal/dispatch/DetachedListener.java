package dev.quoin.remote.internal.dispatch;

import dev.quoin.backend.Job;
import dev.quoin.internal.util.DaemonPools;
import dev.quoin.remote.spi.RemoteListener;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;

/** Passes events to a user's listener in order, on a thread of its own, so that it can neither hold up nor break a job. */
public final class DetachedListener implements RemoteListener {
    private static final int MAX_WAITING = 100_000;

    private final RemoteListener listener;
    private final ExecutorService thread = DaemonPools.pool("quoin-listener", 1);
    private final AtomicInteger waiting = new AtomicInteger();
    private final AtomicBoolean overflowed = new AtomicBoolean();

    /** Wraps a listener. */
    public DetachedListener(RemoteListener listener) {
        this.listener = listener;
    }

    private void pass(Runnable event) {
        if (waiting.get() >= MAX_WAITING) {
            if (!overflowed.getAndSet(true)) {
                warn("the listener is " + MAX_WAITING
                        + " events behind, so it misses those that follow until it catches up");
            }
            return;
        }
        waiting.incrementAndGet();
        thread.execute(() -> {
            waiting.decrementAndGet();
            try {
                event.run();
            } catch (RuntimeException e) {
                warn("the listener threw " + e);
            }
        });
    }

    private static void warn(String message) {
        System.getLogger("dev.quoin.remote").log(System.Logger.Level.WARNING, message);
    }

    @Override
    public void onStatus(String jobId, Job.Status status) {
        pass(() -> listener.onStatus(jobId, status));
    }

    @Override
    public void onCall(Call call) {
        pass(() -> listener.onCall(call));
    }

    @Override
    public void onRetry(String reason, Duration wait) {
        pass(() -> listener.onRetry(reason, wait));
    }

    @Override
    public void onWarning(String message) {
        pass(() -> listener.onWarning(message));
    }
}
