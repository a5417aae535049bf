package dev.quoin.qasm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.PauliSum;
import dev.quoin.compile.Compiler;
import dev.quoin.compile.Target;
import dev.quoin.noise.Channels;
import dev.quoin.reference.RandomCircuits;
import dev.quoin.reference.Reference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BraketDialectTest {
    private final List<String> warnings = new ArrayList<>();
    private final List<PauliSum> observables = new ArrayList<>();

    private Circuit read(String program) {
        return Qasm.reader()
                .warnings(warnings::add)
                .observables(observables::add)
                .parse(program);
    }

    private void assertGives(String program, Map<String, Double> expected) {
        assertThat(Reference.gap(Reference.distribution(read(program)), expected))
                .isLessThan(1e-12);
    }

    /** The matrices of Braket's documentation, with c + is = e^(0.35i) and e = e^(0.7i). Their first qubit is the highest. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        cphaseshift00(0.7) | e 0 0 0  0 1 0 0  0 0 1 0  0 0 0 1
        cphaseshift01(0.7) | 1 0 0 0  0 e 0 0  0 0 1 0  0 0 0 1
        cphaseshift10(0.7) | 1 0 0 0  0 1 0 0  0 0 e 0  0 0 0 1
        pswap(0.7)         | 1 0 0 0  0 0 e 0  0 e 0 0  0 0 0 1
        xy(0.7)            | 1 0 0 0  0 c is 0  0 is c 0  0 0 0 1
        cnot               | 1 0 0 0  0 1 0 0  0 0 0 1  0 0 1 0
        ecr                | 0 0 r ir  0 0 ir r  r -ir 0 0  -ir r 0 0
        ms(0, 0)           | r 0 0 -ir  0 r -ir 0  0 -ir r 0  -ir 0 0 r
        """)
    void gatesHaveBraketsMatrices(String gate, String entries) {
        double r = Math.sqrt(0.5);
        Map<String, Complex> symbols = Map.of(
                "0",
                Complex.ZERO,
                "1",
                Complex.ONE,
                "e",
                Complex.phase(0.7),
                "c",
                new Complex(Math.cos(0.35), 0),
                "is",
                new Complex(0, Math.sin(0.35)),
                "r",
                new Complex(r, 0),
                "ir",
                new Complex(0, r),
                "-ir",
                new Complex(0, -r));
        String[] words = entries.split(" +", -1);
        assertThat(Reference.matrix(read("qubit[2] q; " + gate + " q[1], q[0];"))
                        .isCloseTo(Matrix.generate(4, (row, column) -> symbols.get(words[4 * row + column])), 1e-14))
                .isTrue();
    }

    @Test
    void aMatrixHasItsFirstQubitHighestAndMayBeRounded() {
        assertGives(
                "qubit[2] q; x q[0];\n#pragma braket unitary([[1.0, 0, 0, 0], [0, 1, 0, 0], [0, 0, 0, -1.0im], [0, 0, 0 + 1im, 0]]) q[0], q[1]",
                Map.of("11", 1.0));
        assertGives(
                "qubit q;\n#pragma braket unitary([[0.707107, 0.707107], [0.707107, -0.707107]]) q",
                Map.of("0", 0.5, "1", 0.5));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        x | bit_flip(0.1) q[0]                            | 0.9
        h | phase_flip(0.1) q[0]                          | 0.1
        x | pauli_channel(0.1, 0.2, 0.3) q[0]             | 0.7
        x | depolarizing(0.3) q[0]                        | 0.8
        x | two_qubit_depolarizing(0.15) q[0], q[1]       | 0.92
        h | two_qubit_dephasing(0.3) q[0], q[1]           | 0.2
        x | amplitude_damping(0.25) q[0]                  | 0.75
        x | generalized_amplitude_damping(0.5, 0.8) q[0]  | 0.6
        i | generalized_amplitude_damping(0.5, 0.8) q[0]  | 0.1
        h | phase_damping(0.36) q[0]                      | 0.1
        x | kraus([[1, 0], [0, 0.6]], [[0, 0.8im], [0, 0]]) q[0] | 0.36
        """)
    void noiseActsWhereItStands(String gate, String channel, double one) {
        assertGives(
                "bit b; qubit[2] q; " + gate + " q[0];\n#pragma braket noise " + channel + "\n"
                        + (gate.equals("h") ? "h q[0];" : "") + "b = measure q[0];",
                Map.of("0", 1 - one, "1", one));
    }

    @Test
    void resultsChooseTheQubitsAndGiveObservables() {
        assertGives("""
            qubit[3] q; x q[2];
            #pragma braket result probability q[2], q[0]
            #pragma braket result expectation z(q[2]) @ y(q[0])
            #pragma braket result expectation hermitian([[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, -1, 0], [0, 0, 0, -1]]) q[1], q[0]
            #pragma braket result expectation x all
            """, Map.of("01", 1.0));
        assertThat(observables)
                .isEqualTo(Stream.of("Y0 Z2", "Z1", "X0", "X1", "X2")
                        .map(PauliSum::parse)
                        .toList());
        assertThat(warnings).isEmpty();
    }

    @Test
    void whatIsNotReportedGivesAWarning() {
        Qasm.reader()
                .warnings(warnings::add)
                .parse(
                        "qubit q;\n#pragma braket result expectation z(q)\n#pragma braket result amplitude \"0\", \"1\"");
        assertThat(warnings).hasSize(2).first().asString().contains("holds no observable");
    }

    @Test
    void aVerbatimBoxSurvivesTheCompiler() {
        Circuit circuit =
                read("#pragma braket verbatim\nbox{ cz $0, $1; cz $0, $1; prx(0.1, 0) $1; prx(-0.1, 0) $1; }");
        Target target = Target.builder(2).gates("cz", "prx").link(0, 1).build();
        assertThat(Compiler.to(target).compile(circuit).circuit().gateCounts())
                .containsEntry("cz", 2)
                .containsEntry("prx", 2);
    }

    @Test
    void feedForwardReadsItsOwnKey() {
        assertGives(
                "bit[2] b; x $0; measure_ff(3) $0; measure_ff(4) $2; cc_prx(pi, 0, 3) $1; cc_prx(pi, 0, 4) $2; b[0] = measure $1; b[1] = measure $2;",
                Map.of("01", 1.0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        teleport q                     | no pragma of Braket's
        noise bitflip(0.1) q[0]        | did you mean 'bit_flip'
        noise bit_flip(1.5) q[0]       | not a probability
        noise bit_flip(0.1, 0.2) q[0]  | takes 1 number
        noise bit_flip(0.1) q[0] q[1]  | end of the pragma
        noise kraus([[1, 0], [0, 0.5]]) q[0] | do not preserve probability
        unitary([[1, 1], [0, 1]]) q[0] | not unitary
        unitary([[1, 0], [0, 1]]) q    | acts on 1 qubit
        unitary([[1, 0], [0]]) q[0]    | not square
        verbatim                       | followed by a box
        result expectation z(q[0]) @ x(q[0]) | no observable
        """)
    void aPragmaThatCannotBeHonouredIsRefused(String pragma, String message) {
        assertThatThrownBy(() -> read("qubit[2] q;\n#pragma braket " + pragma + "\nx q;"))
                .hasMessageStartingWith("<qasm>:2:")
                .hasMessageContaining(message);
    }

    @Property(tries = 100, seed = "4")
    void whatIsWrittenIsTheSameUnitaryInBraketsOwnWords(@ForAll long seed) {
        Circuit circuit = new RandomCircuits(seed).unitary(4, 6);
        String text = Qasm.writeBraket(circuit);
        assertThat(text).doesNotContain("include", "gate ", "@", " U(");
        assertThat(Reference.matrix(Qasm.reader().dialect(Qasm.Dialect.BRAKET).parse(text))
                        .distance(Reference.matrix(circuit)))
                .isLessThan(1e-10);
    }

    @Test
    void noiseAndParametersAreWrittenAndConditionsRefused() {
        Circuit noisy = Circuit.builder(2)
                .ry(Expr.parameter("h"), 0)
                .add(new Operation.Noise(Channels.pauli(Map.of("XI", 0.25)), List.of(0, 1)))
                .measureAll()
                .build();
        assertThat(Reference.gap(
                        Reference.distribution(
                                Qasm.parse(Qasm.writeBraket(noisy)).bind(Map.of("h", Math.PI))),
                        Map.of("01", 0.75, "11", 0.25)))
                .isLessThan(1e-12);
        assertThatThrownBy(() -> Qasm.writeBraket(
                        Circuit.builder(1, 1).measure(0, 0).x(0).build()))
                .hasMessageContaining("measurement before the end");
    }
}
