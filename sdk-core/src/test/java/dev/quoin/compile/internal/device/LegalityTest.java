package dev.quoin.compile.internal.device;

import static dev.quoin.reference.Programs.parse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.QuoinException;
import dev.quoin.compile.AngleRange;
import dev.quoin.compile.Target;
import dev.quoin.noise.Channels;
import dev.quoin.reference.Targets;
import java.util.EnumSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LegalityTest {
    private static final Target LINE = Targets.line(3)
            .name("the line")
            .gates("cz", "ccx", "x")
            .gate(GateType.RZ, AngleRange.between(0, 1))
            .build();

    private static String violation(Target target, String statements) {
        return target.objection(parse(4, statements)).orElse("none");
    }

    @Test
    void aGateNeedsALinkInItsDirection() {
        assertThat(violation(LINE, "cz q[0], q[2];"))
                .isEqualTo("'cz' joins qubits [0, 2], which have no working link in that order on the line");
        assertThat(violation(LINE, "cz q[0], q[1]; cz q[2], q[1]; barrier q[0], q[2]; gphase(1);"))
                .isEqualTo("none");
        assertThat(violation(LINE.toBuilder().directed(true).build(), "cz q[1], q[0];"))
                .contains("no working link");
        assertThat(violation(LINE.toBuilder().linkError(1, 0, 1).build(), "cz q[0], q[1];"))
                .contains("no working link");
        assertThat(violation(LINE, "if (c[0]) { cz q[0], q[2]; }")).contains("no working link");
        assertThat(violation(LINE, "ccx q[0], q[1], q[2];")).contains("no working link");
        assertThat(violation(LINE.toBuilder().allToAll(true).build(), "ccx q[0], q[1], q[2];"))
                .isEqualTo("none");
    }

    @Test
    void aLinkWithGatesOfItsOwnTakesNoOthers() {
        Target target = LINE.toBuilder().gates("cx").linkGate(GateType.CX, 0, 1).build();
        assertThat(violation(target, "cz q[0], q[1];"))
                .isEqualTo("'cz' joins qubits [0, 1], where the line has only [cx]");
        assertThat(violation(target, "cx q[1], q[0]; cz q[1], q[2]; x q[0];")).isEqualTo("none");
    }

    @Test
    void qubitsGatesAnglesAndSizeAreChecked() {
        assertThat(violation(LINE, "x q[3]; h q[0];")).isEqualTo("'x' uses qubit 3, which the line does not have");
        assertThat(violation(LINE, "h q[0];")).startsWith("'h' is not among the gates");
        assertThat(violation(LINE, "ctrl @ x q[0], q[1];")).contains("not among the gates");
        assertThat(violation(LINE, "rz(0) q[0]; rz(1) q[0];")).isEqualTo("none");
        assertThat(violation(LINE, "rz(1.0001) q[0];")).contains("not among the gates and angles");
        assertThat(violation(LINE, "input float a; rz(a) q[0];")).contains("not among the gates and angles");
        assertThat(violation(LINE.toBuilder().gates("rz").build(), "input float a; rz(a) q[0];"))
                .isEqualTo("none");
        assertThat(violation(Target.builder(4).build(), "ctrl @ h q[0], q[3];")).isEqualTo("none");
        Target small = LINE.toBuilder().maxOperations(2).build();
        assertThat(violation(small, "x q[0]; x q[0];")).isEqualTo("none");
        assertThat(violation(small, "x q[0]; x q[0]; x q[0];"))
                .isEqualTo("the circuit has 3 operations, and the limit of the line is 2");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "c[0] = measure q[0]; x q[0];|MID_CIRCUIT_MEASUREMENT|'measure' on qubit(s) [0]",
                        "reset q[1];|RESET|'reset' on qubit(s) [1]",
                        "if (c[0]) x q[0];|CONDITIONS|'if' on qubit(s) [0]",
                "while (c[0]) { c[0] = measure q[0]; }|LOOPS|'while' on qubit(s) [0]",
                        "delay[1ns] q[0];|DELAY|'delay' on qubit(s) [0]",
                        "c[0] = measure q[0]; c[1] = c[0];|CLASSICAL_COMPUTATION|'assign'"
            },
            quoteCharacter = '"')
    void eachFeatureIsNeededByItsOwnStatement(String statements, Target.Feature feature, String culprit) {
        Target without = LINE.toBuilder()
                .features(EnumSet.complementOf(EnumSet.of(feature)).toArray(Target.Feature[]::new))
                .build();
        assertThat(violation(LINE, statements)).isEqualTo("none");
        assertThat(violation(without, statements))
                .isEqualTo(culprit + " needs the feature '" + feature + "', which the line lacks");
    }

    @Test
    void aMissingFeatureHasItsOwnExceptionAndItsMostSpecificCause() {
        Target plain = Target.builder(2).gates("x", "rz").features().build();
        assertThatThrownBy(() -> Legality.require(plain, parse(2, "c[0] = measure q[0]; reset q[0];")))
                .isInstanceOf(MissingFeatureException.class)
                .hasMessageContaining("'reset', which");
        assertThatThrownBy(() -> Legality.require(plain, parse(2, "h q[0];")))
                .isExactlyInstanceOf(QuoinException.class);
        assertThat(plain.objection(Circuit.builder(1)
                                .noise(Channels.bitFlip(0.1), 0)
                                .build())
                        .orElseThrow())
                .contains("'noise'");
        assertThat(plain.objection(Circuit.builder(1, 1)
                                .add(new Operation.ReadoutError(0, 0.1, 0.1))
                                .build())
                        .orElseThrow())
                .contains("'noise'");
        assertThat(plain.objection(Circuit.builder(1, 1).rz(Expr.bits(0), 0).build())
                        .orElseThrow())
                .contains("'classical-computation'");
    }
}
