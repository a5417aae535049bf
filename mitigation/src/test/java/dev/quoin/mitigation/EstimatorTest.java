package dev.quoin.mitigation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.backend.Job;
import dev.quoin.backend.Objective;
import dev.quoin.backend.Request;
import dev.quoin.backend.Result;
import dev.quoin.backend.UnsupportedRequestException;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.PauliSum;
import dev.quoin.compile.Compiler;
import dev.quoin.compile.Target;
import dev.quoin.draw.DataPoint;
import dev.quoin.noise.Channels;
import dev.quoin.noise.NoiseModel;
import dev.quoin.qasm.Qasm;
import dev.quoin.reference.RandomCircuits;
import dev.quoin.reference.Targets;
import dev.quoin.reference.WideCircuits;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class EstimatorTest {
    private static final Circuit BELL = Circuit.builder(2).h(0).cx(0, 1).build();

    private final List<String> warnings = new CopyOnWriteArrayList<>();
    private final Backend simulator = Backends.open("density-matrix");
    private final Estimator plain = Estimator.on(simulator);

    @AfterEach
    void close() {
        plain.close();
    }

    private Request request(Circuit circuit, String observable) {
        return Request.of(circuit)
                .observable(PauliSum.parse(observable))
                .seed(1)
                .warnings(warnings::add);
    }

    private Result run(Request request, Mitigation.Technique... techniques) {
        return plain.mitigation(Mitigation.of(techniques)).run(request);
    }

    private static void assertCured(Result result, double truth, double raw) {
        assertThat(result.expectation()).isCloseTo(truth, within(4 * result.standardError() + 1e-9));
        Objective.Estimate before = result.rawExpectations().get(0);
        assertThat(before.value()).isCloseTo(raw, within(4 * before.standardError()));
        assertThat(Math.abs(truth - raw)).isGreaterThan(8 * result.standardError());
    }

    @Test
    void covariancesCountInTheStandardError() {
        assertThat(plain.run(request(BELL, "Z0 + Z1").shots(10_000)).standardError())
                .isCloseTo(0.02, within(0.001));
        assertThat(plain.run(request(BELL, "Z0 - Z1").shots(10_000)).standardError())
                .isLessThan(0.001);
    }

    @Test
    void intervalsCoverTheTruthAboutNineteenTimesInTwenty() {
        List<Request> requests = IntStream.range(0, 200)
                .mapToObj(seed -> Request.of(new RandomCircuits(seed).unitary(3, 6))
                        .observable(WideCircuits.observable(3, 5, 3, seed))
                        .seed(seed))
                .toList();
        List<Job> jobs = plain.submitAll(requests);
        assertThat(IntStream.range(0, 200).filter(i -> {
                    Result result = jobs.get(i).await();
                    return Math.abs(result.expectation()
                                    - simulator.run(requests.get(i)).expectation())
                            <= 1.96 * result.standardError();
                }))
                .hasSizeBetween(180, 198);
    }

    @Test
    void aPrecisionIsReachedWithShotsSharedByVariance() {
        Request request = request(BELL, "10 X0 X1 + Z0");
        Result result = plain.precision(0.005).run(request);
        assertThat(result.standardError()).isBetween(0.003, 0.005);
        assertThat(result.expectation()).isCloseTo(10, within(0.02));
        // X0 X1 has no variance, which a forecast cannot know.
        assertThat(plain.precision(0.005).quote(List.of(request)).shots()).isGreaterThan(4_000_000);
        assertThat(plain.precision(0.005).maxShots(200_000).run(request).standardError())
                .isEqualTo(result.standardError());
        assertThat(warnings).isEmpty();

        assertThat(plain.precision(0.005).maxShots(5000).run(request).standardError())
                .isGreaterThan(0.005);
        assertThat(warnings).singleElement().asString().contains("was not reached", "raise the limit");
    }

    @Test
    void readoutErrorsAreUndoneOnThePhysicalQubits() {
        Compiler placed =
                Compiler.to(Targets.line(4).gates("cz", "rz", "sx").build()).initialLayout(List.of(3, 2));
        Result result = run(
                request(Circuit.builder(2).x(0).build(), "Z0 Z1")
                        .compiler(placed)
                        .noise(NoiseModel.NONE.readoutError(0.02, 0.2, 3).readoutError(0.05, 0.3, 2))
                        .shots(20_000),
                Mitigation.Technique.READOUT);
        assertCured(result, -1, -0.6 * 0.9);
        assertThat(result.counts().frequency("01")).isCloseTo(0.8 * 0.95, within(0.02));
        assertThat(result.quasiProbabilities().orElseThrow().get("01")).isCloseTo(1, within(0.02));
    }

    @Test
    void aReadoutThatLeavesNothingIsRefused() {
        assertThatThrownBy(() -> run(
                        request(BELL, "Z0").noise(NoiseModel.NONE.readoutError(0.5, 0.5)),
                        Mitigation.Technique.READOUT))
                .hasMessageContaining("too near 0 to undo");
    }

    private static Circuit idleGates(int count) {
        CircuitBuilder builder = Circuit.builder(2).h(0);
        IntStream.range(0, count).forEach(i -> builder.cz(0, 1));
        return builder.build();
    }

    @Test
    void extrapolationUndoesAnExponentialDecay() {
        EstimatorJob job = plain.mitigation(Mitigation.of(Mitigation.Technique.ZNE))
                .submit(request(idleGates(10), "X0 + 3")
                        .noise(NoiseModel.NONE.onGates(Channels.depolarizing(0.02, 2)))
                        .shots(50_000));
        assertCured(job.await(), 4, 3 + Math.pow(1 - 0.02 * 16 / 15, 10));
        assertThat(job.extrapolations().get(0).extrapolator()).contains(Extrapolator.EXPONENTIAL);
        assertThat(job.extrapolations().get(0).points()).map(DataPoint::x).containsExactly(1.0, 3.0, 5.0);
    }

    @Test
    void aRefusedFitLeavesTheUnextrapolatedValueAndSaysSo() {
        Result result = plain.mitigation(
                        Mitigation.of(Mitigation.Technique.ZNE).extrapolators(Extrapolator.EXPONENTIAL))
                .run(request(BELL, "Z0"));
        assertThat(result.expectation()).isCloseTo(0, within(0.13));
        assertThat(warnings).singleElement().asString().contains("was not extrapolated", "too near zero");
    }

    @Test
    void twirlingMakesCoherentErrorsAddAsRandomOnesDo() {
        Result result = run(
                request(idleGates(10), "X0")
                        .noise(NoiseModel.NONE.onGates(Channels.coherent("ZZ", 0.1)))
                        .shots(4000),
                Mitigation.Technique.TWIRL);
        assertCured(result, Math.pow(Math.cos(0.1), 10), Math.cos(1));
    }

    @Test
    void decouplingCancelsADriftWhileAQubitWaits() {
        Target device = Target.builder(2)
                .gates("cz", "rz", "sx", "x")
                .features(Target.Feature.DELAY)
                .duration(GateType.X, 1e-7)
                .duration(GateType.SX, 1e-7)
                .duration(GateType.CZ, 1e-7)
                .linkError(0, 1, 0.01)
                .build();
        Request waiting = request(
                        Qasm.parse(
                                "include \"stdgates.inc\"; qubit[2] q; h q[0]; barrier q; delay[50us] q[1]; barrier q; h q[0];"),
                        "Z0")
                .compiler(Compiler.to(device))
                .noise(NoiseModel.of(device).drift(4000));
        assertCured(run(waiting, Mitigation.Technique.DD), 1, Math.cos(2 * Math.PI * 4000 * 50e-6));

        run(
                request(BELL, "Z0")
                        .compiler(Compiler.to(
                                Target.builder(2).gates("cz", "u3").features().build())),
                Mitigation.Technique.DD);
        assertThat(warnings).anyMatch(warning -> warning.contains("takes no delays"));
    }

    @Test
    void aDynamicCircuitKeepsItsMeaningAndTheSameSeedGivesTheSame() {
        Circuit dynamic = Qasm.parse("""
                include "stdgates.inc"; qubit[2] q; bit c;
                ry(1) q[0]; cx q[0], q[1]; c = measure q[0]; if (c) { x q[1]; cx q[1], q[0]; } ry(0.5) q[1];""");
        Request request = request(dynamic, "Z0 + X1").shots(4000);
        Result result = run(request, Mitigation.Technique.values());
        assertThat(result.expectation()).isCloseTo(Math.cos(1) + Math.sin(0.5), within(4 * result.standardError()));
        assertThat(run(request, Mitigation.Technique.values()).expectation()).isEqualTo(result.expectation());
    }

    @Test
    void whatCannotBeEstimatedIsRefusedBeforeAnythingRuns() {
        assertThatThrownBy(() -> plain.submit(Request.of(BELL).probabilities()))
                .isInstanceOf(UnsupportedRequestException.class);
        assertThatThrownBy(() ->
                        plain.mitigation(Mitigation.ALL.noiseFactors(1, 1.2)).submit(request(BELL, "Z0")))
                .hasMessageContaining("too few gates");
        assertThatThrownBy(() -> Mitigation.ALL.noiseFactors(3, 1)).hasMessageContaining("must rise");
        assertThatThrownBy(() -> plain.resume("estimate-0", warnings::add)).hasMessageContaining("no estimate");
        assertThat(plain.run(request(BELL, "2")).expectation()).isEqualTo(2);
    }
}
