package dev.quoin.remote;

import dev.quoin.backend.Result;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.remote.spi.Readout;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Puts a request's result together from the parts of a journal entry. */
final class Results {
    /** One experiment's outcomes over all its parts, as keys. */
    private static final class Tally {
        final Map<String, Double> weights = new TreeMap<>();
        final List<String> samples = new ArrayList<>();
        final Set<Readout.Kind> kinds = EnumSet.noneOf(Readout.Kind.class);

        double total() {
            return weights.values().stream().mapToDouble(Double::doubleValue).sum();
        }
    }

    private Results() {}

    static Result.Builder of(Entry entry, int request) {
        Entry.Ask ask = entry.requests.get(request);
        CircuitBuilder registers = Circuit.builder();
        ask.registers().forEach(bits -> registers.addBits(bits.name(), bits.size()));
        Result.Builder result = Result.builder(entry.backend, registers.build().classicalRegisters());
        if (ask.counts() >= 0) {
            Tally tally = tally(entry, ask.counts());
            double total = tally.total();
            if (tally.kinds.contains(Readout.Kind.PROBABILITIES)) {
                tally.weights.replaceAll((key, weight) -> weight / total);
                result.fromProbabilities(tally.weights, Math.round(total));
            } else if (ask.samples() && !tally.kinds.contains(Readout.Kind.COUNTS)) {
                result.samples(tally.samples);
            } else {
                result.counts(tally.weights.entrySet().stream()
                        .collect(Collectors.toMap(Map.Entry::getKey, each -> Math.round(each.getValue()))));
            }
        }
        Map<Integer, Tally> tallies = new HashMap<>();
        return result.expectations(ask.observables().stream()
                .map(terms -> terms.stream()
                        .mapToDouble(term -> term.coefficient()
                                * (term.bits().isEmpty()
                                        ? 1
                                        : parity(
                                                tallies.computeIfAbsent(term.experiment(), key -> tally(entry, key)),
                                                term.bits())))
                        .sum())
                .toList());
    }

    private static double parity(Tally tally, List<Integer> bits) {
        return tally.weights.entrySet().stream()
                        .mapToDouble(outcome -> {
                            String key = outcome.getKey();
                            return bits.stream()
                                                            .filter(bit -> key.charAt(key.length() - 1 - bit) == '1')
                                                            .count()
                                                    % 2
                                            == 0
                                    ? outcome.getValue()
                                    : -outcome.getValue();
                        })
                        .sum()
                / tally.total();
    }

    private static Tally tally(Entry entry, int experiment) {
        Tally tally = new Tally();
        List<Integer> columns = entry.experiments.get(experiment).columns();
        Map<String, String> keys = new HashMap<>();
        for (Entry.Part part : entry.parts) {
            for (int i = 0; i < part.items.size(); i++) {
                if (part.items.get(i).experiment() != experiment) {
                    continue;
                }
                Entry.Stored stored = part.results.get(i);
                tally.kinds.add(stored.kind());
                double scale = stored.kind() != Readout.Kind.PROBABILITIES
                        ? 1
                        : part.items.get(i).shots()
                                / stored.weights().stream()
                                        .mapToDouble(Double::doubleValue)
                                        .sum();
                for (int k = 0; k < stored.outcomes().size(); k++) {
                    String key = keys.computeIfAbsent(
                            stored.outcomes().get(k), outcome -> key(new BigInteger(outcome, 16), columns));
                    tally.weights.merge(
                            key,
                            stored.weights().isEmpty()
                                    ? 1
                                    : scale * stored.weights().get(k),
                            Double::sum);
                    tally.samples.add(key);
                }
            }
        }
        tally.weights.values().removeIf(weight -> weight == 0);
        return tally;
    }

    private static String key(BigInteger outcome, List<Integer> columns) {
        StringBuilder key = new StringBuilder();
        columns.forEach(column -> key.append(column >= 0 && outcome.testBit(column) ? '1' : '0'));
        return key.reverse().toString();
    }
}
