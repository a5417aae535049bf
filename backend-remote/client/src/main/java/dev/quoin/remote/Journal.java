package dev.quoin.remote;

import dev.quoin.backend.Job;
import dev.quoin.backend.Note;
import dev.quoin.backend.Result;
import dev.quoin.circuit.QuoinException;
import dev.quoin.remote.internal.journal.FolderStore;
import dev.quoin.remote.internal.journal.JournalEntry;
import dev.quoin.remote.internal.journal.JournalRecord;
import dev.quoin.remote.internal.journal.MemoryStore;
import dev.quoin.remote.internal.journal.Part;
import dev.quoin.remote.internal.journal.ResultAssembler;
import dev.quoin.remote.internal.journal.Store;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The record on disk of the jobs sent to providers, with their results. Several processes can share one. */
public final class Journal {
    /**
     * A job as it was last recorded.
     *
     * @param id what {@link RemoteBackend#job} takes
     * @param backend the id of the backend that it was sent to
     * @param status where it stood
     * @param created when it was submitted
     * @param providerIds the provider's ids for the parts that it has accepted
     */
    public record Summary(String id, String backend, Job.Status status, Instant created, List<String> providerIds) {}

    /**
     * One of the provider's jobs that a job was split into.
     *
     * @param label what it is labelled with at the provider
     * @param status where it stood; queued if it has not been sent yet
     * @param sent whether it has left, or may have
     * @param providerId the provider's id for it, or empty
     * @param message why it failed, is in doubt or has not been sent, or empty
     */
    public record PartSummary(String label, Job.Status status, boolean sent, String providerId, String message) {}

    private static final Pattern VARIABLE = Pattern.compile("QUOIN_[A-Z0-9_]+_JOURNAL");

    final Store store;

    private Journal(Store store) {
        this.store = store;
    }

    /** The user's journal: {@code jobs} under {@code QUOIN_HOME}, or else under the platform's folder for state. */
    public static Journal standard() {
        Function<String, Optional<Path>> variable = name -> Optional.ofNullable(System.getenv(name))
                .filter(value -> !value.isBlank())
                .map(Path::of);
        Path fallback = Path.of(
                System.getProperty("user.home"),
                System.getProperty("os.name").startsWith("Mac") ? "Library/Application Support" : ".local/state");
        return in(variable.apply("QUOIN_HOME")
                .orElseGet(() -> variable.apply("XDG_STATE_HOME")
                        .or(() -> variable.apply("LOCALAPPDATA"))
                        .orElse(fallback)
                        .resolve("quoin"))
                .resolve("jobs"));
    }

    /**
     * Every journal that a backend uses when none is set in code: the standard one, and those that variables such as
     * {@code QUOIN_IBM_JOURNAL} name.
     */
    public static List<Journal> configured() {
        Stream<Journal> named = new TreeMap<>(System.getenv())
                .entrySet().stream()
                        .filter(variable -> VARIABLE.matcher(variable.getKey()).matches()
                                && !variable.getValue().isBlank())
                        .map(variable -> of(Optional.of(variable.getValue().strip())));
        return Stream.concat(Stream.of(standard()), named)
                .flatMap(journal -> journal.folder().stream())
                .map(folder -> folder.toAbsolutePath().normalize())
                .distinct()
                .map(Journal::in)
                .toList();
    }

    /** The journal that the setting {@code journal} stands for. */
    static Journal of(Optional<String> setting) {
        return setting.map(folder -> folder.equals("none") ? new Journal(new MemoryStore()) : in(Path.of(folder)))
                .orElseGet(Journal::standard);
    }

    /** The journal in a folder, which is made when first needed. */
    public static Journal in(Path folder) {
        return new Journal(new FolderStore(folder));
    }

    /** Its folder. It has none if the setting {@code journal} is {@code none}, and then its jobs end with its backend. */
    public Optional<Path> folder() {
        return store.folder();
    }

    /** All its jobs, oldest first. {@code damaged} is told of each file that cannot be read. */
    public List<Summary> list(Consumer<String> damaged) {
        List<Summary> all = new ArrayList<>();
        forEachEntry(entry -> all.addAll(summaries(entry.record())), damaged);
        all.sort(Comparator.comparing(Summary::created));
        return all;
    }

