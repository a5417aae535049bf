package dev.quoin.statevector;

import dev.quoin.circuit.Matrix;
import java.util.Arrays;
import java.util.SplittableRandom;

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

    /** The expectation value of a Hermitian matrix on a few qubits. */
    double expectation(Matrix observable, int[] targets) {
        long[] offsets = new long[observable.size()];
        for (int i = 1; i < offsets.length; i++) {
            offsets[i] = offsets[i & (i - 1)] | (1L << targets[Integer.numberOfTrailingZeros(i)]);
        }
        double[] m = observable.toArray();
        return total((from, to) -> {
            double partial = 0;
            for (long index = from; index < to; index++) {
                for (int k = 0; k < m.length && (index & offsets[offsets.length - 1]) == 0; k += 2) {
                    long row = index | offsets[k / 2 / offsets.length];
                    long column = index | offsets[k / 2 % offsets.length];
                    partial += state.re(row) * (m[k] * state.re(column) - m[k + 1] * state.im(column))
                            + state.im(row) * (m[k] * state.im(column) + m[k + 1] * state.re(column));
                }
            }
            return partial;
        });
    }

    /** Draws shots. The slices share them out first, so that only those that got some are read again. */
    void sample(long shots, SplittableRandom random, Tally tally) {
        double[] weights = slices((from, to) -> weight(from, to, 0, 0));
        long[] shares = Draws.share(shots, weights, random, workers);
        double[] probabilities = new double[1 << sliceBits];
        for (int slice = 0; slice < shares.length; slice++) {
            long from = (long) slice << sliceBits;
            if (shares[slice] > 0) {
                Arrays.setAll(probabilities, i -> state.probability(from + i));
                long[] counts = Draws.share(shares[slice], probabilities, random, workers);
                for (int i = 0; i < counts.length; i++) {
                    if (counts[i] > 0) {
                        tally.add(from + i, counts[i]);
                    }
                }
            }
        }
    }
}
