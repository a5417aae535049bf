package dev.quoin.qasm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.SourceException;
import dev.quoin.qasm.internal.eval.Dialects;
import dev.quoin.reference.Reference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DialectsTest {
    private static final String PYTKET =
            "OPENQASM 2.0; include \"hqslib1.inc\"; qreg q[2]; creg a[2]; creg b[4]; x q; measure q -> a;\n";

    private final List<String> warnings = new ArrayList<>();

    private Circuit read(String program) {
        return Qasm.reader().warnings(warnings::add).parse(program);
    }

    private void assertGives(String program, String outcome) {
        assertThat(Reference.gap(Reference.distribution(read(program)), Map.of(outcome, 1.0)))
                .isLessThan(1e-12);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
        qubit a; qubit[2] b; let r = {b[1], a}; x r[0];                                  => 100
        qubit[2] a; let r = a[1] || a[0]; x r[0];                                        => 10
        qubit q; bit u; bit v; let c = {v, u}; x q; c[0] = measure q;                    => 10
        qubit[2] q; switch (2) { case 1: case 2: { x q[0]; } break; default: { x q[1]; } break; } => 01
        qubit[2] q; switch (5) { case 1: { x q[0]; } break; case 2: default: { x q[1]; } break; } => 10
        qubit q; stretch g; stretch k = 2 * g; box[1us] { delay[k - 10dt] q; x q; delay[g + 5ns] q; } => 1
        qubit q; delay[durationof({ x q; })] q;                                          => 0
        gate turn(a) { gphase(a); } qubit q; h q; ctrl @ turn(pi) q; h q;                => 1
        gate global_phase(a) { } qubit q; h q; ctrl @ global_phase(pi) q; h q;           => 1
        include "stdgates.inc"; gate cx c, t { ctrl @ U(pi, 0, pi) c, t; } qubit[2] q; h q[0]; cx q[0], q[1]; cx q[0], q[1]; h q[0]; => 00
        qubit[2] q; U(pi / 2, 0, pi) q[0]; ctrl @ U(2 * pi, 0, 0) q[0], q[1]; h q[0];    => 01
        include "stdgates.inc"; qubit[2] q; h q[0]; ctrl @ U(2 * pi, 0, 0) q[0], q[1]; h q[0]; => 00
        include "qelib1.inc"; opaque sx a; qreg q[2]; x q[0]; sx q[1]; sx q[1]; cs q[0], q[1]; => 11
        """)
    void qiskitsFormsAreRead(String program, String outcome) {
        assertGives(program, outcome);
    }

    /** Each gate beside an equal circuit from the formula in its maker's documentation. */
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
        rzx(0.7) a, b;              => h b; cx a, b; rz(0.7) b; cx a, b; h b;
        xx_plus_yy(0.7, 0.4) a, b;  => cx b, a; ctrl @ r(0.7, 0.4) a, b; cx b, a;
        xx_minus_yy(0.7, 0.4) a, b; => cx b, a; negctrl @ r(0.7, 0.4) a, b; cx b, a;
        cs a, b; csdg b, c; ccz a, b, c; => ctrl @ s a, b; ctrl @ sdg b, c; ctrl(2) @ z a, b, c;
        """)
    void qiskitsOtherGatesNeedNoDefinition(String gate, String equal) {
        String head = "qubit a; qubit b; qubit c; ";
        assertThat(Reference.matrix(read(head + gate)).isCloseTo(Reference.matrix(read(head + equal)), 1e-14))
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
        b = a;                            => 001111
        b = a << 2;                       => 110011
        b = ~a;                           => 110011
        b = (a ^ 1) * a + 2 ** 2;         => 101011
        b[3] = a[0] & ~b[0];              => 100011
        b = 7; a = b - 1;                 => 011110
        if (a >= 2) b = 9; if (b[0] != 1) b = 0; => 100111
        rx(2^0 * pi) q[0]; order2 q[0], q[1]; measure q -> a; => 000010
        Rxxyyzz(pi, 0, 0.3) q[0], q[1]; measure q -> a; => 000000
        """)
    void pytketsExpressionsWorkOnWholeRegisters(String body, String outcome) {
        assertGives(PYTKET + body, outcome);
    }

    @Test
    void aDialectCanBeForced() {
        assertThatThrownBy(() -> Qasm.reader().dialect(Qasm.Dialect.STANDARD).parse("qubit q; h q;"))
                .hasMessageContaining("add include");
        assertThatThrownBy(() -> Qasm.reader().dialect(Qasm.Dialect.QISKIT).parse("qubit q; si q;"))
                .hasMessageContaining("no gate 'si'");
        assertThat(Qasm.reader()
                        .dialect(Qasm.Dialect.BRAKET)
                        .parse("qubit q; U(1, 2, 3) q;")
                        .operations())
                .containsExactly(GateType.U.gate(1, 2, 3).on(0));
        assertThat(Qasm.reader()
                        .dialect(Qasm.Dialect.PYTKET)
                        .parse("OPENQASM 2.0; creg c[1]; c = 1;")
                        .size())
                .isEqualTo(1);
        assertThat(Dialects.of("// #pragma braket verbatim\n// gate g _gate_q_0 {}\nqubit q;"))
                .isEqualTo(Qasm.Dialect.AUTO);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
        rx(1/2*pi) q[0];           => 1/2 is 0
        float t = 3 / 2;           => 3/2 is 1
        rx(pi / (2^3)) q[0];       => exclusive or
        stretch g;                 => as short as it can be
        gate x a { U(pi, 0, pi) a; } gate cx a, b { ctrl @ x a, b; } => not the standard gate
        rx(4/2*pi + int(1/2)) q[3/2]; int i = 1/2; => ``
        """)
    void surprisesGiveWarnings(String body, String warning) {
        read("qubit[2] q; " + body);
        assertThat(warnings).hasSize(warning.isEmpty() ? 0 : 1).allMatch(line -> line.contains(warning));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " \n", "// nothing\n"})
    void anEmptyFileIsAnError(String text) {
        assertThatThrownBy(() -> read(text)).isInstanceOf(SourceException.class).hasMessageContaining("no program");
    }
}
