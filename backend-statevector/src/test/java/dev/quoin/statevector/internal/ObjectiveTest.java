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
import dev.quoin.reference.WideCircuits;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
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

    /** At multiples of π/2 rotations vanish or become flips, and at 15 qubits there are several blocks and sweeps. */
    @Property(tries = 40, seed = "71")
    void eachSlopeFollowsTheShiftRuleAtAnyAngle(
            @ForAll long seed, @ForAll @IntRange(max = 4) int size, @ForAll Request.Precision precision) {
        int qubits = List.of(2, 3, 6, 10, 15).get(size);
        RandomCircuits circuits = new RandomCircuits(seed);
        Random random = new Random(seed);
        List<GateType> rotations =
                List.of(GateType.RX, GateType.RY, GateType.RZ, GateType.P, GateType.RXX, GateType.RYY, GateType.RZZ);
        CircuitBuilder builder = circuits.of(qubits, 2 * qubits, GateType.U).toBuilder();
        for (int i = 0; i < 25; i++) {
            Gate rotation = rotations.get(random.nextInt(rotations.size())).gate(Expr.parameter("a" + i));
            int[] pair = circuits.qubits(2, qubits);
            Gate around = random.nextBoolean() ? GateType.CX.gate() : circuits.tableGate(2);
            builder.apply(around, Arrays.copyOf(pair, around.qubits()))
                    .apply(rotation, Arrays.copyOfRange(pair, 2 - rotation.qubits(), 2))
                    .apply(around, Arrays.copyOf(pair, around.qubits()))
                    .addAll(circuits.unitary(qubits, random.nextInt(2)).operations());
        }
        double[] angles = DoubleStream.generate(
                        () -> random.nextBoolean() ? random.nextInt(4) * Math.PI / 2 : circuits.angle())
                .limit(25)
                .toArray();
        try (Backend backend = Backends.open("statevector")) {
            Objective objective = backend.objective(Request.of(builder.build())
                    .precision(precision)
                    .observable(WideCircuits.observable(qubits, 12, 2, seed)));
            List<Double> slopes = objective.gradient(angles).slopes();
            for (int i = 0; i < angles.length; i++) {
                double[] moved = angles.clone();
                moved[i] += Math.PI / 2;
                double up = objective.value(moved);
                moved[i] -= Math.PI;
                assertThat(slopes.get(i))
                        .isCloseTo(
                                (up - objective.value(moved)) / 2,
                                within(precision == Request.Precision.SINGLE ? 1e-4 : 1e-11));
            }
        }
    }
}
