package dev.quoin.faulttolerance;

import dev.quoin.draw.Chart;
import dev.quoin.draw.DataPoint;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The logical error rates of a {@link ThresholdExperiment}.
 *
 * @param code the code
 * @param seed the seed, which repeats the experiment
 * @param rates the rates, by distance and then by physical error rate
 */
public record ThresholdResult(MemoryCode code, long seed, List<LogicalErrorRate> rates) {
    /** Puts the rates in order. */
    public ThresholdResult {
        rates = rates.stream()
                .sorted(Comparator.comparingInt(LogicalErrorRate::distance)
                        .thenComparingDouble(LogicalErrorRate::physicalErrorRate))
                .toList();
    }

    /** The rates with some failures, which a logarithmic scale can show. */
    private NavigableMap<Integer, List<LogicalErrorRate>> curves() {
        return rates.stream()
                .filter(rate -> rate.failures() > 0 && rate.physicalErrorRate() > 0)
                .collect(Collectors.groupingBy(LogicalErrorRate::distance, TreeMap::new, Collectors.toList()));
    }

    /**
     * The physical error rate at which the largest distance first stops failing less often than the next largest,
     * interpolated on logarithmic axes. It is empty if their curves do not cross.
     */
    public OptionalDouble threshold() {
        List<List<LogicalErrorRate>> curves =
                List.copyOf(curves().descendingMap().values());
        if (curves.size() < 2) {
            return OptionalDouble.empty();
        }
        double previousRate = 0;
        double previousGap = 0;
        for (LogicalErrorRate large : curves.get(0)) {
            for (LogicalErrorRate small : curves.get(1)) {
                double rate = large.physicalErrorRate();
                if (small.physicalErrorRate() == rate) {
                    double gap = Math.log(large.perShot() / small.perShot());
                    if (previousGap < 0 && gap >= 0) {
                        return OptionalDouble.of(
                                previousRate * Math.pow(rate / previousRate, previousGap / (previousGap - gap)));
                    }
                    previousRate = rate;
                    previousGap = gap;
                }
            }
        }
        return OptionalDouble.empty();
    }

    /** A header and a line for each rate. {@code low} and {@code high} bound {@code per_shot} with 95% confidence. */
    public String csv() {
        return rates.stream()
                .map(rate -> Stream.of(
                                code,
                                rate.distance(),
                                rate.rounds(),
                                rate.physicalErrorRate(),
                                rate.shots(),
                                rate.failures(),
                                rate.perShot(),
                                rate.low(),
                                rate.high(),
                                rate.perRound())
                        .map(String::valueOf)
                        .collect(Collectors.joining(",", "", "\n")))
                .collect(Collectors.joining(
                        "", "code,distance,rounds,p,shots,failures,per_shot,low,high,per_round\n", ""));
    }

    /** A curve for each distance on logarithmic axes, with bars of one standard error. Rates of 0 cannot be shown. */
    public String svg() {
        OptionalDouble threshold = threshold();
        String crossing = threshold.isEmpty()
                ? ""
                : String.format(Locale.ROOT, "; the largest distances cross at %.2g", threshold.getAsDouble());
        Chart chart = Chart.of(
                        "Memory in the " + code + " code" + crossing, "physical error rate", "logical errors per shot")
                .logarithmic();
        for (Map.Entry<Integer, List<LogicalErrorRate>> curve : curves().entrySet()) {
            chart = chart.line(
                    "distance " + curve.getKey(),
                    curve.getValue().stream()
                            .map(rate -> new DataPoint(rate.physicalErrorRate(), rate.perShot(), rate.standardError()))
                            .toList());
        }
        return chart.svg();
    }
}
