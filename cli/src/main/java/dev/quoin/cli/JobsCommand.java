package dev.quoin.cli;

import dev.quoin.backend.Job;
import dev.quoin.backend.JobFailedException;
import dev.quoin.backend.Result;
import dev.quoin.circuit.QuoinException;
import dev.quoin.mitigation.Estimator;
import dev.quoin.mitigation.EstimatorJob;
import dev.quoin.remote.Journal;
import dev.quoin.remote.RemoteBackend;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "jobs",
        description = "Lists, follows, cancels and mends the jobs sent to providers.",
        sortOptions = false)
final class JobsCommand implements Callable<Integer> {
    enum Action {
        LIST,
        STATUS,
        RESULT,
        CANCEL,
        ATTACH,
        RESEND,
        PRUNE
    }

    private final Console console;

    @Parameters(
            index = "0",
            paramLabel = "ACTION",
            description = "list, status, result (which waits), cancel, attach, resend or prune.")
    Action action = Action.LIST;

    @Parameters(index = "1", arity = "0..1", paramLabel = "ID", description = "The job.")
    @Nullable
    String id;

    @Parameters(
            index = "2",
            arity = "0..1",
            paramLabel = "PROVIDER_ID",
            description = "For attach: the provider's id for the part that was lost.")
    @Nullable
    String providerId;

    @Option(names = "--format", paramLabel = "FORMAT", description = "For result: table, json or csv (default: table).")
    RunReport.Format format = RunReport.Format.TABLE;

    @Option(names = "--partial", description = "For result: do not wait, and give what the finished parts hold.")
    boolean partial;

    @Option(
            names = "--older-than",
            paramLabel = "DAYS",
            description = "For prune: delete the jobs that have ended and were submitted more than DAYS ago.")
    @Nullable
    Integer days;

    JobsCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        requireFittingArguments();
        List<Journal> journals = Journal.configured();
        if (action == Action.LIST || id == null) {
            journals.stream()
                    .flatMap(journal -> (days == null
                                    ? EstimateJobs.list(journal, this::warn)
                                    : journal.prune(Instant.now().minus(Duration.ofDays(days)), this::warn))
                            .stream())
                    .sorted(Comparator.comparing(Journal.Summary::created))
                    .forEach(this::print);
            return 0;
        }
        String job = id;
        for (Journal journal : EstimateJobs.isEstimate(job) ? journals : List.<Journal>of()) {
            List<Journal.Summary> members = EstimateJobs.members(journal, job);
            if (!members.isEmpty()) {
                return estimate(journal, job, members);
            }
        }
        Journal journal =
                journals.stream().filter(each -> each.has(job)).findFirst().orElse(journals.get(0));
        return action == Action.RESULT ? result(journal, job) : change(journal, job);
    }

    private void requireFittingArguments() {
        boolean all = action == Action.LIST || action == Action.PRUNE;
        require(all || id != null, "which job? Give an id from 'quoin jobs list'");
        require(action != Action.PRUNE || id == null, "prune takes no id; give only --older-than DAYS");
        require(
                (action == Action.ATTACH) == (providerId != null),
                "a provider's id goes with attach, and only there: quoin jobs attach ID PROVIDER_ID");
        require(
                (action == Action.PRUNE) == (days != null),
                "--older-than goes with prune, and only there: quoin jobs prune --older-than DAYS");
        require(days == null || days >= 0, "--older-than cannot be negative; 0 takes all jobs that have ended");
        require(!partial || action == Action.RESULT, "--partial goes with result: quoin jobs result ID --partial");
    }

    private static void require(boolean holds, String message) {
        if (!holds) {
            throw new IllegalArgumentException(message);
        }
    }

    private static RemoteBackend open(Journal journal, String job) {
        return RemoteBackend.builder(journal.get(job).backend())
                .journal(journal.folder().orElseThrow())
                .open();
    }

    private int estimate(Journal journal, String job, List<Journal.Summary> members) {
        require(
                !partial && action != Action.ATTACH && action != Action.RESEND,
                "an estimate is many jobs, so this is for one of those; 'quoin jobs status " + job
                        + "' names any that needs it");
        try (RemoteBackend backend = open(journal, members.get(0).id())) {
            if (action == Action.RESULT) {
                EstimatorJob resumed = Estimator.on(backend).resume(job, this::warn);
                new RunReport(resumed.await(), false, null, List.of(), resumed.extrapolations(), Duration.ZERO)
                        .print(format, console.out());
                return 0;
            }
            Collection<Job> jobs = backend.recorded(job).values();
            jobs.stream().filter(member -> action == Action.CANCEL).forEach(Job::cancel);
        }
        List<Journal.Summary> now = EstimateJobs.members(journal, job);
        Journal.Summary whole = EstimateJobs.summary(job, now);
        print(whole);
        if (exitStatus(whole) != 0) {
            now.stream()
                    .filter(member -> member.status() == whole.status())
                    .limit(1)
                    .forEach(member -> console.err().println("  see 'quoin jobs status " + member.id() + "'"));
        }
        return exitStatus(whole);
    }

    private int result(Journal journal, String job) {
        Result result =
                journal.result(job).orElseGet(() -> partial ? partialResult(journal, job) : await(journal, job));
        new RunReport(result, false, null, List.of(), List.of(), Duration.ZERO).print(format, console.out());
        return 0;
    }

    private static Result await(Journal journal, String job) {
        try (RemoteBackend backend = open(journal, job)) {
            return backend.job(job).await();
        }
    }

    private Result partialResult(Journal journal, String job) {
        try (RemoteBackend backend = open(journal, job)) {
            backend.refresh(job);
        } catch (QuoinException e) {
            warn("the provider could not be asked, so this is what the journal holds: " + e.getMessage());
        }
        List<Journal.PartSummary> parts = journal.parts(job);
        long done =
                parts.stream().filter(part -> part.status() == Job.Status.DONE).count();
        Result result = journal.partialResult(job)
                .orElseThrow(() -> new JobFailedException(
                        "no part of job " + job + " has finished; see 'quoin jobs status " + job + "'"));
        if (done < parts.size()) {
            warn("this is from " + done + " of the job's " + parts.size() + " parts");
        }
        return result;
    }

    private int change(Journal journal, String job) {
        if (journal.get(job).status() != Job.Status.DONE || action == Action.ATTACH || action == Action.RESEND) {
            try (RemoteBackend backend = open(journal, job)) {
                switch (action) {
                    case CANCEL -> backend.cancel(job);
                    case ATTACH -> backend.attach(job, Objects.requireNonNull(providerId));
                    case RESEND -> backend.resend(job);
                    default -> {
                        backend.refresh(job);
                        backend.queuePosition(job)
                                .ifPresent(place -> console.err().println("  number " + place + " in the queue"));
                    }
                }
            }
        }
        Journal.Summary summary = journal.get(job);
        print(summary);
        List<Journal.PartSummary> parts = journal.parts(job);
        if (summary.status() != Job.Status.DONE
                && (parts.size() > 1 || !parts.get(0).message().isEmpty())) {
            parts.forEach(this::print);
        }
        return exitStatus(summary);
    }

    private static int exitStatus(Journal.Summary summary) {
        return switch (summary.status()) {
            case UNKNOWN -> Main.UNDECIDED;
            case FAILED -> Main.FAILED;
            default -> 0;
        };
    }

    private void warn(String message) {
        console.err().println("warning: " + message);
    }

    private void print(Journal.Summary job) {
        console.out()
                .println(String.format(
                                Locale.ROOT,
                                "%s  %-9s  %s  %s  %s",
                                job.id(),
                                job.status().name().toLowerCase(Locale.ROOT),
                                job.created().truncatedTo(ChronoUnit.SECONDS),
                                job.backend(),
                                String.join(" ", job.providerIds()))
                        .stripTrailing());
    }

    /** On the error stream, since scripts read the job's one line. */
    private void print(Journal.PartSummary part) {
        String state = !part.sent() && part.status() == Job.Status.QUEUED
                ? "not sent"
                : part.status().name().toLowerCase(Locale.ROOT);
        console.err()
                .println(("  " + part.label() + "  " + state + "  "
                                + (part.providerId() + "  " + part.message()).strip())
                        .stripTrailing());
    }
}
