package dev.quoin.qir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Operation;
import dev.quoin.qasm.Qasm;
import dev.quoin.reference.Cases;
import dev.quoin.reference.RandomCircuits;
import dev.quoin.reference.Reference;
import java.nio.file.Path;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class QirTest {
    private static void assertMeansTheSame(Circuit circuit, String text) {
        assertThat(Reference.gap(QirMachine.run(text), Reference.distribution(circuit)))
                .as(text)
                .isLessThan(1e-9);
    }

    @Property(tries = 100, seed = "2")
    void anyUnitaryFitsTheBaseProfile(@ForAll long seed) {
        Circuit circuit = new RandomCircuits(seed).unitary(4, 10);
        String text = Qir.write(circuit);
        assertThat(text).contains("base_profile").doesNotContain("read_result", "br i1");
        assertMeansTheSame(circuit, text);
    }

    @Property(tries = 200, seed = "3")
    void dynamicCircuitsKeepTheirOutcomes(@ForAll long seed) {
        Circuit circuit = new RandomCircuits(seed).dynamic(3, 10);
        boolean[] computedAngle = {false};
        circuit.forEach(operation -> computedAngle[0] |=
                operation instanceof Operation.Apply && !operation.bitsRead().isEmpty());
        if (computedAngle[0]) {
            assertThatThrownBy(() -> Qir.write(circuit)).hasMessageContaining("angles that depend on measurements");
        } else {
            assertMeansTheSame(circuit, Qir.write(circuit, Qir.Profile.ADAPTIVE));
        }
    }

    @ParameterizedTest
    @MethodSource("dev.quoin.reference.Cases#valid")
    void theSharedCasesKeepTheirOutcomes(Path file) {
        assertThat(Reference.gap(
                        QirMachine.run(Qir.write(Qasm.read(file), Qir.Profile.ADAPTIVE)), Cases.expected(file)))
                .isLessThan(1e-9);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "d = bit[4](uint[3](c) * 3 - 7);",
                "d = (int[3](c) >> 1) + 2;",
                "d = popcount(c) << uint[3](c);",
                "if (c != 0 && 6 / uint[3](c) == 2) d = 5; else d = -uint[3](c) % 3;",
                "d[0] = c > 3 || !c[0]; d[1] = c <= 1;",
                "int n; while (c[0] && n < 3) { h q[0]; c[0] = measure q[0]; n += 1; } d = n;",
                "for int i in [0:uint[3](c)] { d[{0, 1}] = d[{1, 0}]; d[0] = !d[0]; }"
            })
    void arithmeticAndLoopsAreComputed(String body) {
        Circuit circuit = Qasm.parse("qubit[3] q; bit[3] c; bit[4] d; ry(1) q; c = measure q; " + body);
        assertMeansTheSame(circuit, Qir.write(circuit));
    }

    @Test
    void theReadingBackSeesAWrongGate() {
        Circuit circuit = Circuit.builder(1).h(0).s(0).rx(1, 0).build();
        assertThatThrownBy(() -> assertMeansTheSame(circuit, Qir.write(circuit).replace("s__body", "s__adj")))
                .isInstanceOf(AssertionError.class);
    }

    @Test
    void whatAProfileLacksIsRefusedAndNamesStayText() {
        assertThatThrownBy(() -> Qir.write(Circuit.builder(1, 1).h(0).reset(0).build(), Qir.Profile.BASE))
                .hasMessageContaining("no 'reset'");
        assertThatThrownBy(() ->
                        Qir.write(Circuit.builder(1).rx(Expr.parameter("a"), 0).build()))
                .hasMessageContaining("parameters such as 'a'");
        CircuitBuilder named = Circuit.builder(1);
        named.addBits("\"é\n", 1);
        assertThat(Qir.write(named.measure(0, 0).build())).contains("[5 x i8] c\"\\22\\C3\\A9\\0A\\00\"");
    }
}
