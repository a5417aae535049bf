package dev.quoin.verify.internal;

import static dev.quoin.reference.Programs.parse;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.Operator;
import dev.quoin.verify.Verdict;
import dev.quoin.verify.Verifier;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ParameterPointsTest {
    private static Circuit circuit(String statements) {
        return parse(1, "input float a; input float b;" + statements);
    }

    private static ParameterPoints points(String statements) {
        return new ParameterPoints(circuit(""), circuit(statements));
    }

    private static double[] values(ParameterPoints drawn, String name) {
        return drawn.points().stream().mapToDouble(point -> point.get(name)).toArray();
    }

    @Test
    void pointsAreAnglesFirstAndThenOfAnyMagnitudeAndSign() {
        String names = IntStream.range(0, 40)
                .mapToObj(i -> "input float p" + i + "; rx(p" + i + ") q;")
                .collect(Collectors.joining());
        List<Map<String, Double>> points = points(names).points();
        assertThat(points).hasSize(6);
        for (int i = 0; i < 6; i++) {
            assertThat(points.get(i).values())
                    .anyMatch(value -> value > 1)
                    .anyMatch(value -> value < -1)
                    .allMatch(value -> Math.abs(value) <= 1000);
            assertThat(points.get(i).values().stream().anyMatch(value -> Math.abs(value) > 7))
                    .isEqualTo(i >= 3);
        }
    }

    @Test
    void valuesAreDrawnFromWhereEveryExpressionIsDefinedAndNotHuge() {
        ParameterPoints drawn = points("rx(arcsin(a)) q; gate g(x) r { ry(log(x - 5000)) r; } g(b) q;");
        assertThat(values(drawn, "a"))
                .hasSize(6)
                .matches(all -> Arrays.stream(all).allMatch(a -> Math.abs(a) <= 1));
        assertThat(Arrays.stream(values(drawn, "b"))).allMatch(b -> b > 5000 && b <= 6000);
        assertThat(values(points("rx(a * a + 1e6) q;"), "a")).hasSize(6);
        assertThat(points("rx(sqrt(-1 - a * a)) q;").points()).isEmpty();
    }

    @Test
    void conditionsOnParametersAreTakenEveryWay() {
        ParameterPoints drawn = points("if (a > 100) x q; while (b < -100) { x q; }");
        assertThat(drawn.coversTests()).isTrue();
        assertThat(drawn.points().stream()
                        .map(point -> List.of(point.get("a") > 100, point.get("b") < -100))
                        .distinct())
                .hasSize(4);
        assertThat(drawn.points().size()).isLessThanOrEqualTo(9);
        assertThat(points("if (a == 3) x q;").coversTests()).isFalse();
        assertThat(points("if (a > 1) x q; if (a > 2) x q;").coversTests()).isFalse();
        Expr a = Expr.parameter("a");
        for (Operation jump : List.of(
                new Operation.Assign(Expr.bits(0), a),
                new Operation.If(Expr.apply(Operator.LESS, a, Expr.bits(0)), List.of(), List.of()),
                new Operation.If(a, List.of(), List.of()))) {
            assertThat(new ParameterPoints(
                                    circuit(""), Circuit.builder(1, 1).add(jump).build())
                            .coversTests())
                    .as(jump.toString())
                    .isFalse();
        }
    }

    @Test
    void theVerdictSaysWhereItWasReached() {
        Circuit rotation = circuit("rz(a) q;");
        assertThat(Verifier.verify(rotation, circuit("p(a) q;")).toString())
                .startsWith("equal")
                .endsWith("at 6 sets of random parameter values");
        assertThat(Verifier.verify(rotation, circuit("rz(b) q;")).toString())
                .startsWith("different")
                .contains(", at {a=");
        assertThat(Verifier.verify(circuit("x q;"), rotation).answer()).isEqualTo(Verdict.Answer.DIFFERENT);
        assertThat(Verifier.verify(rotation, circuit("rz(a + 0.02) q;"), 0.015).toString())
                .contains("undecided", "near epsilon apart");
        assertThat(Verifier.verify(rotation, circuit("rz(a + 0.02) q;"), 0.021).answer())
                .isEqualTo(Verdict.Answer.EQUAL);
        assertThat(Verifier.verify(rotation, circuit("rz(a) q; if (a == 3) x q;"))
                        .toString())
                .contains("undecided", "may not reach every case");
        assertThat(Verifier.verify(rotation, circuit("rx(sqrt(-1 - a * a)) q;")).toString())
                .contains("undecided", "no values of the parameters");
    }
}
