package dev.quoin.circuit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quoin.reference.Reference;
import dev.quoin.reference.Slow;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PauliOperatorTest {
    private static final Map<PauliSum.Pauli, GateType> GATES =
            Map.of(PauliSum.Pauli.X, GateType.X, PauliSum.Pauli.Y, GateType.Y, PauliSum.Pauli.Z, GateType.Z);

    private static PauliOperator random(int qubits, int terms, Random random) {
        return PauliOperator.of(Stream.generate(() -> {
                    Map<Integer, PauliSum.Pauli> factors = new HashMap<>();
                    IntStream.range(0, qubits)
                            .filter(qubit -> random.nextInt(4) > 0)
                            .forEach(qubit -> factors.put(
                                    qubit, List.of(PauliSum.Pauli.values()).get(random.nextInt(3))));
                    return new PauliOperator.Term(new Complex(random.nextGaussian(), random.nextGaussian()), factors);
                })
                .limit(terms)
                .toList());
    }

    /** From the gates' own matrices. */
    private static Matrix dense(PauliOperator operator, int qubits) {
        Matrix sum = Matrix.identity(qubits).times(Complex.ZERO);
        for (PauliOperator.Term term : operator.terms()) {
            CircuitBuilder product = Circuit.builder(qubits);
            term.factors()
                    .forEach((qubit, letter) -> product.apply(GATES.get(letter).gate(), qubit));
            sum = sum.plus(Reference.matrix(product.build()).times(term.coefficient()));
        }
        return sum;
    }

    private static void assertIs(PauliOperator operator, Matrix expected) {
        assertThat(operator.matrix(expected.qubits()).isCloseTo(expected, 1e-10))
                .isTrue();
    }

    @Property(tries = 30, seed = "1")
    void theAlgebraIsThatOfTheMatrices(@ForAll long seed) {
        Random random = new Random(seed);
        PauliOperator a = random(3, 5, random);
        PauliOperator b = random(3, 5, random);
        Matrix left = dense(a, 3);
        Matrix right = dense(b, 3);
        Complex minus = new Complex(-1, 0);
        assertIs(a, left);
        assertIs(a.minus(b), left.plus(right.times(minus)));
        assertIs(a.times(b), left.times(right));
        assertIs(a.commutator(b), left.times(right).plus(right.times(left).times(minus)));
        assertIs(a.anticommutator(b), left.times(right).plus(right.times(left)));
        assertIs(a.adjoint(), left.adjoint());
        assertIs(a.tensor(b, 3), left.tensor(right));
        assertThat(PauliOperator.parse(a.toString())).isEqualTo(a);
    }

    @Slow
    @Test
    void aHundredThousandTermsAreAddedAndMultiplied() {
        PauliOperator large = random(20, 100_000, new Random(2));
        assertThat(large.size()).isEqualTo(100_000);
        PauliOperator x = PauliOperator.parse("X3");
        assertThat(large.times(x).times(x).minus(large).size()).isZero();
        assertThat(PauliOperator.parse("0.5 Z0 X7 +\n".repeat(100_000) + "Y1").size())
                .isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.5 Z0 X2 - 2",
                "0.5 XIZ - 2 III",
                "(0.5+0j) [Z0 X2] +\n(-2+0j) []",
                "QubitOperator:\n-2.0 [] +\n0.5 [Z0 X2]\n",
                "SparsePauliOp(['XIZ', 'III'],\n              coeffs=[ 0.5+0.j, -2. +0.j])",
                "[('XIZ', (0.5+0j)), ('III', np.complex128(-2+0j))]"
            })
    void otherToolsPrintingIsRead(String text) {
        assertThat(PauliOperator.parse(text).minus(PauliOperator.of(PauliSum.parse("0.5 Z0 X2 - 2"))))
                .isEqualTo(PauliOperator.ZERO);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "0.5 [Z0] 0.5 [X0]|1:10",
                "0.5 [Q0]|1:5",
                "1e999 Z0|too large",
                "SparsePauliOp(['X', 'Y'], coeffs=[1])|2 label(s) and 1 weight(s)",
                "SparsePauliOp(['X', ..., 'Y'], coeffs=[1])|to_list()",
                "[('X', 1)] more|the end"
            })
    void aFaultIsNamedWithItsPlace(String text, String message) {
        assertThatThrownBy(() -> PauliOperator.parse(text))
                .isInstanceOf(SourceException.class)
                .hasMessageContaining(message);
    }

    @Test
    void onlyAHermitianOperatorIsAnObservableAndRoundingIsNoObstacle() {
        assertThatThrownBy(() -> PauliOperator.parse("Z0 + 1j X1").toSum()).hasMessageContaining("not Hermitian");
        assertThat(PauliOperator.parse("Z0 + 1e-17j X1").toSum()).isEqualTo(PauliSum.parse("Z0"));
        assertThat(PauliOperator.parse("Z0 + 0.01 X1").simplify(0.1)).isEqualTo(PauliOperator.parse("Z0"));
    }

    @Test
    void equalOperatorsAreEqualHoweverTheyWereMade() {
        PauliOperator z = PauliOperator.parse("Z0");
        assertThat(List.of(
                        z.adjoint(),
                        z.times(-1).times(-1),
                        z.times(Complex.I).times(Complex.I).times(-1)))
                .allSatisfy(same -> assertThat(same).isEqualTo(z).hasSameHashCodeAs(z));
    }
}
