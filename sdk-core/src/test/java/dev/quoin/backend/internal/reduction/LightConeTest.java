package dev.quoin.backend.internal.reduction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.PauliSum;
import dev.quoin.noise.Channels;
import dev.quoin.reference.Programs;
import dev.quoin.reference.WideCircuits;
import dev.quoin.synthesis.internal.decompose.Decomposer;
import org.junit.jupiter.api.Test;

class LightConeTest {
    private static LightCone cone(Circuit circuit, String product) {
        return LightCone.ofProduct(
                BlockFusion.fuse(circuit.operations()),
                circuit.qubits(),
                PauliSum.parse(product).terms().get(0).factors());
    }

    private static long width(LightCone cone) {
        return cone.blocks().stream()
                .flatMap(block -> block.qubits().stream())
                .distinct()
                .count();
    }

    @Test
    void gatesThatCommuteDoNotWidenIt() {
        Circuit line = WideCircuits.kickedIsing(1, 40, 6, 0.3);

        assertThat(width(cone(line, "Z20"))).isEqualTo(11);
        assertThat(width(cone(line, "X20"))).isEqualTo(13);
        assertThat(width(cone(line.withOperations(Decomposer.decompose(line.operations())), "Z20")))
                .isEqualTo(11);
    }

    @Test
    void aProductGoesBackThroughCliffordGatesAndPauliNoise() {
        Circuit circuit = Circuit.builder(3)
                .rx(1, 0)
                .x(1)
                .cx(0, 1)
                .noise(Channels.bitFlip(0.25), 1)
                .h(2)
                .build();

        LightCone cone = cone(circuit, "Z1");

        assertThat(cone.operations()).extracting(Operation::name).containsExactly("rx");
        assertThat(cone.observed().get(0).factors())
                .isEqualTo(PauliSum.parse("Z0 Z1").terms().get(0).factors());
        assertThat(cone.observed().get(0).coefficient()).isCloseTo(-0.5, within(1e-15));
    }

    @Test
    void aConditionBringsInTheMeasurementThatItReads() {
        Circuit circuit = Programs.parse(
                3, "ry(1) q[0]; ry(1) q[2]; c[0] = measure q[0]; c[2] = measure q[2]; if (c[0]) x q[1];");

        assertThat(cone(circuit, "Z1").operations()).extracting(Operation::name).containsExactly("ry", "measure", "if");
        assertThat(cone(circuit, "X2").observed().get(0).coefficient()).isZero();
    }
}
