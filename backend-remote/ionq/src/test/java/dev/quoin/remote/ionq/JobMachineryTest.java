package dev.quoin.remote.ionq;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.UnixOperatingSystemMXBean;
import dev.quoin.backend.Backends;
import dev.quoin.backend.Job;
import dev.quoin.backend.JobFailedException;
import dev.quoin.backend.JobNotFollowedException;
import dev.quoin.backend.OutcomeUnknownException;
import dev.quoin.backend.Request;
import dev.quoin.backend.UnsupportedRequestException;
import dev.quoin.circuit.Circuit;
import dev.quoin.reference.Jvm;
import dev.quoin.reference.Slow;
import dev.quoin.remote.Journal;
import dev.quoin.remote.RemoteBackend;
import dev.quoin.remote.mock.Fault;
import dev.quoin.remote.mock.MockHardware;
import dev.quoin.remote.mock.MockServer;
import dev.quoin.remote.spi.ProviderJob;
import dev.quoin.remote.suite.Events;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import okhttp3.OkHttpClient;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What all adapters share, tried through one of them. A batch of circuits with different shots has a part for each. */
@Slow
class JobMachineryTest {
    private static final Circuit FLIP = Circuit.builder(3).x(0).measureAll().build();
    private static final Request ONE_PART = Request.of(FLIP).shots(10);
    private static final Request TWO_PARTS = Request.of(FLIP).shots(10_001);
    private static final Duration WAIT = Duration.ofMinutes(2);

    @RegisterExtension
    final MockHardware mock = MockHardware.of("ionq");

    @TempDir
    Path folder;

    private final Events events = new Events();

    private RemoteBackend.Builder builder() {
        return RemoteBackend.builder("ionq:qpu.mock-zz")
                .settings(mock.server().settings())
                .setting("attempts", "2")
                .journal(folder)
                .listener(events);
    }

    /** Does something just before the given submission leaves, counting from 1. */
    private static OkHttpClient beforeSubmission(int which, Runnable action) {
        AtomicInteger submissions = new AtomicInteger();
        return new OkHttpClient.Builder()
                .addInterceptor(chain -> {
                    if (chain.request().method().equals("POST") && submissions.incrementAndGet() == which) {
                        action.run();
                    }
                    return chain.proceed(chain.request());
                })
                .build();
    }

    @Test
    void aPassingRefusalLeavesAPartToBeSentLaterAndPaidPartsCanBeRead() {
        try (RemoteBackend backend = builder()
                .httpClient(beforeSubmission(2, () -> mock.server().failCalls(".*/jobs", 429)))
                .open()) {
            Job job = backend.submit(TWO_PARTS);
            assertThat(backend.refresh(job.id())).isNotEqualTo(Job.Status.FAILED);
            assertThat(backend.journal()
                            .partialResult(job.id())
                            .orElseThrow()
                            .counts()
                            .get("001"))
                    .isBetween(1L, 10_000L);
            mock.server().clearFaults();
            assertThat(backend.job(job.id()).await(WAIT).counts().get("001")).isEqualTo(10_001);
            assertThat(mock.server().billedJobs()).hasSize(2);
            Events.eventually(() -> events.retries.stream().anyMatch(reason -> reason.contains("429")));
        }
    }

    @Test
    void partsWaitBehindALostOneUntilItIsResent() {
        mock.server().onNextSubmission(Fault.DISCONNECTED);
        try (RemoteBackend backend = builder().open()) {
            Job job = backend.submit(TWO_PARTS);
            assertThatThrownBy(() -> job.await(WAIT))
                    .isInstanceOf(OutcomeUnknownException.class)
                    .hasMessageContainingAll("attach", "resend");
            assertThat(mock.server().billedJobs()).isEmpty();
            assertThat(backend.resend(job.id()).await(WAIT).counts().get("001")).isEqualTo(10_001);
            assertThatThrownBy(() -> backend.resend(job.id())).hasMessageContaining("nothing to send");
            assertThat(mock.server().billedJobs()).hasSize(2);
        }
    }

