package dev.quoin.backend.internal.simulation;

import java.io.Serializable;
import java.util.List;
import java.util.function.DoubleConsumer;

/** A backend that can also spread independent computations over its machines. */
public interface TaskRunner {
    /** A computation that can be sent to another machine. */
    interface Task extends Serializable {
        /** Does the work. */
        long count();
    }

    /** Each task's result, in order. {@code progress} gets the share that is done, and throws to stop the work. */
    List<Long> runTasks(List<? extends Task> tasks, DoubleConsumer progress);
}
