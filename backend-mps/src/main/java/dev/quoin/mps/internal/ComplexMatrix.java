package dev.quoin.mps.internal;

import dev.quoin.circuit.Complex;
import dev.quoin.circuit.Matrix;
import dev.quoin.internal.util.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A rectangular matrix, with each row's real and imaginary parts in arrays of their own. All the arithmetic is done by
 * {@link RowKernels}.
 */
final class ComplexMatrix {
    /** The entries of a right factor that are used together, so that they stay in the cache. */
    private static final int PANEL_ENTRIES = 1 << 13;

    private static final int ROWS_PER_TASK = 32;
    private static final double WORTH_SHARING = 1 << 19;

    final double[][] re;
    final double[][] im;
    final int rows;
    final int columns;

    /** It uses these rows as they are. */
    ComplexMatrix(double[][] re, double[][] im) {
        this.re = re;
        this.im = im;
        rows = re.length;
        columns = re[0].length;
    }

    /** All zeros. */
    ComplexMatrix(int rows, int columns) {
        this(zeros(rows, columns), zeros(rows, columns));
    }

    /** Java's own {@code new double[rows][columns]} calls into the JVM, which is slow for small matrices. */
    private static double[][] zeros(int rows, int columns) {
        double[][] zeros = new double[rows][];
        for (int i = 0; i < rows; i++) {
            zeros[i] = new double[columns];
        }
        return zeros;
    }

    static ComplexMatrix identity(int size) {
        ComplexMatrix identity = new ComplexMatrix(size, size);
        for (int i = 0; i < size; i++) {
            identity.re[i][i] = 1;
        }
        return identity;
    }

    /** One above the other. Their rows are shared and not copied. */
    static ComplexMatrix stack(ComplexMatrix top, ComplexMatrix bottom) {
        double[][] re = Arrays.copyOf(top.re, top.rows + bottom.rows);
        double[][] im = Arrays.copyOf(top.im, top.rows + bottom.rows);
        System.arraycopy(bottom.re, 0, re, top.rows, bottom.rows);
        System.arraycopy(bottom.im, 0, im, top.rows, bottom.rows);
        return new ComplexMatrix(re, im);
    }

    /** A new matrix with one beside the other. */
    static ComplexMatrix beside(ComplexMatrix left, ComplexMatrix right) {
        ComplexMatrix both = new ComplexMatrix(left.rows, left.columns + right.columns);
        both.setColumns(0, left);
        both.setColumns(left.columns, right);
        return both;
    }

    private void setColumns(int first, ComplexMatrix part) {
        for (int i = 0; i < rows; i++) {
            System.arraycopy(part.re[i], 0, re[i], first, part.columns);
            System.arraycopy(part.im[i], 0, im[i], first, part.columns);
        }
    }

    /** Some of its rows, which are shared and not copied. */
    ComplexMatrix rows(int from, int to) {
        return new ComplexMatrix(Arrays.copyOfRange(re, from, to), Arrays.copyOfRange(im, from, to));
    }

    ComplexMatrix columns(int from, int to) {
        double[][] partRe = new double[rows][];
        double[][] partIm = new double[rows][];
        for (int i = 0; i < rows; i++) {
            partRe[i] = Arrays.copyOfRange(re[i], from, to);
            partIm[i] = Arrays.copyOfRange(im[i], from, to);
        }
        return new ComplexMatrix(partRe, partIm);
    }

    ComplexMatrix copy() {
        return columns(0, columns);
    }

    ComplexMatrix transpose() {
        return transpose(1);
    }

    ComplexMatrix adjoint() {
        return transpose(-1);
    }

    private ComplexMatrix transpose(double imaginarySign) {
        ComplexMatrix turned = new ComplexMatrix(columns, rows);
        for (int j = 0; j < columns; j++) {
            double[] rowRe = turned.re[j];
            double[] rowIm = turned.im[j];
            for (int i = 0; i < rows; i++) {
                rowRe[i] = re[i][j];
                rowIm[i] = imaginarySign * im[i][j];
            }
        }
        return turned;
    }

    ComplexMatrix times(ComplexMatrix right) {
        ComplexMatrix product = new ComplexMatrix(rows, right.columns);
        multiply(right, product, 0, rows);
        return product;
    }

