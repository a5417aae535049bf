package dev.quoin.internal.math;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import org.junit.jupiter.api.Test;

class Gf2BasisTest {
    private static BitSet bits(long mask) {
        return BitSet.valueOf(new long[] {mask});
    }

    @Test
    void aDependentVectorIsGivenAsASumOfIndependentOnes() {
        Gf2Basis basis = new Gf2Basis();
        assertThat(basis.add(bits(0b011))).isEmpty();
        assertThat(basis.add(bits(0b011))).contains(bits(0b1));
        assertThat(basis.add(bits(0b110))).isEmpty();
        assertThat(basis.add(bits(0b101))).contains(bits(0b101));
        assertThat(basis.add(bits(0))).contains(bits(0));
    }

    @Test
    void theReducedFormDependsOnTheSpanAlone() {
        assertThat(Gf2Basis.of(List.of(bits(0b0111), bits(0b1110))).reducedEchelon())
                .containsExactly(
                        new Gf2Basis.Row(bits(0b1001), bits(0b11)), new Gf2Basis.Row(bits(0b1110), bits(0b10)));
        assertThat(Gf2Basis.of(List.of(bits(0b1001), bits(0b0111))).reducedEchelon())
                .extracting(Gf2Basis.Row::vector)
                .containsExactly(bits(0b1001), bits(0b1110));
    }
}
