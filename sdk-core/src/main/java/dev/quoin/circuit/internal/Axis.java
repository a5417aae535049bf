package dev.quoin.circuit.internal;

import dev.quoin.circuit.Gate;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.PauliSum;
import dev.quoin.circuit.internal.pauli.PauliMatrices;
import dev.quoin.circuit.internal.pauli.PauliString;
import java.util.List;

/** The Pauli that a gate commutes with on one of its qubits. Gates that agree on each shared qubit commute. */
public enum Axis {
    X,
    Y,
    Z,
    NONE;

    /** The axis of an operation on its operand number {@code position}. */
    public static Axis of(Operation operation, int position) {
        if (!(operation instanceof Operation.Apply apply)
                || !operation.bitsRead().isEmpty()) {
            return NONE;
        } else if (position < apply.gate().controls().size()) {
            return Z;
        }
        int operand = position - apply.gate().controls().size();
        return apply.gate().base() instanceof Gate.Standard base
                ? GateTraits.of(base.type()).axis(operand)
                : NONE;
    }

    /** The axis of a unitary on one of its qubits, to rounding. */
    public static Axis of(Matrix unitary, int position) {
        for (Axis axis : List.of(Z, Y, X)) {
            Matrix pauli = PauliMatrices.matrix(
                    PauliString.of(PauliSum.Pauli.valueOf(axis.name()), position), unitary.qubits());
            if (pauli.times(unitary).isCloseTo(unitary.times(pauli), 1e-14)) {
                return axis;
            }
        }
        return NONE;
    }
}
