package dev.quoin.algorithms;

import dev.quoin.algorithms.internal.CircuitParts;
import dev.quoin.circuit.Circuit;

/** Tells a constant function from a balanced one in one call. With one input bit, this is Deutsch's algorithm. */
public final class DeutschJozsa {
    /** What the function is promised to be one of. */
    public enum Kind {
        /** The same for all inputs. */
        CONSTANT,
        /** 1 for exactly half of the inputs. */
        BALANCED
    }

    private DeutschJozsa() {}

    /** Hadamards, the phase oracle, Hadamards, and a measurement of the inputs. */
    public static Circuit circuit(Oracle oracle) {
        Circuit phase = oracle.phaseOracle();
        int n = oracle.inputs();
        return CircuitParts.measure(
                CircuitParts.hadamards(
                        CircuitParts.hadamards(Circuit.builder(phase.qubits(), n), n)
                                .append(phase),
                        n),
                n);
    }

    /** Decides with one shot. */
    public static Answer<Kind> solve(Runner runner, Oracle oracle) {
        SolverRun session = new SolverRun(runner);
        return session.answer(session.once(circuit(oracle), 1) == 0 ? Kind.CONSTANT : Kind.BALANCED);
    }
}
