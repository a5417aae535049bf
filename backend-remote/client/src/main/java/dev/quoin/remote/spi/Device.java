package dev.quoin.remote.spi;

import com.fasterxml.jackson.databind.JsonNode;
import dev.quoin.compile.Target;
import dev.quoin.compile.TargetBuilder;
import java.util.List;

/**
 * A provider's device.
 *
 * @param name what {@link Service#submit} knows it by
 * @param target its gates and links. Its {@link Target#maxShots} is for one circuit; more are split
 * @param limits what one submission may hold
 * @param description the provider's own JSON for it
 */
public record Device(String name, Target target, Limits limits, JsonNode description) {
    /**
     * What one submission may hold.
     *
     * @param minShots the fewest shots for a circuit
     * @param circuits the most circuits
     * @param totalShots the most shots over all of them
     * @param totalOperations the most operations over all of them
     * @param equalShots whether they must all have the same number of shots
     */
    public record Limits(long minShots, int circuits, long totalShots, long totalOperations, boolean equalShots) {}

    /** The error for a fidelity from 0 to 1. A fidelity that is missing or zero was not measured, and gives no number. */
    public static double infidelity(double fidelity) {
        return fidelity > 0 ? Math.max(0, 1 - fidelity) : Double.NaN;
    }

    /** Records a qubit's figure, unless it is no number, or is a time of zero, which was not measured. */
    public static void set(TargetBuilder target, int qubit, Target.Property property, double value) {
        if (Double.isFinite(value)
                && (value > 0 || (property != Target.Property.T1 && property != Target.Property.T2))) {
            target.property(qubit, property, Math.max(0, value));
        }
    }

    /** For devices that give one figure for all their qubits: records it for each. Does nothing if it is no number. */
    public static void setEverywhere(TargetBuilder target, Target.Property property, double value) {
        target.build().qubits().forEach(qubit -> set(target, qubit, property, value));
    }

    /** Records one error for every link that has none yet. Does nothing if it is no number. */
    public static void setLinkErrors(TargetBuilder target, double error) {
        Target known = target.build();
        for (int a : Double.isFinite(error) ? known.qubits() : List.<Integer>of()) {
            known.qubits().stream()
                    .filter(b -> a < b
                            && known.connects(a, b)
                            && known.linkError(a, b).isEmpty())
                    .forEach(b -> target.linkError(a, b, Math.max(0, error)));
        }
    }
}
