package dev.quoin.compile.internal.translate;

import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.internal.Traversal;
import dev.quoin.compile.Target;
import dev.quoin.compile.internal.device.Legality;
import dev.quoin.compile.internal.device.NativeGates;
import dev.quoin.synthesis.internal.decompose.Decomposer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Makes every two-qubit gate one that its link has, in a direction that it has. */
public final class TwoQubitTranslation {
    private static final Gate H = GateType.H.gate();

    private record Key(List<Operation> gates, boolean bothWays) {}

    private final Target device;
    private final Map<Set<GateType>, GateSet> gateSets = new HashMap<>();

    private final boolean whole;

    /** At level 2 it works block by block, and below that gate by gate. */
    public TwoQubitTranslation(Target device, int optimization) {
        whole = optimization > 1;
        this.device = device;
    }

    /** Rewrites a list of operations, but not their bodies. */
    public List<Operation> translate(List<Operation> operations) {
        List<Operation> out = new ArrayList<>();
        List<TwoQubitBlock> pairs = whole
                ? TwoQubitBlock.group(operations)
                : operations.stream()
                        .map(each -> new TwoQubitBlock(
                                each.qubits(), List.of(each), Traversal.constantGate(each, 2) != null))
                        .toList();
        for (TwoQubitBlock pair : pairs) {
            out.addAll(
                    pair.isBlock()
                            ? translate(
                                    device.connects(
                                                    pair.qubits().get(0),
                                                    pair.qubits().get(1))
                                            ? pair
                                            : pair.reversed())
                            : pair.operations());
        }
        return out;
    }

    private List<Operation> translate(TwoQubitBlock pair) {
        int a = pair.qubits().get(0);
        int b = pair.qubits().get(1);
        // A pair that has no link gets the device's gates, and is refused by the check at the end.
        Set<GateType> own = device.linkGates().isEmpty() ? Set.of() : NativeGates.on(device, a, b);
        boolean bothWays = device.connects(b, a)
                && (own.isEmpty() || NativeGates.on(device, b, a).containsAll(own));
        GateSet gates = gateSets.computeIfAbsent(
                own, key -> new GateSet(own.isEmpty() ? device : NativeGates.keeping(device, own)));
        return pair.place(gates.translated.computeIfAbsent(new Key(pair.local(), bothWays), gates::cheapest));
    }

    /** The translation for all links that have the same gates. */
    private static final class GateSet {
        private final Target target;
        private final TwoQubitSynthesis synthesis;
        private final Map<Key, List<Operation>> translated = new HashMap<>();

        GateSet(Target target) {
            this.target = target;
            this.synthesis = new TwoQubitSynthesis(target);
        }

        /** Gate by gate where that is no worse, since a synthesis brings one-qubit gates with odd angles. */
        List<Operation> cheapest(Key key) {
            List<Operation> separate = new ArrayList<>();
            key.gates.forEach(gate -> addNative((Operation.Apply) gate, key.bothWays, separate));
            long count =
                    separate.stream().filter(gate -> gate.qubits().size() == 2).count();
            if (NativeGates.isFinite(target) || (count == 1 && key.gates.size() == 1)) {
                return separate;
            }
            TwoQubitSynthesis.Costs costs = synthesis.costs(key.gates);
            return count <= costs.plain() ? separate : synthesis.synthesize(costs.matrix());
        }

        private void addNative(Operation.Apply apply, boolean bothWays, List<Operation> out) {
            boolean forwards = apply.qubits().size() < 2 || apply.qubits().get(0) == 0;
            if (apply.qubits().size() < 2 || (Legality.accepts(target, apply.gate()) && (forwards || bothWays))) {
                out.add(apply);
            } else if (!apply.gate().is(GateType.CX)) {
                Decomposer.decompose(List.of(apply)).forEach(part -> addNative((Operation.Apply) part, bothWays, out));
            } else if (forwards || bothWays) {
                synthesis.cx().forEach(part -> out.add(part.mapQubits(apply.qubits()::get)));
            } else {
                out.addAll(List.of(H.on(0), H.on(1)));
                out.addAll(synthesis.cx());
                out.addAll(List.of(H.on(0), H.on(1)));
            }
        }
    }
}
