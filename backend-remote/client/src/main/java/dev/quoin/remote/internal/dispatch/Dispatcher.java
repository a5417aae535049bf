package dev.quoin.remote.internal.dispatch;

import com.fasterxml.jackson.databind.JsonNode;
import dev.quoin.backend.Job;
import dev.quoin.backend.JobFailedException;
import dev.quoin.circuit.QuoinException;
import dev.quoin.compile.Compilation;
import dev.quoin.internal.util.DaemonPools;
import dev.quoin.remote.internal.journal.JournalEntry;
import dev.quoin.remote.internal.journal.JournalRecord;
import dev.quoin.remote.internal.journal.PartState;
import dev.quoin.remote.internal.journal.PartState.Event;
import dev.quoin.remote.internal.journal.Store;
import dev.quoin.remote.spi.Emulator;
import dev.quoin.remote.spi.Progress;
import dev.quoin.remote.spi.Service;
import dev.quoin.remote.spi.Settings;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One backend's jobs, and the threads that send and poll them. The threads are few, are daemons, and end when idle. */
public final class Dispatcher {
    private static final int SENDERS = 8;
    private static final int POLLERS = 4;
    private static final Duration CLOSING_TIME = Duration.ofSeconds(3);

    final Settings settings;
    final Clock clock;
    final Emulator.Marks marks;
    final long pollMillis;
    final JobSubmitter submitter;
    final JobPoller poller;

    private final String backend;
    private final Service service;
    private final Store store;
    private final Set<JobFollower> followers = ConcurrentHashMap.newKeySet();
    private final ExecutorService senders = DaemonPools.pool("quoin-sender", SENDERS);
    private final ScheduledExecutorService pollers = DaemonPools.scheduler("quoin-poller", POLLERS);
    private volatile boolean closed;

    /** Serves the backend with this id. */
    public Dispatcher(
            String backend, Service service, Settings settings, Store store, Clock clock, Emulator.Marks marks) {
        this.marks = marks;
        this.backend = backend;
        this.service = service;
        this.settings = settings;
        this.store = store;
        this.clock = clock;
        pollMillis = settings.number("pollMillis", 1000);
        submitter = new JobSubmitter(service, settings, new ResendPolicy(clock), () -> closed);
        poller = new JobPoller(service, settings);
    }

    /** Refuses if it is closed. */
    public void requireOpen() {
        if (closed) {
            throw new IllegalStateException("backend '" + backend + "' is closed; open it again");
        }
    }

