package dev.quoin.backend;

import static dev.quoin.reference.Programs.parse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.PauliSum;
import dev.quoin.compile.Basis;
import dev.quoin.compile.Compiler;
import dev.quoin.noise.Channels;
import dev.quoin.noise.NoiseModel;
import dev.quoin.reference.PlainSimulator;
import dev.quoin.reference.Targets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class SimulatorTest {
    private final Simulator plain = new PlainSimulator();

    @Test
    void observablesAreOnTheUsersQubitsWhereverCompilingLeftThem() {
        Compiler line = Compiler.to(Targets.line(3).gates("cz", "rz", "sx", "x").build());
        Request request = Request.of(Circuit.builder(2).x(0).swap(0, 1).build())
                .observable(PauliSum.parse("Z1"))
                .observable(PauliSum.parse("Z0"));
        Result result = plain.run(request.compiler(line));
        assertThat(result.compilation().orElseThrow().layout().last())
                .isNotEqualTo(result.compilation().orElseThrow().layout().initial());
        assertThat(result.expectations().stream().mapToDouble(value -> value).toArray())
                .containsExactly(new double[] {-1, 1}, within(1e-12));
        Circuit compiled = line.compile(request.circuit()).circuit();
        assertThat(plain.run(Request.of(compiled).observable(PauliSum.parse("Z1")))
                        .expectation())
                .isCloseTo(-1, within(1e-12));
        assertThat(plain.run(compiled, 5).counts().asMap()).isEqualTo(Map.of("10", 5L));
    }

    @Test
    void anObservableHasTheNoiseOfItsMeasurement() {
        NoiseModel noise = NoiseModel.NONE.readoutError(0.1, 0.3).onGates(Channels.bitFlip(0.05), "measure");
        Request request = Request.of(parse(2, "h q[0]; x q[1];")).noise(noise).observable(PauliSum.parse("X0 Z1 + 2"));
        double expected = (0.2 + 0.6 * 0.9) * (0.2 - 0.6 * 0.9) + 2;
        assertThat(plain.run(request).expectation()).isCloseTo(expected, within(1e-12));
        Result both = plain.run(request.shots(100).seed(1));
        assertThat(both.shots()).isEqualTo(100);
        assertThat(both.expectation()).isCloseTo(expected, within(1e-12));
        Result sampled = plain.run(request.estimateFromShots().shots(20_000).seed(1));
        assertThat(sampled.standardError())
                .isCloseTo(Math.sqrt((1 - Math.pow(expected - 2, 2)) / 20_000), within(1e-4));
        assertThat(sampled.expectation()).isCloseTo(expected, within(4 * sampled.standardError()));
    }

    @Test
    void aMeasurementThatCompilingLeavesLastHasStillCollapsedTheState() {
        Request request = Request.of(parse(1, "h q; c = measure q; h q; h q;"))
                .observable(PauliSum.parse("X0"))
                .compiler(Compiler.to(Basis.CLIFFORD_T));
        assertThat(plain.run(request).expectation()).isCloseTo(0, within(1e-12));
        assertThat(plain.run(request.shots(10)).expectation()).isCloseTo(0, within(1e-12));
    }

    @Test
    void theRealEncodingRefusesAnOddNumberOfY() {
        Request request = Request.of(Circuit.builder(1).h(0).s(0).build()).compiler(Compiler.to(Basis.parse("ccx,h")));
        assertThatThrownBy(() -> plain.run(request.observable(PauliSum.parse("Y0"))))
                .hasMessageContaining("odd number of Y");
        assertThat(plain.run(request.observable(PauliSum.parse("X0"))).expectation())
                .isCloseTo(0, within(1e-12));
    }

    @Test
    void aRuleWarnsOnceIfItMatchesNeitherTheCountsNorTheObservable() {
        List<String> warnings = new ArrayList<>();
        NoiseModel noise = NoiseModel.NONE.readoutError(0.1, 0.1, 0).onGates(Channels.bitFlip(0.1), "cz");
        plain.run(Request.of(parse(2, "h q; c[0] = measure q[0];"))
                .noise(noise)
                .observable(PauliSum.parse("Z1"))
                .shots(5)
                .warnings(warnings::add));
        assertThat(warnings).singleElement().asString().contains("for cz matches nothing");
    }

    @Test
    void gradientsByShiftingKeepEachGatesNoise() {
        Circuit circuit = Circuit.builder(2)
                .ry(Expr.parameter("t[10]").times(2), 0)
                .apply(GateType.CRX.gate(Expr.parameter("t[2]")), 0, 1)
                .build();
        Request request = Request.of(circuit)
                .observable(PauliSum.parse("Z1"))
                .noise(NoiseModel.NONE.on(Channels.bitFlip(0.1), List.of("crx"), List.of(1)));
        Objective objective = plain.objective(request).inNaturalOrder();
        double a = 0.4;
        double b = 0.9;
        double value = 0.8 * (1 - Math.sin(a) * Math.sin(a) * (1 - Math.cos(b)));
        assertThat(objective.parameters()).containsExactly("t[2]", "t[10]");
        assertThat(objective.value(Map.of("t[10]", a, "t[2]", b, "other", 5.0))).isCloseTo(value, within(1e-12));
        assertThat(objective.estimate(b, a).standardError()).isZero();
        assertThat(objective.gradient(b, a).slopes().stream()
                        .mapToDouble(slope -> slope)
                        .toArray())
                .containsExactly(
                        new double[] {
                            -0.8 * Math.sin(a) * Math.sin(a) * Math.sin(b), -0.8 * Math.sin(2 * a) * (1 - Math.cos(b))
                        },
                        within(1e-12));
        assertThatThrownBy(() -> objective.withParameters(List.of("t[2]"))).hasMessageContaining("give each of");
        assertThatThrownBy(() -> objective.value(1)).hasMessageContaining("not 1 value(s)");
        assertThatThrownBy(() -> plain.objective(Request.of(circuit))).hasMessageContaining("needs one observable");
    }

    @Test
    void aSweepGivesEachPointItsOwnSeed() {
        Request request = Request.of(
                        Circuit.builder(1).ry(Expr.parameter("a"), 0).build())
                .shots(50)
                .seed(7);
        List<Result> results = plain.sweep(request, List.of(Map.of("a", 0.0), Map.of("a", Math.PI)));
        assertThat(results)
                .map(result -> result.seed().orElseThrow() + " " + result.counts())
                .containsExactly("7 {0=50}", "8 {1=50}");
        assertThatThrownBy(() -> plain.submit(request))
                .isInstanceOf(UnsupportedRequestException.class)
                .hasMessageContaining("no value was given for a");
    }

    @Test
    void autoPicksTheCheapestThatCanRunItAndOtherwiseGivesEachReason() {
        Simulator auto = new AutoBackend(List.of(
                new PlainSimulator("slow", 3, 9, 0),
                new PlainSimulator("quick", 2, 1, 0),
                new PlainSimulator("slower", 3, 99, 0)));
        assertThat(auto.run(parse(2, "h q;"), 1).backend()).isEqualTo("quick");
        assertThat(auto.run(parse(3, "h q;"), 1).backend()).isEqualTo("slow");
        assertThatThrownBy(() -> auto.run(parse(4, "h q; cx q[0], q[1]; ccx q[1], q[2], q[3];"), 1))
                .hasMessageContainingAll("slow: too wide", "quick: too wide");
        assertThatThrownBy(() -> new AutoBackend(List.of()).run(parse(1, "h q;"), 1))
                .hasMessageContaining("no simulator is installed");
        assertThatThrownBy(() -> Backends.open("auot")).hasMessageContaining("did you mean 'auto'?");
    }

    @Test
    void aJobReportsItsFailureAndAClosedBackendTakesNoMore() {
        Job job = plain.submit(Request.of(Circuit.builder(1, 1)
                .measure(0, 0)
                .whileLoop(Expr.bits(0).not(), 3, body -> body.h(0))
                .build()));
        assertThatThrownBy(job::await).isInstanceOf(JobFailedException.class).hasMessageContaining("limit of 3 rounds");
        assertThat(job.status()).isEqualTo(Job.Status.FAILED);
        plain.close();
        assertThatThrownBy(() -> plain.run(parse(1, "h q;"), 1)).hasMessageContaining("is closed");
    }

    /** Notes what it is asked to plan, and what its plans are told to report. */
    private static final class Recording implements Function<Request, Simulator.Plan> {
        final List<Request> planned = new ArrayList<>();

        @Override
        public Simulator.Plan apply(Request request) {
            planned.add(request);
            int number = planned.size();
            return new Simulator.Plan() {
                @Override
                public double cost() {
                    return number;
                }

                @Override
                public double bytes() {
                    return 10 * number;
                }

                @Override
                public Result.Builder execute(DoubleConsumer progress) {
                    progress.accept(0.5);
                    return Result.builder("recording", List.of()).counts(Map.of("0", 5L));
                }
            };
        }
    }

    @Test
    void countsAndObservablesShareAPlanUnlessTheirStatesDiffer() {
        Request request = Request.of(parse(1, "h q; c = measure q;"))
                .observable(PauliSum.parse("X0"))
                .shots(5)
                .seed(1);
        Recording shared = new Recording();
        Preparation.plan(request.noise(NoiseModel.NONE.readoutError(0.1, 0.1)), shared);
        assertThat(shared.planned).hasSize(1);
        Simulator.Plan both = Preparation.plan(request.estimateFromShots(), new Recording());
        List<Double> progress = new ArrayList<>();
        both.execute(progress::add);
        assertThat(List.of(both.cost(), both.bytes())).containsExactly(3.0, 20.0);
        assertThat(progress).containsExactly(0.25, 0.75);
    }

    @Test
    void onlyARequestWithNoNoiseAndNoSamplingIsIdeal() {
        Request request = Request.of(parse(1, "h q; c = measure q;")).observable(PauliSum.parse("X0"));
        Request written =
                Preparation.withNoiseWritten(request.noise(NoiseModel.NONE.onGates(Channels.phaseFlip(0.1), "h")));
        Request misread = Request.of(request.circuit().toBuilder()
                        .add(new Operation.ReadoutError(0, 0.1, 0.1))
                        .build())
                .observable(PauliSum.parse("X0"));
        assertThat(Stream.of(request, request.estimateFromShots(), written, misread)
                        .map(Preparation::isIdeal))
                .containsExactly(true, false, false, false);
        assertThat(written.noise().isEmpty()).isTrue();
        assertThat(plain.run(written).expectation()).isCloseTo(0.8, within(1e-12));
        assertThat(plain.run(misread).expectation()).isCloseTo(0.8, within(1e-12));
        assertThat(Preparation.withNoiseWritten(request)).isSameAs(request);
        assertThat(plain.run(Request.of(request.circuit())
                                .observable(PauliSum.parse("3"))
                                .estimateFromShots())
                        .expectation())
                .isCloseTo(3, within(1e-12));
    }
}
