package dev.quoin.circuit.internal;

import dev.quoin.circuit.Gate;
import dev.quoin.circuit.Operation;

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
}
