package dev.quoin.internal.util;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Spreads numbered tasks over threads. What a task computes never depends on which thread takes it. */
public final class Workers {
    /** One task; {@code worker} tells apart the threads that run at once. */
    public interface Task {
        /** Does the task. */
        void run(int worker, long task);
    }

    private final int threads;
    private final Runnable checkpoint;

    /** {@code checkpoint} runs before each task, and throws to stop the work. */
    public Workers(int threads, Runnable checkpoint) {
        this.threads = Math.min(threads, 4 * Runtime.getRuntime().availableProcessors());
        this.checkpoint = checkpoint;
    }

    /** How many tasks may run at once. */
    public int threads() {
        return threads;
    }

    /** Throws if the work should stop. */
    public void checkpoint() {
        checkpoint.run();
    }

    /** Runs tasks 0 to {@code tasks} − 1, and waits for them. */
    public void run(long tasks, Task task) {
        AtomicLong next = new AtomicLong();
        IntConsumer worker = id -> {
            for (long taken = next.getAndIncrement(); taken < tasks; taken = next.getAndIncrement()) {
                checkpoint.run();
                task.run(id, taken);
            }
        };
        if (tasks == 1 || threads == 1) {
            worker.accept(0);
        } else {
            IntStream.range(0, (int) Math.min(threads, tasks)).parallel().forEach(worker);
        }
    }
}
