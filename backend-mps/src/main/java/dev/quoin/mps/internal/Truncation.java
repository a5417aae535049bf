package dev.quoin.mps.internal;

import dev.quoin.backend.JobFailedException;
import dev.quoin.backend.Request;
import dev.quoin.internal.util.Workers;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;

/**
 * How much a state may lose at each gate.
 *
 * @param cutoff the weight that may always be discarded
 * @param maxBond the bond dimension past which more is discarded; without it, a run fails past {@link #FAILING_BOND}
 */
public record Truncation(double cutoff, OptionalInt maxBond) {
    /** Discards only amplitudes below 1e-12. */
    public static final Truncation ROUNDING = new Truncation(1e-24, OptionalInt.empty());

    /** A gate takes seconds at this bond dimension, and eight times as long with each doubling. */
    static final int FAILING_BOND = 1024;
    /** What rounding leaves of a weight that should be zero. */
    static final double ZERO = 1e-28;
    /** A discarded weight above this, in all, is no rounding error. */
    static final double NOTICEABLE = 1e-17;

    /** Checks both. */
    public Truncation {
        if (!(cutoff >= 0 && cutoff < 1)) {
            throw new IllegalArgumentException(
                    "'cutoff' is a weight from 0 to below 1, such as 1e-12, but is " + cutoff);
        } else if (maxBond.orElse(1) < 1) {
            throw new IllegalArgumentException("'maxBond' must be at least 1, but is " + maxBond.orElse(1));
        }
    }

    /** Reads a backend's settings. */
    static Truncation of(Map<String, String> settings) {
        for (String name : settings.keySet()) {
            if (!name.equals("cutoff") && !name.equals("maxBond")) {
                throw new IllegalArgumentException(
                        "backend 'mps' has no setting '" + name + "'; use maxBond or cutoff");
            }
        }
        try {
            return new Truncation(
                    settings.containsKey("cutoff") ? Double.parseDouble(settings.get("cutoff")) : ROUNDING.cutoff,
                    settings.containsKey("maxBond")
                            ? OptionalInt.of(Integer.parseInt(settings.get("maxBond")))
                            : OptionalInt.empty());
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(
                    "backend 'mps' takes a whole number for maxBond, such as 64, and a weight"
                            + " for cutoff, such as 1e-12, but got " + new TreeMap<>(settings),
                    e);
        }
    }

    /** A request's tolerance is an amplitude, and a weight is its square. */
    Truncation loosenedFor(Request request) {
        double tolerance = request.tolerance().orElse(0);
        return new Truncation(Math.max(cutoff, tolerance * tolerance), maxBond);
    }

    /** Factors a matrix of weight 1, and overwrites it. */
    PivotedQr factor(ComplexMatrix matrix, Workers workers) {
        PivotedQr factors = PivotedQr.of(matrix, Math.max(cutoff, ZERO), maxBond.orElse(Integer.MAX_VALUE), workers);
        if (maxBond.isEmpty() && factors.r().rows > FAILING_BOND) {
            throw new JobFailedException("the state needs a bond dimension above " + FAILING_BOND
                    + "; give a larger tolerance (--tolerance), or truncate to a bond dimension (--set maxBond=N)");
        }
        return factors;
    }
}
