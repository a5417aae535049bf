package dev.quoin.compile.internal.optimize;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.internal.Traversal;
import dev.quoin.compile.Target;
import dev.quoin.compile.internal.translate.TwoQubitBlock;
import dev.quoin.compile.internal.translate.TwoQubitSynthesis;
import dev.quoin.synthesis.internal.decompose.KakDecomposition;
import dev.quoin.synthesis.internal.decompose.TwoQubitCircuit;
import java.util.ArrayList;
import java.util.List;

/** Resynthesis of two-qubit blocks that come to one CX or none. */
public final class BlockResynthesis {
    private static final int MAX_ROUNDS = 4;

    private final TwoQubitSynthesis synthesis;

    private BlockResynthesis(Target target) {
        this.synthesis = new TwoQubitSynthesis(target);
    }

    /** Resynthesises, and cancels what then meets, for as long as that removes two-qubit gates. */
    public static Circuit run(Circuit circuit, Target target) {
        BlockResynthesis pass = new BlockResynthesis(target);
        Circuit current = circuit;
        int before = Integer.MAX_VALUE;
        for (int round = 0; round < MAX_ROUNDS && current.twoQubitCount() < before; round++) {
            before = current.twoQubitCount();
            current = Traversal.rewrite(current, block -> Cancellation.cancelAndMerge(pass.resynthesize(block)));
        }
        return current;
    }

    /** Replaces each block that a synthesis from its matrix would shorten. */
    private List<Operation> resynthesize(List<Operation> operations) {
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
