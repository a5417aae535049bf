package dev.quoin.algorithms;

import dev.quoin.algorithms.internal.CircuitParts;
import dev.quoin.backend.Counts;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.PauliSum;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Evolution under a Pauli sum, by product formulas. */
public final class Evolution {
    private Evolution() {}

    /** About e^(−iHt), with an error that falls as steps^−order. The order is 1 or an even number. */
    public static Circuit trotter(PauliSum hamiltonian, double time, int steps, int order) {
        CircuitParts.require(
                steps >= 1 && (order == 1 || (order > 0 && order % 2 == 0)),
                "give at least one step, and an order of 1, 2, 4 and so on");
        CircuitBuilder builder = Circuit.builder(hamiltonian.qubits());
        IntStream.range(0, steps).forEach(i -> step(builder, hamiltonian.terms(), time / steps, order));
        return builder.build();
    }

    private static void step(CircuitBuilder builder, List<PauliSum.Term> terms, double time, int order) {
        if (order > 2) {
            // Suzuki's recursion.
            double p = 1 / (4 - Math.pow(4, 1.0 / (order - 1)));
            DoubleStream.of(p, p, 1 - 4 * p, p, p).forEach(share -> step(builder, terms, share * time, order - 2));
            return;
        }
        for (int i = 0; i < order * terms.size(); i++) {
            exponential(builder, terms.get(Math.min(i, 2 * terms.size() - 1 - i)), Expr.of(time / order));
        }
    }

    /** Adds e^(−i·time·term). */
    static void exponential(CircuitBuilder builder, PauliSum.Term term, Expr time) {
        List<Integer> qubits = List.copyOf(term.factors().keySet());
        Expr angle = time.times(2 * term.coefficient());
        if (qubits.isEmpty()) {
            builder.globalPhase(angle.times(-0.5));
            return;
        }
        int last = qubits.get(qubits.size() - 1);
        CircuitBuilder gather = Circuit.builder(last + 1);
        term.factors()
                .forEach((qubit, letter) -> gather.addAll(
                        letter == PauliSum.Pauli.Z
                                ? List.of()
                                : List.of((letter == PauliSum.Pauli.X ? GateType.H : GateType.SX)
                                        .gate()
                                        .on(qubit))));
        IntStream.range(1, qubits.size() - 1).forEach(i -> gather.cx(qubits.get(i - 1), qubits.get(i)));
        builder.append(gather.build());
        (qubits.size() == 1 ? builder.rz(angle, last) : builder.rzz(angle, qubits.get(qubits.size() - 2), last))
                .append(gather.build().inverse());
    }

    /** Evolves under (1 − s)·{@code from} + s·{@code to} as s rises evenly from 0 to 1. */
    public static Circuit adiabatic(PauliSum from, PauliSum to, double time, int steps) {
        CircuitParts.require(steps >= 1, "give at least one step");
        CircuitBuilder builder = Circuit.builder(Math.max(from.qubits(), to.qubits()));
        for (int i = 0; i < steps; i++) {
            double s = (i + 0.5) / steps;
            step(builder, Stream.concat(scaled(from, 1 - s), scaled(to, s)).toList(), time / steps, 2);
        }
        return builder.build();
    }

    private static Stream<PauliSum.Term> scaled(PauliSum sum, double factor) {
        return sum.terms().stream().map(term -> new PauliSum.Term(factor * term.coefficient(), term.factors()));
    }

    static PauliSum transverseField(int qubits) {
        return new PauliSum(IntStream.range(0, qubits)
                .mapToObj(qubit -> new PauliSum.Term(-1, Map.of(qubit, PauliSum.Pauli.X)))
                .toList());
    }

    /** Starts in the ground state of −ΣX, evolves to a Hamiltonian, and samples. Slow against the least gap, that ends in its ground state. */
    public static Answer<Counts> anneal(Runner runner, PauliSum hamiltonian, double time, int steps, int shots) {
        int n = hamiltonian.qubits();
        SolverRun session = new SolverRun(runner);
        return session.answer(session.run(
                CircuitParts.hadamards(Circuit.builder(n), n)
                        .append(adiabatic(transverseField(n), hamiltonian, time, steps))
                        .build(),
                shots,
                steps));
    }
}