    /** The jobs that have a {@link Note}, by its group. {@code damaged} is told of each file that cannot be read. */
    public Map<String, List<Summary>> groups(Consumer<String> damaged) {
        Map<String, List<Summary>> groups = new TreeMap<>();
        for (JournalRecord record : notedRecords(damaged)) {
            List<Summary> jobs = summaries(record);
            record.notes()
                    .forEach((request, note) -> groups.computeIfAbsent(note.group(), key -> new ArrayList<>())
                            .add(jobs.get(request)));
        }
        return groups;
    }

    /** The submissions in which some request has a note, oldest first. */
    List<JournalRecord> notedRecords(Consumer<String> damaged) {
        List<JournalRecord> noted = new ArrayList<>();
        forEachEntry(
                entry -> noted.addAll(entry.record().notes().isEmpty() ? List.of() : List.of(entry.record())), damaged);
        noted.sort(Comparator.comparing(record -> Instant.parse(record.created())));
        return noted;
    }

    private void forEachEntry(Consumer<JournalEntry> visitor, Consumer<String> damaged) {
        for (String id : store.ids()) {
            try {
                visitor.accept(new JournalEntry(store, id));
            } catch (QuoinException e) {
                damaged.accept(String.valueOf(e.getMessage()));
            }
        }
    }

    /** Whether it has an entry for a job, even a damaged one. */
    public boolean has(String jobId) {
        return store.ids().contains(jobId.split("\\.", 2)[0]);
    }

    /** One job. */
    public Summary get(String jobId) {
        JournalEntry entry = new JournalEntry(store, jobId);
        return summaries(entry.record()).get(entry.request(jobId));
    }

    /** The provider's jobs that carry a job, in the order that they are sent. */
    public List<PartSummary> parts(String jobId) {
        JournalEntry entry = new JournalEntry(store, jobId);
        return entry.record().partsOf(entry.request(jobId)).stream()
                .map(entry.record().parts()::get)
                .map(Journal::summary)
                .toList();
    }

    private static PartSummary summary(Part part) {
        Job.Status status =
                switch (part.state()) {
                    case PENDING, SENDING, QUEUED -> Job.Status.QUEUED;
                    default -> Job.Status.valueOf(part.state().name());
                };
        return new PartSummary(
                part.token(),
                status,
                part.state().isInDoubt() || !part.providerId().isEmpty(),
                part.providerId(),
                part.message());
    }

    /** The result of a job that is done, which needs neither the provider nor credentials. */
    public Optional<Result> result(String jobId) {
        return get(jobId).status() == Job.Status.DONE ? Optional.of(read(jobId)) : Optional.empty();
    }

    /**
     * What the finished parts of a job give, whatever became of the others; nothing if none has finished. It has fewer
     * shots than were asked for, and no expectation values unless every basis has some.
     */
    public Optional<Result> partialResult(String jobId) {
        return parts(jobId).stream().anyMatch(part -> part.status() == Job.Status.DONE)
                ? Optional.of(read(jobId))
                : Optional.empty();
    }

    private Result read(String jobId) {
        JournalEntry entry = new JournalEntry(store, jobId);
        return ResultAssembler.of(entry.record(), entry.request(jobId)).build();
    }

    /**
     * Deletes the jobs, with their results, that were submitted before a time. It spares any that may still run or whose
     * fate is unknown, and files that it cannot read, of which {@code damaged} is told.
     *
     * @return the jobs that it deleted
     */
    public List<Summary> prune(Instant before, Consumer<String> damaged) {
        List<Summary> deleted = new ArrayList<>();
        forEachEntry(
                entry -> {
                    if (Instant.parse(entry.record().created()).isBefore(before) && entry.deleteIfEnded()) {
                        deleted.addAll(summaries(entry.record()));
                    }
                },
                damaged);
        return deleted;
    }

    private static List<Summary> summaries(JournalRecord record) {
        List<Job.Status> statuses = record.statuses();
        List<List<String>> providerIds = Stream.<List<String>>generate(ArrayList::new)
                .limit(statuses.size())
                .toList();
        record.parts().stream()
                .filter(part -> !part.providerId().isEmpty())
                .forEach(part -> record.requestsOf(part)
                        .forEach(request -> providerIds.get(request).add(part.providerId())));
        return IntStream.range(0, statuses.size())
                .mapToObj(request -> new Summary(
                        record.jobId(request),
                        record.backend(),
                        statuses.get(request),
                        Instant.parse(record.created()),
                        List.copyOf(providerIds.get(request))))
                .toList();
    }
}
