package dev.quoin.mitigation.internal.rounds;

import static java.util.Objects.requireNonNull;

import dev.quoin.backend.Job;
import dev.quoin.backend.Request;
import dev.quoin.backend.Result;
import dev.quoin.backend.UnsupportedRequestException;
import dev.quoin.internal.util.JobFuture;
import dev.quoin.mitigation.EstimatorJob;
import dev.quoin.mitigation.Extrapolation;
import dev.quoin.mitigation.internal.analysis.Analysis;
import dev.quoin.mitigation.internal.analysis.Design;
import dev.quoin.mitigation.internal.analysis.Sample;
import dev.quoin.mitigation.internal.analysis.Setting;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One estimate as a job: the circuits that have been sent for it, and in the end its result. Thread-safe. */
public final class Estimation implements EstimatorJob {
    private record Sent(NoteFormat.Entry entry, Job job) {}

    private final String id;
    private final String backend;
    private final Design design;
    private final Consumer<String> warnings;

    /** There is none for a job from the journal. */
    private final Optional<RoundPlanner> planner;

    private final long start = System.nanoTime();
    private final List<Sent> sent = new CopyOnWriteArrayList<>();
    private final CompletableFuture<Result> result = new CompletableFuture<>();
    private volatile @Nullable Analysis analysis;

    Estimation(String id, String backend, Design design, Consumer<String> warnings, Optional<RoundPlanner> planner) {
        this.id = id;
        this.backend = backend;
        this.design = design;
        this.warnings = warnings;
        this.planner = planner;
    }

    /** Takes on some jobs, by their notes. */
    void add(Map<String, Job> jobs) {
        sent.addAll(jobs.entrySet().stream()
                .map(job -> new Sent(NoteFormat.entry(job.getKey()), job.getValue()))
                .sorted(Comparator.comparingInt(each -> each.entry.number()))
                .toList());
        if (result.isCancelled()) {
            jobs.values().forEach(Job::cancel);
        }
    }

    /** Once its jobs have ended: the requests of the next round, or none if this job has ended too. */
    List<Request> advance() {
        try {
            Map<Setting, List<Sample>> samples = new LinkedHashMap<>();
            sent.forEach(each -> samples.computeIfAbsent(each.entry.setting(), key -> new ArrayList<>())
                    .add(new Sample(each.entry.flips(), each.job.await())));
            Analysis current = new Analysis(design, samples);
            analysis = current;
            if (current.imprecise().isEmpty()) {
                finish();
            } else if (planner.isEmpty()) {
                finishShort("the job was stopped between rounds; run it anew to reach that");
            } else if (!result.isDone()) {
                return nextRound(planner.get(), current);
            }
        } catch (RuntimeException | Error e) {
            result.completeExceptionally(e);
        }
        return List.of();
    }

    private List<Request> nextRound(RoundPlanner rounds, Analysis current) {
        try {
            return rounds.nextRound(current.imprecise());
        } catch (UnsupportedRequestException e) {
            finishShort(String.valueOf(e.getMessage()));
            return List.of();
        }
    }

    /** Ends with what has been paid for. */
    void finishShort(String reason) {
        try {
            warnings.accept("the precision of " + design.precision() + " was not reached: " + reason);
            finish();
        } catch (RuntimeException e) {
            result.completeExceptionally(e);
        }
    }

    private void finish() {
        Result.Builder built = requireNonNull(analysis)
                .result(
                        backend,
                        planner.map(rounds ->
                                        rounds.request.circuit().measured().classicalRegisters())
                                .orElse(List.of()),
                        warnings);
        planner.ifPresent(rounds -> {
            built.seed(rounds.seed).elapsed(Duration.ofNanos(System.nanoTime() - start));
            rounds.source.compilation().ifPresent(built::compilation);
            if (rounds.request.wants(Request.Output.SAMPLES)) {
                built.samples(sent.stream()
                        .filter(each -> each.entry.setting().equals(Setting.COUNTS))
                        .flatMap(each -> each.job.await().samples().stream())
                        .toList());
            }
        });
        result.complete(built.build());
    }

    @Override
    public String id() {
        return id;
    }

    @Override
    public Status status() {
        Set<Status> parts = sent.stream().map(each -> each.job.status()).collect(Collectors.toSet());
        if (result.isCancelled()) {
            return Status.CANCELLED;
        } else if (parts.contains(Status.UNKNOWN)) {
            return Status.UNKNOWN;
        } else if (result.isDone()) {
            return result.isCompletedExceptionally() ? Status.FAILED : Status.DONE;
        }
        return parts.equals(Set.of(Status.QUEUED)) ? Status.QUEUED : Status.RUNNING;
    }

    /** Of the rounds that have been sent, so it falls back when another is added. */
    @Override
    public double progress() {
        return result.isDone()
                ? 1
                : sent.stream()
                        .mapToDouble(each -> each.job.progress())
                        .average()
                        .orElse(0);
    }

    @Override
    public void cancel() {
        if (result.completeExceptionally(new CancellationException("job " + id + " was cancelled"))) {
            sent.forEach(each -> each.job.cancel());
        }
    }

    @Override
    public CompletableFuture<Result> future() {
        return new JobFuture<>(result, this::cancel);
    }

    @Override
    public List<Extrapolation> extrapolations() {
        await();
        return requireNonNull(analysis).extrapolations();
    }

    @Override
    public String toString() {
        return "Job[" + id + ", " + status() + "]";
    }
}
