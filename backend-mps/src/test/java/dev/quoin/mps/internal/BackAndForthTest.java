package dev.quoin.mps.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.backend.internal.reduction.BlockFusion;
import dev.quoin.circuit.Circuit;
import dev.quoin.reference.WideCircuits;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BackAndForthTest {
    private static List<Integer> pairs(Circuit circuit) {
        SiteOrder order = new SiteOrder(IntStream.range(0, circuit.qubits()).toArray());
        return BackAndForth.order(BlockFusion.fuse(circuit.operations()).stream()
                        .map(block -> Step.of(block, order))
                        .toList())
                .stream()
                .filter(Step::needsCentre)
                .map(Step::left)
                .toList();
    }

    @Test
    void diagonalGatesAreTakenAsTheyComeAndOthersKeepTheirOrder() {
        assertThat(pairs(WideCircuits.kickedIsing(1, 6, 2, 0.3))).containsExactly(0, 1, 2, 3, 4, 4, 3, 2, 1, 0);
        assertThat(pairs(Circuit.builder(4).cx(0, 1).cx(2, 3).cx(1, 2).build())).containsExactly(0, 2, 1);
    }
}
