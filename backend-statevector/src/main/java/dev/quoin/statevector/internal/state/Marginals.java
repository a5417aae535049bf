package dev.quoin.statevector.internal.state;

import dev.quoin.backend.internal.simulation.LikeliestOutcomes;
import dev.quoin.internal.util.Workers;
import dev.quoin.statevector.internal.fusion.Step;
import dev.quoin.statevector.internal.schedule.Sweep;
import java.util.BitSet;
import java.util.function.LongToDoubleFunction;

/** Sums the probabilities of basis states over the qubits that are not measured. */
public final class Marginals {
    private static final int TASK_BITS = 14;
    private static final int ROUND_BITS = 6;

    private Marginals() {}

    /** The qubits that are 1 in an index. */
    public static BitSet ones(long index) {
        return BitSet.valueOf(new long[] {index});
    }

    /** Basis states are taken outcome by outcome, in equal tasks. A task holds many outcomes, or part of one. */
    public static void list(
            LongToDoubleFunction probabilities, int width, int[] qubits, LikeliestOutcomes out, Workers workers) {
        long measured = Step.mask(qubits);
        long others = ((1L << width) - 1) & ~measured;
        int summed = Long.bitCount(others);
        int taskBits = Math.min(width, TASK_BITS);
        int partBits = Math.min(summed, taskBits);
        double[][] sums = new double[1 << Math.min(width - taskBits, ROUND_BITS)][1 << (taskBits - partBits)];
        double probability = 0;
        for (long position = 0; position < 1L << width; ) {
            long first = position;
            workers.run(sums.length, (worker, task) -> {
                long start = first + (task << taskBits);
                long index = Sweep.spread(start >> summed, measured);
                long rest = Sweep.spread(start & ((1L << summed) - 1), others);
                double[] own = sums[(int) task];
                for (int i = 0; i < own.length; i++, index = (index - measured) & measured) {
                    own[i] = 0;
                    for (int k = 0; k < 1 << partBits; k++, rest = (rest - others) & others) {
                        own[i] += probabilities.applyAsDouble(index | rest);
                    }
                }
            });
            for (double[] task : sums) {
                for (double part : task) {
                    probability += part;
                    position += 1L << partBits;
                    if ((position & ((1L << summed) - 1)) == 0) {
                        if (out.wants(probability)) {
                            out.add(ones(Sweep.spread((position >> summed) - 1, measured)), probability);
                        }
                        probability = 0;
                    }
                }
            }
        }
        out.flush();
    }
}