    @Test
    void aProvidersIdIsCheckedAndAttached() {
        mock.server().onNextSubmission(Fault.ACCEPTED_THEN_DISCONNECTED);
        OkHttpClient blind = new OkHttpClient.Builder()
                .addInterceptor(chain -> {
                    if (chain.request().url().queryParameter("target") != null) {
                        throw new IOException("the list cannot be reached");
                    }
                    return chain.proceed(chain.request());
                })
                .build();
        try (RemoteBackend backend = builder().httpClient(blind).open()) {
            Job job = backend.submit(TWO_PARTS);
            assertThat(job.status()).isEqualTo(Job.Status.UNKNOWN);
            assertThatThrownBy(() -> backend.attach(job.id(), "no-such-job")).hasMessageContaining("404");
            assertThat(backend.attach(
                                    job.id(), mock.server().billedJobs().get(0).id())
                            .await(WAIT)
                            .counts()
                            .get("001"))
                    .isEqualTo(10_001);
            assertThat(mock.server().billedJobs()).hasSize(2);
        }
    }

    @Test
    void aLostJobThatWasCancelledEndsWithoutBeingSent() {
        mock.server().onNextSubmission(Fault.DISCONNECTED);
        try (RemoteBackend backend = builder().open()) {
            Job job = backend.submit(TWO_PARTS);
            job.cancel();
            assertThat(backend.resend(job.id()).status()).isEqualTo(Job.Status.CANCELLED);
            assertThatThrownBy(() -> backend.resend(job.id())).hasMessageContaining("was cancelled");
            assertThat(mock.server().billedJobs()).isEmpty();
        }
    }

