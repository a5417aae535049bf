package dev.quoin.verify;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Layout;
import dev.quoin.compile.Basis;
import dev.quoin.compile.Compiler;
import dev.quoin.qasm.Qasm;
import dev.quoin.reference.RandomCircuits;
import dev.quoin.reference.Targets;
import dev.quoin.verify.Verdict.Answer;
import dev.quoin.verify.Verdict.Method;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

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

    private static Answer answer(String first, String second, double epsilon) {
        String head = "include \"stdgates.inc\"; ";
        return Verifier.verify(Qasm.parse(head + first), Qasm.parse(head + second), epsilon)
                .answer();
    }

    @Test
    void dynamicCircuitsAreBoundedInTotalAndForEveryInput() {
        String many =
                "qubit[8] q; bit[8] c; bit r; h q; c = measure q; reset q[0]; if (c[1]) { ry(%s) q[0]; } r = measure q[0];";
        assertThat(answer(many.formatted(0.5), many.formatted(0.6), 1e-3)).isEqualTo(Answer.DIFFERENT);
        // Only one input in 32 sees this rotation, which takes it sin(0.01) from where it was.
        String rare =
                "qubit[6] q; bit c; h q[0]; c = measure q[0]; h q[0]; ctrl(5) @ rx(%s) q[0], q[1], q[2], q[3], q[4], q[5];";
        assertThat(answer(rare.formatted(0), rare.formatted(0.02), 0.005)).isEqualTo(Answer.DIFFERENT);
        assertThat(answer(rare.formatted(0), rare.formatted(0.02), 0.03)).isEqualTo(Answer.EQUAL);
        String wide =
                "qubit[12] q; bit[12] c; x q[0]; reset q[0]; ctrl(10) @ rx(%s) q[1], q[2], q[3], q[4], q[5], q[6], q[7], q[8], q[9], q[10], q[11]; c = measure q;";
        assertThat(answer(wide.formatted(0), wide.formatted(0.2), 0.01)).isEqualTo(Answer.UNDECIDED);
    }

    @Test
    void anApproximatedDynamicCircuitIsWithinItsErrorBound() {
        Circuit circuit = Qasm.parse(
                "include \"stdgates.inc\"; qubit[2] q; bit c; ry(0.3) q; cx q[0], q[1]; c = measure q[0]; if (c) { rz(0.8) q[1]; }");
        Circuit compiled =
                Compiler.to(Basis.CLIFFORD_T).epsilon(1e-4).compile(circuit).circuit();
        assertThat(Verifier.verify(circuit, compiled, 1e-4).answer()).isEqualTo(Answer.EQUAL);
        assertThat(Verifier.verify(circuit, compiled, 1e-6).answer()).isEqualTo(Answer.DIFFERENT);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "qubit[2] q; cp(0.5) q[0], q[1];|qubit[3] q; ccx q[0], q[1], q[2]; p(0.5) q[2]; ccx q[0], q[1], q[2];|EQUAL",
                "qubit[2] q; cp(0.5) q[0], q[1];|qubit a; qubit[2] q; ccx q[0], q[1], a; p(0.5) a; ccx q[0], q[1], a;|EQUAL",
                "qubit[2] q; cp(0.5) q[0], q[1];|qubit[3] q; ccx q[0], q[1], q[2]; p(0.5) q[2];|DIFFERENT",
                "qubit q; h q;|qubit[2] q; h q[0]; rx(1e-6) q[1];|DIFFERENT",
                "qubit q; x q;|qubit[2] q; x q[1];|DIFFERENT",
                "qubit q; bit c; h q; c = measure q;|qubit[4] w; bit c; h w[2]; c = measure w[2];|EQUAL",
                "qubit q; bit c; c = measure q; h q;|qubit[2] q; bit c; cx q[0], q[1]; c = measure q[1]; reset q[1]; h q[0];|EQUAL",
                "qubit[2] q; bit[2] c; t q; c = measure q;|qubit[2] q; bit[2] c; t q; c[0] = measure q[0]; swap q[0], q[1]; c[1] = measure q[0];|EQUAL",
                "qubit[2] q; bit[2] c; c = measure q;|qubit[2] q; bit[2] c; c[0] = measure q[0]; cx q[0], q[1]; cx q[1], q[0]; cx q[0], q[1]; c[1] = measure q[0];|EQUAL",
                "qubit[2] q; bit[2] c; c = measure q;|qubit[2] q; bit[2] c; c[0] = measure q[0]; swap q[0], q[1]; c[1] = measure q[1];|DIFFERENT",
                "input float a; qubit q; rx(2 * sqrt(a)) q;|input float a; qubit q; rx(sqrt(a)) q; rx(sqrt(a)) q;|EQUAL",
                "input float a; qubit q; rx(arcsin(a - 50)) q;|input float a; qubit q; h q; rz(arcsin(a - 50)) q; h q;|EQUAL",
                "input float a; qubit q; rx(log(a)) q;|input float a; qubit q; rx(log(a * a)) q;|DIFFERENT",
                "input float a; qubit q; rx(log(a)) q;|input float a; qubit q; rx(log(-a)) q;|UNDECIDED",
                "input float a; qubit q; if (a > 100) { x q; }|input float a; qubit q; if (a > 100) { h q; }|DIFFERENT",
                "input float a; qubit q; if (a > 100) { x q; }|input float a; qubit q; if (a > 100) { h q; z q; h q; }|EQUAL",
                "input float a; qubit q; if (a == 1) { x q; }|input float a; qubit q; if (a == 1) { h q; }|UNDECIDED"
            })
    void extraQubitsSwapsAndParameterDomains(String first, String second, Answer expected) {
        assertThat(answer(first, second, 1e-9)).isEqualTo(expected);
        assertThat(answer(second, first, 1e-9)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 12, 40})
    void aSpareQubitThatIsNotClearedIsADifferenceEvenInBoth(int qubits) {
        Function<GateType, Circuit> dirty = type -> {
            CircuitBuilder builder =
                    Circuit.builder(qubits + 1).layout(Layout.identity(qubits)).x(qubits);
            IntStream.range(0, qubits).forEach(qubit -> builder.apply(type.gate(), qubit));
            return builder.build();
        };
        assertThat(Verifier.verify(dirty.apply(qubits < 40 ? GateType.T : GateType.H), dirty.apply(GateType.X))
                        .answer())
                .isEqualTo(Answer.DIFFERENT);
    }

    @Test
    void aSmallDifferenceEverywhereDoesNotHideALargerOneInOneAmplitude() {
        Circuit circuit = new RandomCircuits(2).of(12, 30, GateType.U, GateType.CX);
        Circuit both = circuit.toBuilder()
                .rz(1.8e-3, 0)
                .apply(
                        GateType.P.gate(6e-4).controlled(11),
                        IntStream.range(0, 12).toArray())
                .build();
        assertThat(Verifier.verify(circuit, both, 1e-3).answer()).isNotEqualTo(Answer.EQUAL);
    }

    @Test
    void aLoopsLimitIsPartOfIt() {
        IntFunction<Circuit> loop = limit -> Circuit.builder(1, 1)
                .whileLoop(Expr.bits(0).not(), limit, body -> body.h(0).measure(0, 0))
                .build();
        assertThat(Verifier.verify(loop.apply(3), loop.apply(200)).answer()).isEqualTo(Answer.DIFFERENT);
        assertThat(Verifier.verify(loop.apply(100), loop.apply(200)).answer()).isEqualTo(Answer.EQUAL);
    }
}
