package dev.quoin.statevector.internal.schedule;

import dev.quoin.circuit.GateType;
import dev.quoin.internal.math.Dense;
import dev.quoin.statevector.internal.fusion.Step;
import dev.quoin.statevector.internal.kernel.Kernels;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The kernel calls for steps that are matrices. Those kernels take no target inside a vector's lanes, so such a qubit is
 * first exchanged with the one that is needed latest, and all are put back at the end of the sweep.
 */
final class MatrixCalls {
    private static final double[] X = GateType.X.gate().matrix().toArray();
    private static final int LOOKAHEAD = 200;

    private MatrixCalls() {}

    static void add(List<Step> steps, int index, CacheBlock block, List<Sweep.Action> out) {
        Step step = steps.get(index);
        int[] targets = step.targets();
        for (int i = 0; i < targets.length && targets.length <= 2; i++) {
            if (block.place(targets[i]) < block.kernels.laneBits) {
                out.add(block.swap(block.place(targets[i]), neededLatest(steps, index, block)));
            }
        }
        int[] places = new int[targets.length];
        Arrays.setAll(places, i -> block.place(targets[i]));
        Sweep.Action call =
                call(block, places, block.local(step.controlMask()), block.local(step.controlValue()), step.matrix());
        long mask = step.controlMask() & ~block.qubits;
        long value = step.controlValue() & mask;
        out.add(
                mask == 0
                        ? call
                        : (array, base, origin, scratch) -> {
                            if ((origin & mask) == value) {
                                call.run(array, base, origin, scratch);
                            }
                        });
    }

    private static Sweep.Action call(CacheBlock block, int[] places, int mask, int value, double[] matrix) {
        Kernels kernels = block.kernels;
        int laneMask = mask & (kernels.lanes - 1);
        int fixed = 2 * (value & -kernels.lanes);
        int free = block.groups & ~(2 * (mask | (int) Step.mask(places)));
        if (places.length == 0) {
            Object factors = byLane(kernels, matrix, 1, laneMask, value);
            return (a, base, origin, scratch) -> kernels.scale(a, base + fixed, free, factors);
        } else if (laneMask == 0 && Arrays.equals(matrix, X)) {
            return (a, base, origin, scratch) -> kernels.exchange(a, base + fixed, free, 2 << places[0]);
        } else if (places.length == 1) {
            Object entries = byLane(kernels, matrix, 2, laneMask, value);
            return (a, base, origin, scratch) -> kernels.dense1(a, base + fixed, free, 2 << places[0], entries);
        } else if (places.length == 2 && laneMask == 0) {
            Object entries = kernels.array(matrix);
            return (a, base, origin, scratch) ->
                    kernels.dense2(a, base + fixed, free, 2 << places[0], 2 << places[1], entries);
        }
        // Wide matrices are rare, so they go through the plain routine.
        return (a, base, origin, scratch) -> {
            double[] plain = scratch.plain(2 << block.bits);
            IntUnaryOperator at = i -> base + kernels.offset(i >> 1) + (i & 1) * kernels.lanes;
            Arrays.setAll(plain, i -> kernels.get(a, at.applyAsInt(i)));
            Dense.apply(plain, matrix, places, mask, value);
            for (int i = 0; i < plain.length; i++) {
                kernels.set(a, at.applyAsInt(i), plain[i]);
            }
        };
    }

    /** Each entry of a matrix as a group, with the identity's in the lanes where a control is not met. */
    private static Object byLane(Kernels kernels, double[] matrix, int size, int laneMask, int value) {
        double[] identity = Dense.identity(size);
        double[] entries = new double[matrix.length * kernels.lanes];
        Arrays.setAll(entries, i -> (((i ^ value) & laneMask) == 0 ? matrix : identity)[i >> kernels.laneBits]);
        return kernels.array(entries);
    }

    private static int neededLatest(List<Step> steps, int from, CacheBlock block) {
        int candidates = (1 << block.bits) - block.kernels.lanes;
        for (int i = from; i < Math.min(steps.size(), from + LOOKAHEAD); i++) {
            int fewer = steps.get(i).kind() == Step.Kind.MATRIX
                    ? candidates & ~block.local(steps.get(i).targetMask())
                    : candidates;
            if (fewer == 0) {
                break;
            }
            candidates = fewer;
        }
        return Integer.numberOfTrailingZeros(Integer.highestOneBit(candidates));
    }

    /** Sorts by exchanges that each involve a lane, since only those have a kernel. */
    static void restore(CacheBlock block, List<Sweep.Action> out) {
        int laneBits = block.kernels.laneBits;
        for (int wrong = 0; wrong < block.bits; wrong++) {
            if (block.home(wrong) == wrong) {
                continue;
            }
            int stranger = IntStream.range(0, laneBits)
                    .filter(lane -> block.home(lane) >= laneBits)
                    .findFirst()
                    .orElse(-1);
            if (stranger >= 0) {
                out.add(block.swap(stranger, block.home(stranger)));
            } else if (wrong >= laneBits) {
                out.add(block.swap(0, wrong));
            } else {
                int other = block.home(wrong);
                out.add(block.swap(wrong, laneBits));
                out.add(block.swap(other, laneBits));
                out.add(block.swap(wrong, laneBits));
            }
            wrong = -1;
        }
    }
}
