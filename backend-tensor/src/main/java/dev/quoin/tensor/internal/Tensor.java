package dev.quoin.tensor.internal;

import dev.quoin.circuit.Complex;
import dev.quoin.internal.util.Workers;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A table of complex numbers over some binary indices. The first index is the lowest bit of a place. Immutable. */
final class Tensor {
    /** For {@link #times}: no index is summed over. */
    static final int NONE = -1;

    static final Tensor ONE = scalar(Complex.ONE);

    /** The low bits of a place, whose offsets in the factors are tabulated, and which make one task. */
    private static final int INNER_BITS = 12;

    final int[] indices;
    final double[] re;
    final double[] im;

    private Tensor(int[] indices) {
        this.indices = indices;
        re = new double[1 << indices.length];
        im = new double[1 << indices.length];
    }

    static Tensor of(int[] indices, IntFunction<Complex> entries) {
        Tensor tensor = new Tensor(indices);
        for (int place = 0; place < tensor.re.length; place++) {
            Complex entry = entries.apply(place);
            tensor.re[place] = entry.re();
            tensor.im[place] = entry.im();
        }
        return tensor;
    }

    static Tensor scalar(Complex value) {
        return of(new int[0], place -> value);
    }

    Complex get(int place) {
        return new Complex(re[place], im[place]);
    }

    /** How far an index moves the place, or 0 if it is not one of this table's. */
    int stride(int index) {
        for (int k = 0; k < indices.length; k++) {
            if (indices[k] == index) {
                return 1 << k;
            }
        }
        return 0;
    }

    /** The product over the indices of both, summed over one of them. This table's order is kept, so it should be the larger. */
    Tensor times(Tensor other, int summed, Workers workers) {
        Tensor product = new Tensor(IntStream.concat(Arrays.stream(indices), Arrays.stream(other.indices))
                .filter(index -> index != summed)
                .distinct()
                .toArray());
        int inner = Math.min(INNER_BITS, product.indices.length);
        int[] low = Arrays.copyOfRange(product.indices, 0, inner);
        int[] high = Arrays.copyOfRange(product.indices, inner, product.indices.length);
        int[] ownLow = offsets(low);
        int[] ownHigh = offsets(high);
        int[] otherLow = other.offsets(low);
        int[] otherHigh = other.offsets(high);
        workers.run(ownHigh.length, (worker, task) -> {
            for (int bit = 0; bit < (summed == NONE ? 1 : 2); bit++) {
                product.addProducts(
                        (int) task << inner,
                        this,
                        ownHigh[(int) task] + bit * stride(summed),
                        ownLow,
                        other,
                        otherHigh[(int) task] + bit * other.stride(summed),
                        otherLow);
            }
        });
        return product;
    }

    /** The hot loop. */
    private void addProducts(int start, Tensor a, int aStart, int[] aOffsets, Tensor b, int bStart, int[] bOffsets) {
        for (int k = 0; k < aOffsets.length; k++) {
            int i = aStart + aOffsets[k];
            int j = bStart + bOffsets[k];
            re[start + k] += a.re[i] * b.re[j] - a.im[i] * b.im[j];
            im[start + k] += a.re[i] * b.im[j] + a.im[i] * b.re[j];
        }
    }

    /** The offset in this table for each value of some indices. */
    private int[] offsets(int[] some) {
        int[] offsets = new int[1 << some.length];
        for (int k = 0; k < some.length; k++) {
            int stride = stride(some[k]);
            for (int lower = 0; lower < 1 << k; lower++) {
                offsets[lower | 1 << k] = offsets[lower] + stride;
            }
        }
        return offsets;
    }
}
