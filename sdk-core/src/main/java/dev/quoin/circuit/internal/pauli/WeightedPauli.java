package dev.quoin.circuit.internal.pauli;

import dev.quoin.circuit.Complex;
import dev.quoin.circuit.PauliSum;

/**
 * One term of a sum, in the form that simulators compute with.
 *
 * @param coefficient the weight
 * @param pauli the product
 */
public record WeightedPauli(double coefficient, PauliString pauli) {
    /** The same term as a user gives it. */
    public static WeightedPauli of(PauliSum.Term term) {
        return new WeightedPauli(term.coefficient(), PauliString.of(term.factors()));
    }

    /** The number by which it multiplies X^x·Z^z. */
    public Complex factor() {
        return PauliMatrices.powerOfI(pauli.phase()).times(coefficient);
    }
}
