package dev.quoin.statevector.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.backend.Job;
import dev.quoin.backend.JobFailedException;
import dev.quoin.backend.JobTimeoutException;
import dev.quoin.backend.Request;
import dev.quoin.backend.Result;
import dev.quoin.backend.UnsupportedRequestException;
import dev.quoin.backend.internal.simulation.InstructionList;
import dev.quoin.backend.internal.simulation.Simulation;
import dev.quoin.circuit.Channel;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.PauliSum;
import dev.quoin.compile.Basis;
import dev.quoin.compile.Compiler;
import dev.quoin.qasm.Qasm;
import dev.quoin.reference.Cases;
import dev.quoin.reference.RandomCircuits;
import dev.quoin.reference.Reference;
import dev.quoin.testkit.QuoinAssertions;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class StateVectorTest {
    private static final Backend BACKEND = Backends.open("statevector");

    private static Map<String, Double> exact(Circuit circuit) {
        return BACKEND.run(Request.of(circuit).probabilities()).probabilities();
    }

    @ParameterizedTest
    @MethodSource("dev.quoin.reference.Cases#valid")
    void casesGiveTheirDistributionsAlsoAfterCompiling(Path file) {
        Request request = Request.of(Qasm.read(file)).probabilities();
        QuoinAssertions.assertDistribution(BACKEND.run(request).probabilities(), Cases.expected(file), 1e-9);
        Result compiled = BACKEND.run(request.compiler(Compiler.to(Basis.CX_H_T).epsilon(1e-4)));
        QuoinAssertions.assertDistribution(
                compiled.probabilities(),
                Cases.expected(file),
                2 * compiled.compilation().orElseThrow().errorBound() + 1e-9);
    }

    @Property(tries = 150, seed = "15")
    void dynamicCircuitsMatchTheReferenceExactlyAndInSamples(@ForAll long seed) {
        Circuit circuit = new RandomCircuits(seed).dynamic(4, 20);
        Map<String, Double> expected = Reference.distribution(circuit);
        Result result =
                BACKEND.run(Request.of(circuit).probabilities().shots(2000).seed(seed));
        QuoinAssertions.assertDistribution(result.probabilities(), expected, 1e-10);
        QuoinAssertions.assertSampledFrom(result.counts(), expected);
    }

    @Property(tries = 40, seed = "16")
    void withRoomForOneStateTheResultsAreTheSame(@ForAll long seed) {
        Circuit circuit = new RandomCircuits(seed).dynamic(3, 20).inline();
        Request request = Request.of(circuit).probabilities().shots(200).seed(seed);
        InstructionList program = InstructionList.forPureStates(circuit);
        Result tight = new Simulation<>(request, program, StateVectorBackend.kind(request, program), 1)
                .execute(share -> {})
                .build();
        Result roomy = BACKEND.run(request);
        assertThat(tight.counts()).isEqualTo(roomy.counts());
        QuoinAssertions.assertDistribution(tight.probabilities(), roomy.probabilities(), 1e-12);
    }

    @Property(tries = 50, seed = "17")
    void amplitudesAndExpectationsMatchTheReference(@ForAll long seed) {
        Circuit circuit = new RandomCircuits(seed).unitary(5, 6);
        String letters = new Random(seed)
                .ints(5, 0, 4)
                .mapToObj(i -> "IXYZ".substring(i, i + 1))
                .collect(Collectors.joining());
        PauliSum observable = PauliSum.parse(letters);
        CircuitBuilder flipped = circuit.toBuilder();
        observable
                .terms()
                .get(0)
                .factors()
                .forEach((qubit, pauli) ->
                        flipped.apply(GateType.valueOf(pauli.name()).gate(), qubit));
        Complex[] state = Reference.state(circuit, 0);
        Complex[] image = Reference.state(flipped.build(), 0);
        Result result = BACKEND.run(Request.of(circuit).amplitudes().observable(observable));
        assertThat(result.expectation())
                .isCloseTo(
                        IntStream.range(0, 32)
                                .mapToDouble(i ->
                                        state[i].conjugate().times(image[i]).re())
                                .sum(),
                        within(1e-12));
        IntStream.range(0, 32)
                .forEach(i -> assertThat(
                                result.amplitudes().get(i).minus(state[i]).abs())
                        .isLessThan(1e-12));
    }

    @Test
    void aLargeStateIsTheSameOnAnyNumberOfThreadsAndFollowsTheFourierFormula() {
        int n = 17;
        CircuitBuilder builder = Circuit.builder(n).x(0).x(5).x(16);
        for (int q = n - 1; q >= 0; q--) {
            builder.h(q);
            for (int c = 0; c < q; c++) {
                builder.cp(Math.scalb(Math.PI, c - q), c, q);
            }
        }
        IntStream.range(0, n / 2).forEach(q -> builder.swap(q, n - 1 - q));
        Request request =
                Request.of(builder.build()).amplitudes().shots(500).seed(3).observable(PauliSum.parse("X0 + Y16 X3"));
        Result one = BACKEND.run(request.threads(1));
        Result four = BACKEND.run(request.threads(4));
        assertThat(four.counts()).isEqualTo(one.counts());
        assertThat(four.expectation()).isEqualTo(one.expectation());
        for (long k = 0; k < 1 << n; k += 997) {
            Complex expected = Complex.phase(2 * Math.PI * (k * 65569 % (1 << n)) / (1 << n))
                    .times(Math.pow(2, -n / 2.0));
            assertThat(one.amplitudes().get(k).minus(expected).abs()).isLessThan(1e-14);
        }
    }

    @Test
    void equalBranchesMergeSoThatLongExperimentsStayExact() {
        CircuitBuilder builder = Circuit.builder(1, 1);
        IntStream.range(0, 200).forEach(round -> builder.ry(0.1, 0).measure(0, 0));
        assertThat(exact(builder.build()).get("1")).isCloseTo((1 - Math.pow(Math.cos(0.1), 200)) / 2, within(1e-12));
    }

    @Test
    void noiseAndLateAnglesFollowTheirFormulas() {
        Channel damping = new Channel(
                "damping", List.of(Matrix.of(1, 0, 0, 0, 0, 0, 0.8, 0), Matrix.of(0, 0, 0.6, 0, 0, 0, 0, 0)));
        assertThat(exact(Circuit.builder(1).h(0).noise(damping, 0).h(0).build()).get("0"))
                .isCloseTo(0.9, within(1e-12));
        Circuit late = Circuit.builder(2, 2)
                .h(0)
                .measure(0, 0)
                .ry(Expr.bits(0).times(1.0), 1)
                .measure(1, 1)
                .build();
        assertThat(exact(late).get("11")).isCloseTo(Math.pow(Math.sin(0.5), 2) / 2, within(1e-12));
    }

    @Test
    void onlyTheLikeliestOutcomesAreKeptOnRequest() {
        Circuit circuit = Circuit.builder(3).ry(1, 0).ry(0.5, 1).ry(2.5, 2).build();
        assertThat(BACKEND.run(Request.of(circuit).probabilities(2)).probabilities())
                .containsOnlyKeys("100", "101");
    }

    @Test
    void idleQubitsCostNothingAndAStateThatWillNotFitIsRefused() {
        Circuit sparse =
                Circuit.builder(500).x(499).cx(499, 0).barrier().reset(7).build();
        assertThat(exact(sparse)).containsOnlyKeys("1" + "0".repeat(498) + "1");
        CircuitBuilder wide = Circuit.builder(40);
        IntStream.range(0, 40).forEach(qubit -> wide.ry(1, qubit).cx(qubit, (qubit + 1) % 40));
        assertThatThrownBy(() -> BACKEND.submit(Request.of(wide.build())))
                .isInstanceOf(UnsupportedRequestException.class)
                .hasMessageContaining("16.0 TiB");
    }

    @Test
    void aLoopThatCannotEndFailsTheJob() {
        Job job = BACKEND.submit(Request.of(Circuit.builder(1, 1)
                .whileLoop(Expr.bits(0).not(), 7, body -> body.z(0).measure(0, 0))
                .build()));
        assertThatThrownBy(job::await).isInstanceOf(JobFailedException.class).hasMessageContaining("limit of 7 rounds");
        assertThat(job.status()).isEqualTo(Job.Status.FAILED);
    }

    @Test
    void aRunningJobReportsProgressAndStopsWhenCancelled() {
        Circuit endless = Circuit.builder(2, 1)
                .h(0)
                .whileLoop(Expr.of(true), Integer.MAX_VALUE, body -> body.h(1))
                .measure(0, 0)
                .build();
        try (Backend backend = Backends.open("statevector")) {
            Job job = backend.submit(Request.of(endless));
            Job beside = backend.submit(Request.of(Circuit.builder(1).build()));
            while (job.progress() == 0) {
                Thread.onSpinWait();
            }
            assertThatThrownBy(() -> job.await(Duration.ofMillis(1))).isInstanceOf(JobTimeoutException.class);
            assertThat(beside.await(Duration.ofMinutes(1)).shots()).isEqualTo(1024);
            assertThat(job.status()).isEqualTo(Job.Status.RUNNING);
            assertThat(job.future().cancel(true)).isTrue();
            assertThatThrownBy(job::await).isInstanceOf(CancellationException.class);
            assertThat(job.status()).isEqualTo(Job.Status.CANCELLED);
        }
    }
}
