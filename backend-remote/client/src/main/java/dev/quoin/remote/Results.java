package dev.quoin.remote;

import dev.quoin.backend.Result;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.internal.analysis.MeasurementBases;
import dev.quoin.internal.analysis.SampleMean;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;

/** Puts a request's result together from the parts of a journal entry. */
final class Results {
    private Results() {}

    static Result.Builder of(Entry entry, int request) {
        Entry.Ask ask = entry.requests.get(request);
        CircuitBuilder registers = Circuit.builder();
        ask.registers().forEach(bits -> registers.addBits(bits.name(), bits.size()));
        Result.Builder result = Result.builder(entry.backend, registers.build().classicalRegisters());
        if (ask.counts() >= 0) {
            addCounts(new Tally(entry, ask.counts()), ask, result);
        }
        Map<Integer, Tally> tallies = new HashMap<>();
        IntFunction<Tally> tally = experiment -> tallies.computeIfAbsent(experiment, key -> new Tally(entry, key));
        IntPredicate exact =
                experiment -> experiment < 0 || (tally.apply(experiment).isExact() && !ask.fromShots());
        List<Double> values = new ArrayList<>();
        List<Double> errors = new ArrayList<>();
        for (List<Entry.Term> terms : ask.observables()) {
            Map<Integer, SampleMean> means = MeasurementBases.means(
                    terms.stream()
                            .map(term ->
                                    new MeasurementBases.Parity(term.coefficient(), term.experiment(), term.bits()))
                            .toList(),
                    experiment -> ask.fromShots()
                            ? tally.apply(experiment).counts()
                            : tally.apply(experiment).weights());
            values.add(SampleMean.total(means.values()));
            means.keySet().removeIf(exact::test);
            errors.add(SampleMean.totalError(means.values()));
        }
        return result.expectations(values, errors);
    }

    private static void addCounts(Tally tally, Entry.Ask ask, Result.Builder result) {
        if (tally.isFromProbabilities()) {
            result.seed(ask.seed()).fromProbabilities(tally.probabilities(), 0);
        }
        if (ask.samples()) {
            result.samples(tally.samples());
        } else {
            result.counts(tally.counts());
        }
    }
}
