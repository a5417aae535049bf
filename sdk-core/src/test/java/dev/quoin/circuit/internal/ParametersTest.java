package dev.quoin.circuit.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Operator;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ParametersTest {
    private static final Parameters AB = new Parameters(List.of("a", "b"));

    @ParameterizedTest
    @EnumSource(
            names = {
                "ADD",
                "SUBTRACT",
                "MULTIPLY",
                "DIVIDE",
                "REMAINDER",
                "POWER",
                "NEGATE",
                "SIN",
                "COS",
                "TAN",
                "ARCSIN",
                "ARCCOS",
                "ARCTAN",
                "EXP",
                "LOG",
                "SQRT",
                "FLOOR",
                "CEILING",
                "TO_REAL"
            })
    void eachOperatorsSlopesMatchADifference(Operator operator) {
        Expr call = Expr.apply(
                operator,
                Stream.of("a", "b").limit(operator.arity()).map(Expr::parameter).toArray(Expr[]::new));
        double[] slopes = new double[2];
        AB.chain(call, new double[] {0.7, 0.3}, 1, slopes);
        DoubleBinaryOperator at =
                (da, db) -> AB.evaluate(call, new double[] {0.7 + da, 0.3 + db}).value()
                        - AB.evaluate(call, new double[] {0.7 - da, 0.3 - db}).value();
        assertThat(slopes)
                .containsExactly(
                        new double[] {at.applyAsDouble(1e-6, 0) / 2e-6, at.applyAsDouble(0, 1e-6) / 2e-6},
                        within(1e-8));
    }

    @Test
    void theVeryEdgeOfADomainIsRefused() {
        assertThatThrownBy(
                        () -> AB.chain(Expr.apply(Operator.SQRT, Expr.parameter("a")), new double[2], 1, new double[2]))
                .hasMessageContaining("no finite slope");
    }
}
