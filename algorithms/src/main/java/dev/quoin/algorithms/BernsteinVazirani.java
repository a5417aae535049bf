package dev.quoin.algorithms;

import dev.quoin.circuit.Circuit;

/** Finds the s of a function f(x) = s·x modulo 2, in one call. */
public final class BernsteinVazirani {
    private BernsteinVazirani() {}

    /** The same circuit as Deutsch and Jozsa's. */
    public static Circuit circuit(Oracle oracle) {
        return DeutschJozsa.circuit(oracle);
    }

    /** Finds s with one shot. */
    public static Answer<Long> solve(Runner runner, Oracle oracle) {
        SolverRun session = new SolverRun(runner);
        return session.answer(session.once(circuit(oracle), 1));
    }
}
