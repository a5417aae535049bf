package dev.quoin.noise.internal;

import static dev.quoin.reference.Programs.parse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import dev.quoin.compile.Target;
import dev.quoin.noise.NoiseModel;
import dev.quoin.reference.Reference;
import dev.quoin.reference.Targets;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class CalibratedNoiseTest {
    @Test
    void aCzWithALinkErrorOfOnePercentLeavesZeroZeroInNinetyNine() {
        Target device = Targets.line(2).gates("cz").linkError(0, 1, 0.01).build();
        assertThat(Reference.distribution(NoiseModel.of(device)
                                .applyTo(Circuit.builder(2).cz(0, 1).build()))
                        .get("00"))
                .isCloseTo(0.99, within(1e-12));
    }

    @Test
    void rotationsAboutZAreFreeAndOtherGatesAreNot() {
        NoiseModel noise = NoiseModel.of(
                Target.builder(1).property(0, Target.Property.GATE_ERROR, 0.01).build());
        Circuit free = parse(1, "rz(1) q; s q; tdg q; z q; p(1) q; gphase(1);").toBuilder()
                .apply(Gate.of("phase", GateType.S.gate().matrix()), 0)
                .build();
        assertThat(noise.applyTo(free)).isEqualTo(free.measured());
        assertThat(Reference.distribution(noise.applyTo(parse(1, "x q;"))).get("1"))
                .isCloseTo(0.99, within(1e-12));
        assertThat(Reference.distribution(noise.applyTo(Circuit.builder(1)
                                .apply(Gate.of("flip", GateType.X.gate().matrix()), 0)
                                .build()))
                        .get("1"))
                .isCloseTo(0.99, within(1e-12));
    }

    @Test
    void relaxationCountsTowardsAGatesError() {
        Target device = Targets.line(2)
                .gates("cz")
                .duration(GateType.CZ, 1e-6)
                .linkError(0, 1, 0.05)
                .property(0, Target.Property.T1, 1e-4)
                .property(1, Target.Property.T2, 5e-5)
                .build();
        List<Matrix> kraus = List.of(Matrix.identity(2));
        for (Operation operation : NoiseModel.of(device)
                .applyTo(Circuit.builder(2).cz(0, 1).build())
                .operations()) {
            if (operation instanceof Operation.Noise noise) {
                List<Matrix> earlier = kraus;
                kraus = noise.channel().kraus().stream()
                        .map(k -> k.qubits() == 2
                                ? k
                                : noise.qubits().get(0) == 0
                                        ? Matrix.identity(1).tensor(k)
                                        : k.tensor(Matrix.identity(1)))
                        .flatMap(k -> earlier.stream().map(k::times))
                        .toList();
            }
        }
        assertThat(kraus.size()).isGreaterThan(16);
        double processFidelity =
                kraus.stream().mapToDouble(k -> k.trace().absSquared() / 16).sum();
        assertThat(1 - (4 * processFidelity + 1) / 5).isCloseTo(0.05, within(1e-12));
    }

    @Test
    void aQubitDecaysThroughDelaysTimedIdentitiesMeasurementsAndResetsOfOthers() {
        Target device = Target.builder(2)
                .property(0, Target.Property.T1, 1e-6)
                .duration(GateType.ID, 1e-7)
                .measurementDuration(2e-7)
                .resetDuration(4e-7)
                .dt(1e-9)
                .build();
        Map.of(
                        "delay[300dt] q[0];",
                        0.3,
                        "id q[0];",
                        0.1,
                        "c[1] = measure q[1]; x q[1];",
                        0.2,
                        "reset q[1];",
                        0.4,
                        "if (c[1]) { id q[1]; } else { reset q[1]; }",
                        0.4)
                .forEach((wait, decay) -> {
                    Circuit noisy =
                            NoiseModel.of(device).applyTo(parse(2, "x q[0]; " + wait + " c[0] = measure q[0];"));
                    assertThat(Reference.distribution(noisy).get("01"))
                            .as(wait)
                            .isCloseTo(Math.exp(-decay), within(1e-12));
                });
    }

    @Test
    void aCircuitThatWasNotCompiledForTheDeviceIsRefused() {
        NoiseModel noise = NoiseModel.of(
                Targets.line(3).directed(true).linkError(0, 1, 0.01).build());
        assertThat(noise.applyTo(parse(3, "cx q[1], q[0];")).operations())
                .hasAtLeastOneElementOfType(Operation.Noise.class);
        assertThatThrownBy(() -> noise.applyTo(parse(3, "cx q[0], q[2];")))
                .hasMessageContaining("no 'cx' on qubits [0, 2]");
        assertThatThrownBy(() -> noise.applyTo(parse(3, "ccx q[0], q[2], q[1];")))
                .hasMessageContaining("no 'ccx' on qubits");
        assertThatThrownBy(() -> noise.applyTo(parse(4, "x q[3];"))).hasMessageContaining("no qubit 3");
        assertThatThrownBy(() -> noise.applyTo(parse(1, "delay[3dt] q;"))).hasMessageContaining("delay in dt");
        assertThatThrownBy(() -> NoiseModel.of(
                        Targets.line(3).gates("cz").linkGate(GateType.CZ, 0, 1).build()))
                .hasMessageContaining("no calibration");
    }

    @Test
    void aLinksOwnGateHasItsOwnErrorAndDuration() {
        Target.LinkGate own = new Target.LinkGate(
                GateType.CZ, new Target.Link(0, 1), OptionalDouble.of(0.02), OptionalDouble.of(1e-7));
        Target device = Targets.line(3)
                .gates("cz", "cx")
                .duration(GateType.CZ, 1)
                .linkGate(own)
                .build();
        Circuit circuit = parse(3, "x q[2]; cz q[0], q[1]; c = measure q;");
        assertThat(Reference.distribution(NoiseModel.of(device).applyTo(circuit))
                        .get("100"))
                .isCloseTo(0.98, within(1e-12));
        Circuit decaying = NoiseModel.of(
                        device.toBuilder().property(2, Target.Property.T1, 1e-6).build())
                .applyTo(circuit);
        assertThat(Reference.distribution(decaying).get("100")).isCloseTo(0.98 * Math.exp(-0.1), within(1e-12));
        Circuit unnamed = Circuit.builder(2)
                .apply(Gate.of("mine", GateType.CZ.gate().matrix()), 0, 1)
                .build();
        assertThat(Reference.distribution(NoiseModel.of(device).applyTo(unnamed))
                        .get("00"))
                .isCloseTo(0.98, within(1e-12));
    }

    @Test
    void coherenceLastsAtMostTwiceT1() {
        Target known = Target.builder(1).property(0, Target.Property.T1, 1e-6).build();
        for (Target device : List.of(
                known, known.toBuilder().property(0, Target.Property.T2, 5e-6).build())) {
            Circuit ramsey = NoiseModel.of(device).applyTo(parse(1, "h q; delay[1us] q; h q;"));
            assertThat(Reference.distribution(ramsey).get("0")).isCloseTo((1 + Math.exp(-0.5)) / 2, within(1e-12));
        }
    }
}
