package dev.quoin.faulttolerance;

/**
 * How often a memory experiment failed.
 *
 * @param distance the code's distance
 * @param rounds the rounds of stabilizer measurements in each shot
 * @param physicalErrorRate the strength of the noise
 * @param shots how many shots were decoded
 * @param failures in how many the prediction was wrong
 */
public record LogicalErrorRate(int distance, int rounds, double physicalErrorRate, long shots, long failures) {
    /** The 97.5th percentile of the normal distribution. */
    private static final double Z = 1.959963984540054;

    /** Checks the counts. */
    public LogicalErrorRate {
        if (rounds < 1 || shots < 1 || failures < 0 || failures > shots) {
            throw new IllegalArgumentException(
                    "there cannot be " + failures + " failures in " + shots + " shots of " + rounds + " rounds");
        }
    }

    /** The share of shots that failed. */
    public double perShot() {
        return (double) failures / shots;
    }

    /** The chance of a logical flip in each round that gives {@link #perShot}. It is at most 1/2. */
    public double perRound() {
        return -Math.expm1(Math.log1p(-Math.min(1, 2 * perShot())) / rounds) / 2;
    }

    /** The standard error of {@link #perShot}. */
    public double standardError() {
        return Math.sqrt(perShot() * (1 - perShot()) / shots);
    }

    /** The lower end of Wilson's 95% confidence interval for {@link #perShot}. */
    public double low() {
        return failures == 0 ? 0 : wilson(-Z);
    }

    /** The upper end of that interval, which is above 0 even when nothing failed. */
    public double high() {
        return failures == shots ? 1 : wilson(Z);
    }

    private double wilson(double z) {
        return (failures + z * z / 2 + z * Math.sqrt(failures * (1 - perShot()) + z * z / 4)) / (shots + z * z);
    }
}
