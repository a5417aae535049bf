package dev.quoin.qasm.internal.eval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quoin.qasm.Qasm;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A program that is refused before it expands names the outermost statement, and not the one that it had reached. */
class StepCountTest {
    private static final String HEAD = "qubit[1000] q; const int n = 100000; bit c;\n";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "for int i in [0:10 ** 12] {\n h q[0]; }",
                "for int i in [1:n] {\n h q; }",
                "for int i in [1:n] {\n for int j in [0:i] h q[0]; }",
                "for int a in [0:99] {\n for int b in [0:99] for int d in [0:99] for int e in [0:99] {} }",
                "while (true) {\n c = measure q[0]; }",
                "int i; while (i < 1) {\n rx(i) q[0]; }"
            })
    void aLoopIsRefusedBeforeItsFirstRound(String loop) {
        assertThatThrownBy(() -> Qasm.parse(HEAD + loop))
                .hasMessageStartingWith("<qasm>:2:")
                .hasMessageContaining("limit of 50000000");
    }

    @Test
    void subroutinesThatDoubleAreRefusedAtTheFirstCall() {
        String doubling = IntStream.range(1, 60)
                .mapToObj(i -> "def f" + i + "(qubit a) { f" + (i - 1) + "(a); f" + (i - 1) + "(a); }")
                .collect(Collectors.joining());
        assertThatThrownBy(() -> Qasm.parse(HEAD + "def f0(qubit a) { h a; }" + doubling + "\nf59(q[0]);"))
                .hasMessageStartingWith("<qasm>:3:")
                .hasMessageContaining("limit of 50000000");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "for int i in [0:10 ** 12] { if (i == 2) break; h q[0]; }",
                "for int i in [0:1] { const int n = 0; for int j in [0:n] for int k in [0:n] h q[0]; }",
                "int m = n; for int i in [0:1] { m = 0; for int j in [0:m] for int k in [0:m] h q[0]; }",
                "for int i in [n:n + 1] { i = 0; for int j in [0:i] for int k in [0:i] h q[0]; }",
                "for int i in [0:1] { h q[0]; if (true) continue; for int j in [0:10 ** 12] {} }",
                "def step(mutable array[int, 1] a) { a[0] += 1; } array[int, 1] a; while (a[0] < 2) { h q[0]; step(a); }"
            })
    void aLoopThatOnlyLooksLongIsRead(String loop) {
        assertThat(Qasm.parse(HEAD + loop).size()).isEqualTo(2);
    }
}
