package dev.quoin.characterization;

import dev.quoin.draw.Chart;
import dev.quoin.draw.DataPoint;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The outcome of a test for quantum volume (Cross et al., PRA 100, 032328, 2019).
 *
 * @param width the number of qubits, and of layers
 * @param heavyShares for each circuit, the share of its shots whose outcome has an ideal probability above the median
 */
public record QuantumVolume(int width, List<Double> heavyShares) {
    private static final double THRESHOLD = 2.0 / 3;
    private static final int LEAST_CIRCUITS = 100;

    /** Copies the shares. */
    public QuantumVolume {
        heavyShares = List.copyOf(heavyShares);
    }

    /** The mean share of heavy outcomes. */
    public double heavyShare() {
        return after(heavyShares.size()).y();
    }

    /** Whether a volume of 2^width is shown: at least 100 circuits, with a share two standard errors above 2/3. */
    public boolean isPassed() {
        DataPoint all = after(heavyShares.size());
        return heavyShares.size() >= LEAST_CIRCUITS && all.y() - 2 * all.standardError() > THRESHOLD;
    }

    /** The error is over circuits, and not over shots. */
    private DataPoint after(int circuits) {
        double share = heavyShares.stream()
                .limit(circuits)
                .mapToDouble(Double::doubleValue)
                .average()
                .orElseThrow();
        return new DataPoint(circuits, share, Math.sqrt(share * (1 - share) / circuits));
    }

    /** A picture of the mean share as circuits are added. */
    public Chart chart() {
        return Chart.of(
                        "Quantum volume " + (1L << width) + (isPassed() ? ": passed" : ": not shown"),
                        "circuits",
                        "share of heavy outcomes")
                .points(
                        "mean so far",
                        IntStream.rangeClosed(1, 20)
                                .map(step -> (step * heavyShares.size() + 19) / 20)
                                .distinct()
                                .mapToObj(this::after)
                                .toList())
                .curve("2/3", circuits -> THRESHOLD);
    }
}
