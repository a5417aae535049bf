package dev.quoin.algorithms;

import dev.quoin.algorithms.internal.CircuitParts;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import java.util.List;

/** The Hadamard test and the swap test. Qubit 0 is the one that is measured. */
public final class Overlaps {
    private Overlaps() {}

    /** Gives 0 with probability (1 + Re⟨ψ|U|ψ⟩)/2 or, if {@code timesI}, the same for i·U. */
    public static Circuit hadamardTest(Circuit preparation, Gate unitary, boolean timesI) {
        List<Integer> state = CircuitParts.range(1, preparation.qubits());
        CircuitBuilder builder = Circuit.builder(1 + state.size(), 1)
                .append(preparation, state, List.of())
                .h(0)
                .add(new Operation.Apply(unitary.controlled(), CircuitParts.join(0, state)));
        return CircuitParts.measure((timesI ? builder.s(0) : builder).h(0), 1);
    }

    /** Estimates ⟨ψ|U|ψ⟩, with so many shots for each part. */
    public static Answer<Complex> expectation(Runner runner, Circuit preparation, Gate unitary, int shots) {
        SolverRun session = new SolverRun(runner);
        return session.answer(expectation(session, preparation, unitary, shots, 1));
    }

    static Complex expectation(SolverRun session, Circuit preparation, Gate unitary, int shots, long calls) {
        return new Complex(
                2
                                * session.run(hadamardTest(preparation, unitary, false), shots, calls)
                                        .frequency("0")
                        - 1,
                1
                        - 2
                                * session.run(hadamardTest(preparation, unitary, true), shots, calls)
                                        .frequency("0"));
    }

    /** Gives 1 with probability (1 − |⟨a|b⟩|²)/2, for the states that two circuits make. */
    public static Circuit swapTest(Circuit first, Circuit second) {
        int n = first.qubits();
        CircuitBuilder builder = Circuit.builder(2 * n + 1, 1)
                .append(first, CircuitParts.range(1, n), List.of())
                .append(second, CircuitParts.range(n + 1, n), List.of())
                .h(0);
        CircuitParts.range(1, n).forEach(i -> builder.apply(GateType.CSWAP.gate(), 0, i, n + i));
        return CircuitParts.measure(builder.h(0), 1);
    }

    /** Estimates |⟨a|b⟩|². */
    public static Answer<Double> fidelity(Runner runner, Circuit first, Circuit second, int shots) {
        SolverRun session = new SolverRun(runner);
        return session.answer(Math.max(
                0, 1 - 2 * session.run(swapTest(first, second), shots, 1).frequency("1")));
    }
}
