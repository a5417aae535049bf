package dev.quoin.synthesis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.reference.Precise;
import dev.quoin.reference.RandomCircuits;
import dev.quoin.reference.Reference;
import dev.quoin.synthesis.internal.WordDistance;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RossSelingerTest {
    private static final Synthesizer SYNTHESIZER = RossSelinger.cliffordT();

    /** Checks the reported error, and the phase, against the word itself; returns its T-count. */
    private static int check(Synthesizer synthesizer, Gate gate, double epsilon) {
        Approximation found = synthesizer.approximate(gate, epsilon);
        Circuit word = Circuit.builder(1)
                .addAll(found.word().stream().map(letter -> letter.on(0)).toList())
                .build();
        double error = Precise.distance(Circuit.builder(1).apply(gate, 0).build(), word);
        assertThat(error)
                .as("%s at %s", gate, epsilon)
                .isLessThanOrEqualTo(found.error() + 1e-40)
                .isGreaterThanOrEqualTo(0.999 * found.error() - 1e-14 * epsilon);
        assertThat(found.error()).isLessThanOrEqualTo(epsilon);
        assertThat(Reference.operatorDistance(gate.matrix(), Reference.matrix(word), found.phase()))
                .isLessThan(epsilon + 1e-12);
        return word.tCount();
    }

    @ParameterizedTest
    @CsvSource({"1e-3, 28.2", "1e-6, 59.25", "1e-10, 99.2", "1e-30, 301"})
    void theTwentyAnglesMatchTheBestKnownCounts(double epsilon, double mean) {
        assertThat(IntStream.range(0, 20)
                        .map(k -> check(SYNTHESIZER, GateType.RZ.gate(0.1 + 0.31 * k), epsilon))
                        .average()
                        .orElseThrow())
                .isLessThanOrEqualTo(mean);
    }

    /** Tolerances come in any order and at odd values, which has upset caches and searches elsewhere. */
    @Property(tries = 150, seed = "62")
    void anyGateMeetsAnyTolerance(@ForAll long seed, @ForAll @IntRange(min = -3, max = 250) int tenths) {
        Random random = new Random(seed);
        Gate gate = new RandomCircuits(seed)
                .gate(List.of(GateType.RZ, GateType.P, GateType.RX, GateType.RY, GateType.U3)
                        .get(random.nextInt(5)));
        assertThat(check(SYNTHESIZER, gate, Math.pow(10, -tenths / 10.0))).isLessThan(30 + 3 * tenths);
    }

    /** Here the lattice is at its most skew: its points lie on a few lines. */
    @ParameterizedTest
    @ValueSource(
            doubles = {
                0,
                1e-300,
                1e-9,
                3e-6,
                Math.PI,
                -Math.PI,
                2 * Math.PI,
                Math.PI / 4,
                Math.PI / 4 + 1e-7,
                Math.PI / 8,
                Math.PI / 3,
                0.9272952180016122,
                1.2309594173407747,
                1e9
            })
    void specialAnglesNeedAtMostFourTPerBit(double angle) {
        for (double epsilon : new double[] {0.3, 1e-3, 1e-6, 9.9e-8, 1e-10, 1e-20}) {
            for (GateType axis : List.of(GateType.RZ, GateType.RY)) {
                assertThat((double) check(SYNTHESIZER, axis.gate(angle), epsilon))
                        .isLessThan(12 - 4 * Math.log(epsilon) / Math.log(2));
            }
        }
    }

    @Test
    void anEighthTurnIsOneTAndItsRoundingIsCharged() {
        assertThat(check(SYNTHESIZER, GateType.RZ.gate(Math.PI / 4), 1e-10)).isEqualTo(1);
        assertThat(SYNTHESIZER.approximate(GateType.RZ.gate(Math.PI / 4), 1e-10).error())
                .isBetween(1e-17, 2e-17);
    }

    @Test
    void randomGatesTakeSevenTPerBit() {
        Random random = new Random(2);
        assertThat(IntStream.range(0, 20)
                        .map(i -> check(
                                SYNTHESIZER,
                                GateType.U3.gate(
                                        Math.acos(random.nextDouble(-1, 1)),
                                        random.nextDouble(7),
                                        random.nextDouble(7)),
                                5e-7))
                        .average()
                        .orElseThrow())
                .isLessThan(155.4);
    }

    @Test
    void aMatrixRoundedToTenDigitsIsAccepted() {
        Matrix rounded = Matrix.of(Arrays.stream(new RandomCircuits(3).matrix(1).toArray())
                .map(part -> Math.rint(part * 1e10) / 1e10)
                .toArray());
        for (Synthesizer synthesizer :
                List.of(SYNTHESIZER, SolovayKitaev.over(List.of(GateType.H.gate(), GateType.T.gate())))) {
            assertThat(WordDistance.matrix(synthesizer
                                    .approximate(Gate.of("m", rounded), 1e-4)
                                    .word())
                            .distance(rounded))
                    .isLessThan(1e-4);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"h t", "h tdg sdg", "sx s t", "h sxdg tdg", "h t"})
    void eachBasisGetsItsOwnLettersAndInverses(String names) {
        List<Gate> basis = Arrays.stream(names.split(" ", -1))
                .<Gate>map(name -> GateType.named(name).orElseThrow().gate())
                .toList();
        for (Synthesizer synthesizer : List.of(RossSelinger.over(basis), SolovayKitaev.over(basis))) {
            for (Gate gate : List.of(
                    GateType.SDG.gate(),
                    GateType.SXDG.gate(),
                    GateType.RX.gate(Math.PI),
                    GateType.R.gate(Math.PI, 0.3),
                    GateType.RY.gate(4.0))) {
                Approximation found = synthesizer.approximate(gate, 1e-4);
                assertThat(basis).containsAll(found.word());
                assertThat(Reference.operatorDistance(gate.matrix(), WordDistance.matrix(found.word()), found.phase()))
                        .isLessThan(1e-4);
            }
        }
    }

    @Test
    void literalWordsAreShorterThanWordsWithTheFewestT() {
        Synthesizer literal = RossSelinger.over(List.of(GateType.H.gate(), GateType.T.gate()));
        List<Gate> gates = IntStream.range(0, 10)
                .<Gate>mapToObj(k -> GateType.RZ.gate(0.2 + k))
                .toList();
        assertThat(gates.stream()
                        .mapToInt(gate -> literal.approximate(gate, 1e-8).word().size())
                        .sum())
                .isLessThan(gates.stream()
                        .mapToInt(gate -> literal.simplify(
                                        SYNTHESIZER.approximate(gate, 1e-8).word())
                                .size())
                        .sum());
    }
}
