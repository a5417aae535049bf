package dev.quoin.verify;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.GateType;
import dev.quoin.compile.Compiler;
import dev.quoin.qasm.Qasm;
import dev.quoin.reference.RandomCircuits;
import dev.quoin.reference.Targets;
import dev.quoin.verify.Verdict.Answer;
import dev.quoin.verify.Verdict.Method;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class VerifierTest {
    private static void assertVerdict(Verdict verdict, Answer answer, Method method) {
        assertThat(List.of(verdict.answer(), verdict.method()))
                .as("%s", verdict)
                .containsExactly(answer, method);
    }

    private static Circuit compiled(Circuit circuit, int spare) {
        return Compiler.to(Targets.line(circuit.qubits() + spare)
                        .gates("cz", "rz", "sx", "x")
                        .build())
                .compile(circuit)
                .circuit();
    }

    @Property(tries = 60, seed = "30")
    void aCompiledCircuitIsEqualAndAChangedOneIsNot(@ForAll long seed) {
        Circuit circuit = new RandomCircuits(seed).unitary(4, 6);
        Circuit compiled = Compiler.to(Targets.random(6, seed)).compile(circuit).circuit();
        assertVerdict(Verifier.verify(circuit, compiled), Answer.EQUAL, Method.DENSE_MATRIX);
        assertVerdict(
                Verifier.verify(
                        compiled.measured(), circuit.toBuilder().rz(1e-7, 2).build()),
                Answer.DIFFERENT,
                Method.DENSE_MATRIX);
    }

    @Test
    void theDistanceIsTheOperatorNormAtTheBestPhase() {
        Circuit nothing = Circuit.builder(3).build();
        Circuit phase = Circuit.builder(3)
                .apply(GateType.P.gate(0.02).controlled(2), 0, 1, 2)
                .build();
        double distance = 2 * Math.sin(0.02 / 4);
        assertThat(Verifier.verify(nothing, phase, 1.01 * distance).answer()).isEqualTo(Answer.EQUAL);
        assertThat(Verifier.verify(nothing, phase, 0.99 * distance).toString())
                .startsWith("different")
                .contains("qubit(s) [0, 1, 2]", "0.0200");
    }

    @Test
    void wideCliffordCircuitsAreComparedByTableau() {
        Circuit circuit = new RandomCircuits(1)
                .of(40, 300, GateType.H, GateType.S, GateType.CX, GateType.CZ, GateType.SWAP, GateType.Y);
        Circuit compiled = compiled(circuit, 3);
        assertVerdict(Verifier.verify(circuit, compiled), Answer.EQUAL, Method.TABLEAU);
        Verdict changed = Verifier.verify(Circuit.builder(40).z(7).build().then(circuit), compiled);
        assertVerdict(changed, Answer.DIFFERENT, Method.TABLEAU);
        assertThat(changed.detail()).contains("takes X7 to");
    }

    @Test
    void randomStatesFindADifferenceInOneAmplitudeOfMany() {
        RandomCircuits random = new RandomCircuits(2);
        Circuit circuit = random.of(13, 40, GateType.U, GateType.CX);
        assertVerdict(Verifier.verify(circuit, compiled(circuit, 0)), Answer.EQUAL, Method.RANDOM_STATES);
        Circuit marked = circuit.toBuilder()
                .apply(GateType.P.gate(0.01).controlled(12), random.qubits(13, 13))
                .build();
        assertVerdict(Verifier.verify(circuit, marked, 1e-3), Answer.DIFFERENT, Method.RANDOM_STATES);
        assertVerdict(Verifier.verify(circuit, marked, 0.02), Answer.EQUAL, Method.RANDOM_STATES);
    }

    @Property(tries = 40, seed = "31")
    void dynamicCircuitsAreComparedByTheirHistories(@ForAll long seed) {
        Circuit circuit = new RandomCircuits(seed).dynamic(3, 12);
        assertThat(Verifier.verify(circuit, compiled(circuit, 1)).answer()).isEqualTo(Answer.EQUAL);
        assertThat(Verifier.verify(circuit.toBuilder().ry(1, 0).build(), compiled(circuit, 1))
                        .answer())
                .isEqualTo(Answer.DIFFERENT);
    }

    @Test
    void measurementsMustLandOnTheSameBits() {
        Circuit plain = Circuit.builder(2, 2).x(0).measure(0, 0).measure(1, 1).build();
        assertThat(Verifier.verify(
                                plain,
                                Circuit.builder(2, 2)
                                        .x(0)
                                        .measure(0, 1)
                                        .measure(1, 0)
                                        .build())
                        .answer())
                .isEqualTo(Answer.DIFFERENT);
        assertThat(Verifier.verify(
                                plain,
                                Circuit.builder(2, 2)
                                        .x(0)
                                        .swap(0, 1)
                                        .measure(0, 1)
                                        .measure(1, 0)
                                        .build())
                        .answer())
                .isEqualTo(Answer.EQUAL);
        assertThat(Verifier.verify(
                                plain, Circuit.builder(2, 2).x(0).measure(0, 0).build())
                        .answer())
                .isEqualTo(Answer.DIFFERENT);
    }

    @Test
    void parametersGetRandomValuesAndAnUnknownLayoutIsUndecided() {
        Expr a = Expr.parameter("a");
        Circuit circuit = Circuit.builder(1).rx(a, 0).build();
        assertThat(Verifier.verify(
                                circuit, Circuit.builder(1).h(0).rz(a, 0).h(0).build())
                        .answer())
                .isEqualTo(Answer.EQUAL);
        assertThat(Verifier.verify(circuit, Circuit.builder(1).rx(a.negate(), 0).build())
                        .toString())
                .startsWith("different")
                .contains("{a=");
        Circuit flip = Circuit.builder(1, 1).x(0).measure(0, 0).build();
        assertThat(Verifier.verify(flip, Qasm.parse("bit c; U(pi, 0, pi) $3; c = measure $3;"))
                        .answer())
                .isEqualTo(Answer.UNDECIDED);
        assertThat(Verifier.verify(flip, Qasm.parse("bit c; U(1, 0, pi) $3; c = measure $3;"))
                        .answer())
                .isEqualTo(Answer.DIFFERENT);
    }
}
