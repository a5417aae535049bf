package dev.quoin.statevector.internal.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.backend.Request;
import dev.quoin.circuit.internal.pauli.PauliString;
import dev.quoin.circuit.internal.pauli.WeightedPauli;
import dev.quoin.internal.util.Workers;
import dev.quoin.statevector.internal.kernel.KernelChoice;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReductionsTest {
    @Test
    void sumsReachAcrossChunks() {
        Workers workers = new Workers(2, () -> {});
        State state = new State(KernelChoice.scalar(Request.Precision.DOUBLE, 2), 6, 4, workers);
        state.set(0, 0.6, 0);
        state.set(0b100001, 0, 0.8);
        state.touched = -1;
        Reductions sums = new Reductions(state, workers);
        assertThat(sums.probabilities(5)).containsExactly(new double[] {0.36, 0.64}, within(1e-15));
        assertThat(sums.expectation(List.of(new WeightedPauli(2, PauliString.parse("XIIIIY")))))
                .isCloseTo(2 * 0.96, within(1e-15));
    }
}
