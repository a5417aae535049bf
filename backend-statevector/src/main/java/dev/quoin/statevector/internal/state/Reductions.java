package dev.quoin.statevector.internal.state;

import dev.quoin.circuit.Complex;
import dev.quoin.circuit.internal.pauli.PauliString;
import dev.quoin.circuit.internal.pauli.WeightedPauli;
import dev.quoin.internal.util.Multinomial;
import dev.quoin.internal.util.Workers;
import dev.quoin.statevector.internal.kernel.Kernels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Sums over a state. Each is taken over fixed slices and added in order, so threads do not change its rounding. */
public final class Reductions {
    private static final int SLICE_BITS = 10;
    /** This many slices make a task, and stay in the cache while each term of a sum is read from them. */
    private static final int TASK_BITS = 14;

    /** Receives a basis state and how many shots gave it. */
    public interface Tally {
        void add(long index, long count);
    }

    private interface Visit {
        void slice(int task, long from, Object group);
    }

    private final State state;
    private final Kernels kernels;
    private final Workers workers;
    private final int sliceBits;
    private final int taskBits;
    private final int within;
    private final int groups;

    /** Sums over this state, on these threads. */
    public Reductions(State state, Workers workers) {
        this.state = state;
        this.workers = workers;
        kernels = state.kernels;
        sliceBits = Math.min(state.chunkBits, SLICE_BITS);
        taskBits = Math.min(state.qubits, TASK_BITS);
        within = (1 << sliceBits) - 1;
        groups = (2 << sliceBits) - kernels.group;
    }

    private int tasks() {
        return 1 << (state.qubits - taskBits);
    }

    private void forEachSlice(Visit visit) {
        workers.run(tasks(), (worker, task) -> {
            Object group = kernels.allocate(kernels.group);
            for (long from = task << taskBits; from < (task + 1) << taskBits; from += within + 1) {
                visit.slice((int) task, from, group);
            }
        });
    }

    /** Σ ±conj(bra[i ^ x])·state[i] over a slice, by lanes, which are then added with their own signs. */
    private void overlap(State bra, long from, PauliString pauli, Object group, double[] sums, int at) {
        long x = pauli.xMask();
        long z = pauli.zMask();
        long other = (from ^ x) & ~(long) within;
        kernels.overlap(
                state.chunk(from),
                state.position(from),
                groups,
                bra.chunk(other),
                bra.position(other),
                kernels.offset((int) x & within),
                2 * ((int) z & within),
                group);
        for (int lane = 0; lane < kernels.lanes; lane++) {
            int sign = 1 - 2 * (Long.bitCount((from + lane) & z) & 1);
            sums[at] += sign * kernels.get(group, lane);
            sums[at + 1] += sign * kernels.get(group, lane + kernels.lanes);
        }
    }

    /** ⟨bra|P|state⟩ for each product, with its weight. */
    public Complex[] elements(State bra, List<WeightedPauli> products) {
        double[][] sums = new double[tasks()][2 * products.size()];
        forEachSlice((task, from, group) -> {
            for (int i = 0; i < products.size(); i++) {
                overlap(bra, from, products.get(i).pauli(), group, sums[task], 2 * i);
            }
        });
        Complex[] elements = new Complex[products.size()];
        Arrays.setAll(elements, i -> {
            double re = 0;
            double im = 0;
            for (double[] part : sums) {
                re += part[2 * i];
                im += part[2 * i + 1];
            }
            return new Complex(re, im).times(products.get(i).factor());
        });
        return elements;
    }

    /** The expectation value of a sum. */
    public double expectation(List<WeightedPauli> sum) {
        return Arrays.stream(elements(state, sum)).mapToDouble(Complex::re).sum();
    }

    /** Adds to the state a sum of products applied to another. */
    public void add(List<WeightedPauli> sum, State source) {
        state.touched = -1;
        forEachSlice((task, from, group) -> {
            for (WeightedPauli product : sum) {
                Complex weight = product.factor();
                long x = product.pauli().xMask();
                long z = product.pauli().zMask();
                for (int lane = 0; lane < kernels.lanes; lane++) {
                    int sign = 1 - 2 * (Long.bitCount(((from + lane) ^ x) & z) & 1);
                    kernels.set(group, lane, sign * weight.re());
                    kernels.set(group, lane + kernels.lanes, sign * weight.im());
                }
                long other = (from ^ x) & ~(long) within;
                kernels.accumulate(
                        state.chunk(from),
                        state.position(from),
                        groups,
                        source.chunk(other),
                        source.position(other),
                        kernels.offset((int) x & within),
                        2 * ((int) z & within),
                        group);
            }
        });
    }

    private double weight(long from, long mask, long value, Object group) {
        if (((from ^ value) & mask & ~(long) within) != 0 || (from & ~state.touched) != 0) {
            return 0;
        }
        int base = state.position(from | (value & within & -kernels.lanes));
        kernels.overlap(
                state.chunk(from), base, groups & ~(2 * ((int) mask & within)), state.chunk(from), base, 0, 0, group);
        double sum = 0;
        for (int lane = 0; lane < kernels.lanes; lane++) {
            sum += ((lane ^ value) & mask & (kernels.lanes - 1)) == 0 ? kernels.get(group, lane) : 0;
        }
        return sum;
    }

    /** The sum of all the probabilities. */
    public double squaredNorm() {
        double[] sums = new double[tasks()];
        forEachSlice((task, from, group) -> sums[task] += weight(from, 0, 0, group));
        return Arrays.stream(sums).sum();
    }

    /** The probabilities that a qubit is 0 and 1. Each is summed by itself, so that a tiny one is not lost. */
    public double[] probabilities(int qubit) {
        double[][] sums = new double[2][tasks()];
        forEachSlice((task, from, group) -> {
            sums[0][task] += weight(from, 1L << qubit, 0, group);
            sums[1][task] += weight(from, 1L << qubit, 1L << qubit, group);
        });
        return new double[] {
            Arrays.stream(sums[0]).sum(), Arrays.stream(sums[1]).sum()
        };
    }

    /** Draws shots. The slices share them out first, so that only those that got some are read again. */
    public void sample(long shots, SplittableRandom random, Tally tally) {
        double[] weights = new double[1 << (state.qubits - sliceBits)];
        forEachSlice((task, from, group) -> weights[(int) (from >> sliceBits)] = weight(from, 0, 0, group));
        record Share(long from, long shots, SplittableRandom random, List<long[]> found) {}
        List<Share> shares = new ArrayList<>();
        Multinomial.share(
                shots,
                weights,
                random,
                (slice, count) ->
                        shares.add(new Share((long) slice << sliceBits, count, random.split(), new ArrayList<>())));
        workers.run(shares.size(), (worker, task) -> {
            Share share = shares.get((int) task);
            double[] probabilities = new double[within + 1];
            Arrays.setAll(probabilities, i -> state.probability(share.from + i));
            Multinomial.share(
                    share.shots,
                    probabilities,
                    share.random,
                    (i, count) -> share.found.add(new long[] {share.from + i, count}));
        });
        shares.forEach(share -> share.found.forEach(outcome -> tally.add(outcome[0], outcome[1])));
    }
}
