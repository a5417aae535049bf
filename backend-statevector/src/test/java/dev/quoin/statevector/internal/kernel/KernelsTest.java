package dev.quoin.statevector.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.backend.Request;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class KernelsTest {
    private static final int BITS = 7;

    private interface Call {
        void run(Kernels kernels, Object array, Object other);
    }

    private static void assertTwinsAgree(Request.Precision precision, Call call) {
        Kernels simd = KernelChoice.best(precision);
        Kernels scalar = KernelChoice.scalar(precision, simd.laneBits);
        assertThat(simd.description()).startsWith("SIMD");
        List<Object> arrays = Stream.of(simd, scalar)
                .map(kernels -> {
                    Object array = kernels.array(
                            new Random(1).doubles(3 + (2 << BITS), -1, 1).toArray());
                    call.run(
                            kernels,
                            array,
                            kernels.array(
                                    new Random(2).doubles(2 << BITS, -1, 1).toArray()));
                    return array;
                })
                .toList();
        assertThat(IntStream.range(0, 3 + (2 << BITS))
                        .mapToDouble(i -> Math.abs(simd.get(arrays.get(0), i) - simd.get(arrays.get(1), i)))
                        .max()
                        .orElseThrow())
                .isLessThan(precision == Request.Precision.SINGLE ? 1e-4 : 1e-13);
    }

    private static void assertSumsAgree(Request.Precision precision, Call call) {
        assertTwinsAgree(precision, (kernels, array, other) -> {
            Object sums = kernels.allocate(4 * kernels.group);
            call.run(kernels, array, sums);
            System.arraycopy(sums, 0, array, 0, 4 * kernels.group);
        });
    }

    private static int[] entries(int free, Kernels kernels) {
        return new Random(3)
                .ints(1L << Integer.bitCount(free), 0, 4)
                .map(entry -> entry * kernels.group)
                .toArray();
    }

    @ParameterizedTest
    @EnumSource(Request.Precision.class)
    void simdKernelsMatchTheirScalarTwinsAtEveryPosition(Request.Precision precision) {
        int laneBits = KernelChoice.best(precision).laneBits;
        int all = (2 << BITS) - (2 << laneBits);
        assertTwinsAgree(precision, (k, a, b) -> k.scale(a, 3, all, b));
        assertTwinsAgree(precision, (k, a, b) -> k.diagonal(a, 3, all, b, entries(all, k)));
        assertSumsAgree(precision, (k, a, sums) -> k.tabulate(a, 0, all, 3, sums, entries(all, k)));
        assertSumsAgree(precision, (k, a, sums) -> k.sum(a, 3, all, sums));
        int[] strides = {2 << (BITS - 1), 2 << laneBits, 4 << laneBits};
        assertTwinsAgree(
                precision,
                (k, a, b) -> k.rotateThree(a, 3, all - IntStream.of(strides).sum(), strides, b));
        for (int pair = 0; pair < BITS * BITS; pair++) {
            int first = pair / BITS;
            int second = pair % BITS;
            int low = 2 << first;
            int high = 2 << second;
            int free = all & ~low & ~high;
            if (first < laneBits && second >= laneBits) {
                assertTwinsAgree(
                        precision, (k, a, b) -> k.rotateLane(a, 3, free, b, entries(free, k), low / 2, high, b, 0.7));
                assertTwinsAgree(precision, (k, a, b) -> k.swapLane(a, 3, all & ~high, high, first));
                assertSumsAgree(precision, (k, a, sums) -> k.read(a, 0, free, 3, low / 2, high, sums));
            } else if (Math.min(first, second) >= laneBits && first != second) {
                assertTwinsAgree(precision, (k, a, b) -> k.rotate(a, 3, free, b, entries(free, k), low, high, 0.3, -2));
                assertTwinsAgree(precision, (k, a, b) -> k.dense1(a, 3 + high, free, low, b));
                assertTwinsAgree(precision, (k, a, b) -> k.dense2(a, 3, free, low, high, b));
                assertTwinsAgree(precision, (k, a, b) -> k.exchange(a, 3 + high, free, low));
                assertSumsAgree(precision, (k, a, sums) -> k.read(a, 0, free, 3, low, high, sums));
            }
            assertTwinsAgree(precision, (k, a, b) -> k.accumulate(a, 3, all, b, 0, k.offset(1 << first), high, b));
            assertSumsAgree(precision, (k, a, sums) -> k.overlap(a, 3, all, a, 0, k.offset(1 << first), high, sums));
        }
    }
}
