package dev.quoin.mitigation.internal.circuits;

import dev.quoin.circuit.Operation;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;

/**
 * Scales a circuit's noise by running stretches U of it as U(U†U)ᵏ (Giurgica-Tiron et al., arXiv:2005.10921). Whole stretches
 * are folded, and not each gate, so that one-qubit gates and waits are scaled as well. Measurements, resets and conditions are not.
 */
public final class Folding {
    private final List<Operation> operations;

    /** For each operation, how many of the counted gates come before it. */
    private final int[] positions;

    /** The number of gates on several qubits or, if there are none, of all gates. */
    private final int counted;

    /** Prepares to fold a circuit's body. */
    public Folding(List<Operation> operations) {
        this.operations = operations;
        int width = operations.stream().anyMatch(operation -> isGate(operation, 2)) ? 2 : 1;
        positions = new int[operations.size()];
        int count = 0;
        for (int i = 0; i < positions.length; i++) {
            positions[i] = count;
            count += isGate(operations.get(i), width) ? 1 : 0;
        }
        counted = Math.max(1, count);
    }

    private static boolean isGate(Operation operation, int leastQubits) {
        return operation instanceof Operation.Apply && operation.qubits().size() >= leastQubits;
    }

    private int folds(double factor) {
        return (int) Math.round(counted * (factor - 1) / 2);
    }

    /** The factor nearest to this one that a whole number of folded gates gives. */
    public double reached(double factor) {
        return 1 + 2.0 * folds(factor) / counted;
    }

    /** Whether all gates are folded equally often, so that {@link #fold} has nothing to choose. */
    public boolean isEven(double factor) {
        return folds(factor) % counted == 0;
    }

    /** The folded operations. The gates that get one fold more than the rest start at a random place. */
    public List<Operation> fold(double factor, SplittableRandom random) {
        int start = random.nextInt(counted);
        int folds = folds(factor);
        IntUnaryOperator times = i -> !canFold(operations.get(i))
                ? 0
                : folds / counted
                        + (Math.floorMod(Math.min(positions[i], counted - 1) - start, counted) < folds % counted
                                ? 1
                                : 0);
        List<Operation> out = new ArrayList<>();
        int from = 0;
        for (int to = 1; to <= operations.size(); to++) {
            if (to == operations.size() || times.applyAsInt(to) != times.applyAsInt(from)) {
                addFolded(operations.subList(from, to), times.applyAsInt(from), out);
                from = to;
            }
        }
        return out;
    }

    private static boolean canFold(Operation operation) {
        return operation instanceof Operation.Apply
                || operation instanceof Operation.Barrier
                || operation instanceof Operation.Delay
                || operation instanceof Operation.Noise;
    }

    private static void addFolded(List<Operation> stretch, int times, List<Operation> out) {
        out.addAll(stretch);
        List<Integer> qubits = stretch.stream()
                .flatMap(operation -> operation.qubits().stream())
                .distinct()
                .sorted()
                .toList();
        for (int fold = 0; fold < times && !qubits.isEmpty(); fold++) {
            out.add(new Operation.Barrier(qubits));
            for (int i = stretch.size() - 1; i >= 0; i--) {
                out.add(
                        stretch.get(i) instanceof Operation.Apply apply
                                ? new Operation.Apply(apply.gate().inverse(), apply.qubits())
                                : stretch.get(i));
            }
            out.add(new Operation.Barrier(qubits));
            out.addAll(stretch);
        }
    }
}
