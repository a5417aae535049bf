package dev.quoin.internal.util;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CancellationException;

/** A share of the heap that one simulation holds while it runs. Those that do not fit side by side wait in order of arrival. */
public final class MemoryLease implements AutoCloseable {
    /** Less than this is not worth waiting in line for. */
    private static final double SMALL = 1 << 20;

    private static final long POLL_MILLIS = 20;
    private static final Deque<MemoryLease> WAITING = new ArrayDeque<>();
    private static long leased;

    private final long bytes;

    private MemoryLease(double bytes) {
        this.bytes = (long) bytes;
    }

    /** The most that would be free once the running simulations have ended. */
    public static double freeWhenIdle() {
        synchronized (WAITING) {
            return Math.min(Heap.capacity(), Heap.free() + (double) leased);
        }
    }

    /** What others have leased may not be allocated yet, so it is counted even if that counts it twice. */
    private static double spare() {
        return Heap.free() - (double) leased;
    }

    /** Simulations that run side by side leave half of the heap for their results and the collector. */
    private static boolean fits(double bytes) {
        return leased == 0 || (bytes <= spare() && (double) leased + bytes <= freeWhenIdle() / 2);
    }

    /** Waits until so much is spare, or nothing else is running. {@code checkpoint} throws to give up. */
    public static MemoryLease await(double bytes, Runnable checkpoint) {
        MemoryLease lease = new MemoryLease(bytes < SMALL ? 0 : bytes);
        if (lease.bytes == 0) {
            return lease;
        }
        synchronized (WAITING) {
            WAITING.add(lease);
            try {
                while (!lease.equals(WAITING.peek()) || !fits(bytes)) {
                    checkpoint.run();
                    WAITING.wait(POLL_MILLIS);
                }
                leased += lease.bytes;
                return lease;
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new CancellationException("interrupted while waiting for memory");
            } finally {
                WAITING.remove(lease);
                WAITING.notifyAll();
            }
        }
    }

    /** Takes what it can at once, up to half of what is spare. The rest is left for results and the collector. */
    public static MemoryLease upTo(double bytes) {
        synchronized (WAITING) {
            MemoryLease lease = new MemoryLease(Math.max(0, Math.min(bytes, spare() / 2)));
            leased += lease.bytes;
            return lease;
        }
    }

    /** Its size. */
    public double bytes() {
        return (double) bytes;
    }

    @Override
    public void close() {
        synchronized (WAITING) {
            leased -= bytes;
            WAITING.notifyAll();
        }
    }
}
