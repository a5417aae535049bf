package dev.quoin.synthesis.internal.solovaykitaev;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * The cheapest words over some generators, each for a different unitary, in a grid for finding near ones. Entries are
 * numbered in order of cost.
 */
public final class EpsilonNet {
    /** Words closer than this are taken for the same unitary while the net grows. */
    private static final double SAME = 1e-9;

    private final int[] parent;
    private final int[] letter;
    private final int[] cost;
    private final double[] parts;
    private final int cellsPerUnit;
    private final int[] heads;
    private final int[] next;
    private int size;

    /** Grows a net of up to {@code capacity} words. A free generator adds nothing to a word's cost, and any other 1. */
    public EpsilonNet(List<Quaternion> generators, IntPredicate free, int capacity) {
        parent = new int[capacity];
        letter = new int[capacity];
        cost = new int[capacity];
        parts = new double[4 * capacity];
        next = new int[capacity];
        heads = new int[4 * Integer.highestOneBit(capacity)];
        cellsPerUnit = (int) Math.cbrt(capacity / 10.0) + 1;
        Arrays.fill(heads, -1);
        add(Quaternion.ONE, -1, 0, 0);
        close(0, generators, free);
        for (int entry = 0; entry < size && size < capacity; entry++) {
            for (int g = 0; g < generators.size(); g++) {
                if (!free.test(g) && add(generators.get(g).times(get(entry)), entry, g, cost[entry] + 1)) {
                    close(size - 1, generators, free);
                }
            }
        }
    }

    private void close(int from, List<Quaternion> generators, IntPredicate free) {
        for (int entry = from; entry < size; entry++) {
            for (int g = 0; g < generators.size(); g++) {
                if (free.test(g)) {
                    add(generators.get(g).times(get(entry)), entry, g, cost[entry]);
                }
            }
        }
    }

    private boolean add(Quaternion element, int from, int generator, int price) {
        if (size == parent.length || nearest(element, SAME) >= 0) {
            return false;
        }
        Quaternion q = (element.w() < 0 ? element.negate() : element).normalised();
        parent[size] = from;
        letter[size] = generator;
        cost[size] = price;
        parts[4 * size] = q.w();
        parts[4 * size + 1] = q.x();
        parts[4 * size + 2] = q.y();
        parts[4 * size + 3] = q.z();
        int slot = slot(cell(q.w()), cell(q.x()), cell(q.y()), cell(q.z()));
        next[size] = heads[slot];
        heads[slot] = size++;
        return true;
    }

    int size() {
        return size;
    }

    /** Whether the generators ran out of new words: they make a finite group. */
    boolean isComplete() {
        return size < parent.length;
    }

    int cost(int entry) {
        return cost[entry];
    }

    /** Whether the entry's last letter is a costly one, so that it is no free variant of another entry. */
    boolean endsCostly(int entry) {
        return entry == 0 || cost[entry] > cost[parent[entry]];
    }

    /** The unitary of an entry. */
    public Quaternion get(int entry) {
        return new Quaternion(parts[4 * entry], parts[4 * entry + 1], parts[4 * entry + 2], parts[4 * entry + 3]);
    }

    /** The entry's generators, in time order. */
    int[] word(int entry) {
        int length = 0;
        for (int at = entry; at > 0; at = parent[at]) {
            length++;
        }
        int[] word = new int[length];
        for (int at = entry; at > 0; at = parent[at]) {
            word[--length] = letter[at];
        }
        return word;
    }

    /** The nearest entry within {@code radius}, or −1. */
    public int nearest(Quaternion target, double radius) {
        Quaternion q = target.w() < 0 ? target.negate() : target;
        int found = scan(q, radius, -1);
        return q.w() > radius
                ? found
                : scan(q.negate(), found < 0 ? radius : get(found).distance(q), found);
    }

    private int scan(Quaternion q, double radius, int fallback) {
        int best = fallback;
        double limit = radius * radius;
        for (int w = cell(q.w() - radius); w <= cell(q.w() + radius); w++) {
            for (int x = cell(q.x() - radius); x <= cell(q.x() + radius); x++) {
                for (int y = cell(q.y() - radius); y <= cell(q.y() + radius); y++) {
                    for (int z = cell(q.z() - radius); z <= cell(q.z() + radius); z++) {
                        for (int entry = heads[slot(w, x, y, z)]; entry >= 0; entry = next[entry]) {
                            double dw = parts[4 * entry] - q.w();
                            double dx = parts[4 * entry + 1] - q.x();
                            double dy = parts[4 * entry + 2] - q.y();
                            double dz = parts[4 * entry + 3] - q.z();
                            double squared = dw * dw + dx * dx + dy * dy + dz * dz;
                            if (squared <= limit) {
                                limit = squared;
                                best = entry;
                            }
                        }
                    }
                }
            }
        }
        return best;
    }

    private int cell(double coordinate) {
        return (int) ((coordinate + 4) * cellsPerUnit + 0.37);
    }

    private int slot(int w, int x, int y, int z) {
        int hash = (((w * 1021 + x) * 1021 + y) * 1021 + z) * 0x9E3779B1;
        return (hash >>> 7) & (heads.length - 1);
    }
}
