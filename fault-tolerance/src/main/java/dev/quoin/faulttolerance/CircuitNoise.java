package dev.quoin.faulttolerance;

import java.io.Serializable;

/**
 * Circuit-level noise, in the places where {@code stim gen} puts it. Idle qubits get none but the first kind.
 *
 * @param beforeRound depolarization of each data qubit, once a round
 * @param afterGate depolarization after each H and each CX
 * @param beforeMeasurement the probability of a flip before each measurement
 * @param afterReset the probability of a flip after each reset
 */
public record CircuitNoise(double beforeRound, double afterGate, double beforeMeasurement, double afterReset)
        implements Serializable {
    /** Checks that each is from 0 to 3/4, where depolarization is complete. */
    public CircuitNoise {
        for (double p : new double[] {beforeRound, afterGate, beforeMeasurement, afterReset}) {
            if (!(p >= 0 && p <= 0.75)) {
                throw new IllegalArgumentException("an error rate must be from 0 to 0.75, but got " + p);
            }
        }
    }

    /** The same probability in every place. */
    public static CircuitNoise uniform(double p) {
        return new CircuitNoise(p, p, p, p);
    }
}
