package dev.quoin.backend.internal.estimation;

import static java.util.Objects.requireNonNull;

import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.PauliSum;
import dev.quoin.circuit.internal.pauli.PauliString;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** Observables sorted into bases: terms that agree on each qubit that they share are read from the same shots. */
public final class MeasurementBases {
    /**
     * A weight times the parity of some bits of an outcome.
     *
     * @param coefficient the weight
     * @param basis the basis that it is read in, or −1 for a constant
     * @param bits which of that basis's qubits, counted from its lowest
     */
    public record Parity(double coefficient, int basis, List<Integer> bits) {}

    private final List<SortedMap<Integer, PauliSum.Pauli>> bases = new ArrayList<>();
    /** The same bases as bits, since each term is tried against many. */
    private final List<PauliString> products = new ArrayList<>();

    private final List<List<Parity>> observables;

    /** Puts each term in the first basis that it fits. */
    public MeasurementBases(List<PauliSum> sums) {
        Map<Map<Integer, PauliSum.Pauli>, Integer> basisOf = new HashMap<>();
        sums.forEach(sum -> sum.terms().forEach(term -> basisOf.computeIfAbsent(term.factors(), this::place)));
        observables = sums.stream()
                .map(sum -> sum.terms().stream()
                        .map(term -> {
                            int basis = requireNonNull(basisOf.get(term.factors()));
                            return new Parity(
                                    term.coefficient(),
                                    basis,
                                    term.factors().keySet().stream()
                                            .map(qubit -> bases.get(basis)
                                                    .headMap(qubit)
                                                    .size())
                                            .toList());
                        })
                        .toList())
                .toList();
    }

    private int place(Map<Integer, PauliSum.Pauli> factors) {
        if (factors.isEmpty()) {
            return -1;
        }
        PauliString term = PauliString.of(factors);
        int index = 0;
        while (index < bases.size() && !term.commutesQubitwiseWith(products.get(index))) {
            index++;
        }
        if (index == bases.size()) {
            bases.add(new TreeMap<>());
            products.add(term);
        }
        bases.get(index).putAll(factors);
        products.set(index, PauliString.of(bases.get(index)));
        return index;
    }

    /** The operator that each basis measures on each of its qubits. */
    public List<SortedMap<Integer, PauliSum.Pauli>> bases() {
        return bases;
    }

    /** Each observable, as parities of the bases' outcomes. */
    public List<List<Parity>> observables() {
        return observables;
    }

    /** The gates after which measuring a qubit measures this operator. */
    public static List<Operation> basisChange(PauliSum.Pauli pauli, int qubit) {
        return switch (pauli) {
            case X -> List.of(GateType.H.gate().on(qubit));
            case Y -> List.of(GateType.SX.gate().on(qubit));
            case Z -> List.of();
        };
    }

    /**
     * An observable's mean in each basis that it uses. The terms of one basis are added shot by shot, so their covariances
     * count in its standard error.
     *
     * @param counts gives how often each outcome key came up in a basis
     */
    public static Map<Integer, SampleMean> means(
            List<Parity> observable, IntFunction<Map<String, ? extends Number>> counts) {
        Map<Integer, SampleMean> means = new TreeMap<>();
        observable.stream().collect(Collectors.groupingBy(Parity::basis)).forEach((basis, terms) -> {
            SampleMean mean =
                    new SampleMean(terms.stream().filter(term -> basis >= 0).mapToDouble(Parity::coefficient));
            Map<String, ? extends Number> outcomes = basis < 0 ? Map.of("", 1) : counts.apply(basis);
            outcomes.forEach((key, count) -> mean.add(value(terms, key), count.doubleValue()));
            means.put(basis, mean);
        });
        return means;
    }

    private static double value(List<Parity> terms, String key) {
        double sum = 0;
        for (Parity term : terms) {
            boolean odd = false;
            for (int bit : term.bits) {
                odd ^= key.charAt(key.length() - 1 - bit) == '1';
            }
            sum += odd ? -term.coefficient : term.coefficient;
        }
        return sum;
    }
}
