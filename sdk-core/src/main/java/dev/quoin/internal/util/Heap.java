package dev.quoin.internal.util;

/** How much of the JVM's heap is in use. Garbage counts as used. */
public final class Heap {
    private Heap() {}

    /** The most bytes that the heap can hold. */
    public static double capacity() {
        return (double) Runtime.getRuntime().maxMemory();
    }

    /** The bytes that are not in use. */
    public static double free() {
        Runtime runtime = Runtime.getRuntime();
        return (double) (runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory());
    }

    /** The share that is in use, from 0 to 1. */
    public static double usedShare() {
        return 1 - free() / capacity();
    }
}
