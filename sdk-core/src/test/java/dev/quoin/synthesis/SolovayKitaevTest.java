package dev.quoin.synthesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.reference.RandomCircuits;
import dev.quoin.reference.Reference;
import dev.quoin.reference.Slow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolovayKitaevTest {
    private static final Synthesizer H_T = over(GateType.H, GateType.T);

    private static Synthesizer over(GateType... types) {
        return SolovayKitaev.over(Arrays.stream(types).map(GateType::gate).toList());
    }

    private static Circuit circuit(List<Gate> word) {
        return Circuit.builder(1)
                .addAll(word.stream().map(gate -> gate.on(0)).toList())
                .build();
    }

    private static Approximation checked(Synthesizer synthesizer, Gate gate, double epsilon) {
        Approximation result = synthesizer.approximate(gate, epsilon);
        double error =
                Reference.operatorDistance(gate.matrix(), Reference.matrix(circuit(result.word())), result.phase());
        assertThat(error)
                .isCloseTo(result.error(), within(1e-14 + 2e-16 * result.word().size()));
        assertThat(result.error()).isLessThanOrEqualTo(epsilon);
        return result;
    }

    @Slow
    @ParameterizedTest
    @CsvSource({"1e-3, 500", "1e-5, 2500", "1e-10, 20000"})
    void twentyAnglesStayUnderTheMeanTCount(double epsilon, int limit) {
        double mean = IntStream.range(0, 20)
                .parallel()
                .map(k -> circuit(checked(H_T, GateType.RZ.gate(0.1 + 0.31 * k), epsilon)
                                .word())
                        .tCount())
                .average()
                .orElseThrow();
        assertThat(mean).isLessThanOrEqualTo(limit);
    }

    @Property(tries = 30, seed = "6")
    void randomGatesMeetAnyTolerance(@ForAll long seed, @ForAll @IntRange(min = 0, max = 7) int digits) {
        Approximation result = checked(H_T, Gate.of("m", new RandomCircuits(seed).matrix(1)), Math.pow(10, -digits));
        assertThat(result.word()).allMatch(gate -> gate.is(GateType.H) || gate.is(GateType.T));
    }

    @Slow
    @ParameterizedTest
    @ValueSource(
            doubles = {
                0,
                1e-12,
                1e-6,
                1e-3,
                0.02,
                Math.PI,
                -Math.PI,
                Math.PI - 1e-5,
                2 * Math.PI,
                2 * Math.PI + 1e-4,
                1e9
            })
    void rotationsNearNothingAndAHalfTurnConverge(double angle) {
        for (Gate gate : List.of(GateType.RZ.gate(angle), GateType.RY.gate(angle), GateType.R.gate(angle, 0.4))) {
            checked(H_T, gate, 1e-7);
        }
    }

    @Test
    void multiplesOfAnEighthTurnAreExactWithAtMostOneT() {
        for (int k = -9; k <= 17; k++) {
            Approximation result = checked(H_T, GateType.RX.gate(k * Math.PI / 4), 1e-20);
            assertThat(circuit(result.word()).tCount()).isEqualTo(Math.abs(k % 2));
        }
    }

    @Property(tries = 50, seed = "7")
    void simplifyingKeepsTheUnitaryAndNeverAddsT(@ForAll long seed) {
        Circuit original =
                new RandomCircuits(seed).of(1, 60, GateType.H, GateType.T, GateType.TDG, GateType.S, GateType.X);
        List<Gate> word = original.operations().stream()
                .map(operation -> ((Operation.Apply) operation).gate())
                .toList();
        Circuit simplified = circuit(over(GateType.H, GateType.T, GateType.TDG, GateType.S, GateType.X)
                .simplify(word));
        assertThat(Reference.matrix(simplified).distance(Reference.matrix(original)))
                .isLessThan(1e-13);
        assertThat(simplified.tCount()).isLessThanOrEqualTo(original.tCount());
        assertThat(circuit(checked(H_T, Gate.of("m", original.matrix()), 1e-20).word())
                        .tCount())
                .isEqualTo(simplified.tCount());
    }

    @Test
    void otherBasesGetTheirOwnWords() {
        List<Gate> fifths = new ArrayList<>();
        for (GateType axis : List.of(GateType.RX, GateType.RY, GateType.RZ)) {
            fifths.add(axis.gate(2 * Math.atan(2)));
            fifths.add(axis.gate(-2 * Math.atan(2)));
        }
        for (List<Gate> basis : List.of(
                fifths,
                List.<Gate>of(GateType.SX.gate(), GateType.P.gate(Math.PI / 8)),
                List.<Gate>of(GateType.SX.gate(), GateType.TDG.gate()))) {
            assertThat(checked(SolovayKitaev.over(basis), GateType.U.gate(1, 2, 3), 1e-6)
                            .word())
                    .isSubsetOf(basis);
        }
    }

    @Test
    void unusableBasesAndTolerancesAreRefused() {
        Gate gate = GateType.RX.gate(0.3);
        assertThatThrownBy(() -> over(GateType.H, GateType.CX)).hasMessageContaining("'cx'");
        assertThatThrownBy(() -> SolovayKitaev.over(List.of(gate))).hasMessageContaining("not closed under inverses");
        assertThatThrownBy(() -> over(GateType.H, GateType.S).approximate(gate, 1e-3))
                .hasMessageContaining("do not reach");
        assertThatThrownBy(() -> H_T.approximate(gate, 1e-16)).hasMessageContaining("double precision");
    }
}
