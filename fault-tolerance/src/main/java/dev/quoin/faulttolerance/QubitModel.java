package dev.quoin.faulttolerance;

import java.time.Duration;
import java.util.List;

/**
 * The physical qubits of a machine that runs the surface code. The named models are those of Beverland et al.,
 * arXiv:2211.07629, table II.
 *
 * @param gateTime how long a gate takes
 * @param measurementTime how long a measurement takes
 * @param errorRate the worst error rate of Clifford gates, measurements and idling
 * @param tGateErrorRate the error rate of an undistilled T state
 */
public record QubitModel(Duration gateTime, Duration measurementTime, double errorRate, double tGateErrorRate) {
    /** The threshold in the model for logical errors. It is a fit, and not what {@link ThresholdExperiment} measures. */
    private static final double THRESHOLD = 0.01;

    private static final double PREFACTOR = 0.03;

    /** Like superconducting qubits: 50 ns gates, 100 ns measurements, and every error 1e-3. */
    public static final QubitModel NS_E3 = new QubitModel(Duration.ofNanos(50), Duration.ofNanos(100), 1e-3, 1e-3);

    /** The same with every error 1e-4. */
    public static final QubitModel NS_E4 = new QubitModel(Duration.ofNanos(50), Duration.ofNanos(100), 1e-4, 1e-4);

    /** Like trapped ions: 100 µs for everything, errors of 1e-3, and T gates at 1e-6. */
    public static final QubitModel US_E3 =
            new QubitModel(Duration.ofNanos(100_000), Duration.ofNanos(100_000), 1e-3, 1e-6);

    /** The same with errors of 1e-4. */
    public static final QubitModel US_E4 =
            new QubitModel(Duration.ofNanos(100_000), Duration.ofNanos(100_000), 1e-4, 1e-6);

    /** Checks that the times are positive, and that error correction can work. */
    public QubitModel {
        for (Duration time : List.of(gateTime, measurementTime)) {
            if (time.isNegative() || time.isZero() || time.compareTo(Duration.ofHours(1)) > 0) {
                throw new IllegalArgumentException(
                        "a gate or measurement must take from 1 ns to an hour, but takes " + time);
            }
        }
        if (!(errorRate > 0 && errorRate < THRESHOLD)) {
            throw new IllegalArgumentException(
                    "the error rate must be above 0 and below the threshold of " + THRESHOLD + ", but is " + errorRate);
        } else if (!(tGateErrorRate > 0 && tGateErrorRate < 1)) {
            throw new IllegalArgumentException(
                    "the T gates' error rate must be between 0 and 1, but is " + tGateErrorRate);
        }
    }

    /** The chance that a patch of this distance fails in one logical cycle: 0.03·(p/0.01)^((d + 1)/2). */
    public double logicalErrorRate(int distance) {
        return PREFACTOR * Math.pow(errorRate / THRESHOLD, (distance + 1) / 2.0);
    }

    /** The time of a logical cycle: d rounds, each of four gates and two measurements. */
    public Duration cycleTime(int distance) {
        return gateTime.multipliedBy(4).plus(measurementTime.multipliedBy(2)).multipliedBy(distance);
    }

    /** The physical qubits in a patch of this distance: 2d². */
    public long patchQubits(int distance) {
        return 2L * distance * distance;
    }
}
