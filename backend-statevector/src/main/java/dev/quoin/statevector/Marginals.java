package dev.quoin.statevector;

import dev.quoin.internal.simulation.Likeliest;
import dev.quoin.internal.simulation.Workers;
import java.util.BitSet;
import java.util.function.LongToDoubleFunction;

/** Sums the probabilities of basis states over the qubits that are not measured. */
final class Marginals {
    private Marginals() {}

    static BitSet ones(long index) {
        return BitSet.valueOf(new long[] {index});
    }

    static void list(LongToDoubleFunction probabilities, int width, int[] qubits, Likeliest out, Workers workers) {
        long measured = Step.mask(qubits);
        long others = ((1L << width) - 1) & ~measured;
        long index = 0;
        long visited = 0;
        do {
            double probability = 0;
            long rest = 0;
            do {
                probability += probabilities.applyAsDouble(index | rest);
                rest = (rest - others) & others;
                if (++visited % (1 << 20) == 0) {
                    workers.checkpoint();
                }
            } while (rest != 0);
            if (out.wants(probability)) {
                out.add(ones(index), probability);
            }
            index = (index - measured) & measured;
        } while (index != 0);
        out.flush();
    }
}
