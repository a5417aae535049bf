package dev.quoin.stabilizer.internal.frame;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class DrawsTest {
    @Test
    void eachIsTheNegativeLogarithmOfAUniformNumber() {
        Draws draws = new Draws(new SplittableRandom(1));
        SplittableRandom same = new SplittableRandom(1);
        for (int i = 0; i < 2000; i++) {
            assertThat(draws.next()).isCloseTo(-Math.log((double) (same.nextLong() >>> 1) * 0x1p-63), within(1e-10));
            assertThat(draws.bits()).isEqualTo(same.nextLong());
        }
    }
}
