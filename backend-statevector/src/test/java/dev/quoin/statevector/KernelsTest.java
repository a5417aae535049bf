package dev.quoin.statevector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class KernelsTest {
    private static final int BITS = 7;

    private final Random random = new Random(1);

    private void compare(BiConsumer<Kernels, double[]> call) {
        double[] expected = random.doubles(3 + (2 << BITS), -1, 1).toArray();
        double[] actual = expected.clone();
        call.accept(new ScalarKernels(), expected);
        call.accept(KernelChoice.best(), actual);
        assertThat(actual).containsExactly(expected, within(1e-14));
    }

    @Test
    void theTwinsAgreeAtEveryPosition() {
        assertThat(KernelChoice.best()).isNotInstanceOf(ScalarKernels.class);
        int all = (2 << BITS) - Kernels.GROUP;
        double[] m = random.doubles(4 * Kernels.GROUP, -1, 1).toArray();
        for (int first = Kernels.LANE_BITS; first < BITS; first++) {
            int low = 2 << first;
            compare((kernels, a) -> kernels.scale(a, 3 + low, all & ~low, m));
            compare((kernels, a) -> kernels.dense1(a, 3, all & ~low, low, m));
            IntStream.range(0, Kernels.LANE_BITS)
                    .forEach(lane -> compare((kernels, a) -> kernels.swapLane(a, 3, all & ~low, low, lane)));
            IntStream.range(Kernels.LANE_BITS, BITS)
                    .map(second -> 2 << second)
                    .filter(high -> high != low)
                    .forEach(high -> compare((kernels, a) -> kernels.dense2(a, 3, all & ~low & ~high, low, high, m)));
        }
    }
}
