package dev.quoin.fermion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quoin.circuit.PauliOperator;
import dev.quoin.circuit.SourceException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FermionOperatorTest {
    @Test
    void theImagesAnticommuteAsFermionsDo() {
        for (int p = 0; p < 4; p++) {
            for (int q = 0; q < 4; q++) {
                PauliOperator removal = FermionOperator.annihilation(p).jordanWigner();
                assertThat(removal.anticommutator(FermionOperator.creation(q).jordanWigner()))
                        .isEqualTo(p == q ? PauliOperator.IDENTITY : PauliOperator.ZERO);
                assertThat(removal.anticommutator(
                                FermionOperator.annihilation(q).jordanWigner()))
                        .isEqualTo(PauliOperator.ZERO);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2 [0^ 2] + 2 [2^ 0] + [1^ 1]",
                "FermionOperator:\n(2+0j) [0^ 2] +\n1.0 [1^ 1] +\n(2+0j) [2^ 0]",
                "Fermionic Operator\nnumber spin orbitals=3, number terms=3\n  2.0 * ( +_0 -_2 )\n+ 2.0 * ( +_2 -_0 )\n+ 1.0 * ( +_1 -_1 )"
            })
    void printedOperatorsAreRead(String text) {
        FermionOperator read = FermionOperator.parse(text);
        assertThat(read.jordanWigner()).isEqualTo(PauliOperator.parse("X0 Z1 X2 + Y0 Z1 Y2 + 0.5 - 0.5 Z1"));
        assertThat(FermionOperator.parse(read.toString()).jordanWigner()).isEqualTo(read.jordanWigner());
    }

    @Test
    void theAdjointReversesAndConjugates() {
        FermionOperator operator = FermionOperator.parse("(1+2j) [3^ 1 0]");
        assertThat(operator.adjoint().jordanWigner())
                .isEqualTo(operator.jordanWigner().adjoint());
        assertThatThrownBy(() -> FermionOperator.parse("[1^ x]")).isInstanceOf(SourceException.class);
    }
}
