package dev.quoin.cli;

import dev.quoin.backend.Job;
import dev.quoin.backend.JobTimeoutException;
import dev.quoin.backend.Result;
import java.time.Duration;
import java.util.function.DoubleConsumer;
import java.util.function.LongSupplier;

/** A bar on a terminal, which appears only once the work has taken a while. */
final class ProgressBar implements DoubleConsumer, AutoCloseable {
    private static final long QUIET_NANOS = 700_000_000;
    private static final int WIDTH = 30;

    private final Console console;
    private final String label;
    private final LongSupplier nanoClock;
    private final long start;
    private int shown = -1;

    ProgressBar(Console console, String label) {
        this(console, label, System::nanoTime);
    }

    ProgressBar(Console console, String label, LongSupplier nanoClock) {
        this.nanoClock = nanoClock;
        start = nanoClock.getAsLong();
        this.console = console;
        this.label = label;
    }

    @Override
    public synchronized void accept(double fraction) {
        int percent = (int) (100 * Math.min(1, fraction));
        if (console.showProgress() && percent > shown && nanoClock.getAsLong() - start > QUIET_NANOS) {
            shown = percent;
            int filled = percent * WIDTH / 100;
            console.err()
                    .print("\r" + label + " [" + "#".repeat(filled) + " ".repeat(WIDTH - filled) + "] " + percent
                            + "%");
            console.err().flush();
        }
    }

    /** Waits for a job, showing its progress. */
    Result follow(Job job) {
        while (true) {
            try {
                return job.await(Duration.ofMillis(100));
            } catch (JobTimeoutException e) {
                accept(job.progress());
            }
        }
    }

    @Override
    public synchronized void close() {
        if (shown >= 0) {
            console.err().print("\r" + " ".repeat(label.length() + WIDTH + 9) + "\r");
            console.err().flush();
        }
    }
}
