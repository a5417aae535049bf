package dev.quoin.faulttolerance;

import dev.quoin.circuit.QuoinException;
import dev.quoin.faulttolerance.internal.ResourceEstimator;
import java.time.Duration;
import java.util.Optional;

/**
 * The physical qubits and the time that an algorithm needs on the surface code with lattice surgery, by the model of
 * Beverland et al., "Assessing requirements to scale to practical quantum advantage", arXiv:2211.07629.
 *
 * @param logicalQubits the patches of the algorithm's qubits, and of the room to route between them
 * @param logicalCycles the steps of the run, including any that wait for a factory
 * @param tStates the T states that it uses
 * @param tStatesPerRotation the T gates that approximate one rotation; 0 if there is none
 * @param distance the code distance of the algorithm's patches
 * @param factories how many T factories run side by side
 * @param factory their design; empty if no T states are used
 * @param physicalQubits the qubits of the patches and the factories together
 * @param runTime the time of one run
 */
public record ResourceEstimate(
        long logicalQubits,
        long logicalCycles,
        long tStates,
        int tStatesPerRotation,
        int distance,
        long factories,
        Optional<TFactory> factory,
        long physicalQubits,
        Duration runTime) {
    /**
     * Estimates the resources.
     *
     * @param errorBudget the chance that a run goes wrong, which is split evenly among those that occur of logical
     *     errors, faulty T states and the approximation of rotations
     * @throws dev.quoin.circuit.QuoinException if there is nothing to run, or these qubits cannot meet the budget
     */
    public static ResourceEstimate of(LogicalCounts counts, QubitModel model, double errorBudget) {
        if (!(errorBudget > 0 && errorBudget < 1)) {
            throw new IllegalArgumentException("the error budget must be between 0 and 1, but is " + errorBudget);
        }
        try {
            return new ResourceEstimator(counts, model, errorBudget).estimate();
        } catch (ArithmeticException e) {
            throw new QuoinException("a figure of this estimate is past 2^63; estimate a smaller algorithm", e);
        }
    }
}
