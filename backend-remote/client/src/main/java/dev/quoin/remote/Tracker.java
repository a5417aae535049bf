package dev.quoin.remote;

import com.fasterxml.jackson.databind.JsonNode;
import dev.quoin.backend.Job;
import dev.quoin.backend.JobFailedException;
import dev.quoin.backend.OutcomeUnknownException;
import dev.quoin.backend.Result;
import dev.quoin.circuit.QuoinException;
import dev.quoin.compile.Compilation;
import dev.quoin.remote.spi.Progress;
import dev.quoin.remote.spi.Service;
import dev.quoin.remote.spi.ServiceException;
import dev.quoin.remote.spi.Settings;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Follows a backend's jobs. A few shared threads poll them all, less often the longer each has waited. */
final class Tracker {
    private static final int THREADS = 4;
    /** A job that was just accepted may not be visible yet, so a refusal counts only once it repeats. */
    private static final int MAX_REFUSALS = 4;

    private static final int SLOWEST = 30;

    private final Service service;
    private final Journal journal;
    private final Courier courier;
    private final long pollMillis;
    private final Set<Watch> watches = ConcurrentHashMap.newKeySet();
    private final ScheduledExecutorService scheduler = Executors.newScheduledThreadPool(THREADS, work -> {
        Thread thread = new Thread(work, "quoin-poller");
        thread.setDaemon(true);
        return thread;
    });

    private volatile boolean closed;

    Tracker(Service service, Settings settings, Journal journal) {
        this.service = service;
        this.journal = journal;
        this.courier = new Courier(service, settings, journal);
        this.pollMillis = settings.number("pollMillis", 1000);
    }

    List<Job> start(Entry entry, Map<Integer, Compilation> compilations) {
        if (closed) {
            throw new IllegalStateException("backend '" + entry.backend + "' is closed; open it again");
        }
        journal.locked(entry.id, true, () -> {
            journal.write(entry);
            courier.send(entry);
        });
        Watch watch = new Watch(entry, compilations);
        watch.publish(entry);
        watch.begin();
        return IntStream.range(0, entry.requests.size())
                .<Job>mapToObj(request -> new Handle(watch, request))
                .toList();
    }

    Job resume(String jobId, String backend) {
        Entry entry = journal.read(jobId);
        int request = Journal.request(entry, jobId);
        if (!entry.backend.equals(backend) || !entry.endpoint.equals(service.endpoint())) {
            throw new QuoinException("job " + jobId + " was sent to " + entry.backend + " at " + entry.endpoint
                    + ", and this is " + backend + " at " + service.endpoint()
                    + "; open the backend with the settings that it had");
        }
        Watch watch = new Watch(entry, Map.of());
        journal.locked(entry.id, false, () -> courier.refresh(journal.read(jobId), false));
        // An unknown outcome is not final here: waiting for the job may yet settle it.
        watch.latest = journal.read(jobId);
        return new Handle(watch, request);
    }

    void dryRun(String device, JsonNode payload) {
        String id = service.submit(device, payload);
        for (Progress progress = courier.poll(id, 0);
                progress.status() != Job.Status.DONE;
                progress = courier.poll(id, 0)) {
            if (progress.status() == Job.Status.FAILED
                    || progress.status() == Job.Status.CANCELLED
                    || Thread.currentThread().isInterrupted()) {
                throw new JobFailedException("the dry run " + id + " did not pass: " + progress.message());
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(pollMillis));
        }
    }

    synchronized void close() {
        closed = true;
        // Not shutdownNow: an interrupt would close the journal's file in the middle of a write.
        scheduler.shutdown();
        watches.forEach(watch -> watch.abandon("its backend was closed"));
    }

    private synchronized void schedule(Watch watch, long millis) {
        if (closed) {
            watch.abandon("its backend was closed");
        } else {
            var unused = scheduler.schedule(watch::poll, millis, TimeUnit.MILLISECONDS);
        }
    }

    /** The polling of one entry. */
    private final class Watch {
        final List<CompletableFuture<Result>> futures = new ArrayList<>();
        final Map<Integer, Compilation> compilations;
        volatile Entry latest;
        private final AtomicBoolean begun = new AtomicBoolean();
        private double delay = (double) pollMillis;
        private int refusals;

