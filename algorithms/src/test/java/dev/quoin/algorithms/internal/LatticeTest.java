package dev.quoin.algorithms.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LatticeTest {
    @Test
    void aKernelHasExactlyTheVectorsThatEveryCharacterTakesToOne() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            long[] orders = random.longs(3, 1, 13).toArray();
            long volume = orders[0] * orders[1] * orders[2];
            List<long[]> characters = Stream.generate(
                            () -> Arrays.stream(orders).map(random::nextLong).toArray())
                    .limit(1 + trial % 3)
                    .toList();
            Predicate<long[]> inKernel = v -> characters.stream()
                    .allMatch(k -> IntStream.range(0, 3)
                                            .mapToLong(j -> v[j] * k[j] * volume / orders[j])
                                            .sum()
                                    % volume
                            == 0);
            Lattice lattice = Lattice.whole(orders);
            for (long[] character : characters) {
                lattice = lattice.kernel(character);
            }
            List<long[]> basis = lattice.basis();
            long inBox = LongStream.range(0, volume)
                    .mapToObj(i -> new long[] {i % orders[0], i / orders[0] % orders[1], i / orders[0] / orders[1]})
                    .filter(inKernel)
                    .count();
            assertThat(basis).allMatch(inKernel);
            assertThat(basis.get(0)[0] * basis.get(1)[1] * basis.get(2)[2] * inBox)
                    .isEqualTo(volume);
            assertThat(basis.get(2)[0]).isBetween(0L, basis.get(0)[0] - 1);
        }
    }
}