    /**
     * Records a submission and waits while it is sent. The sending is on another thread, so an interrupt cannot break into
     * a post: it only ends the wait, and the jobs are returned all the same.
     */
    public List<Job> start(JournalRecord record, Map<Integer, Compilation> compilations) {
        JobFollower follower = new JobFollower(this, new JournalEntry(store, record), compilations);
        try {
            follower.start().get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (ExecutionException e) {
            throw new AssertionError("a round reports its own failures", e);
        }
        return IntStream.range(0, record.requests().size())
                .<Job>mapToObj(request -> new RemoteJob(follower, request))
                .toList();
    }

    private RemoteJob find(String jobId) {
        requireOpen();
        JournalEntry entry = new JournalEntry(store, jobId);
        int request = entry.request(jobId);
        JournalRecord record = entry.record();
        if (!record.backend().equals(backend) || !record.endpoint().equals(service.endpoint())) {
            throw new QuoinException("job " + jobId + " was sent to " + record.backend() + " at " + record.endpoint()
                    + ", and this is " + backend + " at " + service.endpoint()
                    + "; open the backend with the settings that it had");
        }
        JobFollower follower = followers.stream()
                .filter(each -> each.entry.record().id().equals(record.id()))
                .findAny()
                .orElseGet(() -> new JobFollower(this, entry, Map.of()));
        return new RemoteJob(follower, request);
    }

    /** Takes a job up and follows it. A failure to ask about it is only a warning, so that it can still be cancelled. */
    public Job resume(String jobId) {
        RemoteJob job = find(jobId);
        job.follower()
                .refresh()
                .forEach(problem -> settings.listener().onWarning("job " + jobId + ": " + problem.getMessage()));
        if (job.follower().entry.record().isLive()) {
            job.follower().schedule(pollMillis);
        }
        return job;
    }

    /** Takes up some jobs of one submission, by their requests' indices. */
    public Map<Integer, Job> resume(JournalRecord record, Set<Integer> requests) {
        JobFollower follower = ((RemoteJob) resume(record.jobId(0))).follower();
        return requests.stream()
                .collect(Collectors.toMap(request -> request, request -> new RemoteJob(follower, request)));
    }

    /** Asks the provider about a job once, and throws if that fails. */
    public Job.Status refresh(String jobId) {
        RemoteJob job = find(jobId);
        job.follower().refresh().stream().findFirst().ifPresent(problem -> {
            throw problem;
        });
        return job.status();
    }

    /** The place in the provider's queue of the first part of a job that waits there. */
    public OptionalLong queuePosition(String jobId) {
        RemoteJob job = find(jobId);
        JournalRecord record = job.follower().entry.refresh();
        return record.partsOf(job.request()).stream()
                .map(record.parts()::get)
                .filter(part -> part.state() == PartState.QUEUED)
                .findFirst()
                .map(part -> service.queuePosition(part.providerId()))
                .orElse(OptionalLong.empty());
    }

    /** Cancels a job before asking anything about it. */
    public void cancel(String jobId) {
        find(jobId).cancel();
    }

    /** Takes the user's word for which of the provider's jobs a lost part is. */
    public Job attach(String jobId, String providerId) {
        RemoteJob job = find(jobId);
        JournalEntry entry = job.follower().entry;
        asSender(entry, jobId, () -> {
            JournalRecord record = entry.record();
            int lost = Stream.concat(
                            record.partsOf(job.request()).stream(),
                            record.lostPart().stream().boxed())
                    .filter(index -> record.parts().get(index).state().isInDoubt())
                    .findFirst()
                    .orElseThrow(() -> new QuoinException("job " + jobId
                            + " has no part whose fate is unknown; 'quoin jobs status " + jobId + "' shows its parts"));
            if (record.parts().stream().anyMatch(part -> part.providerId().equals(providerId))) {
                throw new QuoinException(
                        "'" + providerId + "' is another part of job " + jobId + "; give the id of the one labelled "
                                + record.parts().get(lost).token());
            }
            // An id that the provider does not know must not be recorded.
            poller.poll(providerId, record.parts().get(lost).items().size());
            entry.apply(lost, Event.ACCEPTED, part -> part.knownAs(providerId));
        });
        return resume(jobId);
    }

    /** Sends again a job's refused parts, or else its lost one, after one more search. A lost part that was cancelled just ends. */
    public Job resend(String jobId) {
        RemoteJob job = find(jobId);
        JournalEntry entry = job.follower().entry;
        asSender(entry, jobId, () -> {
            // The choice comes first, since the search may mark as lost a part that nobody has been told about.
            List<Integer> chosen = ResendChoice.parts(entry.record(), job.request());
            submitter.look(entry);
            entry.applyAll(
                    chosen.stream()
                            .filter(index -> entry.record()
                                    .parts()
                                    .get(index)
                                    .providerId()
                                    .isEmpty())
                            .toList(),
                    Event.RESEND,
                    part -> part.because(""));
        });
        job.follower().sendNow();
        return job;
    }

    /** A search by this backend's own threads is soon over, so it is worth a wait. */
    private static void asSender(JournalEntry entry, String jobId, Runnable work) {
        for (int tries = 0; !entry.asSender(work); tries++) {
            if (tries == 1000 || Thread.currentThread().isInterrupted()) {
                throw new QuoinException(
                        "job " + jobId + " is being sent by another thread or process; try again when that is over");
            }
            LockSupport.parkNanos(10_000_000);
        }
    }

    /** Posts a dry run, and waits for the provider's verdict. */
    public void dryRun(String device, JsonNode payload) {
        String id = service.submit(device, service.prepare(device, payload));
        for (Progress progress = poller.poll(id, 0);
                progress.status() != Job.Status.DONE;
                progress = poller.poll(id, 0)) {
            if (progress.status() == Job.Status.FAILED
                    || progress.status() == Job.Status.CANCELLED
                    || Thread.currentThread().isInterrupted()) {
                throw new JobFailedException("the dry run " + id + " did not pass: " + progress.message());
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(pollMillis));
        }
    }

    /** False if it is closed. */
    boolean send(JobFollower follower, Runnable round) {
        return follow(follower, () -> senders.execute(round));
    }

    void schedule(JobFollower follower, Runnable round, long millis) {
        follow(follower, () -> {
            var unused = pollers.schedule(round, millis, TimeUnit.MILLISECONDS);
        });
    }

    private boolean follow(JobFollower follower, Runnable handOver) {
        followers.add(follower);
        try {
            handOver.run();
            return true;
        } catch (RejectedExecutionException e) {
            follower.stop("its backend was closed", null);
            return false;
        }
    }

    boolean isClosed() {
        return closed;
    }

    void forget(JobFollower follower) {
        followers.remove(follower);
    }

    /** Stops following. A post that is under way gets a few seconds to have its reply recorded, and is never interrupted. */
    public void close() {
        closed = true;
        senders.shutdown();
        pollers.shutdownNow();
        try {
            var unusedSenders = senders.awaitTermination(CLOSING_TIME.toMillis(), TimeUnit.MILLISECONDS);
            var unusedPollers = pollers.awaitTermination(CLOSING_TIME.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        followers.forEach(follower -> follower.stop("its backend was closed", null));
    }
}
