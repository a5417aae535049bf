package dev.quoin.circuit;

import dev.quoin.internal.math.Dense;
import dev.quoin.internal.math.Schur;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An immutable square complex matrix on some number of qubits. The first qubit is the lowest bit of an index. */
public final class Matrix implements Serializable {
    private static final long serialVersionUID = 1;

    private final int size;
    private final double[] entries;

    /** Computes the entries of a matrix. */
    @FunctionalInterface
    public interface Entries {
        /** The entry at a row and column. */
        Complex at(int row, int column);
    }

    private Matrix(int size, double[] entries) {
        this.size = size;
        this.entries = entries;
    }

    /** The matrix with these entries, row after row, each real part followed by its imaginary part. */
    public static Matrix of(double... parts) {
        int size = (int) Math.round(Math.sqrt(parts.length / 2.0));
        if (Integer.bitCount(size) != 1 || 2 * size * size != parts.length) {
            throw new IllegalArgumentException("a matrix on n qubits needs 2·4^n numbers, a real and an imaginary part"
                    + " for each entry, but got " + parts.length);
        }
        return new Matrix(size, parts.clone());
    }

    /** The matrix with these rows. */
    public static Matrix of(Complex[][] rows) {
        for (Complex[] row : rows) {
            if (row.length != rows.length) {
                throw new IllegalArgumentException(
                        "a matrix must be square, but one of its " + rows.length + " rows has length " + row.length);
            }
        }
        return generate(rows.length, (row, column) -> rows[row][column]);
    }

    /** The matrix with {@code size} rows, a power of two, whose entries a function gives. */
    public static Matrix generate(int size, Entries entries) {
        if (Integer.bitCount(size) != 1 || size > 1 << 14 || size < 0) {
            throw new IllegalArgumentException("a matrix's size must be a power of two up to 16384, but is " + size);
        }
        double[] parts = new double[2 * size * size];
        for (int i = 0; i < size * size; i++) {
            Complex entry = entries.at(i / size, i % size);
            parts[2 * i] = entry.re();
            parts[2 * i + 1] = entry.im();
        }
        return new Matrix(size, parts);
    }

    /** The matrix with this diagonal and zeros elsewhere. */
    public static Matrix diagonal(Complex... diagonal) {
        return generate(diagonal.length, (row, column) -> row == column ? diagonal[row] : Complex.ZERO);
    }

    /** The identity on {@code qubits} qubits. */
    public static Matrix identity(int qubits) {
        return new Matrix(1 << qubits, Dense.identity(1 << qubits));
    }

    /** The number of rows. */
    public int size() {
        return size;
    }

    /** The number of qubits that it acts on. */
    public int qubits() {
        return Integer.numberOfTrailingZeros(size);
    }

    /** One entry. */
    public Complex get(int row, int column) {
        int at = 2 * (Objects.checkIndex(row, size) * size + Objects.checkIndex(column, size));
        return new Complex(entries[at], entries[at + 1]);
    }

    /** A copy of the entries, in the order that {@link #of(double...)} takes. */
    public double[] toArray() {
        return entries.clone();
    }

    /** The product: {@code other} acts first. */
    public Matrix times(Matrix other) {
        requireSameSize(other);
        double[] product = new double[entries.length];
        int width = 2 * size;
        for (int row = 0; row < size; row++) {
            for (int k = 0; k < size; k++) {
                double re = entries[row * width + 2 * k];
                double im = entries[row * width + 2 * k + 1];
                for (int j = 0; j < width && (re != 0 || im != 0); j += 2) {
                    double otherRe = other.entries[k * width + j];
                    double otherIm = other.entries[k * width + j + 1];
                    product[row * width + j] += re * otherRe - im * otherIm;
                    product[row * width + j + 1] += re * otherIm + im * otherRe;
                }
            }
        }
        return new Matrix(size, product);
    }

    /** The product with a number. */
    public Matrix times(Complex factor) {
        return generate(size, (row, column) -> get(row, column).times(factor));
    }

    /** The sum. */
    public Matrix plus(Matrix other) {
        requireSameSize(other);
        return generate(size, (row, column) -> get(row, column).plus(other.get(row, column)));
    }

    /** The Kronecker product: {@code low} acts on the first qubits, and this matrix on the rest. */
    public Matrix tensor(Matrix low) {
        int n = low.size;
        return generate(size * n, (row, column) -> get(row / n, column / n).times(low.get(row % n, column % n)));
    }

    /** The conjugate transpose, which for a unitary is the inverse. */
    public Matrix adjoint() {
        return generate(size, (i, j) -> get(j, i).conjugate());
    }

    /** The sum of the diagonal. */
    public Complex trace() {
        Complex sum = Complex.ZERO;
        for (int i = 0; i < size; i++) {
            sum = sum.plus(get(i, i));
        }
        return sum;
    }

    /** The principal power of a unitary: each eigenvalue's argument, taken in (−π, π], times {@code exponent}. */
    public Matrix power(double exponent) {
        Schur schur = new Schur(entries, size);
        Matrix vectors = new Matrix(size, schur.vectors());
        Complex[] values = new Complex[size];
        Arrays.setAll(values, i -> Complex.phase(exponent * schur.phase(i)));
        return vectors.times(diagonal(values).times(vectors.adjoint()));
    }

    /** The distance between two unitaries: the operator norm of their difference, at the best global phase. */
    public double distance(Matrix other) {
        Schur schur = new Schur(adjoint().times(other).entries, size);
        double[] phases =
                IntStream.range(0, size).mapToDouble(schur::phase).sorted().toArray();
        double arc = phases[size - 1] - phases[0];
        for (int i = 1; i < size; i++) {
            arc = Math.min(arc, 2 * Math.PI - (phases[i] - phases[i - 1]));
        }
        return 2 * StrictMath.sin(arc / 4);
    }

    /** Whether no real or imaginary part differs from the other matrix's by more than {@code tolerance}. */
    public boolean isCloseTo(Matrix other, double tolerance) {
        for (int i = 0; i < entries.length && size == other.size; i++) {
            if (!(Math.abs(entries[i] - other.entries[i]) <= tolerance)) {
                return false;
            }
        }
        return size == other.size;
    }

    /** Whether every part of every entry off the diagonal is within {@code tolerance} of zero. */
    public boolean isDiagonal(double tolerance) {
        for (int i = 0; i < entries.length; i++) {
            if (i / 2 % (size + 1) != 0 && Math.abs(entries[i]) > tolerance) {
                return false;
            }
        }
        return true;
    }

    /** Whether the product with its adjoint is within {@code tolerance} of the identity. */
    public boolean isUnitary(double tolerance) {
        return adjoint().times(this).isCloseTo(identity(qubits()), tolerance);
    }

    private void requireSameSize(Matrix other) {
        if (size != other.size) {
            throw new IllegalArgumentException("the matrices have different sizes, " + size + " and " + other.size);
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Matrix matrix && isCloseTo(matrix, 0);
    }

    @Override
    public int hashCode() {
        int hash = size;
        for (double part : entries) {
            hash = 31 * hash + Double.hashCode(part + 0.0);
        }
        return hash;
    }

    @Override
    public String toString() {
        return IntStream.range(0, size)
                .mapToObj(row -> IntStream.range(0, size)
                        .mapToObj(column -> get(row, column))
                        .toList())
                .toList()
                .toString();
    }
}
