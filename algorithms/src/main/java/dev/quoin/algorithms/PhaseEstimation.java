package dev.quoin.algorithms;

import dev.quoin.algorithms.internal.CircuitParts;
import dev.quoin.algorithms.internal.Formula;
import dev.quoin.backend.Counts;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.Register;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Finds the φ, from 0 to 1, of an eigenvalue e^(2πiφ). */
public final class PhaseEstimation {
    private PhaseEstimation() {}

    /** Gives φ·2^bits, by the inverse Fourier transform. If {@code recycle}, one control qubit is measured and used again for each bit. */
    public static Circuit circuit(Circuit preparation, Gate unitary, int bits, boolean recycle) {
        int n = preparation.qubits();
        return circuit(
                preparation,
                List.of(k -> Circuit.builder(n + 1)
                        .add(new Operation.Apply(power(unitary, k).controlled(), CircuitParts.range(0, n + 1)))
                        .build()),
                bits,
                recycle);
    }

    private static Gate power(Gate unitary, int k) {
        return k == 0 ? unitary : unitary.power(Math.scalb(1.0, k));
    }

    /** Estimates for several unitaries in turn, each into a register "phase0" and so on. Each gives U^(2^k) under the control of qubit 0. */
    static Circuit circuit(Circuit preparation, List<IntFunction<Circuit>> unitaries, int bits, boolean recycle) {
        CircuitParts.require(
                bits >= 1 && bits <= Formula.MAX_BITS,
                "the number of bits must be from 1 to " + Formula.MAX_BITS + ", but is " + bits);
        CircuitBuilder builder = Circuit.builder();
        List<Integer> state = builder.addQubits("state", preparation.qubits()).indices();
        Register controls = builder.addQubits("control", recycle ? 1 : bits * unitaries.size());
        builder.append(preparation, state, List.of());
        for (int u = 0; u < unitaries.size(); u++) {
            Register phase = builder.addBits("phase" + u, bits);
            int first = u * bits;
            IntUnaryOperator control = bit -> controls.get(recycle ? 0 : first + bit);
            // The highest power shows the lowest bit, and the bits found so far are taken off each next phase.
            for (int bit = 0; bit < bits; bit++) {
                int qubit = control.applyAsInt(bit);
                builder.h(qubit)
                        .append(unitaries.get(u).apply(bits - 1 - bit), CircuitParts.join(qubit, state), List.of());
                for (int lower = 0; lower < bit; lower++) {
                    double angle = -Math.scalb(Math.PI, lower - bit);
                    if (recycle) {
                        builder.ifThen(Expr.bits(phase.get(lower)), body -> body.p(angle, qubit));
                    } else {
                        builder.cp(angle, control.applyAsInt(lower), qubit);
                    }
                }
                builder.h(qubit);
                if (recycle) {
                    builder.measure(qubit, phase.get(bit)).reset(qubit);
                }
            }
            IntStream.range(0, recycle ? 0 : bits)
                    .forEach(bit -> builder.measure(control.applyAsInt(bit), phase.get(bit)));
        }
        return builder.build();
    }

    /** The commonest estimate among some shots. */
    public static Answer<Double> estimate(Runner runner, Circuit preparation, Gate unitary, int bits, int shots) {
        SolverRun session = new SolverRun(runner);
        Counts counts = session.run(circuit(preparation, unitary, bits, session.canRecycle()), shots, (1L << bits) - 1);
        return session.answer(Math.scalb((double) SolverRun.number(counts.mostFrequent()), -bits));
    }

    /** Kitaev's form: Hadamard tests place each 2^k·φ roughly, and each such place halves the doubt in the next. About 50 shots are enough. */
    public static Answer<Double> kitaev(Runner runner, Circuit preparation, Gate unitary, int bits, int shots) {
        CircuitParts.require(bits >= 1 && bits <= 50, "the number of bits must be from 1 to 50, but is " + bits);
        SolverRun session = new SolverRun(runner);
        double phase = 0;
        for (int k = bits - 1; k >= 0; k--) {
            double rough = Overlaps.expectation(session, preparation, power(unitary, k), shots, 1L << k)
                            .arg()
                    / (2 * Math.PI);
            phase = k == bits - 1
                    ? rough
                    : phase / 2 + (Math.abs(Math.IEEEremainder(phase / 2 - rough, 1)) < 0.25 ? 0 : 0.5);
            phase -= Math.floor(phase);
        }
        return session.answer(phase);
    }
}
