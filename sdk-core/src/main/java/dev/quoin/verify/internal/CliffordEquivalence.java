package dev.quoin.verify.internal;

import dev.quoin.circuit.Gate;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.PauliSum;
import dev.quoin.circuit.internal.pauli.CliffordTableau;
import dev.quoin.circuit.internal.pauli.PauliString;
import dev.quoin.verify.Verdict;
import dev.quoin.verify.Verdict.Answer;
import dev.quoin.verify.Verdict.Method;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Compares Clifford circuits of any width, by what they make of X and Z on each qubit. */
public final class CliffordEquivalence {
    private static final int MAX_GATE_QUBITS = 2;
    private static final double ROUNDING = 1e-14;

    /** A Clifford gate, and a bound on its distance from the gate that was taken for it. */
    private record Recognised(CliffordTableau tableau, double error) {}

    private final WireMap circuit;
    private final CliffordTableau tableau = new CliffordTableau();
    private final Map<Gate, Optional<Recognised>> known = new HashMap<>();

    /** The user's number for the qubit that ends on each wire, for the wires that have one. */
    private final Map<Integer, Integer> qubitAt = new HashMap<>();

    private double error;

    private CliffordEquivalence(WireMap circuit) {
        this.circuit = circuit;
        IntStream.range(0, circuit.width()).forEach(k -> qubitAt.put(circuit.outputs[k], circuit.qubits.get(k)));
    }

    /** The verdict, if both circuits are Clifford circuits to within epsilon. */
    public static Optional<Verdict> compare(WireMap a, WireMap b, double epsilon) {
        CliffordEquivalence first = new CliffordEquivalence(a);
        CliffordEquivalence second = new CliffordEquivalence(b);
        if (!first.buildTableau() || !second.buildTableau() || first.error + second.error > epsilon) {
            return Optional.empty();
        } else if (!first.clearsWorkWires() || !second.clearsWorkWires()) {
            return Optional.of(new Verdict(
                    Answer.DIFFERENT, Method.TABLEAU, "one of them does not return a qubit outside its layout to |0>"));
        }
        for (int wire = 0; wire < a.width(); wire++) {
            for (PauliSum.Pauli letter : List.of(PauliSum.Pauli.X, PauliSum.Pauli.Z)) {
                PauliString input = PauliString.of(letter, wire);
                PauliString byFirst = first.onUsersQubits(first.tableau.conjugate(input));
                PauliString bySecond = second.onUsersQubits(second.tableau.conjugate(input));
                if (!byFirst.equals(bySecond)) {
                    return Optional.of(new Verdict(
                            Answer.DIFFERENT,
                            Method.TABLEAU,
                            "the first takes " + letter + a.qubits.get(wire) + " to " + byFirst + ", and the second to "
                                    + bySecond));
                }
            }
        }
        return Optional.of(new Verdict(Answer.EQUAL, Method.TABLEAU, "they act alike on every Pauli operator"));
    }

    /** False if a gate is not a Clifford gate. */
    private boolean buildTableau() {
        for (int i = circuit.operations.size() - 1; i >= 0; i--) {
            Operation.Apply apply = (Operation.Apply) circuit.operations.get(i);
            Optional<Recognised> gate = known.computeIfAbsent(apply.gate(), CliffordEquivalence::recognise);
            if (gate.isEmpty()) {
                return false;
            }
            tableau.prepend(gate.get().tableau, apply.qubits());
            error += gate.get().error;
        }
        return true;
    }

    private static Optional<Recognised> recognise(Gate gate) {
        if (gate.qubits() > MAX_GATE_QUBITS) {
            return Optional.empty();
        }
        return CliffordTableau.of(gate.matrix(), ROUNDING)
                .map(exact -> new Recognised(exact, 0))
                .or(() -> CliffordTableau.of(gate.matrix())
                        .map(near -> new Recognised(near, 10 * CliffordTableau.TOLERANCE)));
    }

    /** The wires outside the layout end in |0⟩ if their Z operators end as products of Z on such wires, with a plus. */
    private boolean clearsWorkWires() {
        return IntStream.range(circuit.width(), circuit.wires)
                .mapToObj(tableau::imageOfZ)
                .allMatch(image -> image.isDiagonal() && onUsersQubits(image).equals(PauliString.IDENTITY));
    }

    /** Leaves out the work wires, where a Z does nothing. */
    private PauliString onUsersQubits(PauliString image) {
        Map<Integer, PauliSum.Pauli> factors = new HashMap<>();
        image.factors().forEach((wire, letter) -> {
            if (qubitAt.containsKey(wire)) {
                factors.put(qubitAt.get(wire), letter);
            }
        });
        return image.sign() > 0
                ? PauliString.of(factors)
                : PauliString.of(factors).negate();
    }
}
