package dev.quoin.statevector;

import dev.quoin.internal.simulation.Draws;
import dev.quoin.internal.simulation.Workers;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Sums over a state. Each is taken over fixed slices and added in order, so threads do not change its rounding. */
final class Readout {
    private static final int SLICE_BITS = 13;

    /** Receives a basis state and how many shots gave it. */
    interface Tally {
        void add(long index, long count);
    }

    private interface SliceSum {
        double of(long from, long to);
    }

    private final State state;
    private final Workers workers;
    private final int sliceBits;

    Readout(State state, Workers workers) {
        this.state = state;
        this.workers = workers;
        this.sliceBits = Math.min(state.chunkBits, SLICE_BITS);
    }

    private double[] slices(SliceSum sum) {
        double[] sums = new double[1 << (state.qubits - sliceBits)];
        workers.run(
                sums.length,
                (worker, slice) -> sums[(int) slice] = sum.of(slice << sliceBits, (slice + 1) << sliceBits));
        return sums;
    }

    private double total(SliceSum sum) {
        return Arrays.stream(slices(sum)).sum();
    }

    /** The probability that the qubits in {@code mask} have the values in {@code value}. */
    double probability(long mask, long value) {
        return total((from, to) -> weight(from, to, mask, value));
    }

    private double weight(long from, long to, long mask, long value) {
        int within = (int) (to - from - 1);
        if (((from ^ value) & mask & ~(long) within) != 0) {
            return 0;
        }
        double[] chunk = state.chunk(from);
        int base = state.position(from | (value & within));
        int free = within & ~(int) mask;
        double sum = 0;
        int rest = 0;
        do {
            int at = base + State.offset(rest);
            sum += chunk[at] * chunk[at] + chunk[at + Kernels.LANES] * chunk[at + Kernels.LANES];
            rest = (rest - free) & free;
        } while (rest != 0);
        return sum;
    }

    /** The expectation value of the Pauli product with X on {@code x}, Z on {@code z}, and Y where both are set. */
    double expectation(long x, long z) {
        int ys = Long.bitCount(x & z);
        double sum = total((from, to) -> {
            double[] own = state.chunk(from);
            double[] other = state.chunk(from ^ x);
            double partial = 0;
            for (long index = from; index < to; index++) {
                int i = state.position(index);
                int j = state.position(index ^ x);
                double term = ys % 2 == 0
                        ? other[j] * own[i] + other[j + Kernels.LANES] * own[i + Kernels.LANES]
                        : other[j + Kernels.LANES] * own[i] - other[j] * own[i + Kernels.LANES];
                partial += (1 - 2 * (Long.bitCount(index & z) & 1)) * term;
            }
            return partial;
        });
        return (ys & 2) == 0 ? sum : -sum;
    }

    /** The density matrix of a few qubits, laid out as a step's matrix. */
    double[] reduced(int[] targets) {
        long[] offsets = new long[1 << targets.length];
        for (int i = 1; i < offsets.length; i++) {
            offsets[i] = offsets[i & (i - 1)] | (1L << targets[Integer.numberOfTrailingZeros(i)]);
        }
        double[][] parts = new double[1 << (state.qubits - sliceBits)][2 * offsets.length * offsets.length];
        workers.run(parts.length, (worker, slice) -> {
            double[] sums = parts[(int) slice];
            for (long index = slice << sliceBits; index < (slice + 1) << sliceBits; index++) {
                for (int row = 0, k = 0; row < offsets.length && (index & offsets[offsets.length - 1]) == 0; row++) {
                    double re = state.re(index | offsets[row]);
                    double im = state.im(index | offsets[row]);
                    for (long column : offsets) {
                        sums[k++] += re * state.re(index | column) + im * state.im(index | column);
                        sums[k++] += im * state.re(index | column) - re * state.im(index | column);
                    }
                }
            }
        });
        return IntStream.range(0, parts[0].length)
                .mapToDouble(
                        k -> Arrays.stream(parts).mapToDouble(sums -> sums[k]).sum())
                .toArray();
    }

    /** Draws shots. The slices share them out first, so that only those that got some are read again. */
    void sample(long shots, SplittableRandom random, Tally tally) {
        double[] probabilities = new double[1 << sliceBits];
        Draws.share(shots, slices((from, to) -> weight(from, to, 0, 0)), random, (slice, share) -> {
            long from = (long) slice << sliceBits;
            workers.checkpoint();
            Arrays.setAll(probabilities, i -> state.probability(from + i));
            Draws.share(share, probabilities, random, (i, count) -> tally.add(from + i, count));
        });
    }
}
