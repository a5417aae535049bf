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
import dev.quoin.noise.Channels;
import dev.quoin.noise.NoiseModel;
import dev.quoin.reference.RandomCircuits;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ObjectiveTest {
    @Property(tries = 25, seed = "70")
    void bothGradientsMatchFiniteDifferencesOfPlainRuns(@ForAll long seed, @ForAll boolean wide) {
        int qubits = wide ? 11 : 3;
        RandomCircuits random = new RandomCircuits(seed);
        Expr a = Expr.parameter("a");
        Expr b = Expr.parameter("b");
        CircuitBuilder builder = random.of(qubits, 2 * qubits, GateType.U, GateType.U, GateType.CX).toBuilder();
        for (Gate gate : List.of(
                GateType.RY.gate(a),
                GateType.RZZ.gate(b.times(2)),
                GateType.P.gate(a.times(b)),
                GateType.CRX.gate(Expr.apply(Operator.SIN, a)),
                GateType.CSWAP.gate(),
                GateType.U3.gate(b, a.negate(), Expr.of(1.0)),
                GateType.RYY.gate(a.minus(b)),
                GateType.RY.gate(b.dividedBy(3)).controlled(2))) {
            builder.apply(gate, random.qubits(gate.qubits(), qubits));
        }
        Request request = Request.of(builder.measureAll().build())
                .observable(PauliSum.parse("0.5 X0 Y1 - Z2 + Y" + (qubits - 1) + " Z0 + 2"));
        try (Backend backend = Backends.open("auto");
                Backend other = Backends.open(wide ? "statevector" : "density-matrix")) {
            DoubleBinaryOperator plain =
                    (x, y) -> backend.run(request.bind(Map.of("a", x, "b", y))).expectation();
            assertThat(backend.objective(request)).isInstanceOf(AdjointGradient.class);
            for (Objective objective : List.of(backend.objective(request), other.objective(request))) {
                Objective.Gradient gradient = objective.gradient(0.4, -1.1);
                assertThat(gradient.value())
                        .isCloseTo(plain.applyAsDouble(0.4, -1.1), within(1e-11))
                        .isCloseTo(objective.value(0.4, -1.1), within(1e-11));
                assertThat(gradient.slopes().get(0))
                        .isCloseTo(
                                (plain.applyAsDouble(0.40001, -1.1) - plain.applyAsDouble(0.39999, -1.1)) / 2e-5,
                                within(1e-7));
                assertThat(gradient.slopes().get(1))
                        .isCloseTo(
                                (plain.applyAsDouble(0.4, -1.09999) - plain.applyAsDouble(0.4, -1.10001)) / 2e-5,
                                within(1e-7));
            }
        }
    }

    @Test
    void noiseScalesTheGradientByItsClosedForm() {
        Request request = Request.of(
                        Circuit.builder(1).ry(Expr.parameter("a"), 0).build())
                .observable(PauliSum.parse("Z0"))
                .noise(NoiseModel.NONE.onGates(Channels.bitFlip(0.1)));
        try (Backend backend = Backends.open("auto")) {
            assertThat(backend.objective(request).gradient(0.7).slopes().get(0))
                    .isCloseTo(-0.8 * Math.sin(0.7), within(1e-12));
            assertThatThrownBy(() -> backend.objective(request).value()).hasMessageContaining("[a]");
        }
    }
}
