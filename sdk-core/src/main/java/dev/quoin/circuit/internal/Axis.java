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
        return !(apply.gate().base() instanceof Gate.Standard base)
                ? NONE
                : switch (base.type()) {
                    case X, SX, SXDG, RX, RXX -> X;
                    case Y, RY, RYY -> Y;
                    case Z, S, SDG, T, TDG, RZ, P, U1, RZZ, ZZ -> Z;
                    default -> NONE;
                };
    }
}
