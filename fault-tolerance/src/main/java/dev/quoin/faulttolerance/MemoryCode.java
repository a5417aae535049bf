package dev.quoin.faulttolerance;

import dev.quoin.faulttolerance.internal.CodeLayout;
import dev.quoin.faulttolerance.internal.MemoryCircuit;
import dev.quoin.stabilizer.StimCircuit;
import java.util.Locale;

/**
 * A code that holds one logical qubit in a memory experiment: the qubit is prepared, the stabilizers are measured for
 * some rounds, and the qubit is read. The circuits have the qubits, detectors and noise of Stim's generated ones.
 */
public enum MemoryCode {
    /** The repetition code, which corrects bit flips alone. */
    REPETITION,
    /** The rotated surface code (Tomita and Svore, arXiv:1404.3747), prepared and read in the X basis. */
    SURFACE_X,
    /** The rotated surface code, prepared and read in the Z basis. */
    SURFACE_Z;

    private static final int MAX_DISTANCE = 255;

    /** The experiment's circuit, with a detector for each stabilizer in each round, and one observable. */
    public StimCircuit circuit(int distance, int rounds, CircuitNoise noise) {
        requireSize(distance, rounds);
        CodeLayout layout =
                this == REPETITION ? CodeLayout.repetition(distance) : CodeLayout.surface(distance, this == SURFACE_X);
        return StimCircuit.parse(MemoryCircuit.write(layout, rounds, noise));
    }

    static void requireSize(int distance, int rounds) {
        if (distance < 2 || distance > MAX_DISTANCE) {
            throw new IllegalArgumentException(
                    "a distance must be from 2 to " + MAX_DISTANCE + ", but got " + distance);
        } else if (rounds < 1) {
            throw new IllegalArgumentException("an experiment needs at least 1 round, but got " + rounds);
        }
    }

    /** Its name on the command line, such as {@code surface-x}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
