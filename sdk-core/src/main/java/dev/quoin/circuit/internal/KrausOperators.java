package dev.quoin.circuit.internal;

import dev.quoin.circuit.Channel;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.internal.pauli.PauliMatrices;
import dev.quoin.circuit.internal.pauli.PauliString;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The Kraus operators of the usual channels, for the noise models and for the file formats that name those channels. */
public final class KrausOperators {
    private static final int MAX_QUBITS = 5;

    /** A reset, as a channel. */
    public static final Channel RESET =
            new Channel("reset", List.of(Matrix.of(1, 0, 0, 0, 0, 0, 0, 0), Matrix.of(0, 0, 1, 0, 0, 0, 0, 0)));

    private KrausOperators() {}

    /** At most one of some Pauli errors, each with its probability. The first qubit's letter is rightmost. */
    public static Channel pauli(Map<String, Double> errors) {
        int qubits = errors.keySet().stream().mapToInt(String::length).max().orElse(1);
        double[] weights = new double[1 << (2 * width(qubits))];
        errors.forEach((letters, p) -> {
            if (letters.length() != qubits || !letters.matches("[IXYZ]+")) {
                throw new IllegalArgumentException("'" + letters + "' is not a Pauli error on " + qubits
                        + " qubit(s); write I, X, Y or Z for each");
            }
            weights[letters.chars().reduce(0, (index, letter) -> 4 * index + "IXZY".indexOf(letter))] = probability(p);
        });
        return mixture("pauli", qubits, weights);
    }

    /** With probability {@code p}, one of the Pauli errors on so many qubits, all equally likely. */
    public static Channel depolarizing(double p, int qubits) {
        double[] weights = new double[1 << (2 * width(qubits))];
        Arrays.fill(weights, 1, weights.length, probability(p) / (weights.length - 1));
        return mixture("depolarizing", qubits, weights);
    }

    /** Takes |1⟩ to |0⟩ with probability {@code gamma}. */
    public static Channel amplitudeDamping(double gamma) {
        return decay("amplitude-damping", probability(gamma), Math.sqrt(1 - gamma), 0);
    }

    /** Shrinks coherences by √(1 − {@code lambda}). */
    public static Channel phaseDamping(double lambda) {
        return decay("phase-damping", 0, Math.sqrt(1 - probability(lambda)), 0);
    }

    /** What waiting does to a qubit that in the end is |1⟩ with probability {@code excited}. */
    public static Channel thermalRelaxation(double t1, double t2, double time, double excited) {
        if (!(t2 > 0 && t2 <= 2 * t1 && time >= 0 && Double.isFinite(time))) {
            throw new IllegalArgumentException("no qubit relaxes with t1 = " + t1 + " and t2 = " + t2
                    + " for a time of " + time + "; keep 0 < t2 <= 2 t1, and the time finite and not negative");
        }
        return decay(
                "thermal-relaxation", -StrictMath.expm1(-time / t1), StrictMath.exp(-time / t2), probability(excited));
    }

    private static Channel decay(String name, double gamma, double coherence, double excited) {
        double down = gamma * (1 - excited);
        double up = gamma * excited;
        double stays = Math.sqrt(1 - up);
        double coherent = stays == 0 ? 0 : coherence / stays;
        return nonZero(
                name,
                List.of(
                        real(stays, 0, 0, coherent),
                        real(0, 0, 0, Math.sqrt(Math.max(0, 1 - down - coherent * coherent))),
                        real(0, Math.sqrt(down), 0, 0),
                        real(0, 0, Math.sqrt(up), 0)));
    }

    private static Matrix real(double a, double b, double c, double d) {
        return Matrix.of(a, 0, b, 0, c, 0, d, 0);
    }

    private static Channel mixture(String name, int qubits, double[] weights) {
        double total = Arrays.stream(weights).sum();
        if (total > 1 + 1e-12) {
            throw new IllegalArgumentException(
                    "the errors' probabilities add up to " + total + "; keep the sum within 1");
        }
        weights[0] += Math.max(0, 1 - total);
        return nonZero(
                name,
                IntStream.range(0, weights.length)
                        .filter(index -> weights[index] > 0)
                        .mapToObj(index -> PauliMatrices.matrix(PauliString.ofIndex(index), qubits)
                                .times(new Complex(Math.sqrt(weights[index]), 0)))
                        .toList());
    }

    private static Channel nonZero(String name, List<Matrix> operators) {
        return new Channel(
                name,
                operators.stream()
                        .filter(operator -> Arrays.stream(operator.toArray()).anyMatch(part -> Math.abs(part) > 0))
                        .toList());
    }

    private static int width(int qubits) {
        if (qubits < 1 || qubits > MAX_QUBITS) {
            throw new IllegalArgumentException(
                    "a Pauli channel on " + qubits + " qubits cannot be made; use 1 to " + MAX_QUBITS);
        }
        return qubits;
    }

    /** Returns a number if it is from 0 to 1, and otherwise refuses it. */
    public static double probability(double p) {
        if (!(p >= 0 && p <= 1)) {
            throw new IllegalArgumentException(p + " is not a probability; give a number from 0 to 1");
        }
        return p;
    }
}
