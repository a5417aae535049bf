package dev.quoin.testkit;

import static dev.quoin.testkit.QuoinAssertions.assertDistribution;
import static dev.quoin.testkit.QuoinAssertions.assertSampledFrom;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Counts;
import dev.quoin.backend.Job;
import dev.quoin.backend.Request;
import dev.quoin.backend.Result;
import dev.quoin.backend.UnsupportedRequestException;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.PauliSum;
import dev.quoin.circuit.Register;
import dev.quoin.compile.Target;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/**
 * What every noiseless backend must do. Extend it in a test, and open the backend:
 *
 * <pre>{@code
 * class MyBackendTest extends BackendContract {
 *     protected Backend open() { return Backends.open("mine"); }
 * }
 * }</pre>
 *
 * Circuits have at most five qubits. Where the backend's {@link Target} lacks a feature, it must refuse.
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
