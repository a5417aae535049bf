package dev.quoin.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.circuit.Circuit;
import dev.quoin.reference.Reference;
import java.util.Arrays;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SearchTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void deutschDecidesEachFunctionInOneCall(int table) {
        Oracle oracle = Oracle.table(1, x -> ((table >> x) & 1) != 0);
        assertThat(DeutschJozsa.solve(Exactly.RUNNER, oracle))
                .isEqualTo(
                        new Answer<>(table % 3 == 0 ? DeutschJozsa.Kind.CONSTANT : DeutschJozsa.Kind.BALANCED, 1, 1));
    }

    @Test
    void allZerosComeAlwaysForConstantFunctionsAndNeverForBalancedOnes() {
        assertThat(Exactly.probability(DeutschJozsa.circuit(Oracle.table(4, x -> true)), x -> x == 0))
                .isCloseTo(1, within(1e-12));
        assertThat(Exactly.probability(DeutschJozsa.circuit(Oracle.table(4, x -> x * 7 % 16 < 8)), x -> x == 0))
                .isZero();
        assertThat(BernsteinVazirani.solve(Exactly.RUNNER, Oracle.table(6, x -> Long.bitCount(x & 45) % 2 == 1))
                        .value())
                .isEqualTo(45);
    }

    @Test
    void simonFindsThePeriodOrZero() {
        long[] values = {0b101, 0b010, 0b000, 0b110, 0b000, 0b110, 0b101, 0b010};
        Oracle oracle = Oracle.table(3, 3, x -> values[(int) x]);
        assertThat(Reference.gap(
                        Exactly.distribution(Simon.circuit(oracle)),
                        Map.of("000", 0.25, "001", 0.25, "110", 0.25, "111", 0.25)))
                .isLessThan(1e-12);
        assertThat(Simon.solve(Exactly.RUNNER, oracle).value()).isEqualTo(0b110);
        assertThat(Simon.solve(Exactly.RUNNER, Oracle.table(3, 3, x -> x * 3 % 8))
                        .value())
                .isZero();
        assertThatThrownBy(() -> Simon.solve(Exactly.RUNNER, Oracle.table(3, x -> true)))
                .hasMessageContaining("more than one period");
    }

    @ParameterizedTest
    @CsvSource({"6,0,0.015625", "6,1,0.134827", "6,2,0.343895", "6,3,0.59138", "6,6,0.996586", "6,12,0.0000705", "2,1,1"
    })
    void groverHasThePublishedOdds(int inputs, int rounds, double success) {
        assertThat(Exactly.probability(Grover.circuit(Oracle.table(inputs, x -> x == 2), rounds), x -> x == 2))
                .isCloseTo(success, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 10, 40})
    void successFollowsTheAngleWhetherOrNotItIsKnown(int solutions) {
        Oracle oracle = Oracle.table(6, x -> x < solutions);
        double theta = Math.asin(Math.sqrt(solutions / 64.0));
        double[] odds = IntStream.range(0, 8)
                .mapToDouble(k -> Exactly.probability(Grover.circuit(oracle, k), x -> x < solutions))
                .toArray();
        IntStream.range(0, 8)
                .forEach(k -> assertThat(odds[k]).isCloseTo(Math.pow(Math.sin((2 * k + 1) * theta), 2), within(1e-11)));
        assertThat((double) Grover.rounds(6, solutions)).isCloseTo(Math.PI / 4 / theta - 0.5, within(0.5));
        assertThat(Arrays.stream(odds).average().orElseThrow())
                .isCloseTo(0.5 - Math.sin(32 * theta) / (32 * Math.sin(2 * theta)), within(1e-11));
        assertThat(Grover.search(Exactly.RUNNER, oracle, solutions).value().orElseThrow())
                .isLessThan(solutions);
        assertThat(Grover.search(Exactly.RUNNER, oracle).value().orElseThrow()).isLessThan(solutions);
    }

    @Test
    void anEmptySearchSaysNoWithinAMultipleOfRootN() {
        Answer<OptionalLong> answer = Grover.search(Exactly.RUNNER, Oracle.table(10, x -> false));
        assertThat(answer.value()).isEmpty();
        assertThat(answer.oracleCalls()).isLessThan(20 * 32);
    }

    @Test
    void anyPreparationIsAmplified() {
        Circuit preparation = Circuit.builder(2).ry(0.4, 0).cx(0, 1).build();
        assertThat(Exactly.probability(
                        Grover.amplify(preparation, Oracle.expression("a & b", "a", "b"), 2), x -> x == 3))
                .isCloseTo(Math.pow(Math.sin(1), 2), within(1e-12));
    }
}
