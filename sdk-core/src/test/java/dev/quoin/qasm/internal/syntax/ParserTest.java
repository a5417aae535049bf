package dev.quoin.qasm.internal.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.circuit.GateType;
import dev.quoin.reference.Programs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParserTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "2 + 3 * 4; 14",
                "2 ** 3 ** 2; 512",
                "-2 ** 2; -4",
                "10 - 4 - 3; 3",
                "1 << 2 + 1; 8",
                "0x1F + 0b11 + 0o7 + 1_000; 1041",
                ".5e1; 5",
                "(1 + 2) /* c */ * 3; 9"
            })
    void operatorsBindAsTheGrammarSays(String expression, double value) {
        assertThat(Programs.operations(1, "rz(" + expression + ") q;"))
                .containsExactly(GateType.RZ.gate(value).on(0));
    }
}
