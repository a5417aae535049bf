package dev.quoin.cli;

import dev.quoin.backend.Job;
import dev.quoin.backend.Result;
import dev.quoin.remote.Journal;
import dev.quoin.remote.RemoteBackend;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "jobs", description = "Lists, follows and cancels the jobs sent to providers.")
final class JobsCommand implements Callable<Integer> {
    enum Action {
        LIST,
        STATUS,
        RESULT,
        CANCEL
    }

    private final Console console;

    @Parameters(index = "0", paramLabel = "ACTION", description = "list, status, result (which waits) or cancel.")
    Action action = Action.LIST;

    @Parameters(index = "1", arity = "0..1", paramLabel = "ID", description = "The job.")
    @Nullable
    String id;

    @Option(names = "--format", paramLabel = "FORMAT", description = "For result: table, json or csv (default: table).")
    RunReport.Format format = RunReport.Format.TABLE;

    JobsCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        Journal journal = Journal.standard();
        if (action == Action.LIST) {
            journal.list(damage -> console.err().println("warning: " + damage)).forEach(this::print);
            return 0;
        } else if (id == null) {
            throw new IllegalArgumentException("which job? Give an id from 'quoin jobs list'");
        }
        Journal.Summary job = journal.get(id);
        Optional<Result> result = journal.result(id);
        if (result.isEmpty()) {
            try (RemoteBackend backend = RemoteBackend.builder(job.backend()).open()) {
                Job remote = backend.job(id);
                if (action == Action.CANCEL) {
                    remote.cancel();
                }
                result = action == Action.RESULT ? Optional.of(remote.await()) : result;
            }
        }
        if (action == Action.RESULT) {
            new RunReport(result.orElseThrow(), false, null, List.of(), Duration.ZERO).print(format, console.out());
            return 0;
        }
        print(journal.get(id));
        return switch (journal.get(id).status()) {
            case UNKNOWN -> Main.UNDECIDED;
            case FAILED -> Main.FAILED;
            default -> 0;
        };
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
}
