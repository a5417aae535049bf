package dev.quoin.statevector.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.backend.Request;
import dev.quoin.backend.Result;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.PauliSum;
import dev.quoin.compile.Basis;
import dev.quoin.compile.Compiler;
import dev.quoin.noise.Channels;
import dev.quoin.noise.NoiseModel;
import dev.quoin.reference.Slow;
import dev.quoin.reference.Targets;
import dev.quoin.testkit.QuoinAssertions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ObservableTest {
    private static Result run(String backend, Request request, String observable) {
        try (Backend opened = Backends.open(backend)) {
            return opened.run(request.observable(PauliSum.parse(observable)).seed(1));
        }
    }

    @Test
    void readoutErrorCountsWhetherTheModelOrTheCircuitHasIt() {
        Circuit circuit = Circuit.builder(2, 1).h(1).measure(0, 0).build();
        NoiseModel noise = NoiseModel.NONE.readoutError(0.25, 0.1);
        assertThat(run("auto", Request.of(circuit).noise(noise), "Z0 + 2 X1").expectation())
                .isCloseTo(1.5, within(1e-12));
        assertThat(run("auto", Request.of(noise.applyTo(circuit)).shots(10), "Z0 + 2 X1")
                        .expectation())
                .isCloseTo(2.5, within(1e-12));
    }

    @Test
    void aMeasurementThatCompilingLeavesLastHasStillCollapsedTheState() {
        Request request = Request.of(
                        Circuit.builder(1, 1).h(0).measure(0, 0).x(0).x(0).build())
                .shots(10);
        assertThat(run("auto", request, "X0").expectation()).isCloseTo(0, within(1e-12));
        assertThat(run("auto", request.compiler(Compiler.to(Basis.CLIFFORD_T)), "X0")
                        .expectation())
                .isCloseTo(0, within(1e-12));
    }

    @Test
    void noiseAfterAFinalMeasurementDoesNotMakeItAnEarlyOne() {
        Circuit circuit = Circuit.builder(1, 1)
                .h(0)
                .measure(0, 0)
                .apply(GateType.ID.gate(), 0)
                .build();
        assertThat(run(
                                "auto",
                                Request.of(circuit)
                                        .noise(NoiseModel.NONE.onGates(Channels.phaseFlip(0.1), "id", "h"))
                                        .shots(10),
                                "X0")
                        .expectation())
                .isCloseTo(0.8, within(1e-12));
    }

    @Test
    void anObservableFollowsItsQubitToTheEndOfTheLayout() {
        Compiler line = Compiler.to(Targets.line(3).gates("cz", "rz", "sx", "x").build());
        Request request = Request.of(Circuit.builder(3).x(0).swap(0, 1).build()).compiler(line);
        assertThat(run("auto", request, "Z1").expectation()).isCloseTo(-1, within(1e-12));
        assertThat(run("auto", request.estimateFromShots(), "Z1").expectation()).isEqualTo(-1);
    }

    @Slow
    @Test
    void aValueThatIsOutOfReachComesFromTrajectoriesOnAnyNumberOfThreads() {
        CircuitBuilder builder = Circuit.builder(12);
        IntStream.range(0, 12).forEach(qubit -> builder.ry(0.2, qubit));
        // A slight rotation after each CX keeps all the qubits in the light cone.
        Matrix turned = Circuit.builder(2)
                .cx(0, 1)
                .apply(GateType.RX.gate(1e-7), 1)
                .build()
                .matrix();
        IntStream.range(1, 12).forEach(qubit -> builder.apply(Gate.of("cx", turned), qubit - 1, qubit));
        Request request = Request.of(builder.build())
                .noise(NoiseModel.NONE.onGates(Channels.depolarizing(0.01, 1)))
                .shots(2000);
        Result result = run("statevector", request.threads(2), "Z11");
        QuoinAssertions.assertEstimates(
                result.expectation(), result.standardError(), Math.pow(Math.cos(0.2), 12) * Math.pow(1 - 0.04 / 3, 23));
        assertThat(result.standardError()).isBetween(0.005, 0.025);
        assertThat(result.shots()).isEqualTo(2000);
        assertThat(run("statevector", request.threads(1), "Z11").expectation()).isEqualTo(result.expectation());
    }

    @Test
    void aRuleThatMatchesNothingWarnsOnceForAWholeSweep() {
        List<String> warnings = new ArrayList<>();
        Request request = Request.of(Circuit.builder(2, 1)
                        .ry(Expr.parameter("a"), 1)
                        .measure(0, 0)
                        .build())
                .noise(NoiseModel.NONE.onGates(Channels.bitFlip(0.1), "cz").readoutError(0.1, 0.1, 1))
                .observable(PauliSum.parse("Z1"))
                .shots(10)
                .warnings(warnings::add);
        try (Backend backend = Backends.open("auto")) {
            backend.sweep(request, List.of(Map.of("a", 0.1), Map.of("a", 0.2)));
        }
        assertThat(warnings).singleElement().asString().contains("for cz", "has measure, ry");
    }

    @Test
    void theRealEncodingRefusesWhatItCannotShow() {
        Request request = Request.of(Circuit.builder(1).h(0).s(0).build())
                .compiler(Compiler.to(Basis.of(GateType.CCX, GateType.H)));
        assertThatThrownBy(() -> run("auto", request, "Y0")).hasMessageContaining("odd number of Y");
    }
}
