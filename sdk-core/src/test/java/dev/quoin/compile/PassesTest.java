package dev.quoin.compile;

import static dev.quoin.reference.Programs.parse;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Layout;
import dev.quoin.circuit.Operation;
import dev.quoin.compile.internal.pipeline.GlobalPhase;
import dev.quoin.reference.Reference;
import dev.quoin.reference.Targets;
import dev.quoin.synthesis.RossSelinger;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Each built-in pass alone: a circuit in, and a circuit out. */
class PassesTest {
    private static final Target LINE =
            Targets.line(3).gates("cz", "rz", "sx", "x").build();
    private static final Target CLIFFORD_T =
            Target.builder(9).gates("cx", "h", "s", "sdg", "t", "tdg", "x", "z").build();

    private static Circuit run(Pass pass, Target target, Circuit circuit) {
        return GlobalPhase.removedFrom(pass.run(circuit, new PassContext(target, 1e-2, 2, share -> {})));
    }

    private static void assertRewrites(Pass pass, Target target, String in, String out) {
        assertThat(run(pass, target, parse(3, in)).operations())
                .isEqualTo(parse(3, out).operations());
    }

    @Test
    void inlineExpandsDefinitionsInversesAndPowers() {
        assertRewrites(
                Passes.inline(),
                LINE,
                "gate g a, b { s a; cx a, b; } inv @ g q[1], q[0]; pow(2) @ rz(0.25) q[2];",
                "cx q[1], q[0]; sdg q[1]; rz(0.5) q[2];");
    }

    @Test
    void useKnownValuesDropsFirstResetsAndSettlesKnownConditions() {
        assertRewrites(
                Passes.useKnownValues(),
                LINE.toBuilder().features().build(),
                "reset q[0]; if (c[1]) x q[0]; else h q[0]; c[1] = measure q[0];",
                "h q[0]; c[1] = measure q[0];");
        assertRewrites(Passes.useKnownValues(), LINE, "reset q[0];", "reset q[0];");
    }

    @Test
    void pairToffolisGivesRelativePhasesOnlyToThoseThatAreUndone() {
        Circuit undone = Circuit.builder(3).ccx(0, 1, 2).t(2).ccx(1, 0, 2).build();
        assertThat(run(Passes.pairToffolis(), LINE, undone))
                .isEqualTo(Circuit.builder(3)
                        .apply(GateType.RCCX.gate(), 0, 1, 2)
                        .t(2)
                        .apply(GateType.RCCX.gate(), 0, 1, 2)
                        .build());
        assertThat(run(Passes.pairToffolis(), Target.builder(3).build(), undone))
                .isEqualTo(undone);
        String changed = "ccx q[0], q[1], q[2]; h q[0]; ccx q[0], q[1], q[2];";
        assertRewrites(Passes.pairToffolis(), LINE, changed, changed);
    }

    @Test
    void decomposeLeavesGatesOnAtMostTwoQubits() {
        assertRewrites(
                Passes.decompose(),
                CLIFFORD_T,
                "cy q[0], q[2]; negctrl @ x q[0], q[1];",
                "sdg q[2]; cx q[0], q[2]; s q[2]; x q[0]; cx q[0], q[1]; x q[0];");
        assertThat(run(Passes.decompose(), LINE, parse(3, "ccx q[0], q[1], q[2];"))
                        .gateCounts())
                .isEqualTo(Map.of("cx", 6, "h", 2, "t", 4, "tdg", 3));
    }

    @Test
    void simplifyBlocksRemovesABlockThatDoesNothing() {
        assertRewrites(
                Passes.simplifyBlocks(),
                LINE,
                "cx q[0], q[1]; cx q[1], q[0]; cx q[0], q[1]; swap q[0], q[1]; cz q[1], q[2];",
                "cz q[1], q[2];");
    }

    @Test
    void absorbSwapsRenamesTheQubitsAfterThem() {
        Circuit out =
                run(Passes.absorbSwaps(), LINE, parse(3, "h q[0]; swap q[0], q[2]; x q[2]; c[0] = measure q[0];"));
        assertThat(out.operations())
                .isEqualTo(parse(3, "h q[0]; x q[0]; c[0] = measure q[2];").operations());
        assertThat(out.layout()).contains(new Layout(List.of(0, 1, 2), List.of(2, 1, 0)));
    }

