package dev.quoin.algorithms;

import dev.quoin.algorithms.internal.CircuitParts;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Simultaneous perturbation stochastic approximation (Spall, IEEE Trans. Aerosp. Electron. Syst. 34, 817, 1998). Each step
 * takes two values, however many parameters there are, and they may be noisy.
 *
 * @param steps how many steps to take
 * @param perturbation how far each parameter is moved to find the first slope
 * @param firstStep about how far each parameter moves in the first step
 */
public record Spsa(int steps, double perturbation, double firstStep) {
    /** The slopes that are taken at the start, to learn the function's scale. */
    private static final int TRIAL_SLOPES = 5;

    private static final double STEP_DECAY = 0.602;
    private static final double PERTURBATION_DECAY = 0.101;

    /** Checks that all are positive. */
    public Spsa {
        CircuitParts.require(
                steps >= 1 && perturbation > 0 && firstStep > 0, "the steps and their sizes must be above 0");
    }

    /** So many steps, of sizes that suit angles. */
    public static Spsa of(int steps) {
        return new Spsa(steps, 0.2, 0.2);
    }

    /** The most steps for which so many values are enough. */
    static long stepsWithin(long values) {
        return values / 2 - TRIAL_SLOPES;
    }

    /**
     * The point that it ends near: the mean over the last quarter of the steps. It takes two values for each step, and
     * ten more.
     */
    public double[] minimize(ToDoubleFunction<double[]> function, double[] start, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double steepness = Math.sqrt(IntStream.range(0, TRIAL_SLOPES)
                .mapToDouble(
                        trial -> Math.pow(slope(function, start, direction(start.length, random), perturbation), 2))
                .average()
                .orElseThrow());
        double stability = 1 + steps / 10.0;
        int averaged = (steps + 3) / 4;
        double[] point = start.clone();
        double[] mean = new double[start.length];
        for (int step = 0; step < steps; step++) {
            double[] direction = direction(start.length, random);
            double slope = slope(function, point, direction, perturbation / Math.pow(step + 1, PERTURBATION_DECAY));
            // A start that is nearly flat must not make the steps long, so the scale also grows with later slopes.
            steepness = Math.max(steepness, Math.abs(slope) / 2);
            double move = slope == 0
                    ? 0
                    : -firstStep * Math.pow(stability / (stability + step), STEP_DECAY) * slope / steepness;
            for (int i = 0; i < point.length; i++) {
                point[i] += move * direction[i];
                mean[i] += step >= steps - averaged ? point[i] / averaged : 0;
            }
        }
        return mean;
    }

    private static double[] direction(int size, SplittableRandom random) {
        return IntStream.range(0, size)
                .mapToDouble(i -> random.nextBoolean() ? 1 : -1)
                .toArray();
    }

    private static double slope(
            ToDoubleFunction<double[]> function, double[] point, double[] direction, double distance) {
        DoubleUnaryOperator at = shift -> function.applyAsDouble(IntStream.range(0, point.length)
                .mapToDouble(i -> point[i] + shift * direction[i])
                .toArray());
        return (at.applyAsDouble(distance) - at.applyAsDouble(-distance)) / (2 * distance);
    }
}
