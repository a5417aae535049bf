package dev.quoin.compile.internal.tcount;

/** A budget of elementary steps. It stands in for a time limit, so that the result does not depend on the machine. */
public final class StepBudget {
    private final Runnable checkpoint;
    private long left;

    /** {@code checkpoint} runs often, and throws to cancel. */
    public StepBudget(long steps, Runnable checkpoint) {
        this.left = steps;
        this.checkpoint = checkpoint;
    }

    void spend(long steps) {
        checkpoint.run();
        left -= steps;
    }

    long left() {
        return left;
    }
}