        Watch(Entry entry, Map<Integer, Compilation> compilations) {
            this.latest = entry;
            this.compilations = compilations;
            entry.requests.forEach(request -> futures.add(new CompletableFuture<>()));
        }

        void begin() {
            if (!begun.getAndSet(true)) {
                watches.add(this);
                schedule(this, 0);
            }
        }

        void poll() {
            long wait = (long) delay;
            delay = Math.min(delay * 1.2, (double) SLOWEST * pollMillis);
            try {
                journal.locked(latest.id, false, () -> {
                    Entry entry = journal.read(latest.id);
                    try {
                        if (!closed && !futures.stream().allMatch(CompletableFuture::isDone)) {
                            courier.send(entry);
                            courier.refresh(entry, true);
                        }
                    } finally {
                        latest = entry;
                    }
                });
                refusals = 0;
            } catch (ServiceException e) {
                wait = Math.max(wait, e.retryAfter().toMillis());
                if (!e.isTransient() && ++refusals >= MAX_REFUSALS) {
                    publish(latest);
                    abandon(String.valueOf(e.getMessage()));
                }
            } catch (RuntimeException e) {
                abandon(String.valueOf(e.getMessage()));
            }
            publish(latest);
            if (futures.stream().allMatch(CompletableFuture::isDone)) {
                watches.remove(this);
            } else {
                schedule(this, wait);
            }
        }

        void publish(Entry entry) {
            latest = entry;
            IntStream.range(0, futures.size())
                    .filter(request -> !futures.get(request).isDone())
                    .forEach(request -> settle(entry, request));
        }

        private void settle(Entry entry, int request) {
            CompletableFuture<Result> future = futures.get(request);
            String job = "job " + entry.jobId(request) + " on " + entry.backend;
            Function<Entry.State, Entry.Part> first = state -> entry.partsOf(request).stream()
                    .filter(part -> part.state == state)
                    .findFirst()
                    .orElseThrow();
            switch (entry.status(request)) {
                case DONE -> {
                    Result.Builder result = Results.of(entry, request)
                            .elapsed(Duration.between(Instant.parse(entry.created), Instant.now()));
                    Optional.ofNullable(compilations.get(request)).ifPresent(result::compilation);
                    future.complete(result.build());
                }
                case FAILED ->
                    future.completeExceptionally(
                            new JobFailedException(job + " failed: " + first.apply(Entry.State.FAILED).message
                                    + (entry.partsOf(request).stream().anyMatch(part -> part.state.isAtProvider())
                                            ? "; other parts of it go on, unless it is cancelled"
                                            : "")));
                case CANCELLED -> future.completeExceptionally(new CancellationException(job + " was cancelled"));
                case UNKNOWN -> {
                    Entry.Part part = first.apply(Entry.State.UNKNOWN);
                    future.completeExceptionally(new OutcomeUnknownException(
                            "outcome unknown for " + job + ": " + part.message + ". It was not sent again; look in the"
                                    + " provider's console for the label " + part.token + ", sent at " + part.sent
                                    + ", or try 'quoin jobs status " + entry.jobId(request) + "' later"));
                }
                default -> {}
            }
        }

        void abandon(String reason) {
            IntStream.range(0, futures.size())
                    .forEach(request -> futures.get(request)
                            .completeExceptionally(
                                    new JobFailedException("stopped following job " + latest.jobId(request) + ": "
                                            + reason + "; it may still run, and 'quoin jobs result "
                                            + latest.jobId(request) + "' fetches it")));
        }
    }

    private final class Handle implements Job {
        private final Watch watch;
        private final int request;

        Handle(Watch watch, int request) {
            this.watch = watch;
            this.request = request;
        }

        @Override
        public String id() {
            return watch.latest.jobId(request);
        }

        @Override
        public Status status() {
            return watch.latest.status(request);
        }

        @Override
        public void cancel() {
            journal.locked(watch.latest.id, true, () -> courier.cancel(journal.read(id()), request));
            watch.publish(journal.read(id()));
        }

        @Override
        public CompletableFuture<Result> future() {
            watch.begin();
            return watch.futures.get(request).copy();
        }
    }
}
