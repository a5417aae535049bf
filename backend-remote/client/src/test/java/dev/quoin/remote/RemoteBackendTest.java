package dev.quoin.remote;

import static dev.quoin.remote.FakeProvider.shots;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Job;
import dev.quoin.compile.Target;
import dev.quoin.remote.FakeProvider.Reply;
import dev.quoin.remote.spi.Cost;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(20)
class RemoteBackendTest {
    private final FakeProvider provider = new FakeProvider();

    @Test
    void aCalibrationIsFetchedAgainAfterFifteenMinutes() {
        AtomicInteger fetches = new AtomicInteger();
        provider.before = call -> fetches.incrementAndGet();
        try (RemoteBackend backend = provider.open(provider.builder())) {
            Target first = backend.target();
            provider.clock.advance(Duration.ofMinutes(15));
            assertThat(backend.target()).isSameAs(first);
            provider.clock.advance(Duration.ofSeconds(1));
            assertThat(backend.target()).isNotSameAs(first);
            assertThat(fetches).hasValue(2);
        }
        assertThat(provider.calls).containsExactly("close");
    }

    @Test
    void mistakesInAnIdOrASettingGetTheNearestThatWouldDo() {
        Map<String, String> quiet = Map.of("environment", "false", "journal", "none");
        assertThatThrownBy(provider.open("fake:chop", quiet)::target)
                .hasMessage("no such device; did you mean 'chip'?");
        assertThatThrownBy(() -> provider.open("fake", quiet)).hasMessageContaining("names no device");
        assertThatThrownBy(() -> provider.open(provider.builder().setting("tokn", "x")))
                .hasMessageContaining("did you mean 'token'?");
        assertThat(provider.backendIds()).containsExactly("fake:chip");
    }

    @Test
    void nothingIsSentPastALimitAfterAnInterruptOrForAnEstimate() {
        RemoteBackend backend =
                provider.open(provider.builder().maxShots(100).maxJobs(5).maxCost(9));
        assertThat(backend.estimate(shots(50))).contains(new Cost(0.5, "usd"));
        assertThat(backend.submitAll(List.of())).isEmpty();
        assertThatThrownBy(() -> backend.submit(shots(101))).hasMessageContaining("'maxShots'");
        Thread.currentThread().interrupt();
        assertThatThrownBy(() -> backend.submit(shots(1))).isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(provider.calls).isEmpty();
        backend.dryRun(shots(101));
        assertThat(provider.calls).containsExactly("post 0", "post 1");
        provider.searchable = false;
        assertThatThrownBy(() -> backend.dryRun(shots(1))).hasMessageContaining("offers no dry run");
        backend.close();
        assertThatThrownBy(() -> backend.submit(shots(1))).hasMessageContaining("is closed");
    }

    @Test
    void theJournalListsReadsAndPrunesWhatWasSent(@TempDir Path folder) {
        Journal journal = Journal.in(folder);
        try (RemoteBackend backend = provider.open(provider.builder().journal(folder))) {
            Job done = backend.submit(shots(150));
            done.await();
            provider.clock.advance(Duration.ofDays(1));
            provider.searchable = false;
            provider.replies.addAll(List.of(Reply.ACCEPTED, Reply.ARRIVED_AND_LOST));
            String lost = backend.submit(shots(300)).id();
            assertThat(backend.refresh(lost)).isEqualTo(Job.Status.UNKNOWN);
            assertThat(journal.list(message -> {}))
                    .map(job -> job.status() + " " + job.providerIds())
                    .containsExactly("DONE [p0, p1]", "UNKNOWN [p2]");
            assertThat(journal.parts(lost))
                    .map(part -> part.status() + " " + part.sent())
                    .containsExactly("DONE true", "UNKNOWN true", "QUEUED false");
            assertThat(journal.result(lost)).isEmpty();
            assertThat(journal.partialResult(lost).orElseThrow().shots()).isEqualTo(100);
            assertThat(journal.result(done.id()).orElseThrow().shots()).isEqualTo(150);
            assertThat(journal.prune(provider.clock.instant().minus(Duration.ofDays(1)), message -> {}))
                    .isEmpty();
            assertThat(journal.prune(Instant.MAX, message -> {}))
                    .map(Journal.Summary::id)
                    .containsExactly(done.id());
            assertThat(List.of(journal.has(done.id()), journal.has(lost + ".0")))
                    .containsExactly(false, true);
            assertThat(backend.attach(lost, "p3").await().shots()).isEqualTo(300);
            assertThat(backend.job(lost).status()).isEqualTo(Job.Status.DONE);
            String refused = startRefused(backend);
            assertThat(journal.partialResult(refused)).isEmpty();
            provider.status = Job.Status.QUEUED;
            assertThat(backend.resend(refused).status()).isEqualTo(Job.Status.QUEUED);
            backend.cancel(refused);
            assertThat(backend.journal().get(refused).status()).isEqualTo(Job.Status.CANCELLED);
        }
    }

    private String startRefused(Backend backend) {
        provider.replies.add(Reply.REFUSED);
        return backend.submit(shots(1)).id();
    }
}
