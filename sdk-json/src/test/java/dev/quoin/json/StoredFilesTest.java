package dev.quoin.json;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.compile.AngleRange;
import dev.quoin.compile.Target;
import dev.quoin.reference.Reference;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Files of commit 450ac8e, with the values that it read from them. Never regenerate them. */
class StoredFilesTest {
    private Path stored(String name) throws URISyntaxException {
        return Path.of(getClass().getResource("/format-1/" + name).toURI());
    }

    @Test
    void aTargetFileOpensWhole() throws URISyntaxException {
        assertThat(TargetJson.read(stored("target.json")))
                .isEqualTo(Target.builder(List.of(1, 2, 5))
                        .name("stored")
                        .gates("rz", "sx")
                        .gate(GateType.RX, AngleRange.only(Math.PI / 2, Math.PI))
                        .gate(GateType.RZZ, AngleRange.between(0, Math.PI / 2))
                        .duration(GateType.SX, 3.2e-8)
                        .link(1, 2)
                        .link(5, 2)
                        .directed(true)
                        .features(Target.Feature.RESET, Target.Feature.DELAY)
                        .maxOperations(500)
                        .maxShots(2000)
                        .property(1, Target.Property.T1, 1e-4)
                        .property(1, Target.Property.T2, 8e-5)
                        .property(2, Target.Property.GATE_ERROR, 3e-4)
                        .property(5, Target.Property.READOUT_ERROR, 0.02)
                        .linkError(1, 2, 0.01)
                        .linkError(5, 2, 1)
                        .build());
    }

    @Test
    void aNoiseFileWithEveryKindOfRuleGivesTheSameDistribution() throws URISyntaxException {
        Circuit circuit = Circuit.builder(2)
                .h(0)
                .x(1)
                .ry(0.4, 1)
                .cx(0, 1)
                .add(new Operation.Delay(0, 2e-5, Operation.Delay.Unit.SECONDS))
                .h(0)
                .build();
        assertThat(Reference.gap(
                        Reference.distribution(
                                NoiseJson.read(stored("noise.json")).applyTo(circuit)),
                        Map.of(
                                "00",
                                0.28593971099282994,
                                "01",
                                0.2606027204813624,
                                "10",
                                0.237239633420674,
                                "11",
                                0.21621793510513507)))
                .isLessThan(1e-12);
    }
}
