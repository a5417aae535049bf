package dev.quoin.compile.internal.routing;

import java.util.Arrays;

/** A growable list of ints, for the router's hot loops. */
final class IntList {
    int size;
    private int[] values = new int[16];

    void add(int value) {
        if (size == values.length) {
            values = Arrays.copyOf(values, 2 * size);
        }
        values[size++] = value;
    }

    int get(int i) {
        return values[i];
    }

    void set(int i, int value) {
        values[i] = value;
    }

    int pop() {
        return values[--size];
    }

    int[] toArray() {
        return Arrays.copyOf(values, size);
    }

    /** Removes the values from {@code from} up to {@code to}. */
    void remove(int from, int to) {
        System.arraycopy(values, to, values, from, size - to);
        size -= to - from;
    }
}
