package dev.quoin.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.qasm.Qasm;
import dev.quoin.reference.Cases;
import dev.quoin.reference.RandomCircuits;
import dev.quoin.reference.Reference;
import dev.quoin.reference.Slow;
import dev.quoin.reference.Targets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TargetCompilationTest {
    private static final Target LINE =
            Targets.line(6).gates("cz", "rz", "sx", "x").build();

    static Set<String> gateSets() {
        return Targets.GATE_SETS.keySet();
    }

    /** Reads the target's description afresh, so as not to rely on the compiler's own check. */
    private static void assertLegal(Circuit circuit, Target target) {
        circuit.forEach(operation -> {
            assertThat(target.qubits()).containsAll(operation.qubits());
            if (operation instanceof Operation.Apply apply) {
                Gate.Standard gate = (Gate.Standard) apply.gate();
                assertThat(target.gates()).containsKey(gate.type());
                for (int i = 0; i < gate.angles().size(); i++) {
                    double angle = gate.angles().get(i).value();
                    assertThat(target.gates().get(gate.type()).get(i).intervals())
                            .anyMatch(range -> range.min() <= angle && angle <= range.max());
                }
                List<Integer> q = apply.qubits();
                if (q.size() == 2 && !target.isAllToAll()) {
                    assertThat(target.links().contains(new Target.Link(q.get(0), q.get(1)))
                                    || (!target.isDirected()
                                            && target.links().contains(new Target.Link(q.get(1), q.get(0)))))
                            .isTrue();
                }
            }
        });
    }

    private static void assertSameUnitary(Circuit original, Compilation compiled) {
        ToIntBiFunction<Integer, List<Integer>> spread = (index, places) -> IntStream.range(0, places.size())
                .map(i -> ((index >> i) & 1) << places.get(i))
                .sum();
        for (int input = 0; input < 1 << original.qubits(); input += 3) {
            Complex[] expected = Reference.state(original, input);
            Complex[] actual = Reference.state(
                    compiled.circuit(),
                    spread.applyAsInt(input, compiled.layout().initial()));
            for (int i = 0; i < expected.length; i++) {
                Complex found = actual[spread.applyAsInt(i, compiled.layout().last())].times(
                        Complex.phase(compiled.globalPhase().value()));
                assertThat(found.minus(expected[i]).abs()).isLessThan(1e-10 + compiled.errorBound());
            }
        }
    }

    @Property(tries = 250, seed = "20")
    void anyUnitaryIsLegalAndEqualUpToItsLayout(@ForAll long seed, @ForAll @IntRange(max = 2) int level) {
        Circuit circuit = new RandomCircuits(seed).unitary(4, 6);
        Target target = Targets.random(5, seed);
        Compilation compiled = Compiler.to(target).optimization(level).compile(circuit);
        assertLegal(compiled.circuit(), target);
        assertThat(compiled.errorBound()).isZero();
        assertSameUnitary(circuit, compiled);
    }

    @Property(tries = 150, seed = "21")
    void anyDynamicCircuitIsLegalAndKeepsItsDistribution(@ForAll long seed, @ForAll @IntRange(max = 2) int level) {
        Circuit circuit = new RandomCircuits(seed).dynamic(4, 14);
        Target target = Targets.random(5, seed);
        Circuit compiled =
                Compiler.to(target).optimization(level).compile(circuit).circuit();
        assertLegal(compiled, target);
        assertThat(Reference.gap(Reference.distribution(compiled), Reference.distribution(circuit)))
                .isLessThan(1e-10);
    }

    @Slow
    @Property(tries = 150, seed = "22")
    void reversibleCircuitsWithUndoneToffolisStayEqual(@ForAll long seed) {
        RandomCircuits random = new RandomCircuits(seed);
        Circuit compute = random.of(5, 5, GateType.CCX, GateType.CCX, GateType.CX, GateType.X, GateType.SWAP);
        Circuit circuit = compute.then(
                        random.of(5, 2, GateType.CX, GateType.H, GateType.T, GateType.CZ, GateType.CCX, GateType.X))
                .then(compute.inverse());
        assertSameUnitary(circuit, Compiler.to(LINE).compile(circuit));
    }

    @ParameterizedTest
    @MethodSource("dev.quoin.reference.Cases#valid")
    void casesKeepTheirAnswersOnALine(Path file) {
        Circuit circuit = Qasm.read(file);
        Circuit compiled = Compiler.to(Targets.line(circuit.qubits())
                        .gates("cz", "rz", "sx", "x")
                        .build())
                .compile(circuit)
                .circuit();
        assertThat(Reference.gap(Reference.distribution(compiled), Cases.expected(file)))
                .isLessThan(1e-9);
    }

    @ParameterizedTest
    @MethodSource("gateSets")
    void everyGateSetMakesEveryTableGateAndAnyTwoQubitUnitaryInThreeEntanglers(String name) {
        Target target = Targets.GATE_SETS
                .get(name)
                .apply(Targets.line(2))
                .directed(true)
                .build();
        RandomCircuits random = new RandomCircuits(1);
        Stream.concat(
                        Stream.of(GateType.values())
                                .filter(type -> type.qubits() <= 2)
                                .map(type -> random.of(2, 1, type)),
                        Stream.of(Circuit.builder(2)
                                .apply(Gate.of("m", random.matrix(2)), 1, 0)
                                .build()))
                .forEach(circuit -> {
                    Compilation compiled = Compiler.to(target).compile(circuit);
                    assertLegal(compiled.circuit(), target);
                    assertSameUnitary(circuit, compiled);
                    // These two sets have only half of a CX.
                    assertThat(compiled.circuit().twoQubitCount())
                            .isLessThanOrEqualTo(name.startsWith("csx") || name.equals("narrow") ? 6 : 3);
                });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "cz rz sx x",
                "prx cz",
                "ionq zz",
                "aqt",
                "cx u3",
                "iswap rx ry",
                "ryy ry s",
                "fractional",
                "cy u1 u2",
                "crx U"
            })
    void parametersSurviveCompiling(String name) {
        Expr a = Expr.parameter("a");
        Circuit circuit = Circuit.builder(3)
                .h(0)
                .ry(a, 0)
                .rzz(a.times(2), 0, 2)
                .apply(GateType.U.gate(a, a, Expr.of(1)), 1)
                .cp(a, 1, 0)
                .rx(a, 2)
                .cx(2, 1)
                .h(0)
                .build();
        Target target = Targets.GATE_SETS.get(name).apply(Targets.line(3)).build();
        Circuit bound = Compiler.to(target).compile(circuit).circuit().bind(Map.of("a", 0.7));
        assertLegal(bound, target);
        assertThat(Reference.gap(Reference.distribution(bound), Reference.distribution(circuit.bind(Map.of("a", 0.7)))))
                .isLessThan(1e-12);
    }

    @Test
    void aFiniteBasisCanHaveACouplingMapAndAnotherEntangler() {
        Target target = Targets.line(3).gates("cz", "h", "t").build();
        Circuit circuit = Circuit.builder(3)
                .h(0)
                .ccx(0, 1, 2)
                .ry(0.4, 2)
                .cx(0, 2)
                .swap(0, 1)
                .build();
        Compilation compiled = Compiler.to(target).compile(circuit);
        assertLegal(compiled.circuit(), target);
        assertSameUnitary(circuit, compiled);
    }

    private static int count(Circuit circuit, Target target) {
        return Compiler.to(target).compile(circuit).circuit().twoQubitCount();
    }

    @Test
    void aPerfectEmbeddingIsFoundAndSwapsCostNothing() {
        assertThat(count(
                        Circuit.builder(6)
                                .cx(3, 0)
                                .cx(0, 5)
                                .cx(5, 1)
                                .cx(1, 4)
                                .cx(4, 2)
                                .swap(2, 3)
                                .build(),
                        LINE))
                .isEqualTo(5);
        TargetBuilder grid = Target.builder(100).gates("cx", "u3");
        CircuitBuilder ring = Circuit.builder(60);
        for (int i = 0; i < 90; i++) {
            grid.link(i, i + 10).link(i / 9 * 10 + i % 9, i / 9 * 10 + i % 9 + 1);
        }
        IntStream.range(0, 60).forEach(i -> ring.cx(i * 7 % 60, (i + 1) * 7 % 60));
        assertThat(count(ring.build(), grid.build())).isEqualTo(60);
    }

    @Test
    void aComputedAndUncomputedToffoliCostSixCx() {
        Target full = Target.builder(4).gates("cx", "u3").build();
        assertThat(count(Circuit.builder(4).ccx(0, 1, 2).cx(2, 3).ccx(1, 0, 2).build(), full))
                .isEqualTo(7);
    }

    @Test
    void theBestQubitsAreChosenAndDeadOnesAvoided() {
        TargetBuilder builder = Targets.line(6).link(5, 0).gates("cz", "rz", "sx");
        IntStream.range(0, 5).forEach(i -> builder.linkError(i, i + 1, i == 3 ? 0.001 : 0.02));
        assertThat(Compiler.to(builder.build())
                        .compile(Circuit.builder(2).cx(0, 1).build())
                        .layout()
                        .initial())
                .containsExactlyInAnyOrder(3, 4);
        Target damaged = builder.linkError(3, 4, 1)
                .property(2, Target.Property.READOUT_ERROR, 1)
                .build();
        Compiler.to(damaged)
                .compile(new RandomCircuits(1).of(4, 30, GateType.CX, GateType.H))
                .circuit()
                .forEach(operation -> assertThat(operation.qubits()).doesNotContain(2, 3));
        assertThatThrownBy(() -> count(new RandomCircuits(1).of(5, 30, GateType.CX, GateType.H), damaged))
                .hasMessageContaining("connected part");
    }

    @Test
    void physicalQubitsStartWhereTheyAre() {
        Circuit circuit = Qasm.parse("include \"stdgates.inc\"; h $1; cx $1, $4;");
        Compilation compiled = Compiler.to(LINE).compile(circuit);
        assertThat(compiled.layout().initial()).containsExactly(0, 1, 2, 3, 4);
        assertSameUnitary(circuit, compiled);
    }

    @Test
    void whatATargetLacksIsNamedUnlessItIsKnownNotToBeNeeded() {
        Compiler compiler = Compiler.to(
                LINE.toBuilder().name("tiny").features().maxOperations(50).build());
        assertThatThrownBy(() -> compiler.compile(Circuit.builder(7).build().measured()))
                .hasMessageContaining("7 qubits, and tiny has 6");
        assertThatThrownBy(
                        () -> compiler.compile(Circuit.builder(1).h(0).reset(0).build()))
                .hasMessageContaining("'reset' on qubit(s) [0] needs the feature 'reset'");
        assertThatThrownBy(() -> compiler.compile(
                        Circuit.builder(1, 1).measure(0, 0).h(0).build()))
                .hasMessageContaining("mid-circuit-measurement");
        assertThatThrownBy(() -> compiler.compile(new RandomCircuits(1).of(6, 60, GateType.CX, GateType.H)))
                .hasMessageContaining("the limit of tiny is 50");
        Circuit plain = Circuit.builder(3, 3)
                .reset(0)
                .ifThen(Expr.bits(1).not(), body -> body.x(0))
                .cx(0, 1)
                .cx(0, 2)
                .measure(0, 0)
                .cx(1, 2)
                .measure(2, 2)
                .build();
        assertThat(Reference.gap(Reference.distribution(compiler.compile(plain).circuit()), Map.of("001", 1.0)))
                .isLessThan(1e-12);
        Circuit returned = Qasm.parse(
                "def f(qubit a) -> bit { bit b = measure a; return b; } qubit q; bit c; U(pi, 0, 0) q; c = f(q);");
        assertThat(Reference.gap(
                        Reference.distribution(compiler.compile(returned).circuit()), Map.of("1", 1.0)))
                .isLessThan(1e-12);
        assertThatThrownBy(() -> Compiler.to(Basis.parse("rz,x,cx"))
                        .compile(Circuit.builder(1).h(0).build()))
                .hasMessageContaining("cannot make every rotation");
        assertThatThrownBy(() -> Compiler.to(Basis.parse("u3"))
                        .compile(Circuit.builder(2).cx(0, 1).build()))
                .hasMessageContaining("no two-qubit gate");
    }

    @Test
    void aUsersPassRunsInThePipelineAndItsResultIsChecked() {
        List<Pass> passes = new ArrayList<>(Compiler.to(LINE).passes());
        passes.add(0, (circuit, context) -> circuit.toBuilder().x(0).build());
        assertThat(Compiler.to(LINE)
                        .passes(passes)
                        .compile(Circuit.builder(1).build())
                        .circuit()
                        .gateCounts())
                .isEqualTo(Map.of("x", 1));
        assertThatThrownBy(() -> Compiler.to(LINE)
                        .passes(List.of())
                        .compile(Circuit.builder(1).h(0).build()))
                .hasMessageContaining("'h' is not among the gates");
    }
}
