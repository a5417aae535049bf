package dev.quoin.synthesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Complex;
import dev.quoin.reference.RandomCircuits;
import dev.quoin.reference.Reference;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class StatePreparationTest {
    @Property(tries = 100, seed = "8")
    void anyStateIsMadeWithItsPhase(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 5) int qubits, @ForAll @IntRange(max = 12) int gates) {
        Complex[] wanted = Reference.state(new RandomCircuits(seed).unitary(qubits, gates), 0);
        Circuit circuit = StatePreparation.of(List.of(wanted));
        Complex[] made = Reference.state(circuit, 0);
        for (int i = 0; i < wanted.length; i++) {
            assertThat(made[i].minus(wanted[i]).abs()).isLessThan(1e-12);
        }
        assertThat(circuit.twoQubitCount()).isLessThan(2 << qubits);
    }

    @Test
    void realStatesNeedNoZRotations() {
        assertThat(StatePreparation.of(0.1, -0.7, -0.5, 0.5).gateCounts()).containsOnlyKeys("ry", "cx");
        assertThatThrownBy(() -> StatePreparation.of(1, 1)).hasMessageContaining("normalise");
    }
}
