package dev.quoin.noise.internal;

import dev.quoin.circuit.Operation;
import java.util.List;

/**
 * An operation as the rules of a noise model see it.
 *
 * @param operation the operation, with all its qubits
 * @param name the name that rules know it by, which for a gate under a modifier may be that gate's
 * @param qubits the operands of the gate with that name
 */
public record NoiseSite(Operation operation, String name, List<Integer> qubits) {
    static NoiseSite of(Operation operation) {
        return new NoiseSite(operation, operation.name(), operation.qubits());
    }
}
