package dev.quoin.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quoin.circuit.Circuit;
import dev.quoin.reference.Reference;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class StabilizerCodeTest {
    private static final Circuit STATE = Circuit.builder(1).u(0.7, 0.3, 0, 0).build();

    static Stream<StabilizerCode> codes() {
        return Stream.of(
                StabilizerCode.FIVE_QUBIT,
                StabilizerCode.STEANE,
                StabilizerCode.SHOR,
                StabilizerCode.of("-YZZYI", "IYZZY", "-YIYZZ", "ZYIYZ"));
    }

    @ParameterizedTest
    @MethodSource("codes")
    void distanceThreeCorrectsAnyErrorOnOneQubit(StabilizerCode code) {
        assertThat(List.of(code.distance(), code.logicalQubits())).containsExactly(3, 1);
        for (int qubit = 0; qubit < code.qubits(); qubit++) {
            assertThat(code.failureRate(
                                    Exactly.RUNNER,
                                    STATE,
                                    Circuit.builder(code.qubits())
                                            .u(1.9, 0.4, 1.1, qubit)
                                            .build(),
                                    200)
                            .value())
                    .isZero();
        }
    }

    /** Keys have the first check rightmost. */
    @Test
    void theBitFlipCodeNamesEachQubitAndCollapsesACoherentError() {
        StabilizerCode code = StabilizerCode.BIT_FLIP;
        assertThat(List.of(0b011L, 0b101L, 0b110L))
                .extracting(syndrome ->
                        code.corrections().get(syndrome).operations().toString())
                .containsExactly("[x [0]]", "[x [1]]", "[x [2]]");
        // On the code, this unitary acts as (4/5)·X0 + (3/5)·X1.
        Circuit harm = Circuit.builder(3)
                .x(0)
                .cx(0, 1)
                .cx(2, 0)
                .ry(-2 * Math.acos(0.8), 0)
                .cx(2, 0)
                .cx(0, 1)
                .build();
        Circuit recovery = code.recovery();
        Circuit whole = recovery.withOperations(STATE.operations())
                .then(code.encoder())
                .then(harm)
                .then(recovery);
        assertThat(Reference.gap(Exactly.distribution(whole), Map.of("011", 16.0 / 25, "101", 9.0 / 25)))
                .isLessThan(1e-12);
        assertThat(code.failureRate(Exactly.RUNNER, STATE, harm, 500).value()).isZero();
        assertThat(code.distance()).isEqualTo(1);
    }

    @Test
    void badGeneratorsAreRefused() {
        assertThatThrownBy(() -> StabilizerCode.of("X0", "Z0")).hasMessageContaining("commute");
        assertThatThrownBy(() -> StabilizerCode.of("XX", "ZZ", "YY")).hasMessageContaining("contradict");
    }
}
