package dev.quoin.mitigation.internal.circuits;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.reference.RandomCircuits;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TwirlingTest {
    private final List<String> warnings = new ArrayList<>();

    private long frames(Gate gate) {
        Twirling twirling = new Twirling(warnings::add);
        SplittableRandom random = new SplittableRandom(1);
        return Stream.generate(() -> twirling.twirl(List.of(gate.on(0, 1)), random))
                .limit(300)
                .distinct()
                .count();
    }

    @Test
    void eachGateGetsAllThePaulisThatItAdmits() {
        assertThat(frames(GateType.ECR.gate())).isEqualTo(16);
        assertThat(frames(GateType.RZZ.gate(Math.PI / 2))).isEqualTo(16);
        assertThat(frames(GateType.RZZ.gate(0.3))).isEqualTo(8);
        assertThat(warnings).isEmpty();
        assertThat(frames(Gate.of("mine", new RandomCircuits(1).matrix(2)))).isOne();
        assertThat(warnings).singleElement().asString().contains("'mine' cannot be twirled");
    }
}
