package dev.quoin.internal.util;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class WorkersTest {
    @Test
    void eachTaskRunsOnceAfterACheckpoint() {
        for (int threads : new int[] {1, 3}) {
            AtomicInteger checkpoints = new AtomicInteger();
            Queue<Long> done = new ConcurrentLinkedQueue<>();
            new Workers(threads, checkpoints::incrementAndGet).run(4, (worker, task) -> done.add(task));
            assertThat(done).containsExactlyInAnyOrder(0L, 1L, 2L, 3L);
            assertThat(checkpoints).hasValue(4);
        }
    }

    @Test
    void aLeaseThatDoesNotFitWaitsUntilItsCheckpointGivesUp() {
        try (MemoryLease first = MemoryLease.await(Heap.capacity() / 3, () -> {})) {
            assertThat(first.bytes()).isCloseTo(Heap.capacity() / 3, within(1.0));
            Runnable giveUp = () -> {
                throw new CancellationException("gave up");
            };
            assertThatThrownBy(() -> MemoryLease.await(Heap.capacity() / 3, giveUp))
                    .hasMessage("gave up");
            assertThat(MemoryLease.await(100, giveUp).bytes()).isZero();
        }
    }

    @Test
    void anExpansionStopsAtItsLimit() {
        Expansion expansion = new Expansion(IllegalStateException::new);
        expansion.expect(Expansion.MAX_STEPS);
        expansion.step();
        assertThatThrownBy(() -> expansion.expect(Expansion.MAX_STEPS))
                .hasMessageContaining("past the limit of 50000000");
    }
}
