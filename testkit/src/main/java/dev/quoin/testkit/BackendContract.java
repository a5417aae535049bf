package dev.quoin.testkit;

import static dev.quoin.testkit.QuoinAssertions.assertDistribution;
import static dev.quoin.testkit.QuoinAssertions.assertEstimates;
import static dev.quoin.testkit.QuoinAssertions.assertSampledFrom;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Counts;
import dev.quoin.backend.Job;
import dev.quoin.backend.Objective;
import dev.quoin.backend.Request;
import dev.quoin.backend.Result;
import dev.quoin.backend.UnsupportedRequestException;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.PauliSum;
import dev.quoin.circuit.Register;
import dev.quoin.compile.Target;
import dev.quoin.noise.Channels;
import dev.quoin.noise.NoiseModel;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/**
 * What every backend must do that has no noise of its own. Extend it in a test, and open the backend:
 *
 * <pre>{@code
 * class MyBackendTest extends BackendContract {
 *     protected Backend open() { return Backends.open("mine"); }
 * }
 * }</pre>
 *
 * Circuits have at most five qubits. Where the backend's {@link Target} lacks a feature, it must refuse. A noise
 * model must be applied or refused.
 */
public abstract class BackendContract {
    private static final int SHOTS = 1000;

    /** For subclasses. */
    protected BackendContract() {}

    /** Opens the backend. Each test opens and closes its own. */
    protected abstract Backend open();

    /** Whether it is a local simulator: it takes seeds, and gives exact probabilities and expectation values. */
    protected boolean isExact() {
        return true;
    }

    /** Whether it runs every gate, and not only Clifford gates. */
    protected boolean isUniversal() {
        return true;
    }

    /** Whether it runs H and CX. If not, it must refuse them, and is tested on X and on rotations about Z and XX alone. */
    protected boolean runsCliffordGates() {
        return true;
    }

    private void check(Circuit circuit, Map<String, Double> expected, Target.Feature... needs) {
        try (Backend backend = open()) {
            Request request = Request.of(circuit).shots(SHOTS).seed(1);
            if (!Arrays.stream(needs).allMatch(backend.target()::supports)) {
                assertThatThrownBy(() -> backend.submit(request)).isInstanceOf(UnsupportedRequestException.class);
                return;
            }
            Counts counts = backend.run(request).counts();
            assertThat(counts.shots()).isEqualTo(SHOTS);
            assertSampledFrom(counts, expected);
            if (isExact()) {
                assertDistribution(
                        backend.run(Request.of(circuit).probabilities()).probabilities(), expected, 1e-9);
            }
        }
    }

    /** Takes |00⟩ to an even superposition of |00⟩ and |11⟩, with the same phase on both. */
    private CircuitBuilder pair(CircuitBuilder builder, int first) {
        return runsCliffordGates()
                ? builder.h(first).cx(first, first + 1)
                : builder.apply(GateType.RXX.gate(Math.PI / 2), first, first + 1)
                        .s(first);
    }

    private Circuit bell() {
        return pair(Circuit.builder(2), 0).measureAll().build();
    }

    @Test
    void aBellPairAgrees() {
        check(bell(), Map.of("00", 0.5, "11", 0.5));
    }

    @Test
    void withoutMeasurementsAllQubitsAreReportedWithQubitZeroRightmost() {
        check(Circuit.builder(4).x(0).x(2).build(), Map.of("0101", 1.0));
    }

    @Test
    void outcomesLandOnTheirOwnBitsAndUnwrittenBitsAreZero() {
        check(
                pair(Circuit.builder(5, 4), 2)
                        .x(4)
                        .x(0)
                        .measure(0, 3)
                        .measure(2, 0)
                        .measure(1, 2)
                        .build(),
                Map.of("1000", 0.5, "1001", 0.5));
    }

