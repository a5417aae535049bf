package dev.quoin.remote;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.quoin.backend.Job;
import dev.quoin.backend.Result;
import dev.quoin.circuit.QuoinException;
import dev.quoin.internal.text.Source;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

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

    private static final ObjectMapper JSON = new ObjectMapper()
            .setVisibility(PropertyAccessor.FIELD, JsonAutoDetect.Visibility.ANY)
            .setDefaultPropertyInclusion(JsonInclude.Include.NON_NULL)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);
    private static final Pattern JOB_ID = Pattern.compile("([0-9a-f]{16})(?:\\.(\\d{1,9}))?");
    /** A process may hold a file's lock only once, so its own threads take turns here first. */
    private static final Map<String, ReentrantLock> TURNS = new ConcurrentHashMap<>();

    private final @Nullable Path folder;
    private final Map<String, byte[]> memory = new ConcurrentHashMap<>();

    private Journal(@Nullable Path folder) {
        this.folder = folder;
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

    /** The journal in a folder, which is made when first needed. */
    public static Journal in(Path folder) {
        return new Journal(folder);
    }

    static Journal inMemory() {
        return new Journal(null);
    }

    /** All its jobs, oldest first. {@code damaged} is told of each file that cannot be read. */
    public List<Summary> list(Consumer<String> damaged) {
        String[] names = folder == null ? null : folder.toFile().list((parent, name) -> name.endsWith(".json"));
        List<Summary> all = new ArrayList<>();
        for (String name : names == null ? new String[0] : names) {
            try {
                Entry entry = read(name.substring(0, name.length() - ".json".length()));
                IntStream.range(0, entry.requests.size()).forEach(request -> all.add(summary(entry, request)));
            } catch (QuoinException e) {
                damaged.accept(String.valueOf(e.getMessage()));
            }
        }
        all.sort(Comparator.comparing(Summary::created));
        return all;
    }

    /** One job. */
    public Summary get(String jobId) {
        Entry entry = read(jobId);
        return summary(entry, request(entry, jobId));
    }

    /** The result of a job that is done, which needs neither the provider nor credentials. */
    public Optional<Result> result(String jobId) {
        Entry entry = read(jobId);
        int request = request(entry, jobId);
        return entry.status(request) == Job.Status.DONE
                ? Optional.of(Results.of(entry, request).build())
                : Optional.empty();
    }

    private static Summary summary(Entry entry, int request) {
        return new Summary(
                entry.jobId(request),
                entry.backend,
                entry.status(request),
                Instant.parse(entry.created),
                entry.partsOf(request).stream()
                        .map(part -> part.providerId)
                        .filter(id -> !id.isEmpty())
                        .toList());
    }

    static int request(Entry entry, String jobId) {
        return IntStream.range(0, entry.requests.size())
                .filter(request -> entry.jobId(request).equals(jobId))
                .findFirst()
                .orElseThrow(() -> noSuchJob(jobId));
    }

    private static QuoinException noSuchJob(String jobId) {
        return new QuoinException("the journal has no job '" + jobId + "'; 'quoin jobs list' shows those that it has");
    }

    Entry read(String jobId) {
        Matcher matcher = JOB_ID.matcher(jobId);
        if (!matcher.matches()) {
            throw noSuchJob(jobId);
        }
        String name = matcher.group(1) + ".json";
        try {
            byte[] bytes = folder == null ? memory.get(name) : Files.readAllBytes(folder.resolve(name));
            if (bytes == null) {
                throw noSuchJob(jobId);
            }
            JsonNode tree = JSON.readTree(bytes);
            if (tree.path("version").asInt() > Entry.VERSION) {
                throw new QuoinException("job " + jobId + " is in journal format " + tree.get("version")
                        + ", and this Quoin reads up to " + Entry.VERSION + "; use a newer one");
            } else if (!tree.path("id").asText().equals(matcher.group(1))) {
                throw new IOException("it is not this job's record");
            }
            return JSON.treeToValue(tree, Entry.class);
        } catch (NoSuchFileException e) {
            throw noSuchJob(jobId);
        } catch (IOException e) {
            throw new QuoinException(
                    "cannot read " + name + " in " + folder + ": "
                            + Source.reason(e).lines().findFirst().orElse("") + "; restore it or move it away",
                    e);
        }
    }

    /** Replaces an entry's file, whole or not at all, and returns once that would survive a power cut. */
    void write(Entry entry) {
        try {
            byte[] bytes = JSON.writeValueAsBytes(entry);
            if (folder == null) {
                memory.put(entry.id + ".json", bytes);
                return;
            }
            Path draft = folder.resolve(entry.id + ".tmp");
            Files.write(
                    draft,
                    bytes,
                    StandardOpenOption.CREATE,
                    StandardOpenOption.TRUNCATE_EXISTING,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.SYNC);
            Files.move(draft, folder.resolve(entry.id + ".json"), StandardCopyOption.ATOMIC_MOVE);
            if (isPosix(folder)) {
                try (FileChannel directory = FileChannel.open(folder)) {
                    directory.force(true);
                }
            }
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    private static boolean isPosix(Path path) {
        return path.getFileSystem().supportedFileAttributeViews().contains("posix");
    }

    private QuoinException unwritable(IOException e) {
        return new QuoinException(
                "cannot write to the job journal in " + folder + ": " + Source.reason(e)
                        + "; set QUOIN_HOME to a folder that can be written",
                e);
    }

    /** Runs work as the only writer of an entry. Unless it may {@code wait}, it does nothing if there is another. */
    void locked(String entryId, boolean wait, Runnable work) {
        ReentrantLock turn = TURNS.computeIfAbsent(entryId, key -> new ReentrantLock());
        if (wait) {
            turn.lock();
        } else if (!turn.tryLock()) {
            return;
        }
        try {
            if (folder == null) {
                work.run();
                return;
            }
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
                if (isPosix(folder)) {
                    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
                }
            }
            // The system frees the lock when its holder dies, which is how a sender's death is told from its slowness.
            try (FileChannel channel = FileChannel.open(
                    folder.resolve(entryId + ".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
                if ((wait ? channel.lock() : channel.tryLock()) != null) {
                    work.run();
                }
            }
        } catch (IOException e) {
            throw unwritable(e);
        } finally {
            turn.unlock();
        }
    }
}