    @Test
    void anInterruptedSubmissionGivesItsIdAndKeepsTheFlag() {
        Thread caller = Thread.currentThread();
        Semaphore returned = new Semaphore(0);
        try (RemoteBackend backend = builder()
                .httpClient(beforeSubmission(1, () -> {
                    caller.interrupt();
                    returned.acquireUninterruptibly();
                }))
                .open()) {
            Job job = backend.submit(TWO_PARTS);
            returned.release();
            assertThatThrownBy(() -> backend.submit(ONE_PART)).isInstanceOf(CancellationException.class);
            assertThat(Thread.interrupted()).isTrue();
            assertThat(job.await(WAIT).counts().get("001")).isEqualTo(10_001);
            assertThat(backend.journal().get(job.id()).providerIds())
                    .hasSameSizeAs(mock.server().billedJobs());
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {204, 301, 403, 404})
    void aPermanentErrorEndsTheWaitAndTheJobCanBeTakenUpAgain(int status) {
        mock.server().failCalls(".*/jobs/.+", status);
        try (RemoteBackend backend = builder().open()) {
            Job job = backend.submit(ONE_PART);
            assertThatThrownBy(() -> job.await(WAIT))
                    .isInstanceOf(JobNotFollowedException.class)
                    .isNotInstanceOf(JobFailedException.class)
                    .hasMessageContaining(status == 204 ? "malformed" : "" + status);
            assertThat(job.status()).isEqualTo(Job.Status.QUEUED);
            mock.server().clearFaults();
            assertThat(backend.job(job.id()).await(WAIT).counts().get("001")).isEqualTo(10);
        }
    }

    @Test
    void aStatusFollowsTheProviderWithNoOneWaitingAndClosingIsNoFailure() {
        mock.server().queueTime(Duration.ofHours(1));
        Job first;
        try (RemoteBackend backend = builder().open()) {
            first = backend.submit(ONE_PART);
        }
        assertThatThrownBy(first::await).isInstanceOf(JobNotFollowedException.class);
        try (RemoteBackend backend = builder().open()) {
            Job job = backend.job(first.id());
            mock.server().advance(Duration.ofHours(1));
            Events.eventually(() -> job.status() == Job.Status.DONE && events.statuses.contains(Job.Status.DONE));
        }
        assertThat(events.calls)
                .anyMatch(call -> call.method().equals("POST")
                        && call.status() / 100 == 2
                        && !call.elapsed().isZero());
    }

    @Test
    void cancellingTheFutureCancelsTheJob() {
        mock.server().queueTime(Duration.ofHours(1));
        try (RemoteBackend backend = builder().open()) {
            Job job = backend.submit(TWO_PARTS);
            assertThat(job.future().cancel(true)).isTrue();
            mock.server().advance(Duration.ofHours(1));
            assertThat(backend.providerJobs(5))
                    .extracting(ProviderJob::status)
                    .containsExactly(Job.Status.CANCELLED, Job.Status.CANCELLED);
        }
    }

    @Test
    void theSpendingGuardRefusesBeforeAnythingIsSent() {
        for (RemoteBackend.Builder limited : List.of(
                builder().maxShots(10_010), builder().maxJobs(2), builder().maxCost(2.5))) {
            int before = mock.server().billedJobs().size();
            try (RemoteBackend backend = limited.open()) {
                backend.run(ONE_PART);
                assertThatThrownBy(() -> backend.submit(TWO_PARTS))
                        .isInstanceOf(UnsupportedRequestException.class)
                        .hasMessageContaining("Nothing was sent");
                backend.run(ONE_PART);
            }
            assertThat(mock.server().billedJobs()).hasSize(before + 2);
        }
    }

    @Test
    void pollsLeaveRoomForSubmissions() {
        mock.server().queueTime(Duration.ofHours(1));
        try (RemoteBackend backend = builder().setting("callsPerSecond", "40").open()) {
            IntStream.range(0, 20).forEach(i -> backend.submit(ONE_PART));
            long start = System.nanoTime();
            int before = mock.server().requests().size();
            Events.eventually(() -> mock.server().requests().size() > before + 70);
            // With half of the 40 calls a second, 70 polls reach into a fourth second. A slow machine only makes it
            // longer.
            assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThan(Duration.ofSeconds(2));
        }
    }

    private long bytesFor(int circuits) throws IOException {
        Path own = folder.resolve("of-" + circuits);
        try (RemoteBackend backend = builder().journal(own).open()) {
            backend.submitAll(IntStream.range(0, circuits)
                            .mapToObj(i -> Request.of(FLIP).shots(1000 + i))
                            .toList())
                    .forEach(Job::await);
        }
        try (Stream<Path> files = Files.list(own)) {
            return files.mapToLong(file -> file.toFile().length()).sum();
        }
    }

    @Test
    void theJournalIsOnlyAppendedToAndGrowsLinearly() throws IOException {
        assertThat((double) bytesFor(40) / bytesFor(20)).isBetween(1.9, 2.1);
        mock.server().queueTime(Duration.ofHours(1));
        try (RemoteBackend backend = builder().open()) {
            Job job = backend.submit(TWO_PARTS);
            Path file = folder.resolve(job.id() + ".json");
            String before = Files.readString(file);
            mock.server().advance(Duration.ofHours(1));
            job.await(WAIT);
            assertThat(Files.readString(file)).startsWith(before).isNotEqualTo(before);
            assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("posix"));
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                    .isEqualTo("rw-------");
        }
    }

    @Test
    void aLineThatACrashCutShortLosesNothingElse() throws IOException {
        mock.server().queueTime(Duration.ofHours(1));
        String id;
        try (RemoteBackend backend = builder().open()) {
            id = backend.submit(ONE_PART).id();
        }
        Files.writeString(folder.resolve(id + ".json"), "{\"part\":0,\"sta", StandardOpenOption.APPEND);
        mock.server().advance(Duration.ofHours(1));
        try (RemoteBackend backend = builder().open()) {
            backend.job(id).await(WAIT);
        }
        assertThat(Journal.in(folder).result(id).orElseThrow().counts().get("001"))
                .isEqualTo(10);
    }