    @Test
    void laterRegistersGoToTheLeftAndKeysMayExceedSixtyFourBits() {
        CircuitBuilder builder = Circuit.builder(2);
        Register low = builder.addBits("low", 70);
        Register high = builder.addBits("high", 2);
        Circuit circuit = builder.x(0)
                .x(1)
                .measure(0, low.get(65))
                .measure(1, high.get(0))
                .build();
        check(circuit, Map.of("01" + "00001" + "0".repeat(65), 1.0));
        try (Backend backend = open()) {
            assertThat(backend.run(circuit, 100).counts().register("high").asMap())
                    .isEqualTo(Map.of("01", 100L));
        }
    }

    @Test
    void anglesAreRadiansAndHaveTheRightSign() {
        if (!runsCliffordGates()) {
            double moved = Math.pow(Math.sin(0.6), 2);
            check(
                    Circuit.builder(2)
                            .apply(GateType.RXX.gate(0.5), 0, 1)
                            .apply(GateType.RYY.gate(-0.7), 0, 1)
                            .build(),
                    Map.of("00", 1 - moved, "11", moved));
            try (Backend backend = open()) {
                assertThatThrownBy(() -> backend.run(Circuit.builder(1).h(0).build(), 1))
                        .isInstanceOf(UnsupportedRequestException.class);
            }
            return;
        }
        check(
                Circuit.builder(2)
                        .rx(Math.PI / 2, 0)
                        .s(0)
                        .h(0)
                        .ry(-Math.PI / 2, 1)
                        .h(1)
                        .build(),
                Map.of("10", 1.0));
        if (isUniversal()) {
            double one = Math.pow(Math.sin((0.4 + Math.PI / 4) / 2), 2);
            check(
                    Circuit.builder(3)
                            .x(0)
                            .x(1)
                            .h(2)
                            .cp(0.4, 0, 2)
                            .t(2)
                            .h(2)
                            .ccx(0, 2, 1)
                            .build(),
                    Map.of("011", 1 - one, "101", one));
        }
    }

    @Test
    void aMeasurementCollapsesTheState() {
        check(
                pair(pair(Circuit.builder(2, 2), 0).measure(0, 0), 0)
                        .measure(0, 1)
                        .build(),
                Map.of("00", 0.25, "01", 0.25, "10", 0.25, "11", 0.25),
                Target.Feature.MID_CIRCUIT_MEASUREMENT);
    }

    @Test
    void aResetLeavesAnEntangledPartnerMixed() {
        check(
                pair(pair(Circuit.builder(2), 0).reset(0), 0).build(),
                Map.of("00", 0.25, "01", 0.25, "10", 0.25, "11", 0.25),
                Target.Feature.RESET);
    }

    @Test
    void aConditionSeesTheMeasurement() {
        check(
                pair(Circuit.builder(3, 2), 0)
                        .measure(0, 0)
                        .ifThen(Expr.bits(0), body -> body.x(2))
                        .measure(2, 1)
                        .build(),
                Map.of("00", 0.5, "11", 0.5),
                Target.Feature.MID_CIRCUIT_MEASUREMENT,
                Target.Feature.CONDITIONS);
    }

    @Test
    void aLoopRepeatsUntilSuccess() {
        check(
                Circuit.builder(2, 1)
                        .whileLoop(
                                Expr.bits(0).not(), 100, body -> pair(body, 0).measure(0, 0))
                        .build(),
                Map.of("1", 1.0),
                Target.Feature.MID_CIRCUIT_MEASUREMENT,
                Target.Feature.LOOPS);
    }

    @Test
    void expectationValuesAreOfTheStateBeforeTheFinalMeasurements() {
        try (Backend backend = open()) {
            Circuit circuit = pair(Circuit.builder(3), 0).s(1).x(2).measureAll().build();
            Result result = backend.run(Request.of(circuit)
                    .shots(SHOTS)
                    .observable(PauliSum.parse("2 X0 Y1 + 0.5 Z2 + 1"))
                    .observable(PauliSum.parse("Z0 Z1 Z2")));
            assertThat(result.expectations().get(0)).isCloseTo(2.5, within(1e-9));
            assertThat(result.expectations().get(1)).isCloseTo(-1, within(1e-9));
        }
    }

