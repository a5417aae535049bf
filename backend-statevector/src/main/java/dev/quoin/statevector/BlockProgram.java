package dev.quoin.statevector;

import static dev.quoin.statevector.Kernels.GROUP;
import static dev.quoin.statevector.Kernels.LANES;
import static dev.quoin.statevector.Kernels.LANE_BITS;

import dev.quoin.internal.linalg.Dense;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The kernel calls that apply some steps to one block. Kernels take no target inside a vector's lanes, so such a qubit is
 * first exchanged with the one that is needed latest, and all are put back at the end.
 */
final class BlockProgram {
    private interface Call {
        void run(Kernels kernels, double[] block, int base);
    }

    /** A call for the blocks whose qubits outside have the given values. */
    private record Action(long outerMask, long outerValue, Call call) {}

    private final long block;
    private final List<Step> steps;
    private final List<Action> actions = new ArrayList<>();
    /** Which qubit is at each bit of an index within the block. */
    private final List<Integer> qubitAt = new ArrayList<>();

    private final int allGroups;

    BlockProgram(long block, List<Step> steps) {
        this.block = block;
        this.steps = steps;
        BitSet.valueOf(new long[] {block}).stream().forEach(qubitAt::add);
        allGroups = (2 << qubitAt.size()) - GROUP;
        List<Integer> home = List.copyOf(qubitAt);
        for (int i = 0; i < steps.size(); i++) {
            add(i);
        }
        restore(home);
    }

    void run(Kernels kernels, double[] amplitudes, int base, long origin) {
        for (int i = 0; i < actions.size(); i++) {
            Action action = actions.get(i);
            if ((origin & action.outerMask) == action.outerValue) {
                action.call.run(kernels, amplitudes, base);
            }
        }
    }

    private void add(int index) {
        Step step = steps.get(index);
        int[] targets = step.targets();
        for (int i = 0; i < targets.length && targets.length <= 2; i++) {
            int place = qubitAt.indexOf(targets[i]);
            if (place < LANE_BITS) {
                swap(place, neededLatest(index));
            }
        }
        int mask = local(step.controlMask());
        int value = local(step.controlValue());
        int[] places = Arrays.stream(targets).map(qubitAt::indexOf).toArray();
        actions.add(new Action(
                step.controlMask() & ~block, step.controlValue() & ~block, call(places, mask, value, step.matrix())));
    }

    private Call call(int[] places, int mask, int value, double[] matrix) {
        int laneMask = mask & (LANES - 1);
        int fixed = 2 * (value & -LANES);
        int free = allGroups
                & ~(2 * mask)
                & ~Arrays.stream(places).map(place -> 2 << place).sum();
        if (places.length == 0) {
            double[] factors = byLane(matrix, 1, laneMask, value);
            return (kernels, a, base) -> kernels.scale(a, base + fixed, free, factors);
        } else if (places.length == 1) {
            double[] entries = byLane(matrix, 2, laneMask, value);
            int stride = 2 << places[0];
            return (kernels, a, base) -> kernels.dense1(a, base + fixed, free, stride, entries);
        } else if (places.length == 2 && laneMask == 0) {
            return (kernels, a, base) -> kernels.dense2(a, base + fixed, free, 2 << places[0], 2 << places[1], matrix);
        }
        int bits = qubitAt.size();
        return (kernels, a, base) -> general(a, base, bits, places, mask, value, matrix);
    }

    /** Each entry of a matrix as a group, with the identity's in the lanes where a control is not met. */
    private static double[] byLane(double[] matrix, int size, int laneMask, int value) {
        double[] identity = Dense.identity(size);
        double[] entries = new double[matrix.length * LANES];
        Arrays.setAll(entries, i -> (((i ^ value) & laneMask) == 0 ? matrix : identity)[i / LANES]);
        return entries;
    }

    /** Any matrix, anywhere in the block. Wide matrices are rare, so this goes through the plain routine. */
    private static void general(double[] a, int base, int bits, int[] places, int mask, int value, double[] matrix) {
        double[] plain = new double[2 << bits];
        Arrays.setAll(plain, i -> a[base + State.offset(i / 2) + i % 2 * LANES]);
        Dense.apply(plain, matrix, places, mask, value);
        for (int i = 0; i < plain.length; i++) {
            a[base + State.offset(i / 2) + i % 2 * LANES] = plain[i];
        }
    }

    private int local(long qubits) {
        int bits = 0;
        for (int place = 0; place < qubitAt.size(); place++) {
            bits |= (int) ((qubits >>> qubitAt.get(place)) & 1) << place;
        }
        return bits;
    }

    private int neededLatest(int from) {
        int candidates = (1 << qubitAt.size()) - LANES;
        for (int i = from; i < steps.size() && (candidates & ~local(steps.get(i).targetMask())) != 0; i++) {
            candidates &= ~local(steps.get(i).targetMask());
        }
        return Integer.numberOfTrailingZeros(Integer.highestOneBit(candidates));
    }

    private void swap(int lane, int place) {
        int stride = 2 << place;
        actions.add(
                new Action(0, 0, (kernels, a, base) -> kernels.swapLane(a, base, allGroups & ~stride, stride, lane)));
        Collections.swap(qubitAt, lane, place);
    }

    /** Sorts by exchanges that each involve a lane, since only those have a kernel. */
    private void restore(List<Integer> home) {
        while (!qubitAt.equals(home)) {
            int stranger = IntStream.range(0, LANE_BITS)
                    .filter(lane -> home.indexOf(qubitAt.get(lane)) >= LANE_BITS)
                    .findFirst()
                    .orElse(-1);
            int wrong = IntStream.range(0, home.size())
                    .filter(place -> !qubitAt.get(place).equals(home.get(place)))
                    .findFirst()
                    .orElseThrow();
            if (stranger >= 0) {
                swap(stranger, home.indexOf(qubitAt.get(stranger)));
            } else if (wrong >= LANE_BITS) {
                swap(0, wrong);
            } else {
                int other = qubitAt.indexOf(home.get(wrong));
                swap(wrong, LANE_BITS);
                swap(other, LANE_BITS);
                swap(wrong, LANE_BITS);
            }
        }
    }
}
