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

    /** The layer is e^(i·phase) times all these, in any order. */
    record Shorter(List<PauliRotation> rotations, List<PauliRotation> cliffords, double phase) {}

    private final List<PauliString> generators = new ArrayList<>();
    /** The phase of each parity, in units of π/4. */
    private final Map<Long, Integer> weights = new LinkedHashMap<>();

    private int constant;

    private PhasePolynomial() {}

    static Optional<Shorter> shorten(
            List<PauliRotation> rotations,
            int qubits,
            Random random,
            StepBudget effort,
            Set<List<PauliString>> decomposed) {
        PhasePolynomial layer = new PhasePolynomial();
        if (!layer.read(rotations, qubits)) {
            return Optional.empty();
        }
        Set<Long> start = layer.weights.keySet().stream()
                .filter(parity -> (layer.weights.getOrDefault(parity, 0) & 1) == 1)
                .collect(Collectors.toCollection(LinkedHashSet::new));
        ParitySearch search = new ParitySearch(start, layer.generators.size(), random, effort);
        // Sweeps meet a layer again and again, and its span stays the same.
        if (decomposed.add(layer.generators)) {
            search.decompose();
        }
        search.restart();
        Set<Long> best = search.best();
        return best.size() < rotations.size() ? Optional.of(layer.write(best)) : Optional.empty();
    }

    private boolean read(List<PauliRotation> rotations, int qubits) {
        List<BitSet> letters = rotations.stream()
                .map(rotation -> {
                    BitSet bits = rotation.axis().xBits();
                    rotation.axis().zBits().stream().forEach(qubit -> bits.set(qubits + qubit));
                    return bits;
                })
                .toList();
        // The reduced echelon form is as near to single qubits as the span allows, which keeps the polynomial sparse.
        List<Gf2Basis.Row> basis = Gf2Basis.of(letters).reducedEchelon();
        if (basis.size() > MAX_RANK) {
            return false;
        }
        basis.forEach(row -> generators.add(
                PauliString.of(row.vector().get(0, qubits), row.vector().get(qubits, 2 * qubits))));
        for (int i = 0; i < rotations.size(); i++) {
            PauliRotation rotation = rotations.get(i);
            BitSet own = letters.get(i);
            long parity = IntStream.range(0, basis.size())
                    .filter(a -> own.get(basis.get(a).pivot()))
                    .mapToLong(a -> 1L << a)
                    .sum();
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
