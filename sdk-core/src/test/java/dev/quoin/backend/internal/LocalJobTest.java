package dev.quoin.backend.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quoin.backend.Job;
import dev.quoin.backend.JobFailedException;
import dev.quoin.backend.JobTimeoutException;
import dev.quoin.backend.Result;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(20)
class LocalJobTest {
    private final LocalJob job = new LocalJob();
    private final Result result = Result.builder("test", List.of()).build();

    @Test
    void aJobGoesFromQueuedThroughRunningToDone() {
        List<String> seen = new ArrayList<>(List.of(job.status() + " " + job.progress()));
        assertThatThrownBy(() -> job.await(Duration.ZERO))
                .isInstanceOf(JobTimeoutException.class)
                .hasMessageContaining(job.id());
        job.run(progress -> {
            progress.accept(0.25);
            seen.add(job.status() + " " + job.progress());
            return result;
        });
        job.cancel();
        seen.add(job.status() + " " + job.progress());
        assertThat(seen).containsExactly("QUEUED 0.0", "RUNNING 0.25", "DONE 1.0");
        assertThat(job.await()).isSameAs(result);
        assertThat(job.id()).isNotEqualTo(new LocalJob().id());
    }

    @Test
    void aCancelledJobNeverStarts() {
        job.future().cancel(true);
        List<String> seen = new ArrayList<>();
        job.run(progress -> {
            seen.add("started");
            return result;
        });
        assertThat(seen).isEmpty();
        assertThat(job.status()).isEqualTo(Job.Status.CANCELLED);
        assertThatThrownBy(job::await).isInstanceOf(CancellationException.class);
    }

    @Test
    void anErrorFailsTheJob() {
        job.run(progress -> {
            throw new StackOverflowError();
        });
        assertThat(job.status()).isEqualTo(Job.Status.FAILED);
        assertThatThrownBy(job::await)
                .isInstanceOf(JobFailedException.class)
                .hasCauseInstanceOf(StackOverflowError.class);
    }
}
