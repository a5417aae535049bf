package dev.quoin.backend.internal.simulation;

import static dev.quoin.reference.Programs.parse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Request;
import dev.quoin.backend.Result;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.PauliSum;
import dev.quoin.circuit.internal.pauli.CliffordTableau;
import dev.quoin.noise.Channels;
import dev.quoin.noise.NoiseModel;
import dev.quoin.reference.Noises;
import dev.quoin.reference.PlainSimulator;
import dev.quoin.reference.Programs;
import dev.quoin.reference.RandomCircuits;
import dev.quoin.reference.Reference;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SimulationTest {
    private final Backend plain = new PlainSimulator();

    @Test
    void dynamicNoisyCircuitsHaveTheReferencesDistributionWithAnyRoomForStates() {
        Backend cramped = new PlainSimulator("cramped", 9, 1, 1);
        for (int seed = 0; seed < 25; seed++) {
            Circuit circuit = Noises.sprinkle(new RandomCircuits(seed).dynamic(3, 14), seed, false);
            Map<String, Double> expected = Reference.distribution(circuit);
            Request request = Request.of(circuit).probabilities().shots(4000).seed(seed);
            Result result = plain.run(request);
            assertThat(Reference.gap(result.probabilities(), expected)).isLessThan(1e-10);
            assertThat(Reference.gap(cramped.run(request).probabilities(), expected))
                    .isLessThan(1e-10);
            assertThat(cramped.run(request.threads(1)).counts()).isEqualTo(result.counts());
            expected.forEach(
                    (key, p) -> assertThat(result.counts().frequency(key)).isCloseTo(p, within(0.04)));
        }
    }

    @Test
    void idleQubitsAreNotStored() {
        Circuit circuit = parse(
                40,
                "x q[30]; id q[3]; reset q[3]; c[1] = measure q[4]; if (!c[1]) x q[7]; c[0] = measure q[30]; c[2] = measure q[7];");
        assertThat(InstructionList.forPureStates(circuit).qubits()).isEqualTo(2);
        Result result =
                plain.run(Request.of(circuit).shots(3).samples().observable(PauliSum.parse("Z30 Z5 + 2 X5 + 4 Z7")));
        assertThat(result.samples()).containsOnly("0".repeat(37) + "101");
        assertThat(result.expectation()).isCloseTo(-5, within(1e-12));
    }

    @Test
    void aResetBranchesAPureStateAndNotAMixedOne() {
        Circuit circuit = parse(1, "h q; reset q; h q;").measured();
        assertThat(InstructionList.forPureStates(circuit).branches()).isTrue();
        assertThat(InstructionList.forMixedStates(circuit).branches()).isFalse();
    }

    @Test
    void onlyTheLikeliestAreKeptWithOrWithoutReadoutErrors() {
        Request request =
                Request.of(Circuit.builder(2).ry(2, 0).ry(0.5, 1).build()).probabilities(2);
        assertThat(plain.run(request).probabilities()).containsOnlyKeys("00", "01");
        assertThat(plain.run(request.noise(NoiseModel.NONE.readoutError(0.9, 0, 1)))
                        .probabilities())
                .containsOnlyKeys("10", "11");
    }

    @Test
    void tooManyBranchesGiveAnEstimateWithItsError() {
        CircuitBuilder builder = Circuit.builder(1);
        IntStream.range(0, 12).forEach(i -> builder.ry(0.2, 0).noise(Channels.bitFlip(0.05), 0));
        Request request =
                Request.of(builder.build()).observable(PauliSum.parse("Z0")).seed(3);
        Result estimate = new PlainSimulator("slow", 9, 1e9, 0).run(request);
        assertThat(estimate.standardError()).isBetween(1e-3, 0.04);
        assertThat(estimate.expectation())
                .isCloseTo(plain.run(request).expectation(), within(4 * estimate.standardError()));
    }

    @Test
    void gatesWaitUntilTheirProductIsOfTheKind() {
        GateGrouping cliffords = new GateGrouping(
                2,
                (gate, qubits) -> CliffordTableau.of(gate.matrix()).isPresent(),
                gate -> new IllegalStateException(gate.toString()));
        Circuit circuit = parse(3, "t q[0]; h q[2]; id q[1]; cz q[0], q[1]; gphase(0); t q[0];");
        List<Operation> grouped = cliffords.apply(circuit.operations());
        assertThat(grouped).map(Operation::qubits).containsExactly(List.of(2), List.of(0, 1));
        assertThat(circuit.withOperations(grouped).matrix().isCloseTo(Reference.matrix(circuit), 1e-14))
                .isTrue();
        for (String rest : List.of("", "reset q[0]; t q[0];", "ccx q[0], q[1], q[2];", "input float a; rz(a) q[1];")) {
            assertThatThrownBy(() -> cliffords.apply(Programs.operations(3, "t q[0];" + rest)))
                    .hasMessage("t [0]");
        }
        assertThatThrownBy(() -> GateGrouping.requirePauliNoise(Circuit.builder(1)
                        .noise(Channels.bitFlip(0.1), 0)
                        .noise(Channels.amplitudeDamping(0.1), 0)
                        .build()))
                .hasMessageContaining("'amplitude-damping'");
    }

    @Test
    void whatDoesNotFitIsRefusedWithItsSize() {
        assertThatThrownBy(() -> MemoryLimits.require("the state", 0x1p50))
                .hasMessageStartingWith("the state needs 1.0 PiB")
                .hasMessageEndingWith("; use fewer qubits");
        assertThat(Stream.of(0x1p19, 0x1p31, 0x1p70, Double.POSITIVE_INFINITY).map(MemoryLimits::size))
                .containsExactly("0.5 MiB", "2.0 GiB", "2^70 bytes", "over 2^1000 bytes");
        assertThatThrownBy(() -> plain.run(Request.of(parse(1, "h q;")).amplitudes()))
                .hasMessageStartingWith("this simulator gives no amplitudes");
    }
}
