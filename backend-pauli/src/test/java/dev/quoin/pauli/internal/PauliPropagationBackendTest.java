package dev.quoin.pauli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.backend.Objective;
import dev.quoin.backend.Request;
import dev.quoin.backend.Result;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.PauliSum;
import dev.quoin.noise.Channels;
import dev.quoin.noise.NoiseModel;
import dev.quoin.reference.Noises;
import dev.quoin.reference.RandomCircuits;
import dev.quoin.reference.Slow;
import dev.quoin.reference.WideCircuits;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class PauliPropagationBackendTest {
    private static final Backend BACKEND = Backends.open("pauli");

    @Property(tries = 60, seed = "80")
    void itMatchesTheReference(@ForAll long seed, @ForAll @IntRange(min = 1, max = 5) int qubits) {
        Circuit circuit = Noises.sprinkle(new RandomCircuits(seed).unitary(qubits, 14), seed, false);
        Circuit plain = circuit.hasMeasurement()
                ? circuit
                : circuit.toBuilder().reset(0).h(0).build();

        Noises.assertMatchesReference("pauli", plain, seed);
        Noises.assertSameExpectations("pauli", plain, seed);
    }

    @Test
    void noiseAndParametersAgreeWithTheDensityMatrix() {
        Circuit ansatz =
                Circuit.builder(6).ry(Expr.parameter("a"), 2).build().then(WideCircuits.kickedIsing(2, 3, 2, 0.3));
        Request request = Request.of(ansatz)
                .observable(WideCircuits.observable(6, 6, 3, 1))
                .noise(NoiseModel.NONE
                        .onGates(Channels.depolarizing(0.02, 2))
                        .onGates(Channels.amplitudeDamping(0.03)));

        Objective.Gradient found = BACKEND.objective(request).gradient(0.4);
        Objective.Gradient expected =
                Backends.open("density-matrix").objective(request).gradient(0.4);

        assertThat(found.value()).isCloseTo(expected.value(), within(1e-10));
        assertThat(found.slopes().get(0)).isCloseTo(expected.slopes().get(0), within(1e-10));
    }

    @Slow
    @Test
    void aLargeSumIsShardedAndThreadsChangeNoDigit() {
        Request request = Request.of(WideCircuits.kickedIsing(3, 3, 5, 0.3)).observable(PauliSum.parse("X4 Z0"));

        double value = BACKEND.run(request.threads(1)).expectation();

        assertThat(value).isCloseTo(WideCircuits.value("statevector", request), within(1e-11));
        assertThat(BACKEND.run(request.threads(3)).expectation()).isEqualTo(value);
    }

    @Test
    void theDroppedWeightBoundsTheError() {
        Request request = Request.of(WideCircuits.kickedIsing(3, 4, 4, 0.3)).observable(PauliSum.parse("2 Z5"));

        Result result = BACKEND.run(request.tolerance(1e-3));

        assertThat(result.isApproximate()).isTrue();
        assertThat(Math.abs(result.expectation() - WideCircuits.value("statevector", request)))
                .isBetween(1e-9, Math.min(0.05, result.discardedWeight().orElseThrow()));
    }

    @Test
    void stringsLongerThanAWordKeepTheirLetters() {
        CircuitBuilder builder = WideCircuits.parity(100, 37).toBuilder().ry(0.3, 63);
        Request request = Request.of(builder.build()).observable(PauliSum.parse("Z63"));
        // X on the last site has the value sin θ, whatever its parity.
        double expected =
                Math.cos(0.3) * WideCircuits.parityValue(99) - Math.sin(0.3) * Math.sin(WideCircuits.angle(0.2, 99));

        Result result = BACKEND.run(request);

        assertThat(result.expectation()).isCloseTo(expected, within(1e-12));
        assertThat(result.isApproximate()).isFalse();
    }

    @Test
    void aSearchGivesUpAndManyOutcomesAreRefused() {
        Circuit hard = WideCircuits.kickedIsing(6, 6, 8, 0.3).measured();

        assertThatThrownBy(() -> new PauliPropagationBackend()
                        .search(
                                Request.of(hard)
                                        .observable(PauliSum.parse("Z14"))
                                        .seed(1),
                                1e7))
                .hasMessageContaining("--tolerance");
        assertThatThrownBy(() -> BACKEND.run(hard, 10)).hasMessageContaining("at most 12 qubits, and 36 are measured");
    }
}
