package dev.quoin.noise;

import dev.quoin.circuit.Complex;
import dev.quoin.circuit.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * A mixed state.
 *
 * @param matrix Hermitian, with trace 1; qubit 0 is the lowest bit of an index
 */
public record DensityMatrix(Matrix matrix) {
    /** Checks the trace, and that the matrix is Hermitian. */
    public DensityMatrix {
        if (!(Math.abs(matrix.trace().re() - 1) < 1e-4) || !matrix.isCloseTo(matrix.adjoint(), 1e-4)) {
            throw new IllegalArgumentException(
                    "a density matrix must be Hermitian with trace 1, but this one's trace is " + matrix.trace());
        }
    }

    /** The pure state with these amplitudes. */
    public static DensityMatrix of(List<Complex> amplitudes) {
        return new DensityMatrix(Matrix.generate(
                amplitudes.size(),
                (i, j) -> amplitudes.get(i).times(amplitudes.get(j).conjugate())));
    }

    /** The number of qubits. */
    public int qubits() {
        return matrix.qubits();
    }

    /** The partial trace over all other qubits. {@code kept[i]} becomes qubit i. */
    public DensityMatrix reduce(int... kept) {
        if (Arrays.stream(kept)
                        .filter(qubit -> qubit >= 0 && qubit < qubits())
                        .distinct()
                        .count()
                < kept.length) {
            throw new IllegalArgumentException(
                    "keep different qubits from 0 to " + (qubits() - 1) + ", not " + Arrays.toString(kept));
        }
        int[] places = new int[1 << kept.length];
        for (int i = 1; i < places.length; i++) {
            places[i] = places[i & (i - 1)] | (1 << kept[Integer.numberOfTrailingZeros(i)]);
        }
        int traced = matrix.size() - 1 - places[places.length - 1];
        return new DensityMatrix(Matrix.generate(places.length, (i, j) -> {
            Complex sum = matrix.get(places[i], places[j]);
            for (int rest = traced; rest != 0; rest = (rest - 1) & traced) {
                sum = sum.plus(matrix.get(places[i] | rest, places[j] | rest));
            }
            return sum;
        }));
    }

    /** Tr ρ², which is 1 for a pure state. */
    public double purity() {
        return overlap(this);
    }

    /** The fidelity (Tr √(√ρ σ √ρ))², which for a pure σ is ⟨ψ|ρ|ψ⟩. */
    public double fidelity(DensityMatrix other) {
        if (other.qubits() != qubits()) {
            throw new IllegalArgumentException(
                    "the states have " + qubits() + " and " + other.qubits() + " qubits; reduce the larger first");
        } else if (Math.max(purity(), other.purity()) > 1 - 1e-13) {
            return overlap(other);
        }
        RealMatrix root = squareRoot(real());
        double trace = squareRoot(root.multiply(other.real()).multiply(root)).getTrace() / 2;
        return trace * trace;
    }

    private double overlap(DensityMatrix other) {
        double[] own = matrix.toArray();
        double[] others = other.matrix.toArray();
        return IntStream.range(0, own.length)
                .mapToDouble(i -> own[i] * others[i])
                .sum();
    }

    /** Each complex entry as a 2×2 real block, which repeats every eigenvalue. */
    private RealMatrix real() {
        RealMatrix real = MatrixUtils.createRealMatrix(2 * matrix.size(), 2 * matrix.size());
        for (int i = 0; i < 2 * matrix.size(); i++) {
            for (int j = 0; j < 2 * matrix.size(); j++) {
                Complex entry = matrix.get(i / 2, j / 2);
                real.setEntry(i, j, i % 2 == j % 2 ? entry.re() : (i % 2 - j % 2) * entry.im());
            }
        }
        return real;
    }

    private static RealMatrix squareRoot(RealMatrix symmetric) {
        var eigen = new EigenDecompositionSymmetric(
                symmetric.add(symmetric.transpose()).scalarMultiply(0.5));
        double[] roots = Arrays.stream(eigen.getEigenvalues())
                .map(value -> value < 1e-15 ? 0 : Math.sqrt(value))
                .toArray();
        return eigen.getV()
                .multiply(MatrixUtils.createRealDiagonalMatrix(roots))
                .multiply(eigen.getVT());
    }
}
