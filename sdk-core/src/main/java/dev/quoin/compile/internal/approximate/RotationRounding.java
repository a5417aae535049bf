package dev.quoin.compile.internal.approximate;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import dev.quoin.compile.PassContext;
import dev.quoin.compile.internal.translate.TwoQubitBlock;
import dev.quoin.compile.internal.translate.TwoQubitSynthesis;
import dev.quoin.synthesis.internal.decompose.Angles;
import dev.quoin.synthesis.internal.decompose.KakDecomposition;
import dev.quoin.synthesis.internal.decompose.TwoQubitCircuit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Spends error on fewer two-qubit gates. A block that is nearly one-qubit gates, or nearly takes one CX or two, is rounded to
 * that, with the least error for each gate saved first. On a Fourier transform this gives Coppersmith's approximate one
 * (quant-ph/0201067).
 */
public final class RotationRounding {
    /** The rest of the error is left for rounding. */
    private static final double SHARE_SPENT = 0.999;

    /** A cheaper block. {@code error} bounds its distance from the block. */
    private record Rounded(Supplier<List<Operation>> gates, double error, int saved) {
        double price() {
            return error / saved;
        }
    }

    private RotationRounding() {}

    /** Rounds the blocks outside conditions and loops. */
    public static Circuit run(Circuit circuit, PassContext context) {
        TwoQubitSynthesis synthesis = new TwoQubitSynthesis(context.target());
        List<TwoQubitBlock> blocks = TwoQubitBlock.group(circuit.operations());
        IdentityHashMap<TwoQubitSynthesis.Costs, Optional<Rounded>> known = new IdentityHashMap<>();
        Map<Integer, Rounded> offers = new TreeMap<>();
        for (int i = 0; i < blocks.size(); i++) {
            int index = i;
            if (blocks.get(i).isBlock()) {
                known.computeIfAbsent(
                                synthesis.costs(blocks.get(i).local()),
                                costs -> cheapest(costs, synthesis, context.remainingError()))
                        .ifPresent(rounded -> offers.put(index, rounded));
            }
        }
        Map<Integer, Rounded> taken = new HashMap<>();
        double spent = 0;
        for (Map.Entry<Integer, Rounded> offer : offers.entrySet().stream()
                .sorted(Comparator.comparingDouble(entry -> entry.getValue().price()))
                .toList()) {
            if (spent + offer.getValue().error <= SHARE_SPENT * context.remainingError()) {
                spent += offer.getValue().error;
                taken.put(offer.getKey(), offer.getValue());
            }
        }
        context.addError(spent);
        IdentityHashMap<Rounded, List<Operation>> made = new IdentityHashMap<>();
        List<Operation> out = new ArrayList<>();
        for (int i = 0; i < blocks.size(); i++) {
            Rounded rounded = taken.get(i);
            out.addAll(
                    rounded == null
                            ? blocks.get(i).operations()
                            : blocks.get(i).place(made.computeIfAbsent(rounded, key -> key.gates.get())));
        }
        return taken.isEmpty() ? circuit : circuit.withOperations(out);
    }

    /** Changing the weights of XX, YY and ZZ moves a block by at most the sum of the changes. */
    private static Optional<Rounded> cheapest(
            TwoQubitSynthesis.Costs block, TwoQubitSynthesis synthesis, double allowed) {
        KakDecomposition kak = new KakDecomposition(block.matrix());
        return Stream.of(new double[] {0, 0}, new double[] {Math.PI / 4, 0}, new double[] {kak.a(), kak.b()})
                .flatMap(weights -> {
                    double error = Math.abs(kak.a() - weights[0]) + Math.abs(kak.b() - weights[1]) + Math.abs(kak.c());
                    if (error > allowed) {
                        return Stream.empty();
                    }
                    Matrix near = withWeights(kak, weights[0], weights[1]);
                    Matrix inPhase = near.times(Complex.phase(Angles.phaseBetween(block.matrix(), near)));
                    int saved = block.plain() - synthesis.count(inPhase);
                    return saved > 0
                            ? Stream.of(new Rounded(() -> TwoQubitCircuit.withCx(inPhase), error, saved))
                            : Stream.empty();
                })
                .min(Comparator.comparingDouble(Rounded::price));
    }

    private static Matrix withWeights(KakDecomposition kak, double xx, double yy) {
        return kak.after(1)
                .tensor(kak.after(0))
                .times(GateType.RXX.gate(-2 * xx).matrix())
                .times(GateType.RYY.gate(-2 * yy).matrix())
                .times(kak.before(1).tensor(kak.before(0)));
    }
}
