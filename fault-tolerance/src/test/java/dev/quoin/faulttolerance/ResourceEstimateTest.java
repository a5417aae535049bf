package dev.quoin.faulttolerance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResourceEstimateTest {
    private static final Map<String, QubitModel> MODELS =
            Map.of("ns_e3", QubitModel.NS_E3, "ns_e4", QubitModel.NS_E4, "us_e3", QubitModel.US_E3);

    /** Rows from Microsoft's estimator: n t r D c m, and then Q C T d, the factories, their rounds, qubits and nanoseconds. */
    @ParameterizedTest
    @CsvSource({
        "50 0 0 0 0 1000, ns_e3, 0.001, 121 1000 0 13 0x0 [] 40898 5200000",
        "10 10 0 0 0 10, ns_e3, 0.001, 30 20 10 9 10x3920 [2S7] 44060 72000",
        "50 0 0 0 10000 50, ns_e3, 0.001, 121 30050 40000 17 19x18000 [18S5 1R15] 411938 204340000",
        "28 22074 84 31 0 0, ns_e3, 0.001, 72 22623 23334 17 14x18000 [18S5 1R15] 293616 153836400",
        "28 22074 84 31 0 0, ns_e4, 0.001, 72 22623 23334 9 11x1960 [1S7] 33224 81442800",
        "100 0 112110 2001 0 0, ns_e3, 0.001, 230 152130 2242200 19 233x33320 [17S7 1R19] 7929620 1156188000",
        "100 0 112110 2001 0 0, us_e3, 0.001, 230 152130 2242200 19 192x14440 [1S19] 2938540 1734282000000",
        "12581 12 12 12 3731607428 1078154040, ns_e3, 0.3333333333333333,"
                + " 25481 12272976456 14926429832 27 15x33320 [17S7 1R21] 37651098 132548145724800"
    })
    void itReproducesTheReference(String counts, String model, double budget, String expected) {
        long[] n = Stream.of(counts.split(" ", -1)).mapToLong(Long::parseLong).toArray();
        ResourceEstimate e =
                ResourceEstimate.of(new LogicalCounts(n[0], n[1], n[2], n[3], n[4], n[5]), MODELS.get(model), budget);
        String rounds = e.factory().stream()
                .flatMap(factory -> factory.rounds().stream())
                .map(round -> round.units() + round.kind().name().substring(0, 1) + round.distance())
                .collect(Collectors.joining(" "));
        assertThat("%s %s %s %s %sx%s [%s] %s %s"
                        .formatted(
                                e.logicalQubits(),
                                e.logicalCycles(),
                                e.tStates(),
                                e.distance(),
                                e.factories(),
                                e.factory().map(TFactory::qubits).orElse(0L),
                                rounds,
                                e.physicalQubits(),
                                e.runTime().toNanos()))
                .isEqualTo(expected);
    }

    @Test
    void aShortRunWaitsForItsFactoryAndGoodStatesNeedNoDistillation() {
        LogicalCounts one = new LogicalCounts(1, 1, 0, 0, 0, 1);
        ResourceEstimate waiting = ResourceEstimate.of(one, QubitModel.NS_E3, 1e-3);
        assertThat(waiting.logicalCycles()).isGreaterThan(2);
        assertThat(waiting.runTime())
                .isGreaterThanOrEqualTo(waiting.factory().orElseThrow().time());
        assertThat(ResourceEstimate.of(one, QubitModel.US_E3, 1e-3)
                        .factory()
                        .orElseThrow()
                        .rounds())
                .isEmpty();
    }

    @Test
    void whatCannotBeEstimatedIsRefused() {
        LogicalCounts some = new LogicalCounts(5, 1000, 0, 0, 0, 0);
        QubitModel noisyT = new QubitModel(Duration.ofNanos(1), Duration.ofNanos(1), 1e-3, 0.3);
        assertThatThrownBy(() -> ResourceEstimate.of(some, noisyT, 1e-3)).hasMessageContaining("better qubits");
        assertThatThrownBy(() -> ResourceEstimate.of(some, QubitModel.NS_E3, 1))
                .hasMessageContaining("between 0 and 1");
        assertThatThrownBy(() -> ResourceEstimate.of(new LogicalCounts(5, 0, 0, 0, 0, 0), QubitModel.NS_E3, 0.1))
                .hasMessageContaining("Clifford gates alone");
        assertThatThrownBy(() -> ResourceEstimate.of(new LogicalCounts(5, 0, 0, 0, 1L << 62, 0), QubitModel.NS_E3, 0.1))
                .hasMessageContaining("2^63");
        assertThatThrownBy(() -> new LogicalCounts(1, 0, 2, 3, 0, 0)).hasMessageContaining("cannot lie");
    }
}
