package dev.quoin.algorithms.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class NumberTheoryTest {
    @Test
    void powersAndInversesDoNotOverflow() {
        long prime = (1L << 61) - 1;
        assertThat(NumberTheory.power(3, prime - 1, prime)).isEqualTo(1);
        assertThat(NumberTheory.inverse(2, prime)).isEqualTo(1L << 60);
        assertThat(NumberTheory.gcd(84, 360)).isEqualTo(12);
    }
}
