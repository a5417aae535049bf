package dev.quoin.circuit.internal.pauli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.circuit.Complex;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.PauliSum;
import dev.quoin.noise.Channels;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PauliStringTest {
    /** From the gates' own matrices, with qubit 0 first. */
    private static Matrix matrix(String letters) {
        Matrix product = Matrix.identity(0);
        for (String letter : letters.split("", 0)) {
            product = (letter.equals("I") ? GateType.ID : GateType.valueOf(letter))
                    .gate()
                    .matrix()
                    .tensor(product);
        }
        return product;
    }

    private static List<String> pairs() {
        return Stream.of("I", "X", "Z", "Y")
                .flatMap(second -> Stream.of("I", "X", "Z", "Y").map(first -> first + second))
                .toList();
    }

    @Test
    void productsAndCommutatorsAreThoseOfTheMatrices() {
        for (String a : pairs()) {
            assertThat(PauliString.ofIndex(pairs().indexOf(a)))
                    .isEqualTo(PauliString.parse(a))
                    .hasSameHashCodeAs(PauliString.parse("+" + a));
            for (String b : pairs()) {
                PauliString product = PauliString.parse(a).times(PauliString.parse(b));
                Matrix expected = matrix(a).times(matrix(b));
                assertThat(PauliMatrices.matrix(product, 2)).isEqualTo(expected);
                assertThat(PauliString.parse(a).commutesWith(PauliString.parse(b)))
                        .isEqualTo(expected.equals(matrix(b).times(matrix(a))))
                        .isEqualTo(product.isHermitian());
            }
        }
    }

    @Test
    void conjugatingByARotationIsThatOfTheMatrices() {
        for (int steps = -3; steps <= 4; steps++) {
            Matrix rotation = GateType.RYY.gate(steps * Math.PI / 2).matrix();
            for (String letters : pairs()) {
                Matrix image = PauliMatrices.matrix(
                        PauliString.parse(letters).conjugatedByRotation(PauliString.parse("YY"), steps), 2);
                assertThat(image.isCloseTo(
                                rotation.adjoint().times(matrix(letters)).times(rotation), 1e-14))
                        .isTrue();
            }
        }
    }

    @Test
    void itHoldsAnyNumberOfQubits() {
        PauliString wide = PauliString.parse("-XYZ").mapQubits(qubit -> 70 * qubit);
        assertThat(wide).hasToString("-X0 Y70 Z140");
        assertThat(wide.sign()).isEqualTo(-1);
        assertThat(wide.restrictedTo(List.of(140, 3, 70))).isEqualTo(PauliString.parse("ZIY"));
        assertThat(wide.times(PauliString.of(PauliSum.Pauli.Z, 140)).times(PauliString.of(PauliSum.Pauli.Y, 70)))
                .isEqualTo(PauliString.parse("-X"));
        assertThat(wide.times(PauliString.of(PauliSum.Pauli.X, 70))).hasToString("+iX0 Z70 Z140");
        assertThat(wide.unsigned().gates())
                .containsExactly(
                        GateType.X.gate().on(0),
                        GateType.Y.gate().on(70),
                        GateType.Z.gate().on(140));
        assertThat(wide).isNotEqualTo(wide.unsigned());
    }

    @Test
    void aMatrixIsRecognisedOrExpanded() {
        assertThat(PauliMatrices.recognise(matrix("YZ").times(new Complex(-1, 0)), 0))
                .contains(PauliString.parse("-YZ"));
        assertThat(PauliMatrices.recognise(GateType.S.gate().matrix(), 1e-3)).isEmpty();
        assertThat(PauliMatrices.terms(GateType.CZ.gate().matrix(), List.of(4, 7)))
                .isEqualTo(PauliSum.parse("0.5 + 0.5 Z4 + 0.5 Z7 - 0.5 Z4 Z7").terms());
    }

    @Test
    void aChannelIsAMixtureOfPaulisWhateverItsKrausOperators() {
        PauliChannel dephasing = PauliChannel.of(Channels.phaseDamping(0.36)).orElseThrow();
        assertThat(dephasing.probabilities()).containsExactly(new double[] {0.9, 0, 0.1, 0}, within(1e-15));
        assertThat(dephasing.damping(PauliString.parse("Y"))).isCloseTo(0.8, within(1e-15));
        assertThat(dephasing.damping(PauliString.parse("Z"))).isCloseTo(1, within(1e-15));
        assertThat(PauliChannel.of(Channels.amplitudeDamping(1e-6))).isEmpty();
    }
}
