package dev.quoin.compile.internal.tcount;

import dev.quoin.circuit.internal.pauli.PauliString;
import dev.quoin.internal.math.Gf2Basis;
import dev.quoin.synthesis.internal.rotation.PauliRotation;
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

/**
 * Rotations by odd multiples of π/4 that all commute. Each is a parity of a few of them, so together they are a phase
 * polynomial.
 */
final class PhasePolynomial {
    private static final int MAX_RANK = 62;
    private static final int MAX_RESTARTS = 24;
    /** No identity has fewer than fifteen parities. */
    private static final int SMALLEST_REDUCIBLE = 8;

    /** The layer is e^(i·phase) times all these, in any order. */
    record Shorter(List<PauliRotation> rotations, List<PauliRotation> cliffords, double phase) {}

    private final List<PauliString> generators = new ArrayList<>();
    /** The phase of each parity, in units of π/4. */
    private final Map<Long, Integer> weights = new LinkedHashMap<>();

    private int constant;

    private PhasePolynomial() {}

    static Optional<Shorter> shorten(List<PauliRotation> rotations, int qubits, Random random, StepBudget effort) {
        PhasePolynomial layer = new PhasePolynomial();
        if (!layer.read(rotations, qubits)) {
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
        return best.size() < rotations.size() ? Optional.of(layer.write(best)) : Optional.empty();
    }

    private boolean read(List<PauliRotation> rotations, int qubits) {
        Gf2Basis basis = new Gf2Basis();
        long[] parities = new long[rotations.size()];
        for (int i = 0; i < rotations.size(); i++) {
            PauliRotation rotation = rotations.get(i);
            BitSet letters = rotation.axis().xBits();
            rotation.axis().zBits().stream().forEach(qubit -> letters.set(qubits + qubit));
            Optional<BitSet> sources = basis.add(letters);
            if (sources.isPresent()) {
                parities[i] = sources.get().stream()
                        .mapToLong(source -> parities[source])
                        .sum();
            } else if (generators.size() == MAX_RANK) {
                return false;
            } else {
                parities[i] = 1L << generators.size();
                generators.add(rotation.axis());
            }
            long parity = parities[i];
            boolean opposed = operator(parity).sign() != rotation.axis().sign();
            constant += opposed ? rotation.eighths() : 0;
            weights.merge(parity, opposed ? -rotation.eighths() : rotation.eighths(), Integer::sum);
        }
        return true;
    }

    private PauliString operator(long parity) {
        return BitSet.valueOf(new long[] {parity}).stream()
                .mapToObj(generators::get)
                .reduce(PauliString.IDENTITY, PauliString::times);
    }

    /** What the new parities leave of the old polynomial is quadratic, with even coefficients. */
    private Shorter write(Set<Long> parities) {
        parities.forEach(parity -> weights.merge(parity, -1, Integer::sum));
        ToLongFunction<Long> coefficient = mask -> weights.entrySet().stream()
                .filter(entry -> (entry.getKey() & mask) == mask)
                .mapToLong(Map.Entry::getValue)
                .sum();
        List<PauliRotation> cliffords = new ArrayList<>();
        int[] linear = IntStream.range(0, generators.size())
                .map(a -> (int) coefficient.applyAsLong(1L << a))
                .toArray();
        for (int a = 0; a < linear.length; a++) {
            for (int b = a + 1; b < linear.length; b++) {
                // 4ab = 2a + 2b − 2(a ⊕ b)
                if ((coefficient.applyAsLong((1L << a) | (1L << b)) & 2) != 0) {
                    cliffords.add(PauliRotation.eighths(operator((1L << a) | (1L << b)), -2));
                    linear[a] += 2;
                    linear[b] += 2;
                }
            }
            cliffords.add(PauliRotation.eighths(generators.get(a), linear[a]));
        }
        return new Shorter(
                parities.stream()
                        .map(parity -> PauliRotation.eighths(operator(parity), 1))
                        .toList(),
                cliffords,
                (constant & 7) * Math.PI / 4);
    }
}
