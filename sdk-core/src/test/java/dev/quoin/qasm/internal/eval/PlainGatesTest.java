package dev.quoin.qasm.internal.eval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.GateType;
import dev.quoin.qasm.Qasm;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlainGatesTest {
    private static final String HEAD =
            "include \"stdgates.inc\"; qubit[3] q; qubit a; bit c; int i = 0; float w = 0.5; def f(qubit b) { x b; }\n";
    private static final List<String> STATEMENTS = List.of(
            "h q[0];",
            "h q;",
            "h a;",
            "cx q[0], q[1];",
            "cx q[1],a;",
            "cx a, q;",
            "rz(0.25) q[2];",
            "rz(-1.5e-3) a;",
            "rz(2) a;",
            "rz(pi/2) q[1];",
            "rz(1/2) a;",
            "rz(w) a;",
            "rz(pi*-0.3) a;",
            "rz(0.3*pi) a;",
            "rz(0.3 /*,*/) a;",
            "rz(pi**2.0) a;",
            "u3(0.1, pi, 3.) q[0];",
            "x q[i];",
            "i = 1 - i;",
            "w += 1;",
            "f(a);",
            "inv @ s a;",
            "s a;",
            "gphase(0.5);",
            "cnot a, q[2];",
            "c = measure a;",
            "if (c) x a;",
            "// note",
            "barrier a;",
            "ms(0.1, 0.2) a, q[0];",
            "ms(0.1, 0.2, 0.3) a, q[0];");

    private static Circuit read(String body) {
        return Qasm.reader().warnings(warning -> {}).parse(HEAD + body);
    }

    /** In braces, every statement goes through the interpreter. */
    @Property(tries = 50, seed = "1")
    void itReadsWhatTheInterpreterWould(@ForAll long seed) {
        String body = new Random(seed)
                .ints(200, 0, STATEMENTS.size())
                .mapToObj(STATEMENTS::get)
                .collect(Collectors.joining("\n", "", "\n"));
        assertThat(read(body)).isEqualTo(read("{" + body + "}"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "cx q[0], q[0];",
                "cx q[0];",
                "rz q[0];",
                "rz(0.5, 0.5) q[0];",
                "cx(0.5) q[0], q[1];",
                "rz(1.0e-) q[0];",
                "cx q[0], q[3];",
                "cxq[0], q[1];"
            })
    void aFaultAmongFamiliarWordsIsStillReported(String fault) {
        assertThatThrownBy(() -> read("cx q[0], q[1]; rz(0.5) q[0]; cx q[0], q[1];\n" + fault))
                .hasMessageStartingWith("<qasm>:3:");
    }

    @Test
    void aNameThatGetsANewMeaningIsLearntAgain() {
        assertThat(
                        read("rzz(pi) a, q[0]; rzz(pi) a, q[0]; gate rzz(t) b, d { x b; } float pi = 3; rzz(pi) a, q[0]; rz(pi) a; rz(pi) a; rz(0.5*pi) a;")
                                .inline()
                                .operations())
                .endsWith(
                        GateType.X.gate().on(3),
                        GateType.RZ.gate(3).on(3),
                        GateType.RZ.gate(3).on(3),
                        GateType.RZ.gate(1.5).on(3));
    }
}
