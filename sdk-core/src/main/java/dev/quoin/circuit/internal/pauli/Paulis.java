package dev.quoin.circuit.internal.pauli;

import dev.quoin.circuit.Channel;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.PauliSum;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Pauli products on a few qubits, as numbers: bits 2k and 2k + 1 are qubit k's X and Z parts, and both mean Y. */
public final class Paulis {
    private static final List<GateType> LETTERS = List.of(GateType.ID, GateType.X, GateType.Z, GateType.Y);
    private static final Complex[] POWERS_OF_I = {Complex.ONE, Complex.I, new Complex(-1, 0), new Complex(0, -1)};
    private static final double TOLERANCE = 1e-13;

    private Paulis() {}

    /** Every second bit of a code, packed: the X parts for {@code shift} 0, and the Z parts for 1. */
    private static int part(int code, int shift) {
        int part = 0;
        for (int k = 0; code >> (2 * k) != 0; k++) {
            part |= ((code >> (2 * k + shift)) & 1) << k;
        }
        return part;
    }

    /** The product's matrix. */
    public static Matrix matrix(int code, int qubits) {
        int x = part(code, 0);
        int z = part(code, 1);
        return Matrix.generate(1 << qubits, (row, column) -> row == (column ^ x) ? entry(x, z, column) : Complex.ZERO);
    }

    private static Complex entry(int x, int z, int column) {
        return POWERS_OF_I[(Integer.bitCount(x & z) + 2 * Integer.bitCount(column & z)) & 3];
    }

    /** The weight of a product when a matrix is written as a sum of them. */
    public static Complex coefficient(Matrix matrix, int code) {
        int x = part(code, 0);
        int z = part(code, 1);
        Complex sum = Complex.ZERO;
        for (int column = 0; column < matrix.size(); column++) {
            sum = sum.plus(
                    matrix.get(column ^ x, column).times(entry(x, z, column).conjugate()));
        }
        return sum.times(1.0 / matrix.size());
    }

    /** A Hermitian matrix on these qubits, as a sum. */
    public static List<PauliSum.Term> terms(Matrix hermitian, List<Integer> qubits) {
        return IntStream.range(0, 1 << (2 * qubits.size()))
                .mapToObj(code -> new PauliSum.Term(
                        coefficient(hermitian, code).re(),
                        gates(code, qubits).stream()
                                .collect(Collectors.toMap(
                                        gate -> gate.qubits().get(0),
                                        gate -> PauliSum.Pauli.valueOf(
                                                gate.name().toUpperCase(Locale.ROOT))))))
                .filter(term -> term.coefficient() != 0)
                .toList();
    }

    /** The product as gates on these qubits. */
    public static List<Operation> gates(int code, List<Integer> qubits) {
        return IntStream.range(0, qubits.size())
                .filter(k -> ((code >> (2 * k)) & 3) != 0)
                .<Operation>mapToObj(
                        k -> LETTERS.get((code >> (2 * k)) & 3).gate().on(qubits.get(k)))
                .toList();
    }

    /** The probability of each product, if the channel is a mixture of them, whatever Kraus operators it was given by. */
    public static Optional<double[]> mixture(Channel channel) {
        int count = 1 << (2 * channel.qubits());
        Map<Long, Complex> process = new HashMap<>();
        for (Matrix operator : channel.kraus()) {
            Map<Integer, Complex> terms = new HashMap<>();
            IntStream.range(0, count).forEach(code -> terms.put(code, coefficient(operator, code)));
            terms.values().removeIf(weight -> weight.abs() < 1e-16);
            terms.forEach((i, a) -> terms.forEach(
                    (j, b) -> process.merge((long) i * count + j, a.times(b.conjugate()), Complex::plus)));
        }
        double[] weights = new double[count];
        for (Map.Entry<Long, Complex> entry : process.entrySet()) {
            if (entry.getKey() % (count + 1) == 0) {
                weights[(int) (entry.getKey() % count)] = entry.getValue().re();
            } else if (entry.getValue().abs() > TOLERANCE) {
                return Optional.empty();
            }
        }
        return Optional.of(weights);
    }

    /** The factor by which a {@link #mixture} shrinks a product. */
    public static double damping(double[] weights, int code) {
        double factor = 0;
        for (int error = 0; error < weights.length; error++) {
            int crossings = Integer.bitCount(((error & (code >> 1)) ^ (code & (error >> 1))) & 0x5555_5555);
            factor += crossings % 2 == 0 ? weights[error] : -weights[error];
        }
        return factor;
    }
}
