package dev.quoin.mitigation.internal.analysis;

import static java.util.Objects.requireNonNull;

import dev.quoin.backend.JobFailedException;
import dev.quoin.backend.Objective;
import dev.quoin.backend.internal.estimation.MeasurementBases.Parity;
import dev.quoin.draw.DataPoint;
import dev.quoin.mitigation.Extrapolation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One observable's value from the shots so far. Random flips before the measurements leave each product only scaled by its
 * readout, and the same flips on the empty circuit measure that scale (van den Berg, Minev and Temme, PRA 105, 032620, 2022).
 * Taking each qubit's bias off its readings first changes no mean, and removes most of the spread between the flips.
 */
public final class ObservableEstimate {
    /** A scale within so many standard errors of zero cannot be divided by. */
    private static final double LEAST_SIGNIFICANCE = 4;

    private final Design design;
    private final Map<Setting, List<Sample>> samples;
    private final double[] offsets;
    private final double constant;
    private final Map<Integer, List<Parity>> termsByBasis;
    private final Map<List<Integer>, Double> scales = new HashMap<>();
    private final Map<Setting, Double> contributions = new LinkedHashMap<>();
    private final Extrapolation extrapolation;

    /** Works out the estimate of a sum of parities. */
    public ObservableEstimate(Design design, List<Parity> terms, Map<Setting, List<Sample>> samples) {
        this.design = design;
        this.samples = samples;
        offsets = isCalibrated()
                ? Readings.offsets(samples(Setting.CALIBRATION), design.width())
                : new double[design.width()];
        constant = terms.stream()
                .filter(term -> term.basis() < 0)
                .mapToDouble(Parity::coefficient)
                .sum();
        termsByBasis = terms.stream()
                .filter(term -> term.basis() >= 0)
                .collect(Collectors.groupingBy(Parity::basis, TreeMap::new, Collectors.toList()));

        List<DataPoint> points = IntStream.range(0, design.factors().size())
                .mapToObj(this::measure)
                .toList();
        double bound = terms.stream()
                .filter(term -> term.basis() >= 0)
                .mapToDouble(term -> Math.abs(term.coefficient()))
                .sum();
        ZeroNoiseFit fit = ZeroNoiseFit.firstGood(
                points.size() > 1 && bound > 0 ? design.extrapolators() : List.of(), points, bound);
        contributions.replaceAll(
                (setting, error) -> error * Math.abs(fit.slopes().get(setting.level())));
        if (isCalibrated()) {
            contributions.put(Setting.CALIBRATION, calibrationError(fit.slopes()));
        }
        extrapolation = finished(fit.extrapolation(), contributions.getOrDefault(Setting.CALIBRATION, 0.0));
    }

    private boolean isCalibrated() {
        return samples.containsKey(Setting.CALIBRATION);
    }

    private List<Sample> samples(Setting setting) {
        return requireNonNull(samples.get(setting));
    }

    private Readings readings(Setting setting) {
        return new Readings(samples(setting), offsets);
    }

    /** The value at one noise factor, with readout undone and without the constant. */
    private DataPoint measure(int level) {
        double value = 0;
        double variance = 0;
        for (Map.Entry<Integer, List<Parity>> basis : termsByBasis.entrySet()) {
            Setting setting = new Setting(Setting.Role.SIGNAL, basis.getKey(), level);
            Objective.Estimate mean = readings(setting)
                    .mean(basis.getValue().stream()
                            .map(term -> new Parity(term.coefficient() / scale(term), term.basis(), term.bits()))
                            .toList());
            value += mean.value();
            variance += mean.standardError() * mean.standardError();
            contributions.put(setting, mean.standardError());
        }
        return new DataPoint(design.factors().get(level), value, Math.sqrt(variance));
    }

    private double scale(Parity term) {
        return !isCalibrated()
                ? 1
                : scales.computeIfAbsent(term.bits(), bits -> {
                    Objective.Estimate scale = readings(Setting.CALIBRATION).product(bits);
                    if (Math.abs(scale.value()) < LEAST_SIGNIFICANCE * scale.standardError()) {
                        throw new JobFailedException(String.format(
                                Locale.ROOT,
                                "readout leaves %.2g ± %.2g of a product on %d qubit(s), which is too near 0 to undo; take more shots, or observe fewer qubits at once",
                                scale.value(),
                                scale.standardError(),
                                bits.size()));
                    }
                    return scale.value();
                });
    }

    /** All terms and noise factors share the calibration's shots, so its error is carried through as one sum. */
    private double calibrationError(List<Double> slopes) {
        List<Parity> sensitivities = new ArrayList<>();
        termsByBasis.forEach((basis, terms) -> terms.forEach(term -> {
            double read = IntStream.range(0, slopes.size())
                    .mapToDouble(level -> slopes.get(level)
                            * readings(new Setting(Setting.Role.SIGNAL, basis, level))
                                    .product(term.bits())
                                    .value())
                    .sum();
            sensitivities.add(new Parity(term.coefficient() * read / (scale(term) * scale(term)), basis, term.bits()));
        }));
        return readings(Setting.CALIBRATION).mean(sensitivities).standardError();
    }

    private Extrapolation finished(Extrapolation fit, double moreError) {
        double shift = constant;
        return new Extrapolation(
                fit.extrapolator(),
                fit.points().stream()
                        .map(point -> new DataPoint(point.x(), point.y() + shift, point.standardError()))
                        .toList(),
                fit.curve().andThen(value -> value + shift),
                new Objective.Estimate(
                        fit.estimate().value() + shift,
                        Math.hypot(fit.estimate().standardError(), moreError)),
                fit.refusals());
    }

    /** The estimate, and the points that it came from. */
    public Extrapolation extrapolation() {
        return extrapolation;
    }

    /** The part of the standard error that each setting's shots account for, to first order. They add in quadrature. */
    public Map<Setting, Double> contributions() {
        return contributions;
    }

    /** The value from the circuits that had no mitigation. */
    public Objective.Estimate raw() {
        Objective.Estimate sum = new Objective.Estimate(constant, 0);
        for (Map.Entry<Integer, List<Parity>> basis : termsByBasis.entrySet()) {
            Objective.Estimate mean = new Readings(
                            samples(new Setting(Setting.Role.RAW, basis.getKey(), 0)), new double[design.width()])
                    .mean(basis.getValue());
            sum = new Objective.Estimate(
                    sum.value() + mean.value(), Math.hypot(sum.standardError(), mean.standardError()));
        }
        return sum;
    }
}
