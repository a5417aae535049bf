package dev.quoin.cli;

import dev.quoin.backend.Backend;
import dev.quoin.mitigation.Estimator;
import dev.quoin.mitigation.Extrapolator;
import dev.quoin.mitigation.Mitigation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code run} that put an estimator on the backend. */
final class EstimateOptions {
    @Option(
            names = "--mitigate",
            split = ",",
            paramLabel = "WAY",
            description = "Mitigate errors by any of readout, twirl, zne and dd.")
    List<Mitigation.Technique> techniques = new ArrayList<>();

    @Option(
            names = "--noise-factors",
            split = ",",
            paramLabel = "F",
            description = "For zne: the multiples of the noise to measure at (default: 1,3,5).")
    List<Double> factors = new ArrayList<>();

    @Option(
            names = "--extrapolator",
            split = ",",
            paramLabel = "FIT",
            description = "For zne: the fits to try, in order (default: exponential,linear,richardson).")
    List<Extrapolator> extrapolators = new ArrayList<>();

    @Option(
            names = "--randomizations",
            paramLabel = "N",
            description = "How many random circuits share a basis's shots (default: up to 16).")
    @Nullable
    Integer randomizations;

    @Option(
            names = "--target-precision",
            paramLabel = "E",
            description = "Add shots until each observable's standard error is at most E.")
    @Nullable
    Double precision;

    @Option(
            names = "--max-shots",
            converter = ShotCount.class,
            paramLabel = "N",
            description = "The most shots to spend on that (default: 1e7).")
    @Nullable
    Long maxShots;

    boolean isUsed() {
        return !techniques.isEmpty() || precision != null;
    }

    boolean extrapolates() {
        return techniques.contains(Mitigation.Technique.ZNE);
    }

    /** Refuses an option that would have no effect. */
    void check(boolean hasObservables) {
        if (!hasObservables && (precision != null || extrapolates())) {
            throw new IllegalArgumentException(
                    "zne and --target-precision are for expectation values; add --observable, or leave them out");
        } else if (!extrapolates() && !(factors.isEmpty() && extrapolators.isEmpty())) {
            throw new IllegalArgumentException(
                    "--noise-factors and --extrapolator are for extrapolation; add --mitigate zne");
        } else if (factors.size() == 1) {
            throw new IllegalArgumentException("extrapolation needs at least two noise factors; write them like 1,3,5");
        } else if (randomizations != null && techniques.isEmpty()) {
            throw new IllegalArgumentException("--randomizations is for mitigation; add --mitigate");
        } else if (maxShots != null && precision == null) {
            throw new IllegalArgumentException("--max-shots limits the search for a precision; add --target-precision");
        }
    }

    /** The backend itself, if no option asks for more. */
    Backend applyTo(Backend backend) {
        if (!isUsed()) {
            return backend;
        }
        Mitigation mitigation = Mitigation.of(techniques.toArray(Mitigation.Technique[]::new));
        if (!factors.isEmpty()) {
            mitigation = mitigation.noiseFactors(
                    factors.get(0),
                    factors.get(1),
                    factors.stream().skip(2).mapToDouble(Double::doubleValue).toArray());
        }
        if (!extrapolators.isEmpty()) {
            mitigation = mitigation.extrapolators(
                    extrapolators.get(0), extrapolators.stream().skip(1).toArray(Extrapolator[]::new));
        }
        Estimator estimator = Estimator.on(backend)
                .mitigation(randomizations == null ? mitigation : mitigation.randomizations(randomizations));
        estimator = precision == null ? estimator : estimator.precision(precision);
        return maxShots == null ? estimator : estimator.maxShots(maxShots);
    }
}
