package dev.quoin.compile;

/** When an operation starts, if it could start at several times without making the circuit longer. */
public enum Scheduling {
    /** As soon as its qubits and bits are free. */
    AS_SOON_AS_POSSIBLE,
    /** As late as those that follow allow, so that qubits do their waiting in |0⟩. */
    AS_LATE_AS_POSSIBLE
}
