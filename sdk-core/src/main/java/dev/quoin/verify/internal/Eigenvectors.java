package dev.quoin.verify.internal;

import dev.quoin.internal.math.Schur;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The eigenvalues and eigenvectors of a Hermitian matrix. */
final class Eigenvectors {
    private final int size;
    private final double[] vectors;
    private final double[] values;

    Eigenvectors(double[] matrix, int size) {
        this.size = size;
        // Schur's tolerances are for entries of about 1.
        Schur schur = new Schur(Vectors.normalised(matrix), size);
        double scale = Vectors.norm(matrix);
        vectors = schur.vectors();
        values = IntStream.range(0, size)
                .mapToDouble(i -> scale * schur.realPart(i))
                .toArray();
    }

    double value(int i) {
        return values[i];
    }

    double[] vector(int i) {
        return IntStream.range(0, 2 * size)
                .mapToDouble(k -> vectors[2 * (k / 2 * size + i) + k % 2])
                .toArray();
    }

    double largestValue() {
        return Arrays.stream(values).max().orElseThrow();
    }

    double[] largestVector() {
        return vector(IntStream.range(0, size)
                .reduce((i, j) -> values[j] > values[i] ? j : i)
                .orElseThrow());
    }
}