    /** The product, on several threads if it is large. */
    ComplexMatrix times(ComplexMatrix right, Workers workers) {
        if ((double) rows * columns * right.columns < WORTH_SHARING) {
            return times(right);
        }
        ComplexMatrix product = new ComplexMatrix(rows, right.columns);
        workers.run((rows + ROWS_PER_TASK - 1) / ROWS_PER_TASK, (worker, task) -> {
            int first = (int) task * ROWS_PER_TASK;
            multiply(right, product, first, Math.min(rows, first + ROWS_PER_TASK));
        });
        return product;
    }

    private void multiply(ComplexMatrix right, ComplexMatrix product, int from, int to) {
        int panel = Math.max(1, PANEL_ENTRIES / right.columns);
        for (int first = 0; first < columns; first += panel) {
            int last = Math.min(columns, first + panel);
            for (int i = from; i < to; i++) {
                RowKernels.addRows(product.re[i], product.im[i], re[i], im[i], right, first, last, right.columns);
            }
        }
    }

    /** Adds a multiple of another matrix of the same shape. */
    void add(double factorRe, double factorIm, ComplexMatrix other) {
        for (int i = 0; i < rows; i++) {
            RowKernels.add(re[i], im[i], factorRe, factorIm, other.re[i], other.im[i], columns);
        }
    }

    /** Copies of its four quarters. The lower half has 1 in the low bit of their number, and the right half in the high bit. */
    List<ComplexMatrix> quarters() {
        return IntStream.range(0, 4)
                .mapToObj(i -> rows(i % 2 * rows / 2, (i % 2 + 1) * rows / 2)
                        .columns(i / 2 * columns / 2, (i / 2 + 1) * columns / 2))
                .toList();
    }

    /** Applies a 4×4 matrix, as {@link Matrix#toArray} gives it, to the number of the {@link #quarters}. */
    void mixQuarters(double[] m) {
        int half = columns / 2;
        for (int i = 0; i < rows / 2; i++) {
            double[] topRe = re[i];
            double[] topIm = im[i];
            double[] bottomRe = re[i + rows / 2];
            double[] bottomIm = im[i + rows / 2];
            for (int j = 0; j < half; j++) {
                double a = topRe[j];
                double b = topIm[j];
                double c = bottomRe[j];
                double d = bottomIm[j];
                double e = topRe[j + half];
                double f = topIm[j + half];
                double g = bottomRe[j + half];
                double h = bottomIm[j + half];
                for (int row = 0, k = 0; row < 4; row++, k += 8) {
                    int column = row < 2 ? j : j + half;
                    (row % 2 == 0 ? topRe : bottomRe)[column] = m[k] * a
                            - m[k + 1] * b
                            + (m[k + 2] * c - m[k + 3] * d)
                            + (m[k + 4] * e - m[k + 5] * f + (m[k + 6] * g - m[k + 7] * h));
                    (row % 2 == 0 ? topIm : bottomIm)[column] = m[k] * b
                            + m[k + 1] * a
                            + (m[k + 2] * d + m[k + 3] * c)
                            + (m[k + 4] * f + m[k + 5] * e + (m[k + 6] * h + m[k + 7] * g));
                }
            }
        }
    }

    void scale(double factor) {
        for (int i = 0; i < rows; i++) {
            scaleRow(i, factor);
        }
    }

    void scaleRow(int row, double factor) {
        double[] rowRe = re[row];
        double[] rowIm = im[row];
        for (int j = 0; j < columns; j++) {
            rowRe[j] *= factor;
            rowIm[j] *= factor;
        }
    }

    /** The sum of the entries' squared sizes. */
    double weight() {
        double sum = 0;
        for (int i = 0; i < rows; i++) {
            sum += rowWeight(i);
        }
        return sum;
    }

    double rowWeight(int row) {
        double[] rowRe = re[row];
        double[] rowIm = im[row];
        double sum = 0;
        for (int j = 0; j < columns; j++) {
            sum += rowRe[j] * rowRe[j] + rowIm[j] * rowIm[j];
        }
        return sum;
    }

    /** The trace of this matrix's adjoint times the other. */
    Complex dot(ComplexMatrix other) {
        double sumRe = 0;
        double sumIm = 0;
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                sumRe += re[i][j] * other.re[i][j] + im[i][j] * other.im[i][j];
                sumIm += re[i][j] * other.im[i][j] - im[i][j] * other.re[i][j];
            }
        }
        return new Complex(sumRe, sumIm);
    }
}