    /** Seeded gates that the backend runs, the first of which rotates by the parameter {@code a}. */
    private Circuit randomCircuit(Random random) {
        CircuitBuilder builder = Circuit.builder(3);
        for (int i = 0; i < 6; i++) {
            int first = random.nextInt(2);
            double angle =
                    isUniversal() || !runsCliffordGates() ? random.nextDouble(-3, 3) : random.nextInt(4) * Math.PI / 2;
            builder.apply(
                            (i % 2 == 0 ? GateType.RXX : GateType.RYY)
                                    .gate(i == 0 ? Expr.parameter("a") : Expr.of(angle)),
                            first,
                            first + 1)
                    .rz(angle, random.nextInt(3));
            if (runsCliffordGates()) {
                builder.h(random.nextInt(3));
            }
        }
        return builder.build();
    }

    private static PauliSum randomObservable(Random random) {
        return PauliSum.parse(IntStream.range(0, 3)
                .mapToObj(term -> " + " + (1 + random.nextInt(3)) + " "
                        + random.ints(3, 0, 4)
                                .mapToObj(letter -> "IXYZ".substring(letter, letter + 1))
                                .collect(Collectors.joining()))
                .collect(Collectors.joining("", "0.5 ZZI", "")));
    }

    /** From the circuit's matrix. A reading of ±1 that is wrong with these probabilities has the mean {@code bias ± contrast}. */
    private static double denseValue(Circuit circuit, PauliSum observable, double zeroToOne, double oneToZero) {
        Matrix bias = Matrix.identity(1).times(new Complex(oneToZero - zeroToOne, 0));
        Complex contrast = new Complex(1 - zeroToOne - oneToZero, 0);
        double value = 0;
        for (PauliSum.Term term : observable.terms()) {
            Matrix product = Matrix.identity(0);
            for (int qubit = 0; qubit < circuit.qubits(); qubit++) {
                PauliSum.Pauli letter = term.factors().get(qubit);
                product = (letter == null
                                ? Matrix.identity(1)
                                : GateType.valueOf(letter.name())
                                        .gate()
                                        .matrix()
                                        .times(contrast)
                                        .plus(bias))
                        .tensor(product);
            }
            value += term.coefficient()
                    * circuit.matrix()
                            .adjoint()
                            .times(product)
                            .times(circuit.matrix())
                            .get(0, 0)
                            .re();
        }
        return value;
    }

    /** Checks one value by each way of asking for it. */
    private void checkEveryRoute(Backend backend, Request request, double angle, double expected) {
        Map<String, Double> point = Map.of("a", angle);
        Result run = backend.run(request.bind(point));
        assertEstimates(run.expectation(), run.standardError(), expected);
        if (isExact()) {
            assertThat(run.standardError())
                    .as("the standard error of an exact value")
                    .isZero();
        }
        Result swept = backend.sweep(request, List.of(point, point)).get(1);
        assertEstimates(swept.expectation(), swept.standardError(), expected);
        Objective.Estimate estimate = backend.objective(request).estimate(angle);
        assertEstimates(estimate.value(), estimate.standardError(), expected);
        Result sampled = backend.run(request.bind(point).estimateFromShots());
        assertEstimates(sampled.expectation(), sampled.standardError(), expected);
        double largest = request.observables().get(0).terms().stream()
                .mapToDouble(term -> Math.abs(term.coefficient()))
                .sum();
        assertThat(sampled.standardError())
                .as("the standard error of %s shots", SHOTS)
                .isPositive()
                .isLessThan(1.1 * largest / Math.sqrt(SHOTS));
    }

    @Test
    void runsSweepsAndObjectivesGiveTheDenseValueExactlyOrWithinFiveStandardErrors() {
        Random random = new Random(1);
        try (Backend backend = open()) {
            for (int seed = 0; seed < 3; seed++) {
                Circuit circuit = randomCircuit(random);
                PauliSum observable = randomObservable(random);
                checkEveryRoute(
                        backend,
                        Request.of(circuit).observable(observable).shots(SHOTS).seed(seed),
                        Math.PI / 2,
                        denseValue(circuit.bind(Map.of("a", Math.PI / 2)), observable, 0, 0));
            }
        }
    }

