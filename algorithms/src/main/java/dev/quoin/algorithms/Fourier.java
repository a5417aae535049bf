package dev.quoin.algorithms;

import dev.quoin.algorithms.internal.CircuitParts;
import dev.quoin.backend.Counts;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import java.util.stream.IntStream;

/** The quantum Fourier transform, which takes |x⟩ to Σ e^(2πi·cx/2^n)·|c⟩ / √2^n. */
public final class Fourier {
    private Fourier() {}

    /** The exact transform: n(n + 1)/2 gates and a reversal of the qubits. */
    public static Circuit circuit(int qubits) {
        return approximate(qubits, qubits);
    }

    /** The transform without phases between qubits more than {@code reach} apart. It errs by less than 2π·n/2^(reach + 1). */
    public static Circuit approximate(int qubits, int reach) {
        CircuitBuilder builder = unswapped(qubits, reach).toBuilder();
        IntStream.range(0, qubits / 2).forEach(i -> builder.swap(i, qubits - 1 - i));
        return builder.build();
    }

    /** Leaves qubit j with the phase 2πx/2^(j + 1). */
    static Circuit unswapped(int qubits, int reach) {
        CircuitParts.require(
                qubits >= 1 && reach >= 0, "the transform needs at least one qubit, and a reach that is not negative");
        CircuitBuilder builder = Circuit.builder(qubits);
        for (int high = qubits - 1; high >= 0; high--) {
            builder.h(high);
            for (int low = high - 1; low >= Math.max(0, high - reach); low--) {
                builder.cp(Math.scalb(Math.PI, low - high), low, high);
            }
        }
        return builder.build();
    }

    /** Samples the frequencies of the state that a circuit makes. */
    public static Answer<Counts> spectrum(Runner runner, Circuit preparation, int shots) {
        SolverRun session = new SolverRun(runner);
        return session.answer(session.run(preparation.then(circuit(preparation.qubits())), shots, 1));
    }
}
