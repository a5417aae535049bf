package dev.quoin.statevector;

import dev.quoin.backend.JobFailedException;
import dev.quoin.backend.Request;
import dev.quoin.backend.Result;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.Collectors;

/** Adds up the exact probabilities of outcome keys over the ends of all branches. */
final class Outcomes {
    /** Rounding leaves amplitudes of about 1e-16 where there should be none. */
    private static final double ZERO = 1e-24;

    private record Entry(long index, double probability) {}

    private final Program program;
    private final Result.Builder keys;
    private final int top;
    private final boolean distinct;
    private final long limit;
    private final Map<String, Double> probabilities = new HashMap<>();

    Outcomes(Program program, Request request, Result.Builder keys) {
        this.program = program;
        this.keys = keys;
        this.top = request.top();
        this.distinct = program.hasDistinctKeys(request.circuit());
        this.limit = Heap.outcomesThatFit(request.circuit().bits());
    }

    void add(Branch branch, Workers workers) {
        State state = branch.state();
        long measured = program.measuredMask();
        long others = ((1L << state.qubits) - 1) & ~measured;
        // Where keys cannot coincide, only the likeliest need ever be kept.
        boolean selecting = distinct && top < limit;
        PriorityQueue<Entry> likeliest = new PriorityQueue<>(
                Comparator.comparingDouble(Entry::probability).thenComparingLong(entry -> -entry.index));
        long index = 0;
        long visited = 0;
        do {
            double probability = 0;
            long rest = 0;
            do {
                probability += state.probability(index | rest);
                rest = (rest - others) & others;
                if (++visited % (1 << 20) == 0) {
                    workers.checkpoint();
                }
            } while (rest != 0);
            if (probability > ZERO && !selecting) {
                put(branch, index, probability);
            } else if (probability > ZERO
                    && (likeliest.size() < top || probability > likeliest.element().probability)) {
                likeliest.add(new Entry(index, probability));
                if (likeliest.size() > top) {
                    likeliest.remove();
                }
            }
            index = (index - measured) & measured;
        } while (index != 0);
        likeliest.forEach(entry -> put(branch, entry.index, entry.probability));
    }

    private void put(Branch branch, long index, double probability) {
        probabilities.merge(keys.key(program.finish(branch.bits, index)), branch.weight * probability, Double::sum);
        if (probabilities.size() > limit) {
            throw new JobFailedException(
                    "there are more than " + limit + " possible outcomes, which is all that memory can list;"
                            + " ask for the likeliest only (--top), measure fewer qubits, or sample shots");
        }
    }

    Map<String, Double> result() {
        if (probabilities.size() <= top) {
            return probabilities;
        }
        return probabilities.entrySet().stream()
                .sorted(Map.Entry.<String, Double>comparingByValue()
                        .reversed()
                        .thenComparing(Map.Entry.comparingByKey()))
                .limit(top)
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }
}
