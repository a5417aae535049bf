package dev.quoin.stabilizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.backend.Request;
import dev.quoin.backend.Result;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.PauliSum;
import dev.quoin.noise.Channels;
import dev.quoin.noise.NoiseModel;
import dev.quoin.reference.Noises;
import dev.quoin.reference.RandomCircuits;
import dev.quoin.reference.Slow;
import dev.quoin.stabilizer.internal.frame.BytecodeCompiler;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class StabilizerTest {
    private static final GateType[] GATES = {
        GateType.H,
        GateType.S,
        GateType.SDG,
        GateType.X,
        GateType.Y,
        GateType.Z,
        GateType.SX,
        GateType.CX,
        GateType.CY,
        GateType.CZ,
        GateType.SWAP,
        GateType.ISWAP,
        GateType.ECR
    };
    private static final Backend BACKEND = Backends.open("stabilizer");

    private static Gate clifford(Random random) {
        return switch (random.nextInt(8)) {
            case 0 ->
                GateType.U3.gate(
                        random.ints(3, 0, 8).mapToDouble(k -> k * Math.PI / 2).toArray());
            case 1 ->
                Gate.of(
                        "wide",
                        new RandomCircuits(random.nextLong()).of(3, 15, GATES).matrix());
            case 2 -> Circuit.builder(2).t(0).cz(0, 1).t(0).h(0).build().toGate("hidden");
            default -> GATES[random.nextInt(GATES.length)].gate();
        };
    }

    @Property(tries = 120, seed = "53")
    void dynamicNoisyCircuitsMatchTheReference(@ForAll long seed) {
        Random random = new Random(seed);
        Circuit circuit = Noises.sprinkle(new RandomCircuits(seed).dynamic(4, 16, () -> clifford(random)), seed, true);
        Noises.assertMatchesReference("stabilizer", circuit, seed);
        Noises.assertSameExpectations("stabilizer", circuit, seed);
    }

    @Property(tries = 80, seed = "54")
    void framesFollowFeedbackAssignmentsAndReadoutErrors(@ForAll long seed) {
        RandomCircuits random = new RandomCircuits(seed);
        Circuit circuit = Noises.sprinkle(
                Circuit.builder(4, 4)
                        .append(random.of(4, 12, GATES))
                        .measure(0, 0)
                        .measure(1, 1)
                        .reset(1)
                        .ifThenElse(
                                Expr.bits(0, 1).isEqualTo(2),
                                b -> b.y(2).ifThen(Expr.bits(0).not(), c -> c.x(0))
                                        .x(1),
                                b -> b.z(3))
                        .append(random.of(4, 6, GATES))
                        .ifThen(Expr.bits(0).xor(Expr.bits(1)), b -> b.x(3))
                        .measure(3, 2)
                        .assign(Expr.bits(1, 0), Expr.bits(1, 2).plus(Expr.integer(1)))
                        .measure(2, 3)
                        .build(),
                seed,
                true);
        assertThat(BytecodeCompiler.fits(circuit)).isTrue();
        Noises.assertMatchesReference("stabilizer", circuit, seed);
    }

    @Property(tries = 40, seed = "55")
    void dampedExpectationsAndStabilizersMatchTheStateVector(@ForAll long seed) {
        Circuit circuit = new RandomCircuits(seed).of(3, 20, GATES);
        Noises.assertSameExpectations("stabilizer", Noises.sprinkle(circuit, seed, true), seed);
        try (Backend dense = Backends.open("statevector")) {
            assertThat(dense.run(Request.of(circuit).observable(new PauliSum(Stabilizers.of(circuit))))
                            .expectation())
                    .isCloseTo(3, within(1e-10));
        }
    }

    /** Rows here span several words. Whatever the measurements gave, they must repeat when the scrambling is undone and redone. */
    @Property(tries = 10, seed = "56")
    void wideMeasurementsRepeat(@ForAll long seed) {
        Circuit scramble = new RandomCircuits(seed).of(200, 1500, GATES);
        CircuitBuilder builder = Circuit.builder(200, 400).append(new RandomCircuits(seed + 1).of(200, 900, GATES));
        IntStream.range(0, 200).forEach(qubit -> builder.measure(qubit, qubit));
        builder.append(scramble).append(scramble.inverse());
        IntStream.range(0, 200).forEach(qubit -> builder.measure(qubit, 200 + qubit));
        assertThat(BACKEND.run(builder.build(), 70).counts().asMap())
                .hasSize(70)
                .allSatisfy((key, count) -> assertThat(key.substring(200)).isEqualTo(key.substring(0, 200)));
    }

    @Property(tries = 30, seed = "61")
    void manyShotsOfADeepCircuitKeepItsDistribution(@ForAll long seed) {
        Noises.assertMatchesReference("stabilizer", new RandomCircuits(seed).of(5, 150, GATES), seed);
    }

    @Slow
    @Test
    void autoTakesTwentyThousandQubitsWithNoise() {
        CircuitBuilder ghz = Circuit.builder(20_000).h(0);
        IntStream.range(1, 20_000).forEach(qubit -> ghz.cx(qubit - 1, qubit));
        try (Backend auto = Backends.open("auto")) {
            assertThat(auto.run(ghz.build(), 50).counts().asMap())
                    .containsOnlyKeys("0".repeat(20_000), "1".repeat(20_000));
            Result noisy = auto.run(Request.of(ghz.build())
                    .noise(NoiseModel.NONE.onGates(Channels.pauli(Map.of("XI", 1e-5)), "cx"))
                    .observable(PauliSum.parse("Z0 Z19999")));
            assertThat(noisy.expectation()).isCloseTo(Math.pow(1 - 2e-5, 19_999), within(1e-9));
        }
    }

    @Test
    void whatIsNotCliffordOrPauliIsRefusedByName() {
        assertThatThrownBy(() -> BACKEND.run(
                        Circuit.builder(2).h(0).rz(0.3, 1).t(0).cx(0, 1).build(), 1))
                .hasMessageContaining("'rz(0.3)' on qubits [1] is not a Clifford gate")
                .hasMessageContaining("can run it");
        assertThatThrownBy(() -> BACKEND.run(
                        Circuit.builder(1)
                                .noise(Channels.amplitudeDamping(0.1), 0)
                                .build(),
                        1))
                .hasMessageContaining("'amplitude-damping'");
    }
}
