package dev.quoin.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.reference.Noises;
import dev.quoin.reference.Precise;
import dev.quoin.reference.RandomCircuits;
import dev.quoin.reference.Reference;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TCountTest {
    private static final Compiler COMPILER = Compiler.to(Basis.CLIFFORD_T);

    private static void assertWithinBound(Circuit circuit, Compilation compiled) {
        assertThat(Reference.operatorDistance(
                        Reference.matrix(circuit),
                        Reference.matrix(compiled.circuit()),
                        compiled.globalPhase().value()))
                .isLessThan(compiled.errorBound() + 1e-10);
    }

    @Property(tries = 60, seed = "63")
    void reductionKeepsTheMatrixAndItsPhase(@ForAll long seed, @ForAll boolean rotations) {
        RandomCircuits random = new RandomCircuits(seed);
        Circuit clifford =
                random.of(5, 10, GateType.H, GateType.S, GateType.CX, GateType.Y, GateType.SX, GateType.SWAP);
        Circuit phases = random.of(5, 60, GateType.CX, GateType.CX, GateType.T, GateType.TDG, GateType.X);
        Circuit circuit = clifford.then(phases)
                .then(random.of(5, 8, GateType.CCX, GateType.H, rotations ? GateType.RX : GateType.T))
                .then(phases);
        Compilation compiled = COMPILER.compile(circuit);
        assertWithinBound(circuit, compiled);
        assertThat(compiled.circuit().tCount())
                .isLessThanOrEqualTo(
                        COMPILER.optimization(1).compile(circuit).circuit().tCount() + (rotations ? 10 : 0));
    }

    @Property(tries = 60, seed = "64")
    void nothingCrossesWhatItDoesNotCommuteWith(@ForAll long seed) {
        RandomCircuits random = new RandomCircuits(seed);
        Random choice = new Random(seed);
        List<GateType> gates = List.of(GateType.T, GateType.T, GateType.H, GateType.CX, GateType.CCX, GateType.X);
        Circuit circuit = random.dynamic(
                4, 25, () -> gates.get(choice.nextInt(gates.size())).gate());
        assertThat(Reference.gap(
                        Reference.distribution(circuit),
                        Reference.distribution(COMPILER.compile(circuit).circuit())))
                .isLessThan(1e-10);
    }

    @Test
    void theFifteenParitiesOfFourQubitsNeedNoT() {
        CircuitBuilder builder = Circuit.builder(4);
        for (int parity = 1; parity < 16; parity++) {
            int[] qubits = BitSet.valueOf(new long[] {parity}).stream().toArray();
            Runnable gather = () -> Arrays.stream(qubits).skip(1).forEach(qubit -> builder.cx(qubit, qubits[0]));
            gather.run();
            builder.t(qubits[0]);
            gather.run();
        }
        assertThat(COMPILER.optimization(1).compile(builder.build()).circuit().tCount())
                .isEqualTo(15);
        assertThat(COMPILER.compile(builder.build()).circuit().tCount()).isZero();
    }

    @Test
    void rotationsMergeAcrossHadamardsAndNotAcrossBarriers() {
        Circuit there = Circuit.builder(2).rz(0.3, 0).h(0).cx(1, 0).swap(0, 1).build();
        Circuit back = Circuit.builder(2).rx(-0.3, 1).build();
        assertThat(COMPILER.compile(there.then(back)).errorBound()).isZero();
        assertThat(COMPILER.compile(there.toBuilder().barrier().append(back).build())
                        .rotations())
                .hasSize(2);
    }

    @Test
    void errorGoesWhereItSavesMostAndIsReported() {
        Circuit circuit = Circuit.builder(4)
                .rz(0.7, 0)
                .rz(0.7, 1)
                .rz(1.9, 2)
                .rz(1.2e-3, 3)
                .build();
        Compilation compiled = COMPILER.compile(circuit);
        assertWithinBound(circuit, compiled);
        assertThat(compiled.rotations()).extracting(Compilation.Rotation::uses).containsExactly(2, 1, 1);
        assertThat(compiled.rotations().get(2).tCount())
                .as("the small rotation is dropped")
                .isZero();
        assertThat(compiled.rotations().stream()
                        .mapToDouble(each -> each.uses() * each.error())
                        .sum())
                .isCloseTo(compiled.errorBound(), within(1e-12));
        assertThat(compiled.circuit().tDepth())
                .isEqualTo(compiled.rotations().stream()
                        .mapToInt(Compilation.Rotation::tCount)
                        .max()
                        .orElseThrow());
    }

    @Test
    void aWholeCircuitReachesTenToTheMinusThirty() {
        Circuit circuit = Circuit.builder(2)
                .h(0)
                .rz(0.1, 0)
                .rz(0.2, 0)
                .rz(1e-20, 1)
                .cp(0.7, 0, 1)
                .t(1)
                .apply(GateType.CRY.gate(1.1), 1, 0)
                .build();
        Compilation compiled = COMPILER.epsilon(1e-30).compile(circuit);
        assertThat(Precise.distance(circuit, compiled.circuit())).isLessThan(Math.sqrt(2) * compiled.errorBound());
        assertThatThrownBy(() -> COMPILER.epsilon(1e-30)
                        .compile(Circuit.builder(2)
                                .apply(GateType.CU3.gate(1, 2, 3), 0, 1)
                                .build()))
                .hasMessageContaining("double precision");
    }

    @ParameterizedTest
    @EnumSource(Synthesis.class)
    void eitherMethodServesEitherBasisAndPassesOtherStatementsThrough(Synthesis method) {
        Circuit circuit = Circuit.builder(2, 1)
                .ry(1.0, 0)
                .barrier()
                .cx(0, 1)
                .measure(1, 0)
                .build();
        for (Basis basis : List.of(Basis.CX_H_T, Basis.CLIFFORD_T, Basis.parse("ccx,cz,h,t,s"))) {
            Compiler compiler = Compiler.to(basis).synthesis(method);
            assertThat(Reference.distribution(compiler.compile(circuit).circuit())
                            .get("1"))
                    .isCloseTo(Math.pow(Math.sin(0.5), 2), within(2e-3));
            assertThatThrownBy(() -> compiler.compile(
                            Circuit.builder(1).rz(Expr.parameter("a"), 0).build()))
                    .hasMessageContaining("bind the parameters");
        }
    }

    @Property(tries = 50, seed = "65")
    void theRealEncodingKeepsTheDistribution(@ForAll long seed) {
        Circuit circuit = Noises.sprinkle(new RandomCircuits(seed).dynamic(3, 10), seed, false);
        Circuit real = Passes.encodeReal()
                .run(circuit, new PassContext(Target.builder(9).build(), 1, 0, share -> {}));
        assertThat(real.qubits()).isEqualTo(4);
        real.forEach(operation -> {
            if (operation instanceof Operation.Apply apply) {
                double[] parts = apply.gate().matrix().toArray();
                assertThat(IntStream.range(0, parts.length / 2)
                                .mapToDouble(i -> Math.abs(parts[2 * i + 1]))
                                .max()
                                .orElseThrow())
                        .isLessThan(1e-13);
            }
        });
        assertThat(Reference.gap(Reference.distribution(circuit), Reference.distribution(real)))
                .isLessThan(1e-10);
    }

    @Property(tries = 40, seed = "66")
    void kitaevsBasisLandsInShis(@ForAll long seed) {
        Circuit circuit = new RandomCircuits(seed)
                .of(4, 30, GateType.CCX, GateType.CX, GateType.H, GateType.H, GateType.S, GateType.SDG, GateType.CSWAP);
        Circuit compiled = Compiler.to(Basis.parse("ccx,h")).compile(circuit).circuit();
        assertThat(compiled.operations().stream().skip(2).map(Operation::name)).isSubsetOf("ccx", "h", "measure");
        assertThat(Reference.gap(Reference.distribution(circuit), Reference.distribution(compiled)))
                .isLessThan(1e-12);
    }
}
