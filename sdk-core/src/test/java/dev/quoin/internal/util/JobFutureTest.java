package dev.quoin.internal.util;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(20)
class JobFutureTest {
    private final CompletableFuture<String> source = new CompletableFuture<>();
    private final AtomicInteger cancels = new AtomicInteger();
    private final JobFuture<String> future = new JobFuture<>(source, cancels::incrementAndGet);

    @Test
    void callbacksRunOnTheirOwnThreads() throws Exception {
        CompletableFuture<String> thread = new CompletableFuture<>();
        var unused = future.thenRun(() -> thread.complete(Thread.currentThread().getName()));
        assertThat(future.isDone()).isFalse();
        assertThat(future.getNow("not yet")).isEqualTo("not yet");
        source.complete("done");
        assertThat(future.isDone()).isTrue();
        assertThat(List.of(future.get(), future.join(), future.get(1, TimeUnit.SECONDS)))
                .containsOnly("done");
        assertThat(thread.get()).isEqualTo("quoin-callback");
        assertThat(future.cancel(true)).isFalse();
        assertThat(future.isCompletedExceptionally()).isFalse();
        assertThat(cancels).hasValue(0);
    }

    @Test
    void cancellingItCancelsTheJobOnce() {
        CompletableFuture<Boolean> told = future.handle((value, failure) -> failure != null);
        assertThat(future.cancel(true)).isTrue();
        assertThat(future.cancel(true)).isTrue();
        assertThat(cancels).hasValue(1);
        assertThat(told.getNow(false)).isTrue();
        assertThat(future.isCompletedExceptionally()).isTrue();
    }

    @Test
    void completingItLeavesTheJobAlone() {
        assertThat(future.complete("mine")).isTrue();
        assertThat(future.complete("again")).isFalse();
        assertThat(future.completeExceptionally(new IllegalStateException())).isFalse();
        assertThat(source).isNotDone();
        assertThat(new JobFuture<>(source, () -> {}).completeExceptionally(new IllegalStateException()))
                .isTrue();
    }

    @Test
    void aJobThatHasEndedRunsCallbacksAtOnce() {
        source.completeExceptionally(new IllegalStateException("broken"));
        assertThat(new JobFuture<>(source, () -> {})
                        .handle((value, failure) -> failure.getMessage())
                        .getNow("late"))
                .isEqualTo("broken");
    }
}
