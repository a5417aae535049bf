package dev.quoin.compile.internal.tcount;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FlipGraphTest {
    /** The value of a sum of products at every input. */
    private static BitSet truthTable(List<long[]> products) {
        BitSet table = new BitSet();
        for (long[] product : products) {
            IntStream.range(0, 1 << 11)
                    .filter(x -> Arrays.stream(product).allMatch(factor -> Long.bitCount(factor & x) % 2 == 1))
                    .forEach(table::flip);
        }
        return table;
    }

    private static List<long[]> polynomialProduct() {
        return IntStream.range(0, 9)
                .mapToObj(k -> new long[] {1L << (k / 3), 8L << (k % 3), 64L << (k / 3 + k % 3)})
                .toList();
    }

    @Test
    void itFindsKaratsubasSixProductsForQuadratics() {
        List<long[]> schoolbook = polynomialProduct();
        assertThat(FlipGraph.search(schoolbook, 100_000, 1, new StepBudget(1L << 40, () -> {})))
                .isNotEmpty()
                .allSatisfy(sum -> {
                    assertThat(sum).hasSize(6);
                    assertThat(truthTable(sum)).isEqualTo(truthTable(schoolbook));
                });
    }

    @Test
    void productsAreReadBackFromTheirTGatesUnlessOneIsAdded() {
        Set<Long> parities = CubicForm.parities(polynomialProduct());
        List<long[]> read = CubicForm.stages(parities, 11).orElseThrow().stream()
                .flatMap(List::stream)
                .toList();
        assertThat(truthTable(read)).isEqualTo(truthTable(polynomialProduct()));
        parities.add(0b111L);
        assertThat(CubicForm.stages(parities, 11)).isEmpty();
    }
}
