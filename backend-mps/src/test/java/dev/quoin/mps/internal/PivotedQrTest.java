package dev.quoin.mps.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.circuit.Complex;
import dev.quoin.internal.util.Workers;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class PivotedQrTest {
    private static final Workers WORKERS = new Workers(2, () -> {});

    private static ComplexMatrix gaussian(int rows, int columns, Random random) {
        ComplexMatrix matrix = new ComplexMatrix(rows, columns);
        for (int i = 0; i < rows; i++) {
            Arrays.setAll(matrix.re[i], j -> random.nextGaussian());
            Arrays.setAll(matrix.im[i], j -> random.nextGaussian());
        }
        return matrix;
    }

    /** A matrix with these singular values. */
    private static ComplexMatrix withValues(int rows, int columns, double[] values, Random random) {
        ComplexMatrix left =
                PivotedQr.of(gaussian(rows, values.length, random), 0, WORKERS).q();
        ComplexMatrix right = PivotedQr.of(gaussian(columns, values.length, random), 0, WORKERS)
                .q()
                .adjoint();
        IntStream.range(0, values.length).forEach(k -> right.scaleRow(k, values[k]));
        return left.times(right);
    }

    /** By the definition of a product, entry by entry. */
    private static double gap(ComplexMatrix wanted, ComplexMatrix left, ComplexMatrix right) {
        double gap = 0;
        for (int i = 0; i < wanted.rows; i++) {
            for (int j = 0; j < wanted.columns; j++) {
                Complex entry = new Complex(wanted.re[i][j], wanted.im[i][j]);
                for (int k = 0; k < left.columns; k++) {
                    entry = entry.minus(new Complex(left.re[i][k], left.im[i][k])
                            .times(new Complex(right.re[k][j], right.im[k][j])));
                }
                gap += entry.absSquared();
            }
        }
        return gap;
    }

    @Property(tries = 40, seed = "75")
    void equalSingularValuesGiveTheirNumberAsTheRank(@ForAll long seed) {
        Random random = new Random(seed);
        int rows = random.nextInt(1, 50);
        int columns = random.nextInt(1, 50);
        double[] ones = DoubleStream.generate(() -> 1)
                .limit(random.nextInt(Math.min(rows, columns)) + 1L)
                .toArray();
        ComplexMatrix matrix = withValues(rows, columns, ones, random);

        PivotedQr factors = PivotedQr.of(matrix.copy(), 1e-24, WORKERS);

        assertThat(factors.r().rows).isEqualTo(ones.length);
        assertThat(gap(matrix, factors.q(), factors.r())).isLessThan(1e-25);
        assertThat(gap(ComplexMatrix.identity(ones.length), factors.q().adjoint(), factors.q()))
                .isLessThan(1e-26);
    }

    @Test
    void whatIsDiscardedIsReportedAndIsNearTheLeastPossible() {
        double[] values =
                IntStream.range(0, 90).mapToDouble(k -> Math.pow(0.7, k)).toArray();
        ComplexMatrix matrix = withValues(100, 120, values, new Random(1));
        double least = Arrays.stream(values, 20, 90).map(value -> value * value).sum();

        PivotedQr limited = PivotedQr.of(matrix.copy(), 0, 20, WORKERS);
        PivotedQr cut = PivotedQr.of(matrix.copy(), 1e-20, WORKERS);

        assertThat(limited.r().rows).isEqualTo(20);
        assertThat(limited.discarded())
                .isBetween(least, 1.2 * least)
                .isCloseTo(gap(matrix, limited.q(), limited.r()), within(1e-13));
        assertThat(cut.discarded()).isBetween(1e-22, 1e-20).isCloseTo(gap(matrix, cut.q(), cut.r()), within(1e-23));
    }
}
