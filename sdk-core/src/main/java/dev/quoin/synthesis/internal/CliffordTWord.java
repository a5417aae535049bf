package dev.quoin.synthesis.internal;

import dev.quoin.circuit.Matrix;
import dev.quoin.synthesis.internal.gridsynth.ExactUnitary;
import dev.quoin.synthesis.internal.gridsynth.Su2Matrix;
import dev.quoin.synthesis.internal.solovaykitaev.Quaternion;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A Clifford+T word, as the Cliffords before, between and after its T gates, with its value in high precision. */
@SuppressWarnings("ArrayRecordComponent")
public record CliffordTWord(int[] between, Su2Matrix value) {
    private static final List<Quaternion> AXES =
            List.of(new Quaternion(0, 1, 0, 0), new Quaternion(0, 0, 1, 0), new Quaternion(0, 0, 0, 1));
    private static final List<List<Integer>> ROTATIONS = IntStream.range(0, OneQubitCliffordGroup.COUNT)
            .mapToObj(CliffordTWord::rotation)
            .toList();
    /** For each axis, a Clifford that takes Z to it. */
    private static final int[] FRAMES = IntStream.range(0, 3)
            .map(axis -> IntStream.range(0, OneQubitCliffordGroup.COUNT)
                    .filter(c -> ROTATIONS.get(c).get(3 * axis + 2) == 1)
                    .findFirst()
                    .orElseThrow())
            .toArray();

    private static final Map<List<Integer>, Su2Matrix> VALUES = new ConcurrentHashMap<>();

    private static List<Integer> rotation(int clifford) {
        Quaternion q = OneQubitCliffordGroup.get(clifford);
        return IntStream.range(0, 9)
                .mapToObj(i -> (int) Math.round(-q.times(AXES.get(i % 3))
                        .times(q.inverse())
                        .times(AXES.get(i / 3))
                        .w()))
                .toList();
    }

    /** The word for one Clifford gate, with a value of so many bits. */
    public static CliffordTWord of(int clifford, int bits) {
        Quaternion q = OneQubitCliffordGroup.get(clifford);
        return new CliffordTWord(
                new int[] {clifford},
                VALUES.computeIfAbsent(
                        List.of(clifford, bits),
                        key -> Su2Matrix.snapped(
                                Matrix.of(q.w(), -q.z(), -q.y(), -q.x(), q.y(), -q.x(), q.w(), q.z()), bits)));
    }

    /** The word for an exact unitary. */
    public static CliffordTWord of(ExactUnitary gate, int bits) {
        ExactUnitary.NormalForm form = gate.normalForm();
        return new CliffordTWord(between(ROTATIONS.indexOf(form.clifford()), form.axes()), gate.value(bits));
    }

    /** The word for a Clifford and then a rotation by π/4 about each axis. */
    public static int[] between(int clifford, List<Integer> axes) {
        int[] between = new int[axes.size() + 1];
        between[0] = clifford;
        for (int i = 0; i < axes.size(); i++) {
            between[i + 1] = FRAMES[axes.get(i)];
            between[i] = OneQubitCliffordGroup.then(between[i], OneQubitCliffordGroup.inverse(between[i + 1]));
        }
        return between;
    }

    /** The axes that the digits of a number in base three name. */
    public static List<Integer> axes(int number, int count) {
        return Stream.iterate(number, rest -> rest / 3)
                .limit(count)
                .map(rest -> rest % 3)
                .toList();
    }

    /** For each axis, a Clifford that takes Z to it. */
    public static int[] frames() {
        return FRAMES.clone();
    }

    /** The number of T gates. */
    public int tCount() {
        return between.length - 1;
    }

    /** This word and then another. T gates that come to meet are joined. */
    public CliffordTWord then(CliffordTWord next) {
        int[] joined = Arrays.copyOf(between, between.length + next.tCount());
        int top = tCount();
        for (int i = 0; i < next.between.length; i++) {
            top = i == 0 ? top : OneQubitCliffordGroup.addT(joined, top);
            joined[top] = OneQubitCliffordGroup.then(joined[top], next.between[i]);
        }
        return new CliffordTWord(Arrays.copyOf(joined, top + 1), next.value.times(value));
    }
}
