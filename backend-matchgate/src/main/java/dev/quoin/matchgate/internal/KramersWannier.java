package dev.quoin.matchgate.internal;

import dev.quoin.backend.Request;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.PauliSum;
import dev.quoin.circuit.Register;
import dev.quoin.circuit.internal.TerminalMeasurements;
import dev.quoin.circuit.internal.pauli.CliffordTableau;
import dev.quoin.circuit.internal.pauli.PauliString;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Rewrites a circuit that is made of matchgates once X and Z are exchanged, such as {@code rx} and {@code rzz} on a line. Its
 * initial state is not Gaussian, but the cat state with one more qubit in front is. That qubit is never touched, so each other
 * qubit's Z is its parity with that one. See Kramers and Wannier, Phys. Rev. 60, 252 (1941).
 */
final class KramersWannier {
    /** On |0⟩ of its second qubit, this makes the first two qubits agree in X. */
    private static final Gate COPY = Gate.of(
            "copy",
            Circuit.builder(2)
                    .sdg(1)
                    .apply(GateType.RXX.gate(Math.PI / 2), 0, 1)
                    .s(1)
                    .build()
                    .matrix());

    private static final CliffordTableau UNCOPY =
            CliffordTableau.of(COPY.inverse().matrix()).orElseThrow();

    private static final List<Matrix> HADAMARDS = List.of(
            GateType.H.gate().matrix(), Circuit.builder(2).h(0).h(1).build().matrix());

    private KramersWannier() {}

    /**
     * The request with the same outcomes and values in the other basis, if its circuit has only gates and final
     * measurements. It refuses one whose gates are no matchgates there.
     */
    static Optional<Request> dual(Request request) {
        Circuit circuit = request.circuit();
        int qubits = circuit.qubits();
        TerminalMeasurements split = TerminalMeasurements.of(circuit.operations().stream()
                .filter(operation -> !TerminalMeasurements.isIdle(operation))
                .toList());
        if (!split.body().stream().allMatch(KramersWannier::isNarrowGate)) {
            return Optional.empty();
        }
        List<Operation> matchgates = MatchgateBackend.group(split.body(), KramersWannier::exchanged);
        CircuitBuilder builder = Circuit.builder();
        builder.addQubits("dual qubits", qubits + 1);
        circuit.classicalRegisters()
                .forEach(register -> builder.addRegister(register.name(), register.kind(), register.size()));
        IntStream.range(0, qubits).forEach(qubit -> builder.apply(COPY, qubit, qubit + 1));
        for (Operation gate : matchgates) {
            builder.add(new Operation.Apply(exchanged(((Operation.Apply) gate).gate()), gate.qubits())
                    .mapQubits(qubit -> qubit + 1));
        }
        // Undoing the cat state leaves on each qubit its parity with the one before.
        IntStream.range(0, qubits).forEach(i -> builder.apply(COPY.inverse(), qubits - 1 - i, qubits - i));
        measure(split.measurements(), builder);
        return Optional.of(sameAs(request, builder.build()));
    }

    private static boolean isNarrowGate(Operation operation) {
        return operation instanceof Operation.Apply apply
                && apply.gate().isConstant()
                && apply.qubits().size() <= 2;
    }

    private static Gate exchanged(Gate gate) {
        Matrix h = HADAMARDS.get(gate.qubits() - 1);
        return Gate.of(gate.name(), h.times(gate.matrix()).times(h));
    }

    private static void measure(List<Operation> measurements, CircuitBuilder builder) {
        int count = 1
                + measurements.stream().flatMap(each -> each.qubits().stream()).reduce(0, Math::max);
        Register values = builder.addRegister("dual bits", Register.Kind.SCRATCH, count);
        for (int qubit = 0; qubit < count; qubit++) {
            builder.measure(qubit + 1, values.get(qubit));
            if (qubit > 0) {
                builder.assign(
                        Expr.bits(values.get(qubit)),
                        Expr.bits(values.get(qubit)).xor(Expr.bits(values.get(qubit - 1))));
            }
        }
        for (Operation operation : measurements) {
            builder.add(
                    operation instanceof Operation.Measure measure
                            ? new Operation.Assign(Expr.bits(measure.bit()), Expr.bits(values.get(measure.qubit())))
                            : operation);
        }
    }

    private static Request sameAs(Request request, Circuit dual) {
        Request same = Request.of(dual)
                .shots(request.wantsOutcomes() ? request.shots() : 0)
                .seed(request.seed().orElseThrow())
                .threads(request.threads());
        same = request.wants(Request.Output.SAMPLES) ? same.samples() : same;
        same = request.wants(Request.Output.PROBABILITIES) ? same.probabilities(request.top()) : same;
        for (PauliSum observable : request.observables()) {
            same = same.observable(new PauliSum(observable.terms().stream()
                    .map(term -> dual(term, dual.qubits() - 1))
                    .toList()));
        }
        return same;
    }

    /** A product that tells the two halves of the cat state apart takes a factor on the first qubit, so that they add up. */
    private static PauliSum.Term dual(PauliSum.Term term, int qubits) {
        PauliString given = PauliString.of(term.factors()).mapQubits(qubit -> qubit + 1);
        BitSet x = given.zBits();
        x.set(0, x.cardinality() % 2 == 1);
        boolean oddY = Collections.frequency(term.factors().values(), PauliSum.Pauli.Y) % 2 == 1;
        PauliString product = PauliString.of(x, given.xBits());
        for (int qubit = qubits - 1; qubit >= 0; qubit--) {
            product = UNCOPY.conjugateOn(List.of(qubit, qubit + 1), product);
        }
        return new PauliSum.Term((oddY ? -1 : 1) * product.sign() * term.coefficient(), product.factors());
    }
}
