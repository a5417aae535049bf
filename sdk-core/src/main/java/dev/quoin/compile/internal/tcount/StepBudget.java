package dev.quoin.compile.internal.tcount;

import java.util.function.LongConsumer;

/** A budget of elementary steps. It stands in for a time limit, so that the result does not depend on the machine. */
public final class StepBudget {
    /** A few seconds' worth. */
    public static final long DEFAULT = 6_000_000_000L;

    private final LongConsumer onSpending;
    private final double scale;
    private long left;

    /** {@code checkpoint} runs often, and throws to cancel. */
    public StepBudget(long steps, Runnable checkpoint) {
        this(steps, Math.max(1, (double) steps / DEFAULT), spent -> checkpoint.run());
    }

    private StepBudget(long steps, double scale, LongConsumer onSpending) {
        left = steps;
        this.scale = scale;
        this.onSpending = onSpending;
    }

    /** One of so many equal parts of what is left. What it spends is spent here too. */
    StepBudget share(int parts) {
        return new StepBudget(left / parts, scale, this::spend);
    }

    /** A limit on tries, which grows with a budget above the default. */
    long scaled(long tries) {
        return (long) (scale * (double) tries);
    }

    void spend(long steps) {
        onSpending.accept(steps);
        left -= steps;
    }

    long left() {
        return left;
    }
}
