package dev.quoin.statevector.internal.fusion;

import java.io.Serializable;

/**
 * A request for Im⟨λ|O|ψ⟩ at one {@link Step}, while two states go through the steps together. That is a derivative if O
 * generates a rotation. Im⟨λ|ψ⟩ must be 0, so that any multiple of the identity may be added to O.
 *
 * @param slot the sum that it is added to
 * @param operator for a matrix, O on its targets just before it; for a rotation, the weights of X, Y and Z just after it; for a
 *     phase, the weight of the projector on its qubits being all 1
 */
@SuppressWarnings("ArrayRecordComponent")
public record Reading(int slot, double[] operator) implements Serializable {
    /** The same reading of a matrix, as it must be taken before some gate: U†OU. */
    Reading before(double[] gate) {
        return new Reading(slot, GateMatrices.conjugated(operator, gate));
    }
}
