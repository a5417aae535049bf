package dev.quoin.compile;

/** The stages of the default pipeline, in order. A {@link Compiler} can have any of them replaced, removed or added to. */
public enum Stage {
    /** Expands sub-circuits, and resolves what is known at the start. */
    PREPARE,
    /** Writes every gate as gates on one or two qubits. */
    LOWER,
    /** Cancels, merges and, if an epsilon was given for a device, rounds. */
    OPTIMIZE,
    /** Places the qubits on a device, and adds swaps. */
    ROUTE,
    /** Makes every gate one of the target's own. */
    TRANSLATE,
    /** Removes what translation has left to cancel. */
    CLEAN_UP,
    /** Writes the waits out as delays. It is empty unless a {@link Scheduling} is asked for. */
    SCHEDULE
}
