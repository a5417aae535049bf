package dev.quoin.statevector.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.backend.Objective;
import dev.quoin.backend.Request;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operator;
import dev.quoin.circuit.PauliSum;
import dev.quoin.compile.Basis;
import dev.quoin.compile.Compiler;
import dev.quoin.noise.Channels;
import dev.quoin.noise.NoiseModel;
import dev.quoin.qasm.Qasm;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParameterTest {
    private static final Expr A = Expr.parameter("a");
    private static final PauliSum Z0 = PauliSum.parse("Z0");
    private final Backend backend = Backends.open("auto");

    @AfterEach
    void close() {
        backend.close();
    }

    /** By the adjoint method where that applies, and by shifts. */
    private void assertGradient(Request request, double at, double value, double slope) {
        try (Backend shifting = Backends.open("density-matrix")) {
            for (Backend each : List.of(backend, shifting)) {
                Objective objective = each.objective(request.observable(Z0));
                assertThat(objective.value(at)).isCloseTo(value, within(1e-10));
                assertThat(objective.gradient(at).value()).isCloseTo(value, within(1e-10));
                assertThat(objective.gradient(at).slopes().get(0)).isCloseTo(slope, within(1e-8));
            }
        }
    }

    @Test
    void anObjectiveHasTheNoiseOfARun() {
        Circuit circuit =
                Circuit.builder(2).x(1).apply(GateType.CRY.gate(A), 1, 0).build();
        Request request = Request.of(circuit).noise(NoiseModel.NONE.onGates(Channels.depolarizing(0.15, 1), "cry"));
        assertGradient(request, 0.7, 0.8 * Math.cos(0.7), -0.8 * Math.sin(0.7));
        assertGradient(
                request.compiler(Compiler.to(Basis.parse("cry,cx,u3,x")).optimization(0)),
                0.7,
                0.8 * Math.cos(0.7),
                -0.8 * Math.sin(0.7));
        Gate named = Circuit.builder(1).ry(A, 0).ry(A, 0).build().toGate("twice");
        assertGradient(
                Request.of(Circuit.builder(1).apply(named, 0).build())
                        .noise(NoiseModel.NONE
                                .onGates(Channels.bitFlip(0.1), "twice")
                                .readoutError(0.25, 0.25)),
                0.7,
                0.4 * Math.cos(1.4),
                -0.8 * Math.sin(1.4));
    }

    @Test
    void naturalOrderIsOfferedAndAlphabeticalOrderStays() {
        CircuitBuilder builder = Circuit.builder(11);
        IntStream.range(0, 11).forEach(i -> builder.ry(Expr.parameter("t[" + i + "]"), i));
        Objective energy = backend.objective(Request.of(builder.build()).observable(PauliSum.parse("Z1")));
        double[] values = IntStream.range(0, 11).mapToDouble(i -> i / 10.0).toArray();
        assertThat(energy.value(values)).isCloseTo(Math.cos(0.2), within(1e-12));
        assertThat(energy.inNaturalOrder().value(values)).isCloseTo(Math.cos(0.1), within(1e-12));
        assertThat(energy.inNaturalOrder().gradient(values).slopes().get(1)).isCloseTo(-Math.sin(0.1), within(1e-12));
        assertThat(energy.inNaturalOrder().parameters())
                .isEqualTo(builder.build().parametersInNaturalOrder())
                .endsWith("t[9]", "t[10]");
        assertThatThrownBy(() -> energy.value(Map.of("t[1]", 0.1))).hasMessageContaining("t[0]");
    }

    @Test
    void aCancelledParameterCanStillBeBoundAndNeedNotBe() {
        Circuit compiled = Compiler.to(Basis.parse("cz,rz,sx"))
                .compile(Circuit.builder(1)
                        .rz(A, 0)
                        .rz(A.negate(), 0)
                        .ry(Expr.parameter("b"), 0)
                        .build())
                .circuit();
        Map<String, Double> both = Map.of("a", 0.3, "b", 0.8);
        assertThat(compiled.parameters()).containsExactly("b");
        assertThat(Qasm.parse(Qasm.write(compiled)).bind(both)).isEqualTo(compiled.bind(Map.of("b", 0.8)));
        Objective energy = backend.objective(Request.of(compiled).observable(Z0));
        assertThat(energy.value(both)).isCloseTo(Math.cos(0.8), within(1e-12));
        assertThat(energy.withParameters(List.of("a", "b"))
                        .gradient(0.3, 0.8)
                        .slopes()
                        .get(0))
                .isZero();
        assertThatThrownBy(() -> compiled.bind(Map.of("c", 1.0))).hasMessageContaining("[a, b]");
    }

    @Test
    void parametersWorkInsideConditionsLoopsAndPowers() {
        assertGradient(
                Request.of(Circuit.builder(2, 1)
                        .h(1)
                        .measure(1, 0)
                        .ifThen(Expr.bits(0), body -> body.ry(A, 0))
                        .build()),
                0.7,
                (1 + Math.cos(0.7)) / 2,
                -Math.sin(0.7) / 2);
        assertGradient(
                Request.of(Qasm.parse("include \"stdgates.inc\"; input float a; qubit q; pow(a) @ x q;")),
                0.3,
                Math.cos(0.3 * Math.PI),
                -Math.PI * Math.sin(0.3 * Math.PI));
        Expr.Bits counter = Expr.bits(0, 1);
        assertGradient(
                Request.of(Circuit.builder(1, 2)
                        .whileLoop(
                                counter.isEqualTo(3).not(),
                                5,
                                body -> body.ry(A, 0).assign(counter, counter.plus(Expr.integer(1))))
                        .build()),
                0.2,
                Math.cos(0.6),
                -3 * Math.sin(0.6));
    }

    @ParameterizedTest
    @ValueSource(doubles = {2e-7, 1e-8, 1e-12})
    void aGradientIsRightNearTheEdgeOfADomain(double a) {
        assertGradient(
                Request.of(
                        Circuit.builder(1).ry(Expr.apply(Operator.SQRT, A), 0).build()),
                a,
                Math.cos(Math.sqrt(a)),
                -Math.sin(Math.sqrt(a)) / (2 * Math.sqrt(a)));
    }
}
