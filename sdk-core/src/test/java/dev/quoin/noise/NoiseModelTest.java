package dev.quoin.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import dev.quoin.compile.Target;
import dev.quoin.internal.util.Multinomial;
import dev.quoin.reference.Reference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NoiseModelTest {
    private static double one(Circuit circuit, NoiseModel noise) {
        return Reference.distribution(noise.applyTo(circuit)).getOrDefault("1", 0.0);
    }

    @Test
    void relaxationFollowsItsExponentials() {
        NoiseModel noise = NoiseModel.NONE.idleRelaxation(50e-6, 70e-6);
        Operation wait = new Operation.Delay(0, 20e-6, Operation.Delay.Unit.SECONDS);
        assertThat(one(Circuit.builder(1).x(0).add(wait).build(), noise)).isCloseTo(Math.exp(-0.4), within(1e-12));
        assertThat(one(Circuit.builder(1).h(0).add(wait).h(0).build(), noise))
                .isCloseTo((1 - Math.exp(-2.0 / 7)) / 2, within(1e-12));
        Circuit warm = Circuit.builder(1)
                .noise(Channels.thermalRelaxation(1, 1, 0.5, 0.2), 0)
                .build();
        assertThat(one(warm, NoiseModel.NONE)).isCloseTo(0.2 * (1 - Math.exp(-0.5)), within(1e-12));
    }

    @Test
    void rulesChooseByGateAndQubitAndReachIntoSubCircuitsAndConditions() {
        Gate inner = Circuit.builder(2).cx(0, 1).build().toGate("inner");
        Circuit circuit = Circuit.builder(3, 1)
                .apply(inner, 2, 1)
                .ifThen(Expr.bits(0), b -> b.cx(0, 1))
                .measure(1, 0)
                .build();
        List<String> seen = new ArrayList<>();
        NoiseModel.NONE
                .on(Channels.depolarizing(0.1, 2), List.of("cx"), List.of(1, 2))
                .on(Channels.amplitudeDamping(0.1), List.of("cx", "measure"), List.of(0, 1))
                .readoutError(0.1, 0.2, 1)
                .applyTo(circuit)
                .forEach(operation -> seen.add(operation.name().substring(0, 2) + operation.qubits()));
        assertThat(String.join(" ", seen))
                .isEqualTo("cx[2, 1] de[2, 1] am[1] if[0, 1] cx[0, 1] am[0] am[1] am[1] me[1] re[]");
    }

    @Test
    void aMisspeltGateOrAWrongWidthIsRefused() {
        Circuit circuit = Circuit.builder(1).h(0).build();
        assertThatThrownBy(() ->
                        NoiseModel.NONE.onGates(Channels.bitFlip(0.1), "cnot").applyTo(circuit))
                .hasMessageContaining("'cnot'");
        assertThatThrownBy(() -> NoiseModel.NONE
                        .onGates(Channels.depolarizing(0.1, 2), "h")
                        .applyTo(circuit))
                .hasMessageContaining("that width");
        assertThatThrownBy(() -> Channels.pauli(Map.of("X", 0.6, "Z", 0.6))).hasMessageContaining("add up");
        assertThatThrownBy(() -> Channels.thermalRelaxation(1, 3, 1)).hasMessageContaining("2 t1");
        assertThatThrownBy(() -> NoiseModel.of(Target.builder(2).build())).hasMessageContaining("no calibration");
    }

    /** The six axis states form a design, so their mean fidelity is the average gate fidelity. */
    @Test
    void aDevicesGateGetsExactlyItsCalibratedError() {
        Target device = Target.builder(1)
                .gates("sx", "rz")
                .duration(GateType.SX, 1e-7)
                .property(0, Target.Property.GATE_ERROR, 0.004)
                .property(0, Target.Property.T1, 5e-5)
                .property(0, Target.Property.T2, 3e-5)
                .build();
        List<Operation> noisy = NoiseModel.of(device)
                .applyTo(Circuit.builder(1).sx(0).rz(0.3, 0).build())
                .operations();
        List<Operation> noise =
                noisy.stream().filter(Operation.Noise.class::isInstance).toList();
        assertThat(noise).hasSize(2);
        double error = 0;
        for (double[] axis : new double[][] {{0, 0}, {2, 0}, {1, 0}, {1, 1}, {1, 2}, {1, 3}}) {
            Circuit prepare = Circuit.builder(1)
                    .u(axis[0] * Math.PI / 2, axis[1] * Math.PI / 2, 0, 0)
                    .build();
            error += one(
                            prepare.toBuilder()
                                    .addAll(noise)
                                    .append(prepare.inverse())
                                    .build(),
                            NoiseModel.NONE)
                    / 6;
        }
        assertThat(error).isCloseTo(0.004, within(1e-12));
    }

    @Test
    void fidelityOfMixedQubitsMatchesItsClosedForm() {
        DensityMatrix rho = new DensityMatrix(Matrix.of(0.7, 0, 0.1, 0.2, 0.1, -0.2, 0.3, 0));
        DensityMatrix sigma = new DensityMatrix(Matrix.of(0.4, 0, -0.3, 0.1, -0.3, -0.1, 0.6, 0));
        double expected = rho.matrix().times(sigma.matrix()).trace().re() + 2 * Math.sqrt(0.16 * 0.14);
        assertThat(rho.fidelity(sigma)).isCloseTo(expected, within(1e-10));
        DensityMatrix both = new DensityMatrix(sigma.matrix().tensor(rho.matrix()));
        assertThat(both.reduce(1).matrix().isCloseTo(sigma.matrix(), 1e-14)).isTrue();
        assertThat(both.reduce(1, 0).matrix().isCloseTo(rho.matrix().tensor(sigma.matrix()), 1e-14))
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(longs = {7, 1000, 10_000_000_000L})
    void binomialDrawsHaveTheRightMeanAndVariance(long trials) {
        SplittableRandom random = new SplittableRandom(trials);
        double[] scores = DoubleStream.generate(
                        () -> (Multinomial.binomial(trials, 0.3, random) - 0.3 * trials) / Math.sqrt(0.21 * trials))
                .limit(20_000)
                .toArray();
        assertThat(Arrays.stream(scores).average().orElseThrow()).isCloseTo(0, within(0.03));
        assertThat(Arrays.stream(scores).map(score -> score * score).average().orElseThrow())
                .isCloseTo(1, within(0.04));
    }
}
