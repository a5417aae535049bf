package dev.quoin.statevector.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.backend.Request;
import dev.quoin.backend.Result;
import dev.quoin.backend.internal.simulation.InstructionList;
import dev.quoin.backend.internal.simulation.Simulation;
import dev.quoin.circuit.Channel;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.PauliSum;
import dev.quoin.noise.Channels;
import dev.quoin.noise.NoiseModel;
import dev.quoin.reference.RandomCircuits;
import dev.quoin.reference.Slow;
import dev.quoin.testkit.QuoinAssertions;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TrajectoryRepresentationTest {
    /** Amplitude damping along a tilted axis, so that its Kraus operators are dense. */
    private static final Channel TILTED = new Channel(
            "tilted",
            Channels.amplitudeDamping(0.3).kraus().stream()
                    .map(operator -> operator.times(GateType.RX.gate(0.7).matrix()))
                    .toList());

    private static final NoiseModel NOISE = NoiseModel.NONE
            .onGates(Channels.thermalRelaxation(10, 8, 1, 0.1), "u")
            .onGates(TILTED, "h")
            .onGates(Channels.depolarizing(0.1, 2))
            .onGates(Channels.coherent("ZX", 0.3));

    private static Result run(Request request, int maxStates) {
        InstructionList program = InstructionList.forPureStates(request.circuit());
        return new Simulation<>(
                        request,
                        program,
                        new Simulation.Kind<>(
                                "test",
                                1,
                                1,
                                workers -> new TrajectoryRepresentation(
                                        new StateVectorRepresentation(request, program, workers))),
                        maxStates)
                .execute(share -> {})
                .build();
    }

    @Slow
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void shotsFollowTheDensityMatrixAndDoNotDependOnTheRoomForCopies(long seed) {
        RandomCircuits random = new RandomCircuits(seed);
        GateType[] gates = {GateType.U, GateType.H, GateType.CX, GateType.X};
        Circuit circuit = random.of(3, 8, gates).toBuilder().reset(1).build().then(random.of(3, 8, gates));
        Request request = Request.of(
                        NOISE.applyTo(circuit.measured(), warning -> {}).inline())
                .seed(seed)
                .precision(Request.Precision.SINGLE)
                .shots(4000);
        Result roomy = run(request, 1000);
        try (Backend mixed = Backends.open("density-matrix")) {
            QuoinAssertions.assertSampledFrom(
                    roomy.counts(), mixed.run(request.probabilities()).probabilities());
        }
        assertThat(run(request, 1).counts().asMap()).isEqualTo(roomy.counts().asMap());
    }

    @Test
    void exactValuesOnManyQubitsFollowTheirFormula() {
        CircuitBuilder builder =
                Circuit.builder(TrajectoryRepresentation.FEWEST_QUBITS).ry(1, 0);
        IntStream.range(1, TrajectoryRepresentation.FEWEST_QUBITS).forEach(qubit -> builder.cx(0, qubit));
        builder.noise(Channels.amplitudeDamping(0.3), 5).noise(Channels.amplitudeDamping(0.2), 5);
        try (Backend backend = Backends.open("statevector")) {
            assertThat(backend.run(Request.of(builder.build()).observable(PauliSum.parse("Z5")))
                            .expectation())
                    .isCloseTo(1 - 0.7 * 0.8 * (1 - Math.cos(1)), within(1e-12));
        }
    }
}
