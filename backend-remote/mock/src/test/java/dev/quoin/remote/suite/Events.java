package dev.quoin.remote.suite;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.backend.Job;
import dev.quoin.remote.spi.RemoteListener;
import java.time.Duration;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Keeps what a backend tells its listener. */
public final class Events implements RemoteListener {
    public final Queue<Job.Status> statuses = new ConcurrentLinkedQueue<>();
    public final Queue<Call> calls = new ConcurrentLinkedQueue<>();
    public final Queue<String> retries = new ConcurrentLinkedQueue<>();
    public final Queue<String> warnings = new ConcurrentLinkedQueue<>();

    /** Waits for something that another thread does. */
    public static void eventually(BooleanSupplier condition) {
        for (int tries = 0; !condition.getAsBoolean(); tries++) {
            assertThat(tries).as("it happens in the end").isLessThan(6000);
            LockSupport.parkNanos(10_000_000);
        }
    }

    public void awaitWarning(String text) {
        eventually(() -> warnings.stream().anyMatch(warning -> warning.contains(text)));
    }

    @Override
    public void onStatus(String jobId, Job.Status status) {
        statuses.add(status);
    }

    @Override
    public void onCall(Call call) {
        calls.add(call);
    }

    @Override
    public void onRetry(String reason, Duration wait) {
        retries.add(reason);
    }

    @Override
    public void onWarning(String message) {
        warnings.add(message);
    }
}
