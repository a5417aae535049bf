package dev.quoin.remote.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.backend.Job;
import dev.quoin.backend.JobFailedException;
import dev.quoin.backend.JobTimeoutException;
import dev.quoin.backend.OutcomeUnknownException;
import dev.quoin.backend.Request;
import dev.quoin.backend.Result;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.PauliSum;
import dev.quoin.circuit.QuoinException;
import dev.quoin.reference.RandomCircuits;
import dev.quoin.reference.Reference;
import dev.quoin.reference.Slow;
import dev.quoin.reference.WideCircuits;
import dev.quoin.remote.Journal;
import dev.quoin.remote.RemoteBackend;
import dev.quoin.remote.mock.Fault;
import dev.quoin.remote.mock.MockHardware;
import dev.quoin.remote.mock.MockServer;
import dev.quoin.remote.spi.DeviceStatus;
import dev.quoin.remote.spi.DeviceStatus.Availability;
import dev.quoin.testkit.BackendContract;
import dev.quoin.testkit.QuoinAssertions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What each adapter must do against its mock, besides the backend contract. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class AdapterSuite extends BackendContract {
    protected static final Circuit FLIP = Circuit.builder(3).x(0).measureAll().build();
    private static final Duration WAIT = Duration.ofMinutes(2);

    /** Faults are logged by the thousand here. The field keeps the logger, and so its level, alive. */
    private static final java.util.logging.Logger LOG = java.util.logging.Logger.getLogger("dev.quoin.remote");

    static {
        LOG.setLevel(java.util.logging.Level.OFF);
    }

    protected final String provider;

    @RegisterExtension
    protected final MockHardware mock;

    protected AdapterSuite(String provider) {
        this.provider = provider;
        this.mock = MockHardware.of(provider);
    }

    /** Whether the provider can say that it has a job whose reply was lost. */
    protected boolean findsLostJobs() {
        return true;
    }

    /** Fails unless a call, and its reply if that is whole, follow the vendor's published schema. */
    protected void checkAgainstSchema(MockServer.Recorded call) {}

    @AfterEach
    void everyCallOfEveryTestFollowsTheVendorsSchema() {
        if (Specs.arePresent()) {
            mock.server().requests().stream().distinct().forEach(this::checkAgainstSchema);
        }
    }

    @Override
    protected Backend open() {
        return mock.server().backend();
    }

    @Override
    protected boolean isExact() {
        return false;
    }

    protected RemoteBackend.Builder builder() {
        return RemoteBackend.builder(provider + ":" + mock.server().devices().get(0))
                .settings(mock.server().settings());
    }

    protected List<MockServer.Recorded> calls(String method, String path) {
        return mock.server().requests().stream()
                .filter(call -> call.method().equals(method) && call.url().matches(path))
                .toList();
    }

    @Test
    void everyDeviceRunsRandomCircuits() {
        for (String device : mock.server().devices()) {
            for (int seed = 0; seed < 3; seed++) {
                Circuit circuit = new RandomCircuits(seed).unitary(4, 8);
                QuoinAssertions.assertSampledFrom(
                        mock.backend(device).run(circuit, 2000).counts(), Reference.distribution(circuit));
            }
        }
    }

    @Test
    void aSnapshotOfEachDeviceIsMockedAsThatDevice(@TempDir Path folder) throws IOException {
        List<String> devices = mock.server().devices();
        for (String device : List.of(devices.get(1), devices.get(devices.size() - 1))) {
            String json = ((RemoteBackend) mock.backend(device)).snapshot().toJson();
            Path file = Files.writeString(folder.resolve("device.json"), json);

            try (Backend again = Backends.open("mock:" + file)) {
                assertThat(again.target()).isEqualTo(mock.backend(device).target());
                assertThat(again.run(FLIP, 100).counts().asMap()).isEqualTo(Map.of("001", 100L));
            }
            assertThat(json).doesNotContain("mock-api-key", "127.0.0.1");
        }
    }

    @Test
    void theLargestDeviceRunsALineOfMoreQubitsThanASmallOneHas() {
        Backend largest = mock.server().devices().stream()
                .map(mock::backend)
                .max(Comparator.comparingInt(device -> device.target().qubitCount()))
                .orElseThrow();
        int qubits = Math.min(50, largest.target().qubitCount());

        Result result = largest.run(
                Request.of(WideCircuits.parity(qubits, 1)).shots(1000).observable(PauliSum.parse("Z" + (qubits - 1))));

        assertThat(qubits).isGreaterThanOrEqualTo(20);
        QuoinAssertions.assertEstimates(
                result.expectation(), result.standardError(), WideCircuits.parityValue(qubits - 1));
    }

    @Test
    void shotsPastTheCapAreSplitAndBatchesKeepTheirOrder() {
        long shots = Math.min(mock.backend().target().maxShots().orElseThrow(), 20_000) + 101;
        assertThat(mock.backend().run(FLIP, shots).counts().asMap()).isEqualTo(Map.of("001", shots));
        List<Job> jobs = mock.backend()
                .submitAll(IntStream.range(0, 12)
                        .mapToObj(i -> Request.of(spelling(i, 4)).shots(100 + i % 2))
                        .toList());
        assertThat(jobs)
                .extracting(job -> Integer.parseInt(job.await(WAIT).counts().mostFrequent(), 2))
                .isEqualTo(IntStream.range(0, 12).boxed().toList());
    }

    private static Circuit spelling(int number, int qubits) {
        CircuitBuilder builder = Circuit.builder(qubits);
        IntStream.range(0, qubits).filter(qubit -> ((number >> qubit) & 1) != 0).forEach(builder::x);
        return builder.build();
    }

    @Test
    void aJobOutlivesAWaitAndItsBackendAndItsTokens(@TempDir Path journal) throws IOException {
        mock.server().queueTime(Duration.ofDays(2));
        String id;
        try (RemoteBackend first = builder().journal(journal).open()) {
            Job job = first.submit(Request.of(FLIP).shots(100));
            id = job.id();
            assertThatThrownBy(() -> job.await(Duration.ofMillis(30))).isInstanceOf(JobTimeoutException.class);
        }
        try (RemoteBackend second = builder().journal(journal).open()) {
            Job job = second.job(id);
            assertThat(job.status()).isEqualTo(Job.Status.QUEUED);
            mock.server().advance(Duration.ofDays(2));
            assertThat(job.await(WAIT).counts().get("001")).isEqualTo(100);
        }
        assertThat(Journal.in(journal).result(id).orElseThrow().counts().get("001"))
                .isEqualTo(100);
        assertThat(Files.readString(journal.resolve(id + ".json")))
                .doesNotContain("mock-api-key", "mock-access-token", "test-secret", "mock-signature");
        assertThat(mock.server().billedJobs()).hasSize(1);
    }

    @Test
    void aDeviceThatIsOfflineSaysSoAndIsNotTheLeastBusy() {
        String first = mock.server().devices().get(0);
        mock.server().offline(first, true);
        List<DeviceStatus> statuses = ((RemoteBackend) mock.backend()).deviceStatuses();
        assertThat(statuses)
                .extracting(DeviceStatus::name)
                .containsExactlyInAnyOrderElementsOf(mock.server().devices());
        assertThat(statuses)
                .allMatch(status -> status.availability()
                        == (status.name().equals(first) ? Availability.OFFLINE : Availability.ONLINE))
                .allMatch(status -> status.qubits().isPresent())
                .allMatch(status -> status.calibrated().isPresent() || status.simulator() || provider.equals("azure"));
        try (RemoteBackend chosen = RemoteBackend.builder(provider + ":least-busy")
                .settings(mock.server().settings())
                .setting("minQubits", "20")
                .open()) {
            assertThat(chosen.id()).isNotEqualTo(provider + ":" + first).doesNotContain("least-busy");
            assertThat(chosen.target().qubitCount()).isGreaterThanOrEqualTo(20);
            assertThat(chosen.run(FLIP, 100).backend()).isEqualTo(chosen.id());
        }
    }

    @Test
    void aQueuedJobIsCancelledAndAFailedOneSaysWhy() {
        mock.server().onNextSubmission(Fault.FAILED_JOB);
        assertThatThrownBy(() -> mock.backend().run(FLIP, 100))
                .isInstanceOf(JobFailedException.class)
                .hasMessageContaining("the device failed");
        mock.server().queueTime(Duration.ofHours(1));
        Job job = mock.backend().submit(Request.of(FLIP).shots(100));
        job.cancel();
        assertThatThrownBy(job::await).isInstanceOf(CancellationException.class);
        assertThat(job.status()).isEqualTo(Job.Status.CANCELLED);
    }

    @ParameterizedTest
    @EnumSource(names = {"ACCEPTED_THEN_DISCONNECTED", "ACCEPTED_THEN_SERVER_ERROR", "MALFORMED_BODY"})
    void aLostReplyIsNeverBilledTwice(Fault fault) {
        mock.server().onNextSubmission(Fault.THROTTLED, fault);
        Job job = mock.backend().submit(Request.of(FLIP).shots(100));
        if (findsLostJobs()) {
            assertThat(job.await(WAIT).counts().get("001")).isEqualTo(100);
        } else {
            assertThatThrownBy(job::await)
                    .isInstanceOf(OutcomeUnknownException.class)
                    .hasMessageContaining(mock.server().billedJobs().get(0).label());
        }
        assertThat(mock.server().billedJobs()).hasSize(1);
    }

    @Test
    void wrongCredentialsFailWithoutBeingShown() {
        String secret = Stream.of("token", "clientSecret", "secretAccessKey")
                .filter(mock.server().settings()::containsKey)
                .findFirst()
                .orElseThrow();
        try (Backend backend = builder().setting(secret, "hunter2").open()) {
            assertThatThrownBy(() -> backend.run(FLIP, 100))
                    .isInstanceOf(QuoinException.class)
                    .hasMessageContaining("HTTP 40")
                    .hasMessageNotContaining("hunter2");
        }
        assertThat(mock.server().billedJobs()).isEmpty();
    }

    @Test
    void cannedResultsAndMockIdsGoThroughTheAdapter() {
        mock.server().cannedResult(Map.of("1".repeat(20), 3L, "0", 1L));
        assertThat(mock.backend().run(FLIP, 100).counts().asMap()).isEqualTo(Map.of("111", 75L, "000", 25L));
        try (Backend backend = Backends.open("mock:" + provider)) {
            Request request = Request.of(Circuit.builder(3).h(0).h(1).h(2).build())
                    .shots(100)
                    .seed(5)
                    .samples();
            assertThat(backend.run(request).samples())
                    .isEqualTo(backend.run(request).samples());
            assertThat(backend.run(request).backend()).isEqualTo("mock:" + provider);
        }
    }

    /** A thousand jobs in all. Each run has a mock of its own, as a search for a lost job reads the account's whole list. */
    @Slow
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10})
    void jobsThroughThirtyPercentFaultsAreNeverWrongOrBilledTwice(int seed) {
        try (RemoteBackend backend =
                builder().setting("retryMillis", "1").setting("attempts", "12").open()) {
            Map<Job.Status, Integer> ends = new EnumMap<>(Job.Status.class);
            assertThat(backend.target().qubitCount()).isGreaterThanOrEqualTo(10);
            mock.server().randomFaults(0.3, seed);
            List<Job> jobs = IntStream.range(0, 100)
                    .mapToObj(i -> backend.submit(Request.of(spelling(i, 10)).shots(5)))
                    .toList();
            Set<String> unbilled = new HashSet<>();
            for (int i = 0; i < jobs.size(); i++) {
                Job job = jobs.get(i);
                try {
                    assertThat(job.await(WAIT).counts().asMap())
                            .isEqualTo(Map.of(Integer.toBinaryString(1024 + i).substring(1), 5L));
                } catch (JobFailedException | OutcomeUnknownException e) {
                    unbilled.addAll(e.getMessage().contains("not accepted") ? Set.of(job.id()) : Set.of());
                }
                ends.merge(job.status(), 1, Integer::sum);
            }
            assertThat(mock.server().billedJobs())
                    .extracting(job -> job.label().split("-", 3)[1])
                    .doesNotHaveDuplicates()
                    .noneMatch(unbilled::contains);
            // Threads race for the faults. Where lost jobs cannot be found, 75 ± 4 are done, and this is six deviations
            // below.
            assertThat(ends.get(Job.Status.DONE)).as("%s", ends).isGreaterThan(findsLostJobs() ? 60 : 50);
            assertThat(mock.server().requests().stream()
                            .filter(call -> call.status() == 0)
                            .count())
                    .isGreaterThan(3);
        }
    }

    enum Moment {
        BEFORE,
        DURING,
        AFTER
    }

    @Slow
    @ParameterizedTest
    @EnumSource
    void aClientKilledAroundItsSubmissionLosesNothingThatTheProviderCanIdentify(Moment moment, @TempDir Path journal)
            throws Exception {
        MockServer server = mock.server().queueTime(Duration.ofHours(1));
        if (moment != Moment.AFTER) {
            server.onNextSubmission(moment == Moment.BEFORE ? Fault.STALLED : Fault.ACCEPTED_THEN_STALLED);
        }
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Victim.class.getName(),
                provider + ":" + server.devices().get(0),
                journal.toString()));
        server.settings().forEach((name, value) -> command.add(name + "=" + value));
        Process victim = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        Supplier<List<Journal.Summary>> recorded =
                () -> Journal.in(journal).list(damage -> assertThat(damage).isNull());
        while (victim.isAlive()
                && (moment == Moment.AFTER
                        ? recorded.get().stream()
                                .allMatch(job -> job.providerIds().isEmpty())
                        : server.requests().stream().noneMatch(call -> call.status() == 0))) {
            Thread.sleep(10);
        }
        assertThat(victim.isAlive()).isTrue();
        victim.destroyForcibly().waitFor();

        server.queueTime(Duration.ZERO).advance(Duration.ofHours(1));
        try (RemoteBackend backend = builder().journal(journal).open()) {
            Job job = backend.job(recorded.get().get(0).id());
            if (moment == Moment.AFTER || provider.equals("braket") || (moment == Moment.DURING && findsLostJobs())) {
                assertThat(job.await(WAIT).counts().get("001")).isEqualTo(100);
            } else {
                assertThatThrownBy(() -> job.await(WAIT))
                        .isInstanceOf(OutcomeUnknownException.class)
                        .hasMessageContaining("quoin-" + job.id());
            }
        }
        assertThat(server.billedJobs()).hasSize(moment == Moment.BEFORE && !provider.equals("braket") ? 0 : 1);
    }

    /** Submits a job and waits to be killed. */
    public static final class Victim {
        private Victim() {}

        public static void main(String[] args) {
            RemoteBackend.Builder builder = RemoteBackend.builder(args[0]);
            Arrays.stream(args)
                    .skip(2)
                    .map(setting -> setting.split("=", 2))
                    .forEach(setting -> builder.setting(setting[0], setting[1]));
            builder.journal(Path.of(args[1])).open().run(FLIP, 100);
        }
    }
}
