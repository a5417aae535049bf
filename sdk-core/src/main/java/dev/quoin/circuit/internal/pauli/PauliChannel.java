package dev.quoin.circuit.internal.pauli;

import dev.quoin.circuit.Channel;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.Matrix;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Noise that applies one Pauli product, chosen at random. Immutable. */
public final class PauliChannel {
    private static final double TOLERANCE = 1e-13;

    private final double[] probabilities;

    private PauliChannel(double[] probabilities) {
        this.probabilities = probabilities;
    }

    /** The channel as a mixture of Pauli products, if it is one, whatever Kraus operators it was given by. */
    public static Optional<PauliChannel> of(Channel channel) {
        int count = 1 << (2 * channel.qubits());
        double[] probabilities = new double[count];
        for (Map.Entry<Long, Complex> entry : processMatrix(channel, count).entrySet()) {
            long row = entry.getKey() / count;
            if (row == entry.getKey() % count) {
                probabilities[(int) row] = entry.getValue().re();
            } else if (entry.getValue().abs() > TOLERANCE) {
                return Optional.empty();
            }
        }
        return Optional.of(new PauliChannel(probabilities));
    }

    /** The entries of χ that are not zero, by row·count + column. */
    private static Map<Long, Complex> processMatrix(Channel channel, int count) {
        Map<Long, Complex> process = new HashMap<>();
        for (Matrix operator : channel.kraus()) {
            Map<Integer, Complex> terms = new HashMap<>();
            IntStream.range(0, count)
                    .forEach(
                            index -> terms.put(index, PauliMatrices.coefficient(operator, PauliString.ofIndex(index))));
            terms.values().removeIf(weight -> weight.abs() < 1e-16);
            terms.forEach((i, a) -> terms.forEach(
                    (j, b) -> process.merge((long) i * count + j, a.times(b.conjugate()), Complex::plus)));
        }
        return process;
    }

    /** The probability of each product, by its {@linkplain PauliString index}. */
    public double[] probabilities() {
        return probabilities.clone();
    }

    /** The factor by which it shrinks the expectation value of a product on its own qubits. */
    public double damping(PauliString observed) {
        double factor = 0;
        for (int index = 0; index < probabilities.length; index++) {
            if (probabilities[index] != 0) {
                factor += PauliString.ofIndex(index).commutesWith(observed)
                        ? probabilities[index]
                        : -probabilities[index];
            }
        }
        return factor;
    }
}
