package dev.quoin.compile.internal.optimize;

import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.internal.Axis;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds Toffoli gates that a later one undoes, and makes both relative-phase Toffolis, which take three CX and four T in
 * place of six and seven. Such a gate adds a phase that depends on its three inputs; if the later gate sees the same
 * controls and restores the target, it takes that phase back, whatever happened in between.
 */
public final class ToffoliPairs {
    /** A wire holding a sum of more terms than this is treated as unknown, which keeps the work linear. */
    private static final int MAX_TERMS = 64;

    private record Open(int index, Set<Integer> firstControl) {}

    /** Each wire's value as an exclusive or of numbered terms: inputs, products, and 0 for the constant 1. */
    private final Map<Integer, Set<Integer>> values = new HashMap<>();

    private final Map<Set<Set<Integer>>, Integer> products = new HashMap<>();
    private final Map<List<Object>, Open> open = new HashMap<>();
    private int terms;

    private ToffoliPairs() {}

    /** Rewrites one block. */
    public static List<Operation> run(List<Operation> block) {
        ToffoliPairs pass = new ToffoliPairs();
        List<Operation> out = new ArrayList<>(block);
        for (int i = 0; i < block.size(); i++) {
            pass.step(out, i);
        }
        return out;
    }

    private void step(List<Operation> out, int index) {
        Operation operation = out.get(index);
        List<Integer> qubits = operation.qubits();
        Gate gate = operation instanceof Operation.Apply apply ? apply.gate() : null;
        if (gate != null && gate.is(GateType.SWAP)) {
            Set<Integer> first = value(qubits.get(0));
            values.put(qubits.get(0), value(qubits.get(1)));
            values.put(qubits.get(1), first);
        } else if (gate == null
                || !gate.base().is(GateType.X)
                || gate.controls().contains(false)) {
            if (gate == null) {
                // Between the two gates the state has the wrong phases, so nothing that could see them may come there.
                open.clear();
            }
            IntStream.range(0, qubits.size())
                    .filter(i -> Axis.of(operation, i) != Axis.Z)
                    .forEach(i -> values.remove(qubits.get(i)));
        } else {
            flip(out, index);
        }
    }

    /** Follows an X with any number of controls. */
    private void flip(List<Operation> out, int index) {
        List<Integer> qubits = out.get(index).qubits();
        int target = qubits.get(qubits.size() - 1);
        Set<Set<Integer>> controls =
                qubits.subList(0, qubits.size() - 1).stream().map(this::value).collect(Collectors.toSet());
        Set<Integer> before = value(target);
        Set<Integer> after = xor(before, product(controls));
        values.put(target, after.size() > MAX_TERMS ? Set.of(++terms) : after);
        if (qubits.size() != 3) {
            return;
        }
        Open earlier = open.remove(List.<Object>of(controls, after));
        if (earlier == null) {
            open.put(List.of(controls, before), new Open(index, value(qubits.get(0))));
        } else {
            int first = earlier.firstControl.equals(value(qubits.get(0))) ? 0 : 1;
            out.set(
                    earlier.index,
                    new Operation.Apply(
                            GateType.RCCX.gate(), out.get(earlier.index).qubits()));
            out.set(index, GateType.RCCX.gate().on(qubits.get(first), qubits.get(1 - first), target));
        }
    }

    private Set<Integer> product(Set<Set<Integer>> factors) {
        return switch (factors.size()) {
            case 0 -> Set.of(0);
            case 1 -> factors.iterator().next();
            default -> Set.of(products.computeIfAbsent(factors, key -> ++terms));
        };
    }

    private Set<Integer> value(int qubit) {
        return values.computeIfAbsent(qubit, key -> Set.of(++terms));
    }

    private static Set<Integer> xor(Set<Integer> first, Set<Integer> second) {
        return Stream.concat(first.stream(), second.stream())
                .filter(term -> first.contains(term) != second.contains(term))
                .collect(Collectors.toUnmodifiableSet());
    }
}
