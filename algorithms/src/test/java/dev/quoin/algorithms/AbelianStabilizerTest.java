package dev.quoin.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.reference.Slow;
import java.util.BitSet;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AbelianStabilizerTest {
    /** Each generator adds a mask modulo 2. With the values of a linear function, that is Simon's problem. */
    private record Shifts(long points, List<Integer> masks) implements AbelianStabilizer.Action {
        @Override
        public int generators() {
            return masks.size();
        }

        @Override
        public long apply(int generator, long power, long point) {
            return point ^ (power % 2 * masks.get(generator));
        }

        @Override
        public Circuit controlled(int generator, long power) {
            CircuitBuilder circuit = Circuit.builder(1 + Long.numberOfTrailingZeros(points));
            BitSet.valueOf(new long[] {apply(generator, power, 0)}).stream().forEach(bit -> circuit.cx(0, bit + 1));
            return circuit.build();
        }
    }

    private static String solve(AbelianStabilizer.Action action, long point, long seed) {
        try (Backend backend = Backends.open("statevector")) {
            return AbelianStabilizer.solve(Runner.on(backend).seed(seed), action, point)
                    .value()
                    .toString();
        }
    }

    /** (16, 1) is (22, 0) less (6, −1), and so 8 = 5^6. */
    @Slow
    @Test
    void aDiscreteLogarithmIsALatticeOfTwoGenerators() {
        assertThat(solve(AbelianStabilizer.multiplication(23, 5, 8), 1, 1)).isEqualTo("[[22, 0], [16, 1]]");
    }

    @Test
    void anOrderIsALatticeOfOne() {
        assertThat(solve(AbelianStabilizer.multiplication(15, 7), 1, 2)).isEqualTo("[[4]]");
        assertThat(solve(AbelianStabilizer.multiplication(15, 2), 5, 2)).isEqualTo("[[2]]");
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void simonsPeriodIsTheOneVectorWithOddEntries(long seed) {
        assertThat(solve(new Shifts(4, List.of(1, 2, 3)), 2, seed)).isEqualTo("[[2, 0, 0], [0, 2, 0], [1, 1, 1]]");
    }

    @Test
    void aPointOutsideTheActionIsRefused() {
        assertThatThrownBy(() -> solve(AbelianStabilizer.multiplication(15, 7), 15, 0))
                .hasMessageContaining("below 15");
    }
}
