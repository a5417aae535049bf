package dev.quoin.compile;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.GateType;
import dev.quoin.reference.RandomCircuits;
import dev.quoin.reference.Reference;
import dev.quoin.reference.Targets;
import dev.quoin.verify.Verdict;
import dev.quoin.verify.Verifier;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class DeviceScaleTest {
    private static final Target LATTICE = Targets.heavyHex(7).build();

    private static Circuit fourier(int qubits) {
        CircuitBuilder builder = Circuit.builder(qubits);
        for (int target = 0; target < qubits; target++) {
            builder.h(target);
            for (int control = target + 1; control < qubits; control++) {
                builder.cp(Math.scalb(Math.PI, target - control), control, target);
            }
        }
        return builder.build();
    }

    private static int proved(Circuit circuit, Compiler compiler) {
        Circuit compiled = compiler.compile(circuit).circuit();
        assertThat(Verifier.verify(circuit, compiled).toString()).startsWith("equal");
        return compiled.twoQubitCount();
    }

    private static Circuit chain(int qubits, int links) {
        CircuitBuilder builder = Circuit.builder(qubits);
        IntStream.range(0, links)
                .forEach(k -> builder.ry(0.3, k * 37 % qubits).cx(k * 37 % qubits, (k + 1) * 37 % qubits));
        return builder.build();
    }

    @Test
    void chainsThatFitNeedNoSwapAndThoseThatNearlyFitNeedFew() {
        assertThat(proved(chain(100, 99), Compiler.to(LATTICE))).isEqualTo(99);
        assertThat(proved(chain(80, 80), Compiler.to(LATTICE))).isEqualTo(80);
        assertThat(proved(chain(81, 81), Compiler.to(LATTICE))).isLessThan(90);
        assertThat(proved(chain(125, 124), Compiler.to(LATTICE))).isLessThan(160);
    }

    @Test
    void gatesThatCommuteAndJoinEveryPairTakeASwapNetwork() {
        CircuitBuilder builder = Circuit.builder(24);
        for (int layer = 0; layer < 2; layer++) {
            for (int pair = 0; pair < 24 * 24; pair++) {
                if (pair / 24 < pair % 24) {
                    builder.apply(GateType.RZZ.gate(0.1 + 0.001 * pair), pair / 24, pair % 24);
                }
            }
            IntStream.range(0, 24).forEach(qubit -> builder.rx(0.5, qubit));
        }
        Compiler compiler = Compiler.to(Targets.grid(1, 24).build());
        Circuit compiled = compiler.compile(builder.build()).circuit();

        assertThat(proved(builder.build(), compiler)).isLessThanOrEqualTo(3 * 24 * 23);
        assertThat(compiled.withOperations(compiled.operations().stream()
                                .filter(gate -> gate.qubits().size() == 2)
                                .toList())
                        .depth())
                .isLessThanOrEqualTo(2 * 3 * 25);
    }

    @Test
    void anEpsilonIsSpentOnlyIfItIsGiven() {
        Compiler compiler =
                Compiler.to(Target.builder(30).gates("cz", "rz", "sx", "x").build());

        Compilation exact = compiler.compile(fourier(30));
        Compilation rounded = compiler.epsilon(1e-2).compile(fourier(30));

        assertThat(exact.errorBound()).isZero();
        assertThat(exact.circuit().twoQubitCount()).isEqualTo(30 * 29);
        assertThat(rounded.errorBound()).isBetween(0.009, 0.01);
        assertThat(rounded.circuit().twoQubitCount()).isLessThan(560);
        assertThat(Verifier.verify(fourier(30), rounded.circuit(), 1e-2).answer())
                .isEqualTo(Verdict.Answer.EQUAL);
        assertThat(Verifier.verify(fourier(30), rounded.circuit(), 1e-3).answer())
                .isNotEqualTo(Verdict.Answer.EQUAL);
    }

    @Property(tries = 40, seed = "86")
    void theBoundOfRoundedBlocksHoldsAtTheGivenPhase(@ForAll long seed) {
        Random random = new Random(seed);
        CircuitBuilder builder = Circuit.builder(3);
        for (int i = 0; i < 6; i++) {
            builder.apply(new RandomCircuits(seed + i).gate(GateType.U3), i % 3);
            for (GateType type : List.of(GateType.RXX, GateType.RYY, GateType.RZZ)) {
                builder.apply(
                        type.gate(List.of(0, 0, Math.PI / 2, 0.7)
                                        .get(random.nextInt(4))
                                        .doubleValue()
                                + random.nextDouble(-0.02, 0.02)),
                        i % 3,
                        (i + 1) % 3);
            }
        }
        Circuit circuit = builder.build();
        Compiler compiler = Compiler.to(
                        Target.builder(3).gates("cz", "rz", "sx", "x").build())
                .epsilon(0.05);
        Pass rounding = compiler.passes(Stage.OPTIMIZE).stream()
                .filter(pass -> pass.name().equals("round rotations"))
                .findFirst()
                .orElseThrow();

        Compilation compiled =
                compiler.replace(Stage.OPTIMIZE, List.of(rounding)).compile(circuit);

        assertThat(Reference.operatorDistance(
                        Reference.matrix(circuit),
                        Reference.matrix(compiled.circuit()),
                        compiled.globalPhase().value()))
                .isLessThanOrEqualTo(compiled.errorBound() + 1e-12);
        assertThat(compiled.errorBound()).isLessThanOrEqualTo(0.05);
    }
}
