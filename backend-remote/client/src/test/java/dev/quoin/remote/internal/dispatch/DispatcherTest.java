package dev.quoin.remote.internal.dispatch;

import static dev.quoin.remote.FakeProvider.shots;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.quoin.backend.Job;
import dev.quoin.backend.JobFailedException;
import dev.quoin.backend.JobNotFollowedException;
import dev.quoin.backend.Note;
import dev.quoin.backend.OutcomeUnknownException;
import dev.quoin.backend.Result;
import dev.quoin.circuit.Circuit;
import dev.quoin.compile.Basis;
import dev.quoin.compile.Compilation;
import dev.quoin.compile.Compiler;
import dev.quoin.remote.FakeProvider;
import dev.quoin.remote.FakeProvider.Reply;
import dev.quoin.remote.internal.journal.JournalEntry;
import dev.quoin.remote.internal.journal.JournalRecord;
import dev.quoin.remote.internal.journal.MemoryStore;
import dev.quoin.remote.internal.journal.Store;
import dev.quoin.remote.spi.Device;
import dev.quoin.remote.spi.Progress;
import dev.quoin.remote.spi.Readout;
import dev.quoin.remote.spi.RemoteListener;
import dev.quoin.remote.spi.ServiceException;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(20)
class DispatcherTest {
    private final FakeProvider provider = new FakeProvider();
    private final Store store = new MemoryStore();
    private final List<Dispatcher> opened = new ArrayList<>();
    private Dispatcher dispatcher = open(1);

    private Dispatcher open(int pollMillis) {
        opened.add(new Dispatcher(
                "fake:chip",
                provider,
                provider.settings(Map.of("pollMillis", Integer.toString(pollMillis))),
                store,
                provider.clock,
                (label, result) -> {}));
        return opened.get(opened.size() - 1);
    }

    @AfterEach
    void close() {
        opened.forEach(Dispatcher::close);
    }

    private Job start(long count, Reply... replies) {
        provider.replies.addAll(List.of(replies));
        return dispatcher.start(provider.plan(shots(count)), Map.of()).get(0);
    }

    private static void until(BooleanSupplier condition) {
        while (!condition.getAsBoolean()) {
            assertThat(Thread.currentThread().isInterrupted()).isFalse();
            LockSupport.parkNanos(500_000);
        }
    }

    private List<String> callsOtherThanSearches() {
        return provider.calls.stream().filter(call -> !call.equals("find")).toList();
    }

    @Test
    void aJobIsSentAtOnceAndFollowedThroughEachStatus() {
        provider.status = Job.Status.RUNNING;
        Compilation compiled =
                Compiler.to(Basis.CX_H_T).compile(Circuit.builder(1).build());
        Job job =
                dispatcher.start(provider.plan(shots(150)), Map.of(0, compiled)).get(0);
        assertThat(provider.calls).containsExactly("post 0", "post 1");
        until(() -> job.status() == Job.Status.RUNNING);
        assertThat(job).hasToString("Job[" + job.id() + ", RUNNING]");
        provider.clock.advance(Duration.ofSeconds(5));
        provider.status = Job.Status.DONE;
        Result result = job.await();
        assertThat(result.counts().asMap()).isEqualTo(Map.of("1", 150L));
        assertThat(result.elapsed()).hasSeconds(5);
        assertThat(result.compilation()).containsSame(compiled);
        assertThat(job.await()).isSameAs(result);
        assertThat(provider.events).containsExactly("QUEUED", "RUNNING", "DONE");
        job.cancel();
        assertThat(provider.calls).hasSize(2);
        assertThatThrownBy(() -> dispatcher.resend(job.id())).hasMessageContaining("accepted all of");
    }

    @Test
    void aFailureSaysWhatBecameOfTheOtherParts() {
        provider.progress.put("p1", Progress.failed("too warm"));
        provider.progress.put("p2", Progress.of(Job.Status.RUNNING));
        Job job = start(300);
        assertThatThrownBy(job::await)
                .isInstanceOf(JobFailedException.class)
                .hasMessageContainingAll("failed: too warm; other parts of it go on", "--partial");
        job.cancel();
        assertThat(provider.calls).endsWith("post 2", "cancel p2");
        Job refused = start(1, Reply.REFUSED);
        assertThatThrownBy(refused::await).hasMessageEndingWith("failed: it was not accepted: no");
        assertThat(dispatcher.resend(refused.id()).await().shots()).isEqualTo(1);
    }

