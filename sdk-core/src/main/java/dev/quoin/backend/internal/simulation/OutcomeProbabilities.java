package dev.quoin.backend.internal.simulation;

import dev.quoin.backend.Request;
import dev.quoin.backend.Result;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** Adds up the exact probabilities of outcome keys over the ends of all branches. */
final class OutcomeProbabilities {
    private final TerminalSampler terminal;
    private final Result.Builder keys;
    private final int top;
    private final boolean selecting;
    private final boolean noisy;
    private final long limit;
    private final Map<String, Double> probabilities = new HashMap<>();
    private final Map<BitSet, Double> beforeNoise = new HashMap<>();

    OutcomeProbabilities(InstructionList program, Request request, Result.Builder keys) {
        this.terminal = program.terminal;
        this.keys = keys;
        top = request.top();
        noisy = terminal.isNoisy();
        limit = MemoryLimits.outcomesThatFit(request.circuit().bits());
        // Where keys cannot coincide, only the likeliest need ever be kept.
        selecting = top < limit && terminal.keepsOutcomesApart && !program.branches();
    }

    <S> void add(Branch<S> leaf, StateRepresentation<S> representation) {
        representation.outcomes(
                leaf.state(),
                terminal.qubits,
                selecting ? top : Integer.MAX_VALUE,
                (ones, probability) -> add(leaf.bits, ones, leaf.weight * probability));
    }

    /** Adds the probability that the measured qubits are found so, after these bits. */
    void add(BitSet before, BitSet ones, double probability) {
        BitSet record = terminal.record(before, ones);
        if (noisy) {
            beforeNoise.merge(record, probability, Double::sum);
        } else {
            probabilities.merge(keys.key(terminal.finish(record)), probability, Double::sum);
        }
        check(probabilities.size() + beforeNoise.size());
    }

    private void check(int outcomes) {
        if (outcomes > limit) {
            throw MemoryLimits.tooManyOutcomes(limit);
        }
    }

    Map<String, Double> result() {
        if (noisy) {
            terminal.spread(beforeNoise, this::check)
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
