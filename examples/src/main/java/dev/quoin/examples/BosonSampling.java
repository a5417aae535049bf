package dev.quoin.examples;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.backend.Request;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.Matrix;
import dev.quoin.synthesis.StatePreparation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Sends one photon into each mode of an interferometer, where outcomes follow permanents (Aaronson and Arkhipov,
 * arXiv:1011.3245). Each photon is two qubits that hold its mode, and a symmetric state makes the photons bosons.
 */
public final class BosonSampling {
    private BosonSampling() {}

    /** Takes a simulator's id. */
    public static void main(String[] args) {
        try (Backend backend = Backends.open(args.length > 0 ? args[0] : "auto")) {
            for (int modes = 2; modes <= 3; modes++) {
                Matrix interferometer = fourier(modes);
                distribution(backend, interferometer, modes)
                        .forEach((photons, probability) -> System.out.printf(
                                Locale.ROOT,
                                "%s: %.4f, by the permanent %.4f%n",
                                photons,
                                probability,
                                predicted(interferometer, photons)));
            }
        }
    }

    /** The Fourier transform of up to four modes. That of two is a balanced beam splitter. */
    static Matrix fourier(int modes) {
        return Matrix.generate(
                4,
                (row, column) -> Math.max(row, column) < modes
                        ? Complex.phase(2 * Math.PI * row * column / modes).times(1 / Math.sqrt(modes))
                        : row == column ? Complex.ONE : Complex.ZERO);
    }

    /** Each outcome has a digit for the photons in each mode. */
    static SortedMap<String, Double> distribution(Backend backend, Matrix interferometer, int modes) {
        double amplitude = 1 / Math.sqrt(factorial(modes));
        double[] symmetric = IntStream.range(0, 1 << (2 * modes))
                .mapToDouble(state -> photons(state, modes).equals("1".repeat(modes)) ? amplitude : 0)
                .toArray();
        CircuitBuilder circuit = StatePreparation.of(symmetric).toBuilder();
        for (int photon = 0; photon < modes; photon++) {
            circuit.apply(Gate.of("interferometer", interferometer), 2 * photon, 2 * photon + 1);
        }
        SortedMap<String, Double> distribution = new TreeMap<>();
        backend.run(Request.of(circuit.build()).probabilities())
                .probabilities()
                .forEach((key, p) -> distribution.merge(photons(Integer.parseInt(key, 2), modes), p, Double::sum));
        distribution.values().removeIf(p -> p < 1e-12);
        return distribution;
    }

    private static String photons(int state, int modes) {
        int[] counts = new int[4];
        IntStream.range(0, modes).forEach(photon -> counts[(state >> (2 * photon)) & 3]++);
        return Arrays.stream(counts, 0, modes).mapToObj(String::valueOf).collect(Collectors.joining());
    }

    /** |perm U_S|² / ∏ sᵢ!, where U_S has row i sᵢ times. */
    static double predicted(Matrix interferometer, String photons) {
        List<Integer> rows = new ArrayList<>();
        double repeats = 1;
        for (int mode = 0; mode < photons.length(); mode++) {
            int count = Character.digit(photons.charAt(mode), 10);
            rows.addAll(Collections.nCopies(count, mode));
            repeats *= factorial(count);
        }
        return permanent(interferometer, rows).absSquared() / repeats;
    }

    private static Complex permanent(Matrix matrix, List<Integer> rows) {
        Complex sum = rows.isEmpty() ? Complex.ONE : Complex.ZERO;
        for (int i = 0; i < rows.size(); i++) {
            List<Integer> others = new ArrayList<>(rows);
            sum = sum.plus(matrix.get(others.remove(i), rows.size() - 1).times(permanent(matrix, others)));
        }
        return sum;
    }

    private static int factorial(int n) {
        return n < 2 ? 1 : n * factorial(n - 1);
    }
}
