package dev.quoin.backend.internal.simulation;

import dev.quoin.backend.Request;
import dev.quoin.backend.Result;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** Adds up the exact probabilities of outcome keys over the ends of all branches. */
final class Outcomes {
    private final Tail tail;
    private final Result.Builder keys;
    private final int top;
    private final boolean selecting;
    private final boolean noisy;
    private final long limit;
    private final Map<String, Double> probabilities = new HashMap<>();
    private final Map<BitSet, Double> beforeNoise = new HashMap<>();

    Outcomes(Program program, Request request, Result.Builder keys) {
        this.tail = program.tail;
        this.keys = keys;
        top = request.top();
        noisy = tail.isNoisy();
        limit = Heap.outcomesThatFit(request.circuit().bits());
        // Where keys cannot coincide, only the likeliest need ever be kept.
        selecting = top < limit && tail.keepsOutcomesApart && !program.branches();
    }

    <S> void add(Branch<S> leaf, Machine<S> machine) {
        machine.outcomes(leaf.state(), tail.qubits, selecting ? top : Integer.MAX_VALUE, (ones, probability) -> {
            BitSet record = tail.record(leaf.bits, ones);
            if (noisy) {
                beforeNoise.merge(record, leaf.weight * probability, Double::sum);
            } else {
                probabilities.merge(keys.key(tail.finish(record)), leaf.weight * probability, Double::sum);
            }
            check(probabilities.size() + beforeNoise.size());
        });
    }

    private void check(int outcomes) {
        if (outcomes > limit) {
            throw Heap.tooManyOutcomes(limit);
        }
    }

    Map<String, Double> result() {
        if (noisy) {
            tail.spread(beforeNoise, this::check)
                    .forEach((record, probability) -> probabilities.merge(keys.key(record), probability, Double::sum));
        }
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
