package dev.quoin.draw.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StressLayoutTest {
    @Test
    void aLatticeLiesFlatWithItsLoneNodeApart() {
        List<List<Integer>> neighbours = IntStream.range(0, 25)
                .mapToObj(a -> IntStream.range(0, 24)
                        .filter(b -> a < 24 && Math.abs(a / 6 - b / 6) + Math.abs(a % 6 - b % 6) == 1)
                        .boxed()
                        .toList())
                .toList();
        double[][] places = StressLayout.of(neighbours);
        for (int a = 0; a < 25; a++) {
            for (int b = 0; b < a; b++) {
                double distance = Math.hypot(places[0][a] - places[0][b], places[1][a] - places[1][b]);
                assertThat(distance).isBetween(0.7, neighbours.get(a).contains(b) ? 1.5 : 20);
            }
        }
    }
}
