package dev.quoin.matchgate.internal;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quoin.backend.Backends;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.GateType;
import dev.quoin.noise.NoiseModel;
import dev.quoin.reference.Noises;
import dev.quoin.reference.RandomCircuits;
import dev.quoin.reference.WideCircuits;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class KramersWannierTest {
    @Property(tries = 30, seed = "83")
    void rotationsAboutXAndZzMatchTheReference(@ForAll long seed) {
        RandomCircuits angles = new RandomCircuits(seed);
        Random random = new Random(seed);
        CircuitBuilder builder = Circuit.builder(5, 5).rx(0.4, 0);
        for (int i = 0; i < 16; i++) {
            int low = random.nextInt(4);
            switch (random.nextInt(5)) {
                case 0 -> builder.cx(low, low + 1).rz(angles.angle(), low + 1).cx(low, low + 1);
                case 1 -> builder.apply(GateType.RYY.gate(angles.angle()), low + 1, low);
                case 2 -> builder.z(low);
                default -> builder.rx(angles.angle(), random.nextInt(5));
            }
        }
        Circuit circuit = builder.measure(3, 0).measure(0, 4).measure(2, 2).build();

        Noises.assertMatchesReference(
                "matchgate", NoiseModel.NONE.readoutError(0.1, 0.2, 3).applyTo(circuit), seed);
        Noises.assertSameExpectations("matchgate", circuit, seed);
    }

    @Test
    void aFieldAlongZIsRefused() {
        assertThatThrownBy(() -> Backends.open("matchgate").run(WideCircuits.kickedIsing(1, 4, 2, 0.3), 1))
                .hasMessageContaining("'rx' on qubits [0] is not a matchgate");
    }
}
