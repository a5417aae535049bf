package dev.quoin.stabilizer;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The detectors and logical observables that an error flips. Immutable, and ordered by the detectors first. */
public final class Flips implements Comparable<Flips> {
    /** Flips nothing. */
    public static final Flips NONE = new Flips(new int[0]);

    private static final int FIRST_OBSERVABLE = 1 << 30;

    /** Ascending: the detectors, and then the observables counted from {@link #FIRST_OBSERVABLE}. */
    private final int[] targets;

    private final int detectors;

    private Flips(int[] targets) {
        this.targets = targets;
        int count = targets.length;
        while (count > 0 && targets[count - 1] >= FIRST_OBSERVABLE) {
            count--;
        }
        detectors = count;
    }

    /** Flips one detector. */
    public static Flips detector(int index) {
        return new Flips(new int[] {checked(index)});
    }

    /** Flips one observable. */
    public static Flips observable(int index) {
        return new Flips(new int[] {FIRST_OBSERVABLE + checked(index)});
    }

    /** Flips some detectors and observables. One that is named twice cancels. */
    public static Flips of(Collection<Integer> detectors, Collection<Integer> observables) {
        int[] sorted = IntStream.concat(
                        detectors.stream().mapToInt(Flips::checked),
                        observables.stream().mapToInt(index -> FIRST_OBSERVABLE + checked(index)))
                .sorted()
                .toArray();
        int length = 0;
        for (int target : sorted) {
            if (length > 0 && sorted[length - 1] == target) {
                length--;
            } else {
                sorted[length++] = target;
            }
        }
        return new Flips(Arrays.copyOf(sorted, length));
    }

    private static int checked(int index) {
        if (index < 0 || index >= FIRST_OBSERVABLE) {
            throw new IllegalArgumentException("an index must be from 0 to 2^30 - 1, but got " + index);
        }
        return index;
    }

    /** The detectors, ascending. */
    public List<Integer> detectors() {
        return view(0, detectors);
    }

    /** The observables, ascending. */
    public List<Integer> observables() {
        return view(detectors, targets.length);
    }

    private List<Integer> view(int from, int to) {
        return new AbstractList<>() {
            @Override
            public Integer get(int index) {
                return targets[from + Objects.checkIndex(index, to - from)] % FIRST_OBSERVABLE;
            }

            @Override
            public int size() {
                return to - from;
            }
        };
    }

    /** Whether it flips nothing. */
    public boolean isEmpty() {
        return targets.length == 0;
    }

    /** What both errors flip when they happen together: the sum modulo 2. */
    public Flips plus(Flips other) {
        if (isEmpty() || other.isEmpty()) {
            return isEmpty() ? other : this;
        }
        int[] others = other.targets;
        int[] sum = new int[targets.length + others.length];
        int length = 0;
        for (int i = 0, j = 0; i < targets.length || j < others.length; ) {
            if (j == others.length || (i < targets.length && targets[i] < others[j])) {
                sum[length++] = targets[i++];
            } else if (i == targets.length || others[j] < targets[i]) {
                sum[length++] = others[j++];
            } else {
                i++;
                j++;
            }
        }
        return new Flips(Arrays.copyOf(sum, length));
    }

    @Override
    public int compareTo(Flips other) {
        return Arrays.compare(targets, other.targets);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Flips flips && Arrays.equals(targets, flips.targets);
    }

    @Override
    public int hashCode() {
        // Neighbouring detectors differ by small numbers, which would collide under a small multiplier.
        int hash = 0;
        for (int target : targets) {
            hash = (hash + target + 1) * 0x9E3779B1;
        }
        return hash;
    }

    /** As in a {@code .dem} file: {@code D2 D5 L0}. */
    @Override
    public String toString() {
        return Arrays.stream(targets)
                .mapToObj(target -> (target < FIRST_OBSERVABLE ? "D" : "L") + target % FIRST_OBSERVABLE)
                .collect(Collectors.joining(" "));
    }
}