    @Test
    void aCircuitThatFailsAloneFailsOnlyItsOwnJob() {
        provider.limits = new Device.Limits(1, 2, 100, 1000, false);
        Readout one = Readout.ofShots(List.of(BigInteger.valueOf(7)));
        provider.progress.put("p0", new Progress(Job.Status.DONE, "", List.of(one), Map.of(0, "too deep")));
        List<Job> jobs = dispatcher.start(provider.plan(shots(1), shots(1)), Map.of());
        assertThatThrownBy(jobs.get(0)::await)
                .isInstanceOf(JobFailedException.class)
                .hasMessageContaining("too deep");
        assertThat(jobs.get(1).await().counts().asMap()).isEqualTo(Map.of("1", 1L));
    }

    @Test
    void jobsWithNotesAreTakenUpByAnotherBackend() {
        Note note = new Note("sweep", "second point");
        JournalRecord record = provider.plan(shots(1), shots(2).note(note));
        dispatcher.start(record, Map.of());
        assertThat(record.notes()).isEqualTo(Map.of(1, note));
        Map<Integer, Job> resumed = open(1).resume(record, record.notes().keySet());
        assertThat(resumed).containsOnlyKeys(1);
        assertThat(resumed.get(1).await().shots()).isEqualTo(2);
    }

    @Test
    void aBusyProviderIsTriedAgainLessAndLessOften() {
        dispatcher = open(5);
        assertThat(start(1, Reply.BUSY, Reply.BUSY, Reply.BUSY).await().shots()).isEqualTo(1);
        assertThat(provider.events)
                .containsExactly("QUEUED", "retry after 5", "retry after 6", "retry after 7", "DONE");
    }

    @Test
    void aRefusalThatRepeatsEndsTheWaitAndWaitingAgainTakesTheJobUp() {
        CountDownLatch waiting = new CountDownLatch(1);
        provider.before = call -> {
            if (call.startsWith("poll")) {
                until(() -> waiting.getCount() == 0);
                throw ServiceException.notFound("gone");
            }
        };
        Job job = start(1);
        CompletableFuture<Result> first = job.future();
        waiting.countDown();
        assertThatThrownBy(first::join)
                .hasCauseInstanceOf(JobNotFollowedException.class)
                .hasMessageContaining("gone; it may still run");
        assertThat(provider.polls).hasValue(4);
        assertThat(provider.events).last().asString().isEqualTo("stopped following job " + job.id() + ": gone");
        assertThatThrownBy(() -> dispatcher.refresh(job.id())).hasMessage("gone");
        provider.before = call -> {};
        assertThat(job.await().shots()).isEqualTo(1);
    }

    @Test
    void anOutageIsBorneForLongerThanARefusal() {
        provider.before = call -> {
            if (call.startsWith("poll") && provider.polls.get() <= 8) {
                throw ServiceException.unavailable("down");
            }
        };
        assertThat(start(1).await().shots()).isEqualTo(1);
        assertThat(provider.polls).hasValue(9);
    }

    @Test
    void aReplyThatMakesNoSenseOrAnAdaptersFaultEndsTheWaitAndNotTheJob() {
        provider.progress.put("p0", Progress.done(List.of()));
        Job job = start(1);
        assertThatThrownBy(job::await)
                .isInstanceOf(JobNotFollowedException.class)
                .hasMessageContaining("0 results for 1 circuits");
        provider.before = call -> {
            throw new IllegalStateException("a bug");
        };
        assertThatThrownBy(job::await).hasMessageContaining("java.lang.IllegalStateException: a bug");
        assertThat(job.status()).isEqualTo(Job.Status.QUEUED);
    }

    @Test
    void aLostPartHoldsBackTheRestUntilTheUserAttachesIt() {
        provider.searchable = false;
        Job job = start(300, Reply.ACCEPTED, Reply.ARRIVED_AND_LOST);
        assertThatThrownBy(job::await)
                .isInstanceOf(OutcomeUnknownException.class)
                .hasMessageContainingAll(
                        job.id() + " on fake:chip: the provider's reply",
                        "label quoin-" + job.id() + "-001",
                        "and if not, use 'quoin jobs resend");
        assertThatThrownBy(() -> dispatcher.attach(job.id(), "p0")).hasMessageContaining("is another part");
        assertThatThrownBy(() -> dispatcher.attach(job.id(), "p9")).hasMessage("no job p9");
        assertThat(dispatcher.attach(job.id(), "p1").await().shots()).isEqualTo(300);
        assertThat(callsOtherThanSearches()).containsExactly("post 0", "post 1", "post 2");
        assertThatThrownBy(() -> dispatcher.attach(job.id(), "p1"))
                .hasMessageContaining("no part whose fate is unknown");
    }

    @Test
    void resendingLooksOnceMoreBeforeItPosts() {
        dispatcher = open(60_000);
        provider.searchable = false;
        Job arrived = start(1, Reply.ARRIVED_AND_LOST);
        assertThatThrownBy(arrived::await).isInstanceOf(OutcomeUnknownException.class);
        provider.searchable = true;
        assertThat(dispatcher.resend(arrived.id()).await().shots()).isEqualTo(1);
        assertThat(callsOtherThanSearches()).containsExactly("post 0");
    }

