package dev.quoin.stabilizer.internal.tableau;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.circuit.PauliSum;
import dev.quoin.stabilizer.internal.Bytecode;
import org.junit.jupiter.api.Test;

class TableauTest {
    @Test
    void measuringHalfOfABellPairSettlesTheOther() {
        Tableau state = new Tableau(700);
        state.apply(Bytecode.H, 1, 1);
        state.apply(Bytecode.CX, 1, 650);
        assertThat(state.expectation(PauliSum.parse("Y1 Y650").terms().get(0).factors()))
                .isEqualTo(-1);
        assertThat(state.isCertain(650)).isFalse();
        assertThat(state.measure(1, 1)).isEqualTo(1);
        assertThat(state.measure(650, 0)).isEqualTo(1);
        assertThat(state.expectation(PauliSum.parse("Y1 Y650").terms().get(0).factors()))
                .isZero();
    }
}
