package dev.quoin.reference;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.backend.Request;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.PauliSum;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Circuits of any width whose values are known, or that have a given shape. */
public final class WideCircuits {
    private WideCircuits() {}

    /** An irregular angle for each site, so that a wrong order of bits shows. */
    public static double angle(double theta, int site) {
        return theta * (1 + 0.5 * Math.sin((site + 1.0) * (site + 1)));
    }

    /** Site k, which is qubit k·stride, ends as the parity of k + 1 independent bits. */
    public static Circuit parity(int qubits, int stride) {
        CircuitBuilder builder = Circuit.builder(qubits);
        IntStream.range(0, qubits).forEach(k -> builder.ry(angle(0.2, k), k * stride % qubits));
        IntStream.range(0, qubits - 1)
                .forEach(k -> builder.t(k * stride % qubits).cx(k * stride % qubits, (k + 1) * stride % qubits));
        return builder.build();
    }

    /** ⟨Z⟩ at a site of {@link #parity}. */
    public static double parityValue(int site) {
        return IntStream.rangeClosed(0, site)
                .mapToDouble(k -> Math.cos(angle(0.2, k)))
                .reduce(1, (a, b) -> a * b);
    }

    /** Steps of the kicked Ising model on a square lattice, which is a line if it has one row. */
    public static Circuit kickedIsing(int rows, int columns, int steps, double field) {
        int qubits = rows * columns;
        CircuitBuilder builder = Circuit.builder(qubits);
        for (int step = 0; step < steps; step++) {
            IntStream.range(0, qubits).forEach(qubit -> builder.rx(angle(0.6, qubit), qubit));
            IntStream.concat(
                            IntStream.range(0, qubits).filter(q -> q % 2 == 0),
                            IntStream.range(0, qubits).filter(q -> q % 2 == 1))
                    .filter(qubit -> (qubit + 1) % columns != 0)
                    .forEach(qubit -> builder.apply(GateType.RZZ.gate(0.9), qubit, qubit + 1));
            IntStream.range(columns, qubits)
                    .forEach(qubit -> builder.apply(GateType.RZZ.gate(0.9), qubit - columns, qubit));
            IntStream.range(0, field == 0 ? 0 : qubits).forEach(qubit -> builder.rz(field, qubit));
        }
        return builder.build();
    }

    /** A sum of random products. */
    public static PauliSum observable(int qubits, int terms, int maxWeight, long seed) {
        Random random = new Random(seed);
        return new PauliSum(Stream.generate(() -> new PauliSum.Term(
                        random.nextDouble(-1, 1),
                        random.ints(random.nextInt(maxWeight + 1), 0, qubits)
                                .boxed()
                                .distinct()
                                .collect(Collectors.toMap(
                                        qubit -> qubit,
                                        qubit ->
                                                List.of(PauliSum.Pauli.values()).get(random.nextInt(3))))))
                .limit(terms)
                .toList());
    }

    /** A request's first expectation value on a backend. */
    public static double value(String backendId, Request request) {
        try (Backend backend = Backends.open(backendId)) {
            return backend.run(request).expectation();
        }
    }
}
