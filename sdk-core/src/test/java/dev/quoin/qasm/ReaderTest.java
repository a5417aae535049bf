package dev.quoin.qasm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.SourceException;
import dev.quoin.reference.Cases;
import dev.quoin.reference.Reference;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReaderTest {
    private static final String HEADER = "include \"stdgates.inc\"; qubit[4] q; bit[4] c;\n";

    /** Also checks that the program survives being written and read again. */
    private static Map<String, Double> run(String body) {
        Circuit circuit = Qasm.parse(HEADER + body);
        Map<String, Double> distribution = Reference.distribution(circuit);
        Circuit again = Qasm.parse(Qasm.write(circuit));
        assertThat(Reference.gap(Reference.distribution(again), distribution)).isLessThan(1e-12);
        return distribution;
    }

    private static void assertGives(String body, Map<String, Double> expected) {
        Map<String, Double> actual = run(body);
        assertThat(Reference.gap(actual, expected)).as("%s", actual).isLessThan(1e-12);
    }

    @ParameterizedTest
    @MethodSource("dev.quoin.reference.Cases#valid")
    void casesGiveTheirDistributions(Path file) {
        assertThat(Reference.gap(Reference.distribution(Qasm.read(file)), Cases.expected(file)))
                .isLessThan(1e-9);
    }

    @ParameterizedTest
    @MethodSource("dev.quoin.reference.Cases#invalid")
    void invalidCasesAreRefusedAtTheirLines(Path file) {
        assertThatThrownBy(() -> Qasm.read(file))
                .hasMessageStartingWith(
                        file + ":" + Cases.expected(file).get("error_line").intValue() + ":");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            let r = q[3:-1:2] ++ q[{0}]; x r[0]; x r[-1];                                       => 1001
            for int i in [0:2:3] x q[i];                                                        => 0101
            for i in {1, 3} { x q[i]; }                                                         => 1010
            for int i in [0:3] { if (i == 1) continue; if (i == 3) break; x q[i]; }             => 0101
            int i = 0; while (i < 3) { x q[i]; i += 1; }                                        => 0111
            const bit[4] m = "0110"; for int i in [0:3] if (m[i]) x q[i];                       => 0110
            uint[4] u = 3; u[3] = 1; u[0] = 0; for int i in [0:3] if (u[i]) x q[i];             => 1010
            uint[2] u = 7; u += 2; x q[u];                                                      => 0010
            int[2] s = 3; x q[s];                                                               => 1000
            x q[popcount(rotl("0011", 3) & "1110") + (-7 % 4) + 4];                             => 0100
            x q[(2 ** 80 + 1) >> 79];                                                           => 0100
            x q[0x0_2 ^ 0b11];                                                                  => 0010
            array[float, 2, 2] a = {{0, pi}, {pi, 0}}; rx(a[0, 1]) q[sizeof(a, 1)];             => 0100
            def f(mutable array[int, #dim=1] a) { a[0] = 3; } array[int, 1] a; f(a); x q[a[0]]; => 1000
            def f(int n) -> int { if (n < 2) return n; return f(n - 1) + f(n - 2); } x q[f(4)]; => 1000
            angle[4] a = pi / 2; a <<= 1; rx(a) q[0]; rx(a + a) q[1]; rx(-a) q[2];              => 0101
            angle a = -pi; rx(a / 2) q[0]; rx(pi / 2) q[0];                                     => 0001
            gate g(n) a { ry(pi * n / 2) a; } g(1) q[0]; g(1) q[0];                             => 0001
            x q[0]; negctrl @ ctrl @ x q[1], q[0], q[2]; ctrl(2) @ pow(3) @ x q[0], q[2], q[3]; => 1101
            switch (2) { case 0, 1 { x q[0]; } case 2 { x q[1]; } default { x q[2]; } }         => 0010
            duration d = 2us; box { delay[d / 2] q[0:1]; x q[int(d / 1us)]; } nop q[0];         => 0100
            h q[0]; ctrl @ U(2 * pi, 0, 0) q[0], q[1]; h q[0];                                  => 0000
            """)
    void whatIsKnownWhileReadingIsWorkedOut(String body, String outcome) {
        assertGives(body + " c = measure q;", Map.of(outcome, 1.0));
        Qasm.parse(HEADER + body)
                .forEach(operation -> assertThat(operation.bodies()).isEmpty());
    }

    @Test
    void variablesThatDependOnMeasurementsAreKeptOutOfTheOutcome() {
        assertGives("""
                int ones = 0;
                for int i in [0:2] { bit b; h q[i]; b = measure q[i]; if (b) ones += 1; }
                c = bit[4](ones);
                """, Map.of("0000", 0.125, "0001", 0.375, "0010", 0.375, "0011", 0.125));
    }

    @Test
    void aLoopCanBeLeftOnAMeasurement() {
        String round = "h q[0]; bit b = measure q[0]; if (b) break; n += 1;";
        Map<String, Double> expected = Map.of("0000", 0.5, "0001", 0.25, "0010", 0.125, "0011", 0.125);
        assertGives("int n; for int i in [1:3] { " + round + " } c = n;", expected);
        assertGives("int n; while (n < 3) { " + round + " } c = n;", expected);
        assertGives("int n; while (true) { if (n == 3) break; " + round + " } c = n;", expected);
        assertGives(
                "def flip(qubit a) -> bit { h a; return measure a; } int n; while (n < 3 && !flip(q[0])) n += 1; c = n;",
                expected);
        assertGives(
                "def f(qubit a) -> int { for int i in [0:2] { h a; bit b = measure a; if (b) return i; } return 3; } c = f(q[0]);",
                expected);
    }

    @Test
    void jumpFlagsAreClearWhenALoopIsEnteredAgain() {
        assertGives("""
                x q[0]; c[0] = measure q[0]; uint n;
                for int i in [0:2] { for int j in [0:2] { n += 1; if (c[0]) break; n += 4; } if (c[0]) continue; n = 0; }
                c = n;
                """, Map.of("0011", 1.0));
    }

    @Test
    void twoCallsInOneExpressionKeepTheirOwnResults() {
        assertGives(
                "def m(qubit a) -> bit { return measure a; } x q[0]; c[2] = m(q[0]) ^ m(q[1]);", Map.of("0100", 1.0));
    }

    @Test
    void anglesRangesAndCasesCanComeFromMeasurements() {
        assertGives(
                "h q[0]; c[0] = measure q[0]; float t = 0; if (c[0]) t += pi; rx(t) q[1]; c[1] = measure q[1];",
                Map.of("0000", 0.5, "0011", 0.5));
        assertGives(
                "x q[0:1]; c = measure q; for int i in [1:uint[4](c)] rx(pi / 3) q[2]; c[2] = measure q[2];",
                Map.of("0111", 1.0));
        assertGives(
                "h q[0]; c[0] = measure q[0]; switch (int[4](c)) { case 0 { x q[2]; } default { x q[3]; } } c = measure q;",
                Map.of("0100", 0.5, "1001", 0.5));
        assertGives(
                "h q[0]; c[0] = measure q[0]; if (c[0]) end; x q[1]; c[1] = measure q[1];",
                Map.of("0001", 0.5, "0010", 0.5));
    }

    @Test
    void inputsBecomeParametersUnlessGiven() {
        String program = HEADER + "input int n; input angle theta; for int i in [1:n] rx(theta) q[i];";
        assertThat(Qasm.reader().inputs(Map.of("n", 2.0)).parse(program).parameters())
                .containsExactly("theta");
        assertThatThrownBy(() -> Qasm.parse(program)).hasMessageContaining("--param");
        assertThatThrownBy(
                        () -> Qasm.reader().inputs(Map.of("n", 1.0, "m", 1.0)).parse(program))
                .hasMessageContaining("no input 'm'");
    }

    @Test
    void anErrorShowsThePlaceTheLineAndAHint() {
        assertThatThrownBy(() -> Qasm.parse(HEADER + "cx q[1], q[4];")).hasMessage("""
                <qasm>:2:12: error: index 4 is outside register 'q', which holds q[0] to q[3]
                  2 | cx q[1], q[4];
                    |            ^
                  help: 'q' is declared on line 1; use an index in that range, or widen it""");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            extern f(bit) -> bit;               => 'extern' is not supported
            defcal x $0 { play(...); }          => 'defcal' is not supported
            stretch g; rx(g / 1ns) q;       => a stretch has no value
            complex z;                          => 'complex' is not supported
            h q[0]                              => expected ';'
            swapp q[0], q[1];                   => did you mean 'swap'
            cx q[0], q[0];                      => the same qubit twice
            cx q[0];                            => acts on 2 qubit(s)
            rx q[0];                            => takes 1 parameter(s)
            rx(1 / 0) q[0];                     => division by zero
            rx(sqrt(-1)) q[0];                  => not a finite real
            rx(1e999) q[0];                     => must be finite
            c[0] = measure q;                   => 4 qubit(s) cannot be measured
            c = "01";                           => cannot be stored
            x c;                                => expected qubits
            x q[int(c)];                        => must be known before the run
            x $0;                               => cannot be mixed
            bit q;                              => already declared
            const int n = 1; n = 2;             => cannot change
            gate g a { reset a; }               => only gates
            gate g a { x q; }                   => cannot be seen
            gate g a { g a; }                   => no gate 'g'
            def f(qubit a) { x a; } f q[0];     => called like a gate
            def f() { f(); } f();               => more than 100 deep
            break;                              => outside any loop
            qubit[2 ** 40] r;                   => a size must be
            include "other.inc";                => not a file
            /* open                             => not closed
            x q[0]; ?                           => unexpected character
            """)
    void faultsAreNamedWithTheirLine(String body, String message) {
        assertThatThrownBy(() -> Qasm.parse(HEADER + body + "\n\nx q;"))
                .isInstanceOf(SourceException.class)
                .hasMessageStartingWith("<qasm>:2:")
                .hasMessageContaining(message);
    }

    @Test
    void deepNestingIsRefusedWithoutACrash() {
        for (String angle : List.of("(".repeat(50_000) + "1", "1" + "+1".repeat(500_000))) {
            assertThatThrownBy(() -> Qasm.parse(HEADER + "rx(" + angle + ") q;"))
                    .hasMessageContaining("nested");
        }
    }

    @Test
    void pragmasAndAnnotationsAreReported() {
        List<String> warnings = new ArrayList<>();
        Circuit circuit =
                Qasm.reader().warnings(warnings::add).parse(HEADER + "#pragma vendor noise\n@mark this\nx q[0];");
        assertThat(circuit.size()).isEqualTo(1);
        assertThat(warnings).hasSize(2).first().asString().startsWith("<qasm>:2:1: warning: '#pragma vendor noise'");
    }

    @Test
    void includesAreRelativeAndMayNotCycle(@TempDir Path folder) throws IOException {
        Files.createDirectory(folder.resolve("lib"));
        Files.writeString(folder.resolve("lib/a.inc"), "include \"b.inc\";");
        Files.writeString(folder.resolve("lib/b.inc"), "gate flip a { U(pi, 0, 0) a; }");
        Path main = Files.writeString(folder.resolve("main.qasm"), "include \"lib/a.inc\"; qubit q; flip q;");
        assertThat(Reference.gap(Reference.distribution(Qasm.read(main)), Map.of("1", 1.0)))
                .isLessThan(1e-12);
        Files.writeString(folder.resolve("lib/b.inc"), "\ninclude \"../main.qasm\";");
        assertThatThrownBy(() -> Qasm.read(main))
                .hasMessageContaining("b.inc:2:")
                .hasMessageContaining("includes itself");
    }

    @Test
    void oldFilesMayUseNewKeywordsAndDefineWhatTheLibraryGainedLater() {
        String header = "include \"qelib1.inc\"; qreg input[2];\n";
        Circuit circuit = Qasm.parse(
                header + "gate swap a, b { cx a, b; cx b, a; cx a, b; } rx(2^-1) input[0]; swap input[0], input[1];");
        assertThat(circuit.operations())
                .containsExactly(
                        GateType.RX.gate(0.5).on(0), GateType.SWAP.gate().on(0, 1));
        List<String> warnings = new ArrayList<>();
        Circuit own = Qasm.reader()
                .warnings(warnings::add)
                .parse(header + "gate swap a, b { cx a, b; } swap input[0], input[1];");
        assertThat(own.inline().operations()).containsExactly(GateType.CX.gate().on(0, 1));
        assertThat(warnings).singleElement().asString().contains("not the standard gate");
        assertThatThrownBy(() -> Qasm.parse(header + "gate h a { x a; }")).hasMessageContaining("already defined");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "ISO-8859-1"})
    void encodingsAndLineEndsDoNotMatter(String charset) {
        byte[] bytes = ("// café\r" + HEADER + "x q;\r\n").getBytes(Charset.forName(charset));
        assertThat(Qasm.reader().read("file", new ByteArrayInputStream(bytes))).isEqualTo(Qasm.parse(HEADER + "x q;"));
    }

    @Test
    void theSpecificationsOwnLibraryAgreesWithTheTable() {
        Circuit spelledOut = Qasm.parse("""
                gate a(t, p, l) q { gphase(-(p + l + t) / 2); U(t, p, l) q; }
                gate b(t, p, l, g) r, q { U(0, 0, g - t / 2) r; ctrl @ U(t, p, l) r, q; }
                qubit[2] q; a(1, 2, 3) q[0]; b(1, 2, 3, 4) q[0], q[1];
                """);
        Circuit library =
                Qasm.parse("include \"stdgates.inc\"; qubit[2] q; u3(1, 2, 3) q[0]; cu(1, 2, 3, 4) q[0], q[1];");
        assertThat(library.matrix().isCloseTo(spelledOut.matrix(), 1e-14)).isTrue();
    }
}
