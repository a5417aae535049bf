package dev.quoin.characterization;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.backend.Counts;
import dev.quoin.backend.Request;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes the model circuits of quantum volume, and counts their heavy outcomes. */
final class HeavyOutputs {
    private static final int MAX_WIDTH = 24;

    private HeavyOutputs() {}

    static QuantumVolume test(Trials trials, int width, int count) {
        Trials.require(
                width >= 2 && width <= MAX_WIDTH && count >= 1,
                "give a width from 2 to " + MAX_WIDTH + " and at least 1 circuit, not " + width + " and " + count);
        SplittableRandom seeds = trials.random();
        Random random = new Random(seeds.nextLong());
        List<Circuit> circuits =
                Stream.generate(() -> circuit(width, random)).limit(count).toList();
        // The simulator is opened first, so that nothing is paid for if there is none.
        try (Backend simulator = Backends.open("statevector")) {
            List<Counts> counts = trials.runCompiled(circuits, seeds);
            return new QuantumVolume(
                    width,
                    IntStream.range(0, count)
                            .mapToObj(i -> {
                                Set<String> heavy = simulator
                                        .run(Request.of(circuits.get(i)).probabilities(1 << (width - 1)))
                                        .probabilities()
                                        .keySet();
                                return counts.get(i).asMap().entrySet().stream()
                                                .filter(outcome -> heavy.contains(outcome.getKey()))
                                                .mapToDouble(Map.Entry::getValue)
                                                .sum()
                                        / (double) trials.shots();
                            })
                            .toList());
        }
    }

    private static Circuit circuit(int width, Random random) {
        CircuitBuilder builder = Circuit.builder(width);
        List<Integer> order = IntStream.range(0, width).boxed().collect(Collectors.toCollection(ArrayList::new));
        for (int layer = 0; layer < width; layer++) {
            Collections.shuffle(order, random);
            for (int i = 0; i + 1 < width; i += 2) {
                builder.apply(Gate.of("su4", haar(random)), order.get(i), order.get(i + 1));
            }
        }
        return builder.measureAll().build();
    }

    /** Gaussian rows, made orthonormal in turn, are distributed by the Haar measure (Mezzadri, Notices AMS 54, 592, 2007). */
    private static Matrix haar(Random random) {
        Complex[][] rows = new Complex[4][4];
        for (int i = 0; i < rows.length; i++) {
            Complex[] row = rows[i];
            Arrays.setAll(row, k -> new Complex(random.nextGaussian(), random.nextGaussian()));
            for (Complex[] earlier : Arrays.copyOf(rows, i)) {
                Complex overlap = IntStream.range(0, row.length)
                        .mapToObj(k -> earlier[k].conjugate().times(row[k]))
                        .reduce(Complex.ZERO, Complex::plus);
                Arrays.setAll(row, k -> row[k].minus(earlier[k].times(overlap)));
            }
            double norm = Math.sqrt(
                    Arrays.stream(row).mapToDouble(Complex::absSquared).sum());
            Arrays.setAll(row, k -> row[k].times(1 / norm));
        }
        return Matrix.of(rows);
    }
}
