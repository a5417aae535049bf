package dev.quoin.mitigation.internal.rounds;

import dev.quoin.backend.internal.estimation.MeasurementBases.Parity;
import dev.quoin.mitigation.internal.analysis.Design;
import dev.quoin.mitigation.internal.analysis.ObservableEstimate;
import dev.quoin.mitigation.internal.analysis.Setting;
import dev.quoin.mitigation.internal.analysis.ZeroNoiseFit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Shares shots in proportion to standard deviations, which gives a sum its least variance (Rubin et al., New J. Phys.
 * 20, 053020, 2018).
 */
final class ShotAllocation {
    /** Variances are themselves estimates, and another round costs another wait in the queue. */
    private static final double MARGIN = 1.2;

    private ShotAllocation() {}

    /** The standard deviation of one shot in each basis, if the terms were uncorrelated and had their greatest variance. */
    private static Map<Integer, Double> priorDeviations(List<Parity> observable) {
        Map<Integer, Double> deviations = new TreeMap<>();
        observable.stream()
                .filter(term -> term.basis() >= 0)
                .forEach(term -> deviations.merge(term.basis(), Math.abs(term.coefficient()), Math::hypot));
        return deviations;
    }

    /** Each basis's share of the first round, with a mean of 1. Each observable counts alike, whatever its scale. */
    static Map<Integer, Double> firstShares(Design design) {
        Map<Integer, Double> shares = new TreeMap<>();
        for (List<Parity> observable : design.observables()) {
            Map<Integer, Double> deviations = priorDeviations(observable);
            double total = sum(deviations);
            deviations.forEach((basis, deviation) ->
                    shares.merge(basis, total == 0 ? Double.MIN_NORMAL : deviation / total, Math::max));
        }
        double mean = sum(shares) / shares.size();
        shares.replaceAll((basis, share) -> share / mean);
        return shares;
    }

    /** The shots that each setting needs in all, before anything is known. */
    static Map<Setting, Double> forecast(Design design) {
        List<Double> weights = ZeroNoiseFit.richardsonWeights(design.factors());
        Map<Setting, Double> shots = new LinkedHashMap<>();
        for (List<Parity> observable : design.observables()) {
            Map<Setting, Double> deviations = new LinkedHashMap<>();
            priorDeviations(observable)
                    .forEach((basis, deviation) -> IntStream.range(0, weights.size())
                            .forEach(level -> deviations.put(
                                    new Setting(Setting.Role.SIGNAL, basis, level),
                                    deviation * Math.abs(weights.get(level)))));
            require(deviations, design.precision(), shots);
        }
        return shots;
    }

    /** The shots that each setting needs in all, by the variances that those {@code taken} have shown. */
    static Map<Setting, Double> needed(
            List<ObservableEstimate> estimates, Map<Setting, Double> taken, double precision) {
        Map<Setting, Double> shots = new LinkedHashMap<>();
        for (ObservableEstimate estimate : estimates) {
            // A fit that is not linear has more error than its parts add up to.
            double excess = estimate.extrapolation().estimate().standardError()
                    / estimate.contributions().values().stream().reduce(0.0, Math::hypot);
            Map<Setting, Double> deviations = new LinkedHashMap<>(estimate.contributions());
            deviations.replaceAll((setting, error) -> excess * error * Math.sqrt(taken.getOrDefault(setting, 0.0)));
            require(deviations, precision, shots);
        }
        return shots;
    }

    private static void require(Map<Setting, Double> deviations, double precision, Map<Setting, Double> shots) {
        double total = sum(deviations);
        deviations.forEach((setting, deviation) ->
                shots.merge(setting, MARGIN * deviation * total / (precision * precision), Math::max));
    }

    static double sum(Map<?, Double> values) {
        return values.values().stream().mapToDouble(Double::doubleValue).sum();
    }
}
