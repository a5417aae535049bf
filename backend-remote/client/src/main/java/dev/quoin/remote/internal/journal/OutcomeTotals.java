package dev.quoin.remote.internal.journal;

import dev.quoin.circuit.internal.OutcomeKeys;
import dev.quoin.internal.util.Multinomial;
import dev.quoin.remote.spi.Readout;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** One experiment's outcomes over all its finished parts, by key. */
final class OutcomeTotals {
    /** Providers round frequencies, often to single precision. */
    private static final double WHOLE = 0.01;

    private final Map<String, Double> weights = new TreeMap<>();
    private final List<String> shots = new ArrayList<>();
    private final Set<Readout.Kind> kinds = EnumSet.noneOf(Readout.Kind.class);
    private final long seed;

    OutcomeTotals(JournalRecord record, int experiment) {
        JournalRecord.Experiment own = record.experiments().get(experiment);
        JournalRecord.RequestRecord ask = record.requests().get(own.request());
        // The same request draws the same shots wherever it stands in a batch, and other shots for each basis.
        long position = record.experiments().subList(0, experiment).stream()
                .filter(other -> other.request() == own.request())
                .count();
        seed = new SplittableRandom(ask.seed()).nextLong() + position;
        Map<String, String> keys = new HashMap<>();
        for (Part part : record.parts()) {
            for (int i = 0; i < part.results().size(); i++) {
                if (part.items().get(i).experiment() == experiment) {
                    add(
                            part.results().get(i),
                            part.items().get(i).shots(),
                            outcome ->
                                    keys.computeIfAbsent(outcome, hex -> key(new BigInteger(hex, 16), own.columns())));
                }
            }
        }
        weights.values().removeIf(weight -> weight == 0);
    }

    private void add(Part.Stored stored, long asked, UnaryOperator<String> keyOf) {
        kinds.add(stored.kind());
        boolean counted = stored.kind() == Readout.Kind.SHOTS || stored.kind() == Readout.Kind.COUNTS;
        double scale = counted ? 1 : (double) asked / sum(stored.weights());
        for (int k = 0; k < stored.outcomes().size(); k++) {
            String key = keyOf.apply(stored.outcomes().get(k));
            weights.merge(
                    key,
                    stored.weights().isEmpty() ? 1 : scale * stored.weights().get(k),
                    Double::sum);
            shots.add(key);
        }
    }

    private static double sum(Collection<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).sum();
    }

    private static String key(BigInteger outcome, List<Integer> columns) {
        return OutcomeKeys.key(columns.size(), bit -> columns.get(bit) >= 0 && outcome.testBit(columns.get(bit)));
    }

    /** Whether the provider took no shots, and gave the true probabilities. */
    boolean isExact() {
        return kinds.equals(Set.of(Readout.Kind.DISTRIBUTION));
    }

    boolean isFromProbabilities() {
        return kinds.contains(Readout.Kind.PROBABILITIES) || kinds.contains(Readout.Kind.DISTRIBUTION);
    }

    /** Each outcome's count, or its probability times the shots. */
    Map<String, Double> weights() {
        return weights;
    }

    Map<String, Double> probabilities() {
        double total = sum(weights.values());
        return weights.entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, entry -> entry.getValue() / total));
    }

    /** Frequencies of real shots give those shots back, since drawing again would double their variance. Any other probabilities are drawn from. */
    Map<String, Long> counts() {
        long total = Math.round(sum(weights.values()));
        Map<String, Long> rounded = new TreeMap<>();
        weights.forEach((key, weight) -> rounded.put(key, Math.round(weight)));
        boolean whole = !kinds.contains(Readout.Kind.DISTRIBUTION)
                && weights.values().stream()
                        .allMatch(weight -> Math.abs(weight - Math.max(1, Math.rint(weight))) < WHOLE)
                && rounded.values().stream().mapToLong(Long::longValue).sum() == total;
        return whole ? rounded : Multinomial.counts(weights, total, new SplittableRandom(seed));
    }

    /** The shots in order. Where the provider gave only totals, the order is drawn too. */
    List<String> samples() {
        return kinds.equals(Set.of(Readout.Kind.SHOTS)) ? shots : Multinomial.shuffled(counts(), seed);
    }
}
