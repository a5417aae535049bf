package dev.quoin.circuit.internal.pauli;

import dev.quoin.circuit.Complex;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.PauliSum;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Pauli products on a few qubits as matrices, and matrices as sums of them. */
public final class PauliMatrices {
    private static final List<Complex> POWERS_OF_I =
            List.of(Complex.ONE, Complex.I, new Complex(-1, 0), new Complex(0, -1));

    private PauliMatrices() {}

    /** i to any whole power. */
    public static Complex powerOfI(int power) {
        return POWERS_OF_I.get(power & 3);
    }

    /** The matrix of a product on the first {@code qubits} qubits. */
    public static Matrix matrix(PauliString pauli, int qubits) {
        return Matrix.generate(
                1 << qubits, (row, column) -> row == (column ^ pauli.xMask()) ? entry(pauli, column) : Complex.ZERO);
    }

    /** The matrix of a weighted sum of products. */
    public static Matrix matrix(Map<PauliString, Complex> sum, int qubits) {
        int size = 1 << qubits;
        double[] parts = new double[2 * size * size];
        sum.forEach((pauli, weight) -> {
            for (int column = 0; column < size; column++) {
                Complex entry = entry(pauli, column).times(weight);
                int at = 2 * ((column ^ (int) pauli.xMask()) * size + column);
                parts[at] += entry.re();
                parts[at + 1] += entry.im();
            }
        });
        return Matrix.of(parts);
    }

    /** The one entry of a column that is not zero. */
    private static Complex entry(PauliString pauli, int column) {
        return powerOfI(pauli.phase() + 2 * Long.bitCount(column & pauli.zMask()));
    }

    /** The weight of a product when a matrix is written as a sum of them. */
    public static Complex coefficient(Matrix matrix, PauliString pauli) {
        Complex sum = Complex.ZERO;
        for (int column = 0; column < matrix.size(); column++) {
            sum = sum.plus(matrix.get(column ^ (int) pauli.xMask(), column)
                    .times(entry(pauli, column).conjugate()));
        }
        return sum.times(1.0 / matrix.size());
    }

    /** A Hermitian matrix on these qubits, as a sum. */
    public static List<PauliSum.Term> terms(Matrix hermitian, List<Integer> qubits) {
        return IntStream.range(0, 1 << (2 * qubits.size()))
                .mapToObj(PauliString::ofIndex)
                .map(pauli -> new PauliSum.Term(
                        coefficient(hermitian, pauli).re(),
                        pauli.mapQubits(qubits::get).factors()))
                .filter(term -> term.coefficient() != 0)
                .toList();
    }

    /** The signed product that a matrix is, to within {@code tolerance} in each entry. */
    public static Optional<PauliString> recognise(Matrix matrix, double tolerance) {
        // The first column shows which qubits are flipped, and the signs of some others show which have a Z part.
        int x = IntStream.range(0, matrix.size())
                .filter(row -> matrix.get(row, 0).absSquared() > 0.5)
                .findFirst()
                .orElse(0);
        int z = IntStream.range(0, matrix.qubits())
                .map(qubit -> 1 << qubit)
                .filter(bit -> matrix.get(x ^ bit, bit).plus(matrix.get(x, 0)).absSquared() < 1)
                .sum();
        PauliString positive = PauliString.ofMasks(x, z);
        return Stream.of(positive, positive.negate())
                .filter(pauli -> matrix.isCloseTo(matrix(pauli, matrix.qubits()), tolerance))
                .findFirst();
    }
}
