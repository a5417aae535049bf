package dev.quoin.compile.internal.optimize;

import dev.quoin.circuit.Operation;
import dev.quoin.compile.Target;
import dev.quoin.compile.internal.translate.TwoQubitBlock;
import dev.quoin.compile.internal.translate.TwoQubitSynthesis;
import dev.quoin.synthesis.internal.decompose.KakDecomposition;
import dev.quoin.synthesis.internal.decompose.TwoQubitCircuit;
import java.util.ArrayList;
import java.util.List;

/** Resynthesis of two-qubit blocks that come to one CX or none. */
public final class BlockResynthesis {
    private final TwoQubitSynthesis synthesis;

    public BlockResynthesis(Target target) {
        this.synthesis = new TwoQubitSynthesis(target);
    }

    /** Replaces each block that a synthesis from its matrix would shorten. */
    public List<Operation> resynthesize(List<Operation> operations) {
        List<Operation> out = new ArrayList<>();
        for (TwoQubitBlock pair : TwoQubitBlock.group(operations)) {
            if (pair.isBlock() && pair.operations().size() > 1) {
                List<Operation> local = pair.local();
                TwoQubitSynthesis.Costs costs = synthesis.costs(local);
                int separately = local.stream()
                        .filter(gate -> gate.qubits().size() == 2)
                        .mapToInt(gate -> synthesis.costs(List.of(gate)).plain())
                        .sum();
                if (costs.plain() < separately && new KakDecomposition(costs.matrix()).cxCount() < 2) {
                    out.addAll(pair.place(TwoQubitCircuit.withCx(costs.matrix())));
                    continue;
                }
            }
            out.addAll(pair.operations());
        }
        return out;
    }
}
