package dev.quoin.verify.internal;

import dev.quoin.circuit.Gate;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.internal.pauli.CliffordAction;
import dev.quoin.verify.Verdict;
import dev.quoin.verify.Verdict.Answer;
import dev.quoin.verify.Verdict.Method;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a Clifford circuit makes of X and Z on each wire. Row 2k is the image of X on wire k, and row 2k + 1 of Z. */
public final class CliffordEquivalence {
    /** For the X part and then the Z part of each wire, the rows that have it. */
    private final BitSet[] columns;

    private final BitSet signs = new BitSet();
    private final WireMap wiring;
    private final Map<Gate, Optional<CliffordAction>> actions = new HashMap<>();

    private double error;

    private CliffordEquivalence(WireMap wiring) {
        this.wiring = wiring;
        columns = new BitSet[2 * wiring.wires];
        for (int i = 0; i < columns.length; i++) {
            columns[i] = new BitSet();
            columns[i].set(i);
        }
    }

    /** The verdict, if both circuits are Clifford circuits to within epsilon. */
    public static Optional<Verdict> compare(WireMap a, WireMap b, double epsilon) {
        CliffordEquivalence first = new CliffordEquivalence(a);
        CliffordEquivalence second = new CliffordEquivalence(b);
        if (!a.operations.stream().allMatch(first::apply)
                || !b.operations.stream().allMatch(second::apply)
                || first.error + second.error > epsilon) {
            return Optional.empty();
        } else if (!first.clearsWorkWires() || !second.clearsWorkWires()) {
            return Optional.of(new Verdict(
                    Answer.DIFFERENT, Method.TABLEAU, "one of them does not return a qubit outside its layout to |0>"));
        }
        for (int row = 0; row < 2 * a.width(); row++) {
            if (!first.image(row).equals(second.image(row))) {
                return Optional.of(new Verdict(
                        Answer.DIFFERENT,
                        Method.TABLEAU,
                        "the first takes " + "XZ".charAt(row % 2) + a.qubits.get(row / 2) + " to " + first.image(row)
                                + ", and the second to " + second.image(row)));
            }
        }
        return Optional.of(new Verdict(Answer.EQUAL, Method.TABLEAU, "they act alike on every Pauli operator"));
    }

    private boolean apply(Operation operation) {
        List<Integer> wires = operation.qubits();
        if (wires.isEmpty() || wires.size() > CliffordAction.MAX_QUBITS) {
            return wires.isEmpty();
        }
        Optional<CliffordAction> action =
                actions.computeIfAbsent(((Operation.Apply) operation).gate(), gate -> CliffordAction.of(gate.matrix()));
        action.ifPresent(found -> apply(
                found,
                IntStream.range(0, 2 * wires.size())
                        .map(bit -> 2 * wires.get(bit / 2) + bit % 2)
                        .toArray()));
        error += action.map(CliffordAction::error).orElse(0.0);
        return action.isPresent();
    }

    private void apply(CliffordAction action, int[] parts) {
        BitSet[] next = Stream.generate(BitSet::new).limit(parts.length).toArray(BitSet[]::new);
        for (int pauli = 1; pauli < 1 << parts.length; pauli++) {
            BitSet rows = (BitSet) columns[parts[Integer.numberOfTrailingZeros(pauli)]].clone();
            for (int bit = 0; bit < parts.length; bit++) {
                if (((pauli >> bit) & 1) != 0) {
                    rows.and(columns[parts[bit]]);
                } else {
                    rows.andNot(columns[parts[bit]]);
                }
            }
            for (int rest = action.image(pauli); rest != 0; rest &= rest - 1) {
                next[Integer.numberOfTrailingZeros(rest)].or(rows);
            }
            if (action.negates(pauli)) {
                signs.xor(rows);
            }
        }
        IntStream.range(0, parts.length).forEach(bit -> columns[parts[bit]] = next[bit]);
    }

    /** The wires outside the layout end in |0⟩ if their Z operators end as products of Z on such wires, with a plus. */
    private boolean clearsWorkWires() {
        return IntStream.range(wiring.width(), wiring.wires)
                .map(wire -> 2 * wire + 1)
                .allMatch(row -> image(row).equals("+")
                        && IntStream.range(0, wiring.wires).noneMatch(wire -> columns[2 * wire].get(row)));
    }

    private String image(int row) {
        StringBuilder text = new StringBuilder(signs.get(row) ? "-" : "+");
        for (int k = 0; k < wiring.width(); k++) {
            int pauli = (columns[2 * wiring.outputs[k]].get(row) ? 1 : 0)
                    + (columns[2 * wiring.outputs[k] + 1].get(row) ? 2 : 0);
            if (pauli != 0) {
                text.append(text.length() > 1 ? " " : "")
                        .append("IXZY".charAt(pauli))
                        .append(wiring.qubits.get(k));
            }
        }
        return text.toString();
    }
}
