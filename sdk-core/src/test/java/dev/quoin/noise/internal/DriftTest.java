package dev.quoin.noise.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quoin.circuit.Channel;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.noise.Channels;
import dev.quoin.noise.NoiseModel;
import dev.quoin.qasm.Qasm;
import dev.quoin.reference.Targets;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DriftTest {
    private static List<Channel> channels(NoiseModel model, Circuit circuit) {
        return model.applyTo(circuit, warning -> {}).operations().stream()
                .flatMap(operation ->
                        operation instanceof Operation.Noise noise ? Stream.of(noise.channel()) : Stream.of())
                .toList();
    }

    @Test
    void aDelayTurnsTheChosenQubitsByTwoPiFrequencyTime() {
        Circuit waiting = Qasm.parse("qubit[2] q; delay[100us] q;");
        assertThat(channels(NoiseModel.NONE.drift(1000, 1), waiting))
                .singleElement()
                .matches(channel -> channel.kraus()
                        .get(0)
                        .isCloseTo(GateType.RZ.gate(0.2 * Math.PI).matrix(), 1e-12));
    }

    @Test
    void aCoherentErrorIsARotationAndTwoDevicesCannotBeJoined() {
        assertThat(Channels.coherent("XX", 0.3)
                        .kraus()
                        .get(0)
                        .isCloseTo(GateType.RXX.gate(0.3).matrix(), 1e-12))
                .isTrue();
        assertThatThrownBy(() -> Channels.coherent("zz", 1)).hasMessageContaining("write it like");
        NoiseModel device = NoiseModel.of(Targets.line(2).linkError(0, 1, 0.1).build());
        assertThatThrownBy(() -> device.and(device)).hasMessageContaining("one device");
    }
}
