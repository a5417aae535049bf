package dev.quoin.internal.util;

import java.util.function.Function;

/** Counts the steps of something that expands a program, and stops it at a fixed limit or before the heap runs out. */
public final class Expansion {
    /** The most steps, whatever the heap. */
    public static final int MAX_STEPS = 50_000_000;

    private static final int STEPS_PER_LOOK = 1 << 14;

    private final Function<String, RuntimeException> refusal;
    private int steps;

    /** {@code refusal} makes the error from its message. */
    public Expansion(Function<String, RuntimeException> refusal) {
        this.refusal = refusal;
    }

    /** Refuses at once if at least so many more steps would pass the limit. */
    public void expect(double more) {
        if (steps + more > MAX_STEPS) {
            throw refusal.apply("this expands past the limit of " + MAX_STEPS
                    + " operations and loop rounds; check that its loops end");
        }
    }

    /** Counts an operation or a round of a loop. */
    public void step() {
        expect(1);
        steps++;
        if (steps % STEPS_PER_LOOK == 0 && Heap.usedShare() > 0.8) {
            // Garbage counts as used. What is left must also have room to be copied.
            System.gc();
            if (Heap.usedShare() > 0.6) {
                throw refusal.apply("this expands past " + steps + " operations, which is the limit for a heap of "
                        + ((long) Heap.capacity() >> 20)
                        + " MiB; check that its loops end, or give Java more with -Xmx");
            }
        }
    }

    /** The most bytes of text to take in at once: a fixed limit, or an eighth of the heap. */
    public static int bytes(int limit) {
        return (int) Math.min(limit, Heap.capacity() / 8);
    }
}
