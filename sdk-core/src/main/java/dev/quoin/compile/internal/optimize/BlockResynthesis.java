package dev.quoin.compile.internal.optimize;

import dev.quoin.compile.Target;
import dev.quoin.compile.internal.translate.Entanglers;
import dev.quoin.compile.internal.translate.Pair;
import dev.quoin.circuit.Operation;
import dev.quoin.synthesis.internal.decompose.TwoQubitCircuit;
import dev.quoin.synthesis.internal.decompose.Weyl;
import java.util.ArrayList;
import java.util.List;

/** Resynthesis of two-qubit blocks that come to one CX or none. */
public final class BlockResynthesis {
    private final Entanglers entanglers;

    public BlockResynthesis(Target target) {
        this.entanglers = new Entanglers(target);
    }

    /** Replaces each block that a synthesis from its matrix would shorten. */
    public List<Operation> resynthesize(List<Operation> operations) {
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
}
