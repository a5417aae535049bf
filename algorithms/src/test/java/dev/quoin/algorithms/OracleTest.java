package dev.quoin.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.SourceException;
import dev.quoin.reference.Reference;
import java.util.Random;
import java.util.function.LongUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OracleTest {
    private static void assertComputes(Oracle oracle, LongUnaryOperator function) {
        Circuit bits = oracle.bitOracle();
        for (long x = 0; x < 1L << oracle.inputs(); x++) {
            long y = x % (1L << oracle.outputs());
            assertThat(oracle.evaluate(x)).isEqualTo(function.applyAsLong(x));
            assertThat(Exactly.image(bits, x | (y << oracle.inputs())))
                    .isEqualTo(x | ((y ^ function.applyAsLong(x)) << oracle.inputs()));
            if (oracle.outputs() == 1) {
                assertThat(Reference.state(oracle.phaseOracle(), (int) x)[(int) x].re())
                        .isCloseTo(1.0 - 2 * function.applyAsLong(x), within(1e-12));
            }
        }
    }

    @Property(tries = 20, seed = "80")
    void aTableIsComputedWithNoWorkQubits(@ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int outputs) {
        long[] values = new Random(seed).longs(16, 0, 1 << outputs).toArray();
        assertComputes(Oracle.table(4, outputs, x -> values[(int) x]), x -> values[(int) x]);
    }

    @Test
    void anExpressionBecomesLinearlyManyToffolisWithItsWorkUndone() {
        Oracle oracle =
                Oracle.expression("!(a & b & !c) ^ (c | d & 1) & (a || !a) | b & !b & d | 0", "a", "b", "c", "d");
        LongUnaryOperator function = x -> (x & 7) != 3 ^ (x & 12) != 0 ? 1 : 0;
        assertComputes(oracle, function);
        assertComputes(oracle.withToffolisOnly(), function);
        Circuit gates = oracle.withToffolisOnly().bitOracle();
        assertThat(gates.gateCounts().keySet()).isSubsetOf("x", "cx", "ccx");
        assertThat(gates.size()).isLessThan(6 * 15);
    }

    @Test
    void aDimacsFileIsItsConjunction() {
        assertComputes(
                Oracle.parseDimacs("c note\np cnf 3 4\n1 -2 0 2\n3 0\nc more\n1 1 -1 0 -3 0\n%\n0\n"),
                x -> x == 3 ? 1 : 0);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "p cnf 2 1;1 3 0 | 2:3: error: expected a literal",
                "p cnf 2 2;1 0 | promises 2",
                "1 2 0 | not the header",
                "c only | missing"
            })
    void dimacsFaultsArePlaced(String text, String message) {
        assertThatThrownBy(() -> Oracle.parseDimacs(text.replace(';', '\n')))
                .isInstanceOf(SourceException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a &", "(a", "a b", "z", ""})
    void expressionFaultsArePlaced(String text) {
        assertThatThrownBy(() -> Oracle.expression(text, "a", "b"))
                .isInstanceOf(SourceException.class)
                .hasMessageContaining("expected");
    }

    @Test
    void addersComparatorsAndFredkinGatesCompute() {
        for (long a = 0; a < 8; a++) {
            for (long b = 0; b < 8; b++) {
                assertThat(Exactly.image(Arithmetic.adder(3), a | (b << 3))).isEqualTo(a | ((a + b) << 3));
                assertThat(Exactly.image(Arithmetic.lessThan(3), a | (b << 3)))
                        .isEqualTo(a | (b << 3) | (a < b ? 64 : 0));
            }
            assertThat(Exactly.image(GateType.CSWAP.gate().definition().orElseThrow(), a))
                    .isEqualTo(a == 3 || a == 5 ? 8 - a : a);
        }
    }

    @ParameterizedTest
    @CsvSource({"7, 15", "5, 13", "3, 8", "-1, 5"})
    void aMultiplierActsOnlyUnderItsControl(long factor, long modulus) {
        Circuit circuit = Arithmetic.controlledMultiplier(factor, modulus);
        for (long x = 0; x < modulus; x++) {
            assertThat(Exactly.image(circuit, 2 * x + 1)).isEqualTo(2 * Math.floorMod(factor * x, modulus) + 1);
            assertThat(Exactly.image(circuit, 2 * x)).isEqualTo(2 * x);
        }
    }
}
