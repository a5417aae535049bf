package dev.quoin.faulttolerance;

import dev.quoin.circuit.Circuit;
import dev.quoin.faulttolerance.internal.GateCounter;
import java.util.OptionalLong;
import java.util.stream.LongStream;

/**
 * What an algorithm costs on an error-corrected machine, where Clifford gates are free.
 *
 * @param qubits the algorithm's own qubits
 * @param tGates the rotations by odd multiples of π/4
 * @param rotations the rotations by other angles that are not Clifford gates
 * @param rotationDepth the number of layers that those are in
 * @param toffolis the Toffoli and CCZ gates
 * @param measurements the measurements
 */
public record LogicalCounts(
        long qubits, long tGates, long rotations, long rotationDepth, long toffolis, long measurements) {
    /** Checks that none is negative, and that the rotations can lie in that many layers. */
    public LogicalCounts {
        if (LongStream.of(qubits, tGates, rotations, rotationDepth, toffolis, measurements)
                .anyMatch(count -> count < 0)) {
            throw new IllegalArgumentException("a count cannot be negative");
        } else if (rotationDepth > rotations || (rotations > 0 && rotationDepth == 0)) {
            throw new IllegalArgumentException(rotations + " rotations cannot lie in " + rotationDepth + " layers");
        }
    }

    /**
     * Counts a circuit as it is written. A sub-circuit is counted once, however often it is used or to whatever whole
     * power. Both branches of a condition count, and so does a rotation by a parameter that has no value. A gate with
     * many controls gathers them by Toffoli gates on extra qubits, which are counted too.
     *
     * @throws dev.quoin.circuit.QuoinException if it has a loop whose rounds depend on measurements
     */
    public static LogicalCounts of(Circuit circuit) {
        return GateCounter.count(circuit, OptionalLong.empty());
    }

    /** Counts a circuit whose loops on measurements each take this many rounds. */
    public static LogicalCounts of(Circuit circuit, long roundsPerLoop) {
        if (roundsPerLoop < 0) {
            throw new IllegalArgumentException("a loop cannot take " + roundsPerLoop + " rounds");
        }
        return GateCounter.count(circuit, OptionalLong.of(roundsPerLoop));
    }
}
