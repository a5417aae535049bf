package dev.quoin.statevector.internal.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.internal.math.Dense;
import dev.quoin.statevector.internal.fusion.Step;
import java.util.List;
import org.junit.jupiter.api.Test;

class SchedulerTest {
    @Test
    void stepsThatFitOneBlockShareAStageUnlessAControlComesBetween() {
        Step low = new Step(new int[] {2, 3}, 0, 0, Dense.identity(4));
        Step high = new Step(new int[] {4, 5}, 0, 0, Dense.identity(4));
        assertThat(Scheduler.schedule(List.of(low, high, low), 6, 4, 2))
                .map(Scheduler.Stage::block)
                .containsExactly(0b001111L, 0b110011L);
        Step controlled = new Step(new int[] {4, 5}, 0b100, 0b100, Dense.identity(4));
        assertThat(Scheduler.schedule(List.of(low, controlled, low), 6, 4, 2))
                .map(Scheduler.Stage::block)
                .containsExactly(0b001111L, 0b110011L, 0b001111L);
    }
}
