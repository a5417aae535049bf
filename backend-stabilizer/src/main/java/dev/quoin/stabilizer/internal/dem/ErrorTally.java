package dev.quoin.stabilizer.internal.dem;

import dev.quoin.backend.internal.simulation.MemoryLimits;
import dev.quoin.stabilizer.DetectorErrorModel.Mechanism;
import dev.quoin.stabilizer.Flips;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Collects independent errors, and merges equal ones. */
public final class ErrorTally {
    /** About what one error of a finished model takes. */
    public static final int BYTES_PER_ERROR = 400;

    private static final int CHECK_EVERY = 1 << 16;

    private final Map<List<Flips>, Double> probabilities = new HashMap<>();

    /** Adds an error, unless it cannot happen or flips nothing. */
    public void add(double probability, List<Flips> parts) {
        if (probability > 0 && !parts.stream().allMatch(Flips::isEmpty)) {
            probabilities.merge(parts, probability, (p, q) -> p * (1 - q) + q * (1 - p));
            if (probabilities.size() % CHECK_EVERY == 0) {
                MemoryLimits.require("the error model", (double) BYTES_PER_ERROR * probabilities.size());
            }
        }
    }

    /** The errors, in the order of what they flip. */
    public List<Mechanism> errors() {
        return probabilities.entrySet().stream()
                .filter(entry -> entry.getValue() > 0)
                .map(entry -> new Mechanism(entry.getValue(), entry.getKey()))
                .sorted(Comparator.comparing(error -> error.parts().toArray(Flips[]::new), Arrays::compare))
                .toList();
    }
}