    @Test
    void aRequestBehindAnothersLostPartIsToldSoAndCanResendIt() {
        provider.replies.add(Reply.LOST);
        List<Job> jobs = dispatcher.start(provider.plan(shots(1), shots(2)), Map.of());
        assertThatThrownBy(jobs.get(1)::await).hasMessageContaining("it waits for another part of its batch");
        Job again = dispatcher.resend(jobs.get(1).id());
        assertThat(callsOtherThanSearches()).containsExactly("post 0", "post 0", "post 1");
        assertThat(again.await().shots()).isEqualTo(2);
        assertThat(jobs.get(0).await().shots()).isEqualTo(1);
    }

    @Test
    void resendingARefusedJobLeavesAnothersLostPartAlone() {
        provider.searchable = false;
        provider.replies.addAll(List.of(Reply.REFUSED, Reply.ARRIVED_AND_LOST));
        List<Job> jobs = dispatcher.start(provider.plan(shots(1), shots(2)), Map.of());
        assertThatThrownBy(jobs.get(0)::await).hasMessageContaining("not accepted");
        assertThatThrownBy(dispatcher.resend(jobs.get(0).id())::await)
                .isInstanceOf(OutcomeUnknownException.class)
                .hasMessageContainingAll("it waits for another part of its batch", "-001");
        assertThat(callsOtherThanSearches()).containsExactly("post 0", "post 1");
        assertThat(dispatcher.attach(jobs.get(0).id(), "p0").await().shots()).isEqualTo(1);
        assertThat(callsOtherThanSearches()).containsExactly("post 0", "post 1", "post 0");
    }

    @Test
    void resendingAnAcceptedJobLeavesAnothersLostPartAlone() {
        provider.searchable = false;
        provider.replies.addAll(List.of(Reply.ACCEPTED, Reply.ARRIVED_AND_LOST));
        List<Job> jobs = dispatcher.start(provider.plan(shots(1), shots(2)), Map.of());
        assertThatThrownBy(() -> dispatcher.resend(jobs.get(0).id())).hasMessageContaining("accepted all of");
        assertThat(callsOtherThanSearches()).containsExactly("post 0", "post 1");
    }

    @Test
    void aLostPartThatWasCancelledEndsWithoutBeingSent() {
        Job job = start(200, Reply.LOST);
        job.cancel();
        assertThatThrownBy(job::await).hasMessageContaining("it will be cancelled as you asked");
        assertThat(dispatcher.resend(job.id()).status()).isEqualTo(Job.Status.CANCELLED);
        assertThatThrownBy(() -> dispatcher.resend(job.id()))
                .hasMessageContaining("was cancelled, so nothing more is sent");
        assertThat(callsOtherThanSearches()).containsExactly("post 0");
    }

    @Test
    void aSlowCancelIsNotRepeatedByThePoller() {
        provider.status = Job.Status.QUEUED;
        Job job = start(1);
        provider.before = call -> LockSupport.parkNanos(call.startsWith("cancel") ? 100_000_000 : 0);
        job.cancel();
        assertThat(provider.calls).containsExactly("post 0", "cancel p0");
    }

    @Test
    void aCancelReachesEachPartOnceEvenOneThatMustBeFoundFirst() {
        provider.status = Job.Status.QUEUED;
        provider.searchable = false;
        Job job = start(200, Reply.ACCEPTED, Reply.ARRIVED_AND_LOST);
        dispatcher.close();
        provider.searchable = true;
        provider.before = call -> provider.progress.clear();
        Dispatcher later = open(60_000);
        later.cancel(job.id());
        assertThat(callsOtherThanSearches()).containsExactly("post 0", "post 1", "cancel p0", "cancel p1");
        assertThat(later.refresh(job.id())).isEqualTo(Job.Status.QUEUED);
        provider.status = Job.Status.CANCELLED;
        assertThat(later.refresh(job.id())).isEqualTo(Job.Status.CANCELLED);
        assertThatThrownBy(later.resume(job.id())::await).isInstanceOf(CancellationException.class);
    }

    @Test
    void aCancelThatTheProviderRefusesIsThrownAndTriedAgain() {
        provider.status = Job.Status.QUEUED;
        Job job = start(1);
        Thread user = Thread.currentThread();
        AtomicBoolean told = new AtomicBoolean();
        provider.before = call -> {
            if (Thread.currentThread().equals(user) || (call.startsWith("cancel") && !told.get())) {
                throw ServiceException.unavailable("not now: " + call);
            }
        };
        assertThatThrownBy(job::cancel).hasMessage("not now: cancel p0");
        assertThat(provider.events).contains("job " + job.id() + ": not now: poll p0");
        told.set(true);
        assertThatThrownBy(job::await).isInstanceOf(CancellationException.class);
    }

