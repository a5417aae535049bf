package dev.quoin.remote.internal.journal;

import dev.quoin.backend.Result;
import dev.quoin.backend.internal.estimation.MeasurementBases;
import dev.quoin.backend.internal.estimation.SampleMean;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;

/** Puts a request's result together from the parts that are done. */
public final class ResultAssembler {
    private ResultAssembler() {}

    /** An observable needs shots in all its bases, so while one has none there are no expectation values. */
    public static Result.Builder of(JournalRecord record, int request) {
        JournalRecord.RequestRecord ask = record.requests().get(request);
        CircuitBuilder registers = Circuit.builder();
        ask.registers().forEach(bits -> registers.addBits(bits.name(), bits.size()));
        Result.Builder result =
                Result.builder(record.backend(), registers.build().classicalRegisters());
        if (ask.counts() >= 0) {
            addCounts(new OutcomeTotals(record, ask.counts()), ask, result);
        }
        Map<Integer, OutcomeTotals> tallies = new HashMap<>();
        IntFunction<OutcomeTotals> tally =
                experiment -> tallies.computeIfAbsent(experiment, key -> new OutcomeTotals(record, key));
        if (ask.observables().stream()
                .flatMap(List::stream)
                .anyMatch(term -> term.experiment() >= 0
                        && tally.apply(term.experiment()).weights().isEmpty())) {
            return result;
        }
        IntPredicate exact =
                experiment -> experiment < 0 || (tally.apply(experiment).isExact() && !ask.fromShots());
        List<Double> values = new ArrayList<>();
        List<Double> errors = new ArrayList<>();
        for (List<JournalRecord.Term> terms : ask.observables()) {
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

    private static void addCounts(OutcomeTotals tally, JournalRecord.RequestRecord ask, Result.Builder result) {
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
