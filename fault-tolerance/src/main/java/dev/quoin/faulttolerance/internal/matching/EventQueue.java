package dev.quoin.faulttolerance.internal.matching;

import java.util.Arrays;

/**
 * Reminders to look at a node or a region, earliest first. Each has one time at which it is wanted. A reminder is never
 * removed: one that is no longer wanted is dropped or put off when it comes up.
 */
final class EventQueue {
    static final int MAX_NODES = 1 << 24;
    static final long NEVER = Long.MAX_VALUE;

    /** An entry of the heap is a time and then an id, of this many bits. */
    private static final int ID_BITS = 27;

    private static final int ID_MASK = (1 << ID_BITS) - 1;

    long now;

    private final long[] wanted;
    private final long[] queued;
    private long[] heap = new long[64];
    private int size;

    EventQueue(int ids) {
        wanted = new long[ids];
        queued = new long[ids];
        Arrays.fill(queued, NEVER);
    }

    void schedule(int id, long time) {
        wanted[id] = time;
        if (time < queued[id]) {
            queued[id] = time;
            push((time << ID_BITS) | id);
        }
    }

    /** Moves time on to the next reminder that is wanted, and returns its id, or −1 if there is none. */
    int next() {
        while (size > 0) {
            long entry = pop();
            int id = (int) entry & ID_MASK;
            long time = entry >>> ID_BITS;
            if (time == queued[id]) {
                queued[id] = NEVER;
                if (time == wanted[id]) {
                    now = time;
                    return id;
                }
                schedule(id, wanted[id]);
            }
        }
        return -1;
    }

    void clear() {
        while (size > 0) {
            queued[(int) heap[--size] & ID_MASK] = NEVER;
        }
        now = 0;
    }

    private void push(long entry) {
        if (size == heap.length) {
            heap = Arrays.copyOf(heap, 2 * size);
        }
        rise(size++, entry);
    }

    private void rise(int from, long entry) {
        int at = from;
        while (at > 0 && heap[(at - 1) >> 1] > entry) {
            heap[at] = heap[(at - 1) >> 1];
            at = (at - 1) >> 1;
        }
        heap[at] = entry;
    }

    /** Sinks the hole to a leaf first, which takes no branch that is hard to predict. */
    private long pop() {
        long first = heap[0];
        long last = heap[--size];
        int at = 0;
        for (int child = 1; child < size; child = 2 * at + 1) {
            child += (int) ((heap[child + 1] - heap[child]) >>> 63);
            heap[at] = heap[child];
            at = child;
        }
        rise(at, last);
        return first;
    }
}