    @Test
    void aCancelWaitsForAPostThatIsUnderWayAndThenStopsIt() {
        JournalRecord record = provider.plan(shots(200));
        provider.status = Job.Status.QUEUED;
        provider.before = call -> until(() -> !call.startsWith("post")
                || new JournalEntry(store, record.id()).record().parts().get(0).cancelling());
        Thread.currentThread().interrupt();
        Job job = dispatcher.start(record, Map.of()).get(0);
        assertThat(Thread.interrupted()).isTrue();
        until(() -> !provider.calls.isEmpty());
        job.cancel();
        assertThat(job.status()).isEqualTo(Job.Status.CANCELLED);
        assertThat(provider.calls).containsOnly("post 0", "cancel p0");
    }

    @Test
    void closingEndsTheWaitAndAnotherBackendFollowsOnWithNoOneWaiting() {
        provider.status = Job.Status.QUEUED;
        Job job = start(1);
        CompletableFuture<Result> waiting = job.future();
        dispatcher.close();
        assertThatThrownBy(waiting::join).hasMessageContaining("its backend was closed");
        assertThatThrownBy(job::await).isInstanceOf(JobNotFollowedException.class);
        assertThatThrownBy(() -> dispatcher.resume(job.id())).hasMessageContaining("is closed");
        provider.endpoint = "elsewhere";
        assertThatThrownBy(() -> open(1).resume(job.id()))
                .hasMessageContaining("at here, and this is fake:chip at elsewhere");
        provider.endpoint = "here";
        provider.progress.put("p0", Progress.done(List.of()));
        Job resumed = open(50).resume(job.id());
        provider.status = Job.Status.DONE;
        provider.progress.clear();
        assertThat(provider.events)
                .anyMatch(event -> event.startsWith("job " + job.id() + ": the provider's reply is malformed"));
        until(() -> resumed.status() == Job.Status.DONE);
    }

    @Test
    void aPartThatHasNotLeftIsSentOnlyOnceSomeoneWaits() {
        JournalRecord record = new JournalEntry(store, provider.plan(shots(1), shots(2))).record();
        Job job = dispatcher.resume(record.jobId(1));
        assertThat(dispatcher.refresh(job.id())).isEqualTo(Job.Status.QUEUED);
        assertThat(provider.calls).isEmpty();
        assertThat(job.await().shots()).isEqualTo(2);
    }

    @Test
    void aDryRunWaitsForTheProvidersVerdict() {
        JsonNode payload = provider.plan(shots(1)).parts().get(0).payload();
        provider.before = call -> provider.status = provider.polls.get() < 3 ? Job.Status.QUEUED : Job.Status.DONE;
        dispatcher.dryRun("chip", payload);
        assertThat(provider.polls).hasValue(3);
        provider.progress.put("p1", Progress.failed("bad gate"));
        assertThatThrownBy(() -> dispatcher.dryRun("chip", payload))
                .hasMessage("the dry run p1 did not pass: bad gate");
    }

    @Test
    void aListenerHearsAllInOrderOnAnotherThreadEvenAfterItThrows() {
        Thread user = Thread.currentThread();
        List<String> heard = new CopyOnWriteArrayList<>();
        RemoteListener detached = new DetachedListener(new RemoteListener() {
            @Override
            public void onCall(Call call) {
                heard.add(call.path() + " " + Thread.currentThread().equals(user));
                throw new IllegalStateException("a bug");
            }

            @Override
            public void onStatus(String jobId, Job.Status status) {
                heard.add(jobId);
            }

            @Override
            public void onRetry(String reason, Duration wait) {
                heard.add(reason);
            }

            @Override
            public void onWarning(String message) {
                heard.add(message);
            }
        });
        detached.onCall(new RemoteListener.Call("fake", "GET", "/", 200, Duration.ZERO));
        detached.onStatus("status", Job.Status.DONE);
        detached.onRetry("retry", Duration.ZERO);
        detached.onWarning("warning");
        until(() -> heard.size() == 4);
        assertThat(heard).containsExactly("/ false", "status", "retry", "warning");
    }

    @Test
    void aLostPartIsLookedForAgainWithNoOneWaiting() {
        provider.searchable = false;
        Job job = start(1, Reply.ARRIVED_AND_LOST);
        assertThatThrownBy(job::await).isInstanceOf(OutcomeUnknownException.class);
        dispatcher.close();
        provider.calls.clear();
        provider.before = call -> provider.searchable = Collections.frequency(provider.calls, "find") >= 3;

        Job resumed = open(1).resume(job.id());

        until(() -> resumed.status() == Job.Status.DONE);
        assertThat(callsOtherThanSearches()).isEmpty();
    }
}
