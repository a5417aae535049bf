package dev.quoin.compile;

import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.internal.decompose.Decomposer;
import dev.quoin.internal.decompose.TwoQubitCircuit;
import dev.quoin.internal.decompose.Weyl;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Resynthesis of two-qubit blocks, and their translation to native gates. */
final class TwoQubitPasses {
    private static final Gate H = GateType.H.gate();

    private record Key(List<Operation> gates, boolean bothWays) {}

    private final Target target;
    private final Entanglers entanglers;
    private final Map<Key, List<Operation>> translated = new HashMap<>();

    TwoQubitPasses(Target target) {
        this.target = target;
        this.entanglers = new Entanglers(target);
    }

    /** Replaces each block that a synthesis from its matrix would shorten. */
    List<Operation> resynthesize(List<Operation> operations) {
        List<Operation> out = new ArrayList<>();
        for (Pair pair : Pair.group(operations)) {
            if (pair.isBlock() && pair.operations().size() > 1) {
                List<Operation> local = pair.local();
                Entanglers.Costs costs = entanglers.costs(local);
                int separately = local.stream()
                        .filter(gate -> gate.qubits().size() == 2)
                        .mapToInt(gate -> entanglers.costs(List.of(gate)).plain())
                        .sum();
                if (costs.plain() < separately && new Weyl(costs.matrix()).cxCount() < 2) {
                    out.addAll(pair.place(TwoQubitCircuit.withCx(costs.matrix())));
                    continue;
                }
            }
            out.addAll(pair.operations());
        }
        return out;
    }

    /** Makes every two-qubit gate native, in a direction that the target has. With {@code whole}, block by block. */
    List<Operation> translate(List<Operation> operations, boolean whole) {
        List<Operation> out = new ArrayList<>();
        List<Pair> pairs = whole
                ? Pair.group(operations)
                : operations.stream()
                        .map(each -> new Pair(each.qubits(), List.of(each), Blocks.constantGate(each, 2) != null))
                        .toList();
        for (Pair given : pairs) {
            if (given.isBlock()) {
                Pair pair =
                        target.connects(given.qubits().get(0), given.qubits().get(1)) ? given : given.reversed();
                Key key = new Key(
                        pair.local(),
                        target.connects(pair.qubits().get(1), pair.qubits().get(0)));
                out.addAll(pair.place(translated.computeIfAbsent(key, this::cheapest)));
            } else {
                out.addAll(given.operations());
            }
        }
        return out;
    }

    /** Gate by gate where that is no worse, since a synthesis brings one-qubit gates with odd angles. */
    private List<Operation> cheapest(Key key) {
        List<Operation> separate = new ArrayList<>();
        key.gates.forEach(gate -> addNative((Operation.Apply) gate, key.bothWays, separate));
        long count = separate.stream().filter(gate -> gate.qubits().size() == 2).count();
        if (Natives.isFinite(target) || (count == 1 && key.gates.size() == 1)) {
            return separate;
        }
        Entanglers.Costs costs = entanglers.costs(key.gates);
        return count <= costs.plain() ? separate : entanglers.synthesize(costs.matrix());
    }

    private void addNative(Operation.Apply apply, boolean bothWays, List<Operation> out) {
        boolean forwards = apply.qubits().size() < 2 || apply.qubits().get(0) == 0;
        if (apply.qubits().size() < 2 || (Legality.accepts(target, apply.gate()) && (forwards || bothWays))) {
            out.add(apply);
        } else if (!apply.gate().is(GateType.CX)) {
            Decomposer.decompose(List.of(apply)).forEach(part -> addNative((Operation.Apply) part, bothWays, out));
        } else if (forwards || bothWays) {
            entanglers.cx().forEach(part -> out.add(part.mapQubits(apply.qubits()::get)));
        } else {
            out.addAll(List.of(H.on(0), H.on(1)));
            out.addAll(entanglers.cx());
            out.addAll(List.of(H.on(0), H.on(1)));
        }
    }
}