    @Test
    void routePutsTheBusiestQubitInTheMiddleOfALine() {
        Circuit out = run(Passes.route(), LINE, parse(3, "cx q[0], q[1]; cx q[0], q[2];"));
        assertThat(out.operations())
                .isEqualTo(parse(3, "cx q[1], q[0]; cx q[1], q[2];").operations());
        assertThat(out.layout()).contains(new Layout(List.of(1, 0, 2), List.of(1, 0, 2)));
    }

    @Test
    void translateTwoQubitGatesUsesTheLinksGateInItsDirection() {
        assertRewrites(
                Passes.translateTwoQubitGates(),
                Targets.line(3).directed(true).gates("cx", "u3").build(),
                "cx q[1], q[0];",
                "h q[0]; h q[1]; cx q[0], q[1]; h q[0]; h q[1];");
    }

    @Test
    void translateOneQubitGatesGivesEachRunTheFewestPulses() {
        assertRewrites(
                Passes.translateOneQubitGates(),
                LINE,
                "h q[0]; t q[1]; t q[1];",
                "rz(pi / 2) q[0]; sx q[0]; rz(pi / 2) q[0]; rz(pi / 2) q[1];");
    }

    @Test
    void cancelReachesThroughGatesThatCommute() {
        assertRewrites(
                Passes.cancel(),
                LINE,
                "rz(0.25) q[0]; x q[1]; cx q[0], q[1]; x q[1]; rz(0.5) q[0];",
                "rz(0.75) q[0]; cx q[0], q[1];");
    }

    @Test
    void mergeRotationsJoinsThoseAboutOnePauliOperator() {
        assertRewrites(
                Passes.mergeRotations(),
                CLIFFORD_T,
                "t q[0]; cx q[1], q[0]; cx q[0], q[1]; t q[1];",
                "cx q[1], q[0]; cx q[0], q[1]; s q[1];");
    }

    @Test
    void reduceTCountFindsThatTwoToffolisOnSharedControlsNeedSevenT() {
        Circuit in = run(Passes.decompose(), CLIFFORD_T, parse(4, "ccx q[0], q[1], q[2]; ccx q[0], q[1], q[3];"));
        Circuit out = run(Passes.reduceTCount(10_000_000), CLIFFORD_T, in);
        assertThat(List.of(in.tCount(), out.tCount())).containsExactly(14, 7);
        assertThat(Reference.matrix(out).distance(Reference.matrix(in))).isLessThan(1e-12);
    }

    @Test
    void encodeRealMakesAPhaseARotationOfOneMoreQubit() {
        assertThat(run(
                                Passes.encodeReal(),
                                LINE,
                                Circuit.builder(1).h(0).p(0.25, 0).build())
                        .operations())
                .containsExactly(
                        GateType.H.gate().on(0),
                        GateType.RY.gate(0.5).controlled().on(0, 1),
                        new Operation.Measure(0, 0));
    }

    @Test
    void toToffoliHadamardGivesAGateItsMissingControls() {
        assertThat(run(Passes.toToffoliHadamard(), LINE, Circuit.builder(1).z(0).build())
                        .operations())
                .isEqualTo(parse(3, "x q[1]; x q[2]; h q[0]; ccx q[1], q[2], q[0]; h q[0]; c[0] = measure q[0];")
                        .operations());
    }

    @Test
    void synthesizeWritesExactGatesExactlyAndOthersWithinEpsilon() {
        for (Pass pass :
                List.of(Passes.synthesize(Synthesis.ROSS_SELINGER), Passes.synthesize(RossSelinger.cliffordT()))) {
            assertRewrites(pass, CLIFFORD_T, "rz(pi / 4) q[0];", "t q[0];");
            Circuit in = Circuit.builder(1).rz(0.3, 0).build();
            assertThat(run(pass, CLIFFORD_T, in).matrix().distance(in.matrix())).isBetween(1e-9, 1e-2);
        }
    }

    @Test
    void cleanUpStaysInTheBasis() {
        assertRewrites(
                Passes.cleanUp(),
                CLIFFORD_T,
                "t q[0]; cx q[0], q[1]; cx q[0], q[1]; t q[0]; h q[1]; h q[1];",
                "s q[0];");
    }
}
