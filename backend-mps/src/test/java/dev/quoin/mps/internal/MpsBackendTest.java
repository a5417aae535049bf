package dev.quoin.mps.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.backend.Request;
import dev.quoin.backend.Result;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.PauliSum;
import dev.quoin.noise.Channels;
import dev.quoin.noise.NoiseModel;
import dev.quoin.reference.Noises;
import dev.quoin.reference.RandomCircuits;
import dev.quoin.reference.Reference;
import dev.quoin.reference.WideCircuits;
import dev.quoin.testkit.QuoinAssertions;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class MpsBackendTest {
    private static final Backend BACKEND = Backends.open("mps");
    private static final NoiseModel STRONG = NoiseModel.NONE
            .onGates(Channels.depolarizing(0.05, 2))
            .onGates(Channels.thermalRelaxation(1, 0.7, 0.1, 0.1))
            .readoutError(0.02, 0.1);

    @Property(tries = 60, seed = "76")
    void itMatchesTheReference(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 6) int qubits, @ForAll boolean dynamic) {
        RandomCircuits random = new RandomCircuits(seed);
        Circuit circuit =
                Noises.sprinkle(dynamic ? random.dynamic(qubits, 14) : random.unitary(qubits, 16), seed, false);

        Noises.assertMatchesReference("mps", circuit, seed);
        Noises.assertSameExpectations("mps", circuit, seed);
    }

    @Property(tries = 30, seed = "77")
    void amplitudesHaveTheirPhases(@ForAll long seed) {
        Circuit circuit = new RandomCircuits(seed).unitary(6, 20);
        Complex[] expected = Reference.state(circuit, 0);

        List<Complex> found =
                BACKEND.run(Request.of(circuit).amplitudes()).amplitudes().toList();

        IntStream.range(0, 64)
                .forEach(i -> assertThat(found.get(i).minus(expected[i]).abs()).isLessThan(1e-10));
    }

    @Property(tries = 4, seed = "78")
    void trajectoriesAgreeWithTheDensityMatrix(@ForAll long seed) {
        Circuit circuit = new RandomCircuits(seed)
                .of(4, 16, GateType.CX, GateType.U3, GateType.RZZ).toBuilder()
                        .reset(1)
                        .cx(1, 3)
                        .build();
        Request request = Request.of(circuit).noise(STRONG).shots(6000).seed(seed);
        Request observing = request.shots(1000).observable(WideCircuits.observable(4, 5, 3, seed));

        Result sampled = BACKEND.run(request);
        Result estimated = BACKEND.run(observing);

        try (Backend exact = Backends.open("density-matrix")) {
            QuoinAssertions.assertSampledFrom(
                    sampled.counts(), exact.run(request.probabilities()).probabilities());
            QuoinAssertions.assertEstimates(
                    estimated.expectation(),
                    estimated.standardError(),
                    exact.run(observing).expectation());
        }
        assertThat(BACKEND.run(request.shots(100).threads(1)).counts())
                .isEqualTo(BACKEND.run(request.shots(100).threads(3)).counts());
    }

    @Test
    void shotsOfAHundredScrambledQubitsFollowTheFormula() {
        Result result = BACKEND.run(Request.of(WideCircuits.parity(100, 37))
                .shots(4000)
                .seed(1)
                .samples()
                .observable(PauliSum.parse("Z63")));

        assertThat(result.expectation()).isCloseTo(WideCircuits.parityValue(99), within(1e-12));
        for (int site : List.of(0, 10, 50, 99)) {
            double mean = result.samples().stream()
                    .mapToInt(key -> key.charAt(99 - site * 37 % 100) == '0' ? 1 : -1)
                    .average()
                    .orElseThrow();
            assertThat(mean).isCloseTo(WideCircuits.parityValue(site), within(0.07));
        }
        assertThat(result.discardedWeight().orElseThrow()).isLessThan(1e-20);
        assertThat(result.isApproximate()).isFalse();
    }

    @Test
    void aRotationIsTeleportedAlongSixtyQubits() {
        CircuitBuilder builder = Circuit.builder(61, 2).ry(0.7, 0);
        for (int from = 0; from < 60; from += 2) {
            int to = from + 2;
            builder.h(from + 1)
                    .cx(from + 1, to)
                    .cx(from, from + 1)
                    .h(from)
                    .measure(from, 0)
                    .measure(from + 1, 1)
                    .ifThen(Expr.bits(1), body -> body.x(to))
                    .ifThen(Expr.bits(0), body -> body.z(to))
                    .reset(from)
                    .reset(from + 1);
        }
        Circuit circuit = builder.measure(60, 0).measure(0, 1).build();

        assertThat(BACKEND.run(Request.of(circuit).probabilities())
                        .probabilities()
                        .get("01"))
                .isCloseTo(Math.pow(Math.sin(0.35), 2), within(1e-10));
    }

    @Test
    void aLimitOrAToleranceIsUsedAndReported() {
        Request request = Request.of(WideCircuits.kickedIsing(1, 14, 6, 0.3))
                .observable(PauliSum.parse("Z7"))
                .shots(1);
        double exact = WideCircuits.value("statevector", request);

        Result limited = Backends.open("mps", Map.of("maxBond", "8")).run(request);
        Result cut = Backends.open("mps", Map.of("cutoff", "1e-8")).run(request);

        for (Result result : List.of(limited, cut)) {
            assertThat(result.isApproximate()).isTrue();
            assertThat(Math.abs(result.expectation() - exact))
                    .isBetween(1e-12, Math.sqrt(result.discardedWeight().orElseThrow()));
        }
        assertThat(BACKEND.run(request.tolerance(1e-4)).expectation()).isCloseTo(cut.expectation(), within(1e-12));
        assertThatThrownBy(() -> Backends.open("mps", Map.of("bond", "8")))
                .hasMessageContaining("use maxBond or cutoff");
        assertThatThrownBy(() -> Backends.open("mps", Map.of("maxBond", "many")))
                .hasMessageContaining("whole number");
        assertThatThrownBy(() -> Backends.open("mps", Map.of("maxBond", "0"))).hasMessageContaining("at least 1");
    }

    @Test
    void aTrialFindsOutWhatTheBoundCannot() {
        CircuitBuilder fourier = Circuit.builder(40).x(3);
        for (int high = 39; high >= 0; high--) {
            fourier.h(high);
            for (int low = 0; low < high; low++) {
                fourier.cp(Math.PI / Math.pow(2, high - low), low, high);
            }
        }
        MpsBackend mps = new MpsBackend(Truncation.ROUNDING);
        Function<Circuit, Request> prepared =
                circuit -> Request.of(circuit.measured()).shots(10).seed(1);

        assertThat(mps.plan(prepared.apply(fourier.build())).cost()).isGreaterThan(1e15);
        assertThat(mps.search(prepared.apply(fourier.build()), 1e9).cost()).isLessThan(1e9);
        for (int steps = 3; steps < 12; steps++) {
            Request hard = prepared.apply(WideCircuits.kickedIsing(8, 8, steps, 0.3));
            assertThatThrownBy(() -> mps.search(hard, 1e7)).hasMessageContainingAll("too entangled", "--tolerance");
        }
    }
}
