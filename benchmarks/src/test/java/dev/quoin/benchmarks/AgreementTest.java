package dev.quoin.benchmarks;

import static dev.quoin.testkit.QuoinAssertions.assertEstimates;
import static dev.quoin.testkit.QuoinAssertions.assertSampledFrom;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.backend.Objective;
import dev.quoin.backend.Request;
import dev.quoin.backend.Result;
import dev.quoin.benchmarks.RandomExperiment.Family;
import dev.quoin.circuit.PauliSum;
import dev.quoin.reference.Slow;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AfterContainer;

/** One request has one answer, on every backend and by every route. It lives in the module that sees them all. */
@Slow
class AgreementTest {
    private static final int SHOTS = 2000;
    private static final List<String> MOCKS = List.of(
            "mock:aqt",
            "mock:azure",
            "mock:azure:rigetti.qpu.mock",
            "mock:azure:ionq.qpu.mock",
            "mock:iqm",
            "mock:iqm:mock_star",
            "mock:braket",
            "mock:braket:MockLattice",
            "mock:braket:MockTrap",
            "mock:ibm",
            "mock:ibm:mock_eagle",
            "mock:ionq",
            "mock:ionq:qpu.mock-ms",
            "mock:ionq:simulator");
    private static final Map<String, Backend> OPEN = new HashMap<>();

    private static Backend backend(String id) {
        return OPEN.computeIfAbsent(id, Backends::open);
    }

    @AfterContainer
    static void close() {
        OPEN.values().forEach(Backend::close);
    }

    @Property(tries = 12, seed = "13", edgeCases = net.jqwik.api.EdgeCasesMode.NONE)
    void everyBackendAgreesWithTheDenseReference(@ForAll long seed) {
        Family family = List.of(Family.values()).get(Math.floorMod(seed, 3));
        RandomExperiment experiment = new RandomExperiment(seed, family, (seed & 8) != 0, true);
        List<String> simulators = new ArrayList<>(List.of("auto", "density-matrix", "statevector", "spark:local[2]"));
        simulators.addAll(
                family == Family.CLIFFORD
                        ? List.of("stabilizer")
                        : family == Family.MATCHGATE ? List.of("matchgate") : List.of());
        simulators.forEach(id -> checkRoutes(backend(id), experiment, seed));
        checkGradient(experiment, seed);

        RandomExperiment readoutOnly = new RandomExperiment(seed, family, false, false);
        RandomExperiment gateNoise = new RandomExperiment(seed, family, false, true);
        for (String id : MOCKS) {
            checkRoutes(backend(id), readoutOnly, seed);
            checkCompiled(backend(id), gateNoise, seed);
        }
    }

    private static void checkRoutes(Backend backend, RandomExperiment experiment, long seed) {
        double expected = experiment.value(experiment.angle);
        Request request = experiment.request(seed);
        Map<String, Double> point = Map.of("a", experiment.angle);
        Result run = backend.run(request.bind(point).shots(SHOTS));
        assertSampledFrom(run.counts(), experiment.outcomes());
        assertEstimates(run.expectation(), run.standardError(), expected);
        if (backend.id().equals("auto") || backend.id().equals("density-matrix")) {
            assertThat(run.standardError()).isZero();
        }
        Result swept = backend.sweep(request, List.of(Map.of("a", 0.0), point)).get(1);
        assertEstimates(swept.expectation(), swept.standardError(), expected);
        Objective.Estimate estimate = backend.objective(request).estimate(experiment.angle);
        assertEstimates(estimate.value(), estimate.standardError(), expected);
        Result sampled = backend.run(request.bind(point).estimateFromShots());
        assertEstimates(sampled.expectation(), sampled.standardError(), expected);
        assertThat(sampled.standardError()).isPositive().isLessThan(0.3);
    }

    private static void checkGradient(RandomExperiment experiment, long seed) {
        double step = 1e-5;
        double slope =
                (experiment.value(experiment.angle + step) - experiment.value(experiment.angle - step)) / (2 * step);
        assertThat(backend("auto")
                        .objective(experiment.request(seed))
                        .gradient(experiment.angle)
                        .slopes()
                        .get(0))
                .isCloseTo(slope, within(1e-7));
    }

    /** A mock's gate noise acts on the device's own gates, so the reference runs what was compiled for it. */
    private static void checkCompiled(Backend mock, RandomExperiment experiment, long seed) {
        Request request = Request.of(experiment.circuit)
                .bind(Map.of("a", experiment.angle))
                .noise(experiment.noise())
                .seed(seed)
                .warnings(warning -> {});
        Result counted = mock.run(request.shots(SHOTS));
        assertSampledFrom(
                counted.counts(),
                experiment.outcomes(counted.compilation().orElseThrow().circuit()));
        Result observed = mock.run(request.observable(PauliSum.parse("XZY")));
        assertEstimates(
                observed.expectation(),
                observed.standardError(),
                experiment.parity(observed.compilation().orElseThrow().circuit()));
    }
}
