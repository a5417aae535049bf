package dev.quoin.verify.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.verify.Verdict;
import java.util.List;
import org.junit.jupiter.api.Test;

class BlockEquivalenceTest {
    private static WireMap wires(CircuitBuilder builder) {
        ComparedCircuit compared = ComparedCircuit.of(builder.build());
        return new WireMap(compared, List.of(0, 1), compared.body());
    }

    private static Verdict.Answer answer(CircuitBuilder first, CircuitBuilder second, double epsilon) {
        return BlockEquivalence.compare(wires(first), wires(second), epsilon).answer();
    }

    private static CircuitBuilder two() {
        return Circuit.builder(2);
    }

    /** A rotation by θ is θ/2 from the identity, to first order. */
    @Test
    void aBlockWithNoPartnerIsChargedForInEitherCircuit() {
        CircuitBuilder weak = two().h(0).t(1).rzz(2e-4, 0, 1);
        CircuitBuilder none = two().h(0).t(1);
        assertThat(answer(weak, none, 1e-3)).isEqualTo(Verdict.Answer.EQUAL);
        assertThat(answer(none, weak, 1e-3)).isEqualTo(Verdict.Answer.EQUAL);
        assertThat(answer(weak, none, 5e-5)).isEqualTo(Verdict.Answer.UNDECIDED);
        assertThat(answer(none, weak, 5e-5)).isEqualTo(Verdict.Answer.UNDECIDED);
    }

    @Test
    void anUndecidedVerdictSaysHowFarTheBlocksMatched() {
        assertThat(BlockEquivalence.compare(wires(two().cx(0, 1)), wires(two().rzz(1, 0, 1)), 1e-9)
                        .toString())
                .contains("only up to number 1 ");
        assertThat(BlockEquivalence.compare(wires(two().cx(0, 1)), wires(two().h(0)), 1e-9)
                        .toString())
                .contains("the other has no match");
    }
}
