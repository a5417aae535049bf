package dev.quoin.remote.internal.dispatch;

import static java.util.Objects.requireNonNull;

import dev.quoin.backend.Job;
import dev.quoin.backend.JobFailedException;
import dev.quoin.backend.JobNotFollowedException;
import dev.quoin.backend.OutcomeUnknownException;
import dev.quoin.backend.Result;
import dev.quoin.compile.Compilation;
import dev.quoin.remote.internal.journal.JournalRecord;
import dev.quoin.remote.internal.journal.Part;
import dev.quoin.remote.internal.journal.PartState;
import dev.quoin.remote.internal.journal.ResultAssembler;
import dev.quoin.remote.spi.Emulator;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The futures of one entry's jobs, and what each is told when its job comes to an end. Its user holds a lock. */
final class JobFutures {
    private final Map<Integer, CompletableFuture<Result>> open = new HashMap<>();
    /** Only ends that cannot change, so that waiting again after any other end takes the job up again. */
    private final Map<Integer, CompletableFuture<Result>> done = new HashMap<>();

    private final Map<Integer, Compilation> compilations;
    private final Clock clock;
    private final Emulator.Marks marks;

    JobFutures(Map<Integer, Compilation> compilations, Clock clock, Emulator.Marks marks) {
        this.marks = marks;
        this.compilations = compilations;
        this.clock = clock;
    }

    boolean has(int request) {
        return open.containsKey(request) || done.containsKey(request);
    }

    CompletableFuture<Result> of(int request) {
        return done.containsKey(request)
                ? done.get(request)
                : open.computeIfAbsent(request, key -> new CompletableFuture<>());
    }

    Set<Integer> waiting() {
        return Set.copyOf(open.keySet());
    }

    /**
     * Ends the waits for jobs that have ended. An unknown outcome ends only the waits in {@code tried}, for which a
     * search has been made.
     */
    void settle(JournalRecord record, List<Job.Status> statuses, Set<Integer> tried) {
        for (int request : waiting()) {
            String job = "job " + record.jobId(request) + " on " + record.backend();
            switch (statuses.get(request)) {
                case DONE -> {
                    Result result = result(record, request);
                    done.put(request, requireNonNull(open.remove(request)));
                    of(request).complete(result);
                }
                case FAILED ->
                    fail(
                            request,
                            new JobFailedException(job + " failed: "
                                    + first(record, request, PartState.FAILED)
                                            .map(Part::message)
                                            .orElseGet(() ->
                                                    record.failedCircuits().getOrDefault(request, ""))
                                    + otherParts(record, request)));
                case CANCELLED ->
                    fail(request, new CancellationException(job + " was cancelled" + otherParts(record, request)));
                case UNKNOWN -> {
                    if (tried.contains(request)) {
                        fail(
                                request,
                                new OutcomeUnknownException(
                                        "outcome unknown for " + job + ": " + whatIsUnknown(record, request)));
                    }
                }
                default -> {}
            }
        }
    }

    void abandon(JournalRecord record, String reason, @Nullable Throwable cause) {
        for (int request : waiting()) {
            String id = record.jobId(request);
            fail(
                    request,
                    new JobNotFollowedException(
                            "stopped following job " + id + ": " + reason
                                    + "; it may still run, so do not submit it again: 'quoin jobs result " + id
                                    + "' takes it up",
                            cause));
        }
    }

    private void fail(int request, RuntimeException reason) {
        requireNonNull(open.remove(request)).completeExceptionally(reason);
    }

    private Result result(JournalRecord record, int request) {
        Result.Builder result = ResultAssembler.of(record, request)
                .elapsed(Duration.between(Instant.parse(record.created()), clock.instant()));
        Optional.ofNullable(compilations.get(request)).ifPresent(result::compilation);
        record.partsOf(request)
                .forEach(part -> marks.mark(record.parts().get(part).token(), result));
        return result.build();
    }

    private static Optional<Part> first(JournalRecord record, int request, PartState... states) {
        return record.partsOf(request).stream()
                .map(record.parts()::get)
                .filter(part -> List.of(states).contains(part.state()))
                .findFirst();
    }

    private static String otherParts(JournalRecord record, int request) {
        return (first(record, request, PartState.QUEUED, PartState.RUNNING).isPresent()
                        ? "; other parts of it go on, unless it is cancelled"
                        : "")
                + (first(record, request, PartState.DONE).isPresent()
                        ? "; 'quoin jobs result " + record.jobId(request) + " --partial' gives the parts that finished"
                        : "");
    }

    private static String whatIsUnknown(JournalRecord record, int request) {
        Optional<Part> own = first(record, request, PartState.UNKNOWN);
        Part part = own.orElseGet(() -> record.parts().get(record.lostPart().orElseThrow()));
        String id = record.jobId(request);
        return (own.isPresent() ? "" : "it waits for another part of its batch, for which ") + part.message()
                + ". It was not sent again; look in the provider's console for the label " + part.token() + ", sent at "
                + part.sent()
                + ". If it is there, give its id with 'quoin jobs attach " + id + " PROVIDER_ID'"
                + (part.cancelling()
                        ? ", and it will be cancelled as you asked; if not, 'quoin jobs resend " + id
                                + "' ends it, and sends nothing that was cancelled"
                        : ", and if not, use 'quoin jobs resend " + id + "'");
    }
}
