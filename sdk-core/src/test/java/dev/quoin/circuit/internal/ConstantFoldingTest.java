package dev.quoin.circuit.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Operator;
import java.math.BigInteger;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConstantFoldingTest {
    private static Expr apply(Operator operator, String operands) {
        return Expr.apply(
                operator,
                Arrays.stream(operands.split(" ", -1))
                        .map(text ->
                                text.contains(".") ? Expr.of(Double.parseDouble(text)) : Expr.of(new BigInteger(text)))
                        .toArray(Expr[]::new));
    }

    @ParameterizedTest
    @CsvSource({
        "DIVIDE, -7 2, -3",
        "DIVIDE, 7 2.0, 3.5",
        "REMAINDER, -7 2, -1",
        "REMAINDER, 7.5 2, 1.5",
        "POWER, 2 70, 1180591620717411303424",
        "POWER, -1 4, 1",
        "POWER, -1 3, -1",
        "POWER, 0 0, 1",
        "POWER, 4 0.5, 2.0",
        "SUBTRACT, 1 3, -2",
        "BIT_AND, 6 3, 2",
        "BIT_OR, 6 3, 7",
        "BIT_XOR, 6 3, 5",
        "SHIFT_LEFT, 3 2, 12",
        "SHIFT_RIGHT, -5 1, -3",
        "POPCOUNT, 11, 3",
        "UNSIGNED, -1 4, 15",
        "SIGNED, 12 4, -4",
        "TO_INTEGER, -2.7, -2",
        "FLOOR, -2.5, -3.0",
        "CEILING, 2.5, 3.0",
        "SQRT, 4, 2.0",
        "LESS, 1 1.5, 1",
        "LESS, 2 2, 0",
        "LESS_OR_EQUAL, 2 2, 1",
        "LESS_OR_EQUAL, 3 2, 0",
        "GREATER, 2 2, 0",
        "GREATER, 3 2, 1",
        "GREATER_OR_EQUAL, 2 2, 1",
        "GREATER_OR_EQUAL, 1 2, 0",
        "NOT_EQUAL, 1 1.0, 0",
        "NOT_EQUAL, 1 2, 1",
        "AND, 2 0, 0",
        "AND, 0 2, 0",
        "AND, 2 3, 1",
        "OR, 0 0, 0",
        "OR, 0 5, 1",
        "OR, 5 0, 1",
        "NOT, 3, 0"
    })
    void operatorsHaveTheirValuesAndTypes(Operator operator, String operands, String value) {
        assertThat(apply(operator, operands)).hasToString(value);
    }

    @ParameterizedTest
    @CsvSource({
        "DIVIDE, 1 0, division by zero",
        "REMAINDER, 1.0 0, division by zero",
        "POWER, 2 -1, no integer power",
        "POWER, 3 99999999999, past the limit",
        "SHIFT_LEFT, 1 -1, a shift or width",
        "SHIFT_LEFT, 4 1048576, past the limit",
        "LOG, 0, not a finite",
        "POWER, -1 0.5, not a finite"
    })
    void whatHasNoValueIsRefused(Operator operator, String operands, String cause) {
        assertThatThrownBy(() -> apply(operator, operands)).hasMessageContaining(cause);
    }
}
