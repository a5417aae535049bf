package dev.quoin.synthesis.internal.gridsynth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.synthesis.internal.CliffordTNormalForm;
import dev.quoin.synthesis.internal.CliffordTWord;
import dev.quoin.synthesis.internal.WordDistance;
import java.util.List;
import org.junit.jupiter.api.Test;

class CandidateSearchTest {
    @Test
    void aSolutionOfTheSearchIsWithinEpsilonInDoublesToo() {
        Gate rotation = GateType.RZ.gate(0.7);
        int bits = CandidateSearch.bits(1e-6);
        ExactUnitary found =
                CandidateSearch.diagonal(Su2Matrix.of(rotation, bits), 1e-6, 1).get(0);
        CliffordTWord word = CliffordTWord.of(found, bits);
        List<Gate> gates = CliffordTNormalForm.of(List.of(GateType.H.gate(), GateType.T.gate(), GateType.S.gate()))
                .orElseThrow()
                .shortest(word.between());
        assertThat(WordDistance.matrix(gates).distance(rotation.matrix()))
                .isLessThan(1e-6)
                .isCloseTo(word.value().distance(Su2Matrix.of(rotation, bits)), within(1e-12));
        assertThat(word.tCount()).isBetween(50, 66);
    }
}