    @Test
    void noiseIsRefusedOrShowsInCountsAndExpectationValuesAlike() {
        Random random = new Random(2);
        NoiseModel noise =
                NoiseModel.NONE.onGates(Channels.bitFlip(0.1), "measure").readoutError(0.05, 0.25);
        double zeroToOne = 0.9 * 0.05 + 0.1 * 0.75;
        double oneToZero = 0.9 * 0.25 + 0.1 * 0.95;
        try (Backend backend = open()) {
            Counts counts;
            try {
                counts = backend.run(Request.of(Circuit.builder(1).x(0).build())
                                .noise(noise)
                                .shots(SHOTS)
                                .seed(1))
                        .counts();
            } catch (UnsupportedRequestException refused) {
                return;
            }
            assertSampledFrom(counts, Map.of("0", oneToZero, "1", 1 - oneToZero));
            for (int seed = 0; seed < 3; seed++) {
                Circuit circuit = randomCircuit(random);
                PauliSum observable = randomObservable(random);
                checkEveryRoute(
                        backend,
                        Request.of(circuit)
                                .noise(noise)
                                .observable(observable)
                                .shots(SHOTS)
                                .seed(seed),
                        Math.PI / 2,
                        denseValue(circuit.bind(Map.of("a", Math.PI / 2)), observable, zeroToOne, oneToZero));
            }
        }
    }

    @Test
    void countsAreSamplesAndNotRoundedProbabilities() {
        try (Backend backend = open()) {
            assertThat(LongStream.range(0, 8)
                            .map(seed -> backend.run(
                                            Request.of(bell()).shots(SHOTS).seed(seed))
                                    .counts()
                                    .get("11"))
                            .distinct()
                            .count())
                    .isGreaterThan(1);
        }
    }

    @Test
    void aSweepKeepsItsOrderAndUnboundParametersAreRefused() {
        try (Backend backend = open()) {
            Request request = Request.of(
                            Circuit.builder(1).rx(Expr.parameter("a"), 0).build())
                    .shots(100);
            assertThat(backend.sweep(request, List.of(Map.of("a", Math.PI), Map.of("a", 0.0))))
                    .extracting(result -> result.counts().mostFrequent())
                    .containsExactly("1", "0");
            assertThatThrownBy(() -> backend.submit(request)).isInstanceOf(UnsupportedRequestException.class);
        }
    }

    @Test
    void aJobEndsDoneAndCannotThenBeCancelled() {
        try (Backend backend = open()) {
            Job job = backend.submit(Request.of(bell()).shots(100));
            Result result = job.await(Duration.ofMinutes(1));
            job.cancel();
            assertThat(job.id()).isNotBlank();
            assertThat(job.status()).isEqualTo(Job.Status.DONE);
            assertThat(job.progress()).isEqualTo(1);
            assertThat(job.future().join().counts()).isEqualTo(result.counts());
            assertThat(result.backend()).isNotEqualTo("auto");
        }
    }

    @Test
    void theReportedSeedRepeatsTheShotsOnAnyNumberOfThreads() {
        assumeTrue(isExact(), "only simulators take seeds");
        try (Backend backend = open()) {
            Request request = Request.of(pair(pair(Circuit.builder(3), 0), 1).build())
                    .shots(SHOTS)
                    .samples();
            Result first = backend.run(request.threads(1));
            assertThat(backend.run(request.threads(4).seed(first.seed().orElseThrow()))
                            .samples())
                    .isEqualTo(first.samples());
            assertThat(backend.run(request.seed(1)).samples())
                    .isNotEqualTo(backend.run(request.seed(2)).samples());
            assertThat(first.samples())
                    .isNotEqualTo(first.samples().stream().sorted().toList());
        }
    }
}
