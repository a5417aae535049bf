package dev.quoin.compile.internal.tcount;

import dev.quoin.internal.math.Gf2Basis;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** T-like turns that all commute. Each is a parity of a few of them, so together they are a phase polynomial. */
final class Layer {
    private static final int MAX_RANK = 62;
    private static final int MAX_RESTARTS = 24;
    /** No identity has fewer than fifteen parities. */
    private static final int SMALLEST_REDUCIBLE = 8;

    /** The layer is e^(i·phase) times all these, in any order. */
    record Shorter(List<Turn> turns, List<Turn> cliffords, double phase) {}

    private final List<Pauli> generators = new ArrayList<>();
    /** The phase of each parity, in eighths of a turn. */
    private final Map<Long, Integer> weights = new LinkedHashMap<>();

    private int constant;

    private Layer() {}

    static Optional<Shorter> shorten(List<Turn> turns, int qubits, Random random, Effort effort) {
        Layer layer = new Layer();
        if (!layer.read(turns, qubits)) {
            return Optional.empty();
        }
        Set<Long> start = layer.weights.keySet().stream()
                .filter(parity -> (layer.weights.getOrDefault(parity, 0) & 1) == 1)
                .collect(Collectors.toCollection(LinkedHashSet::new));
        Set<Long> best = start;
        long reserve = effort.left() / 2;
        int rank = layer.generators.size();
        // Where the first attempt finds no move, nor will any other.
        for (int attempt = 0;
                attempt < MAX_RESTARTS
                        && start.size() >= Math.max(SMALLEST_REDUCIBLE, rank + 1)
                        && (attempt == 0 || (best.size() < start.size() && effort.left() > reserve));
                attempt++) {
            Set<Long> found = Todd.reduce(start, rank, random, effort);
            best = found.size() < best.size() ? found : best;
        }
        return best.size() < turns.size() ? Optional.of(layer.write(best)) : Optional.empty();
    }

    private boolean read(List<Turn> turns, int qubits) {
        Gf2Basis basis = new Gf2Basis();
        long[] parities = new long[turns.size()];
        for (int i = 0; i < turns.size(); i++) {
            Turn turn = turns.get(i);
            BitSet letters = (BitSet) turn.axis().x().clone();
            turn.axis().z().stream().forEach(qubit -> letters.set(qubits + qubit));
            Optional<BitSet> sources = basis.add(letters);
            if (sources.isPresent()) {
                parities[i] = sources.get().stream()
                        .mapToLong(source -> parities[source])
                        .sum();
            } else if (generators.size() == MAX_RANK) {
                return false;
            } else {
                parities[i] = 1L << generators.size();
                generators.add(turn.axis());
            }
            long parity = parities[i];
            boolean opposed = operator(parity).sign() != turn.axis().sign();
            constant += opposed ? turn.eighths() : 0;
            weights.merge(parity, opposed ? -turn.eighths() : turn.eighths(), Integer::sum);
        }
        return true;
    }

    private Pauli operator(long parity) {
        return BitSet.valueOf(new long[] {parity}).stream()
                .mapToObj(generators::get)
                .reduce(Pauli.IDENTITY, Pauli::times);
    }

    /** What the new parities leave of the old polynomial is quadratic, with even coefficients. */
    private Shorter write(Set<Long> parities) {
        parities.forEach(parity -> weights.merge(parity, -1, Integer::sum));
        ToLongFunction<Long> coefficient = mask -> weights.entrySet().stream()
                .filter(entry -> (entry.getKey() & mask) == mask)
                .mapToLong(Map.Entry::getValue)
                .sum();
        List<Turn> cliffords = new ArrayList<>();
        int[] linear = IntStream.range(0, generators.size())
                .map(a -> (int) coefficient.applyAsLong(1L << a))
                .toArray();
        for (int a = 0; a < linear.length; a++) {
            for (int b = a + 1; b < linear.length; b++) {
                // 4ab = 2a + 2b − 2(a ⊕ b)
                if ((coefficient.applyAsLong((1L << a) | (1L << b)) & 2) != 0) {
                    cliffords.add(Turn.eighths(operator((1L << a) | (1L << b)), -2));
                    linear[a] += 2;
                    linear[b] += 2;
                }
            }
            cliffords.add(Turn.eighths(generators.get(a), linear[a]));
        }
        return new Shorter(
                parities.stream()
                        .map(parity -> Turn.eighths(operator(parity), 1))
                        .toList(),
                cliffords,
                (constant & 7) * Math.PI / 4);
    }
}