    @Test
    void pruningSparesWhatMayStillRun() {
        try (RemoteBackend backend = builder().open()) {
            Job done = backend.submit(ONE_PART);
            done.await(WAIT);
            mock.server().queueTime(Duration.ofHours(1));
            backend.submit(ONE_PART);
            mock.server().onNextSubmission(Fault.DISCONNECTED);
            backend.submit(ONE_PART);
            Journal journal = backend.journal();
            assertThat(journal.prune(Instant.now().minusSeconds(3600), Assertions::fail))
                    .isEmpty();
            assertThat(journal.prune(Instant.now().plusSeconds(1), Assertions::fail))
                    .extracting(Journal.Summary::id)
                    .containsExactly(done.id());
            assertThat(journal.list(Assertions::fail))
                    .extracting(Journal.Summary::status)
                    .containsExactly(Job.Status.QUEUED, Job.Status.UNKNOWN);
        }
    }

    private static long descriptors() {
        return ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean unix
                ? unix.getOpenFileDescriptorCount()
                : 0;
    }

    @Test
    void closingFreesConnectionsButLeavesAUsersOwnClientOpen() {
        OkHttpClient own = new OkHttpClient();
        try (RemoteBackend backend = builder().httpClient(own).open()) {
            backend.run(ONE_PART);
        }
        assertThat(own.connectionPool().connectionCount()).isPositive();
        long before = descriptors();
        for (int i = 0; i < 50; i++) {
            try (RemoteBackend backend = builder().open()) {
                backend.run(ONE_PART);
            }
        }
        Events.eventually(() -> descriptors() < before + 10);
    }

    @Test
    void aThousandJobsWithBlockingCallbacksFinishOnFewThreadsAndDescriptors() {
        mock.server().queueTime(Duration.ofHours(1));
        try (RemoteBackend backend = builder().setting("pollMillis", "100").open()) {
            assertThat(backend.target().qubitCount()).isPositive();
            long descriptors = descriptors();
            int threads = ManagementFactory.getThreadMXBean().getThreadCount();
            ManagementFactory.getThreadMXBean().resetPeakThreadCount();
            List<Job> jobs = IntStream.range(0, 1000)
                    .mapToObj(i -> backend.submit(ONE_PART))
                    .toList();
            mock.server().queueTime(Duration.ofHours(2));
            Job last = backend.submit(ONE_PART);
            LongAccumulator most = new LongAccumulator(Math::max, descriptors());
            List<CompletableFuture<String>> callbacks = jobs.stream()
                    .map(job -> job.future().thenApply(result -> {
                        last.await(WAIT);
                        most.accumulate(descriptors());
                        return Thread.currentThread().getName();
                    }))
                    .toList();
            mock.server().advance(Duration.ofHours(1));
            Events.eventually(() -> {
                most.accumulate(descriptors());
                return jobs.stream().allMatch(job -> job.status() == Job.Status.DONE);
            });
            assertThat(callbacks).noneMatch(CompletableFuture::isDone);
            mock.server().advance(Duration.ofHours(1));
            assertThat(callbacks).extracting(CompletableFuture::join).doesNotContain("quoin-poller", "quoin-sender");
            // These include the mock's own threads and sockets.

            assertThat(ManagementFactory.getThreadMXBean().getPeakThreadCount()).isLessThan(threads + 70);
            assertThat(most.get()).isLessThan(descriptors + 50);
        }
    }

    @Test
    void anUnclosedBackendAndMockLetTheJvmEnd() {
        assertThat(Jvm.run(Careless.class, Map.of(), List.of()).status()).isZero();
    }

    /** Leaves a mock open with a job queued, and a simulator too. */
    static final class Careless {
        private Careless() {}

        public static void main(String[] args) {
            MockServer.start("ionq").queueTime(Duration.ofHours(1)).backend().submit(ONE_PART);
            ((RemoteBackend) Backends.open("mock:ionq")).run(ONE_PART);
            Backends.open("auto").submit(ONE_PART).await();
        }
    }
}
