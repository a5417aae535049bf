package dev.quoin.mitigation.internal.analysis;

import dev.quoin.backend.Objective;
import dev.quoin.backend.Result;
import dev.quoin.circuit.Register;
import dev.quoin.mitigation.Extrapolation;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/** What the circuits that have run so far give. It depends on nothing else, so a job from the journal gives the same. */
public final class Analysis {
    /** Above this share of outcomes that are near no other, correcting the counts does little. */
    private static final double MOSTLY_ISOLATED = 0.9;

    private static final int MANY_OUTCOMES = 100;

    private final Design design;
    private final Map<Setting, List<Sample>> samples;
    private final List<ObservableEstimate> estimates;

    /** Estimates each observable. */
    public Analysis(Design design, Map<Setting, List<Sample>> samples) {
        this.design = design;
        this.samples = samples;
        estimates = design.observables().stream()
                .map(terms -> new ObservableEstimate(design, terms, samples))
                .toList();
    }

    /** The observables that are not yet as precise as is wanted. */
    public List<ObservableEstimate> imprecise() {
        return estimates.stream()
                .filter(each -> each.extrapolation().estimate().standardError() > design.precision())
                .toList();
    }

    /** Each observable's extrapolation, if there were several noise factors. */
    public List<Extrapolation> extrapolations() {
        return design.factors().size() > 1
                ? estimates.stream().map(ObservableEstimate::extrapolation).toList()
                : List.of();
    }

    /** The result. {@code registers} are its own if it has no counts. */
    public Result.Builder result(String backend, List<Register> registers, Consumer<String> warnings) {
        List<Result> parts = samples.values().stream()
                .flatMap(List::stream)
                .map(Sample::result)
                .toList();
        List<Result> counted = samples.getOrDefault(Setting.COUNTS, List.of()).stream()
                .map(Sample::result)
                .toList();
        Result.Builder result = Result.builder(
                parts.isEmpty() ? backend : parts.get(0).backend(),
                counted.isEmpty() ? registers : counted.get(0).registers());
        parts.forEach(result::including);
        if (!counted.isEmpty()) {
            addCounts(counted, result, warnings);
        }
        List<Objective.Estimate> values =
                estimates.stream().map(each -> each.extrapolation().estimate()).toList();
        result.expectations(
                values.stream().map(Objective.Estimate::value).toList(),
                values.stream().map(Objective.Estimate::standardError).toList());
        if (samples.keySet().stream().anyMatch(setting -> setting.role() == Setting.Role.RAW)) {
            result.rawExpectations(
                    estimates.stream().map(ObservableEstimate::raw).toList());
        }
        for (int i = 0; i < estimates.size(); i++) {
            Extrapolation fit = estimates.get(i).extrapolation();
            if (fit.extrapolator().isEmpty() && !fit.refusals().isEmpty()) {
                warnings.accept(
                        "observable " + i + " was not extrapolated, since " + String.join(", and ", fit.refusals())
                                + "; its value still has the gates' noise, so take more shots or lower the noise factors");
            }
        }
        return result;
    }

    private void addCounts(List<Result> counted, Result.Builder result, Consumer<String> warnings) {
        Map<String, Long> counts = new TreeMap<>();
        counted.forEach(part -> part.counts().asMap().forEach((key, count) -> counts.merge(key, count, Long::sum)));
        result.counts(counts);
        List<Sample> calibration = samples.get(Setting.COUNTS_CALIBRATION);
        if (calibration != null) {
            SubspaceCorrection correction = new SubspaceCorrection(
                    counts,
                    design.columns().stream()
                            .map(column -> column < 0
                                    ? new double[2]
                                    : new double[] {
                                        errorRate(calibration, column, '0'), errorRate(calibration, column, '1')
                                    })
                            .toArray(double[][]::new));
            result.quasiProbabilities(correction.solve());
            if (counts.size() >= MANY_OUTCOMES && correction.isolatedShare() > MOSTLY_ISOLATED) {
                warnings.accept(
                        "the outcomes are too scattered for their readout to be corrected; measure fewer qubits, or ask for observables");
            }
        }
    }

    /** How often a qubit that was prepared with this value was read with the other. */
    private static double errorRate(List<Sample> calibration, int column, char prepared) {
        double wrong = 0;
        double shots = 0;
        for (Sample sample : calibration) {
            if (sample.flips().get(column) == (prepared == '1')) {
                shots += (double) sample.result().shots();
                for (Map.Entry<String, Long> outcome :
                        sample.result().counts().asMap().entrySet()) {
                    wrong += outcome.getKey().charAt(outcome.getKey().length() - 1 - column) == prepared
                            ? 0
                            : outcome.getValue().doubleValue();
                }
            }
        }
        return wrong / shots;
    }
}
