package dev.quoin.remote.internal.journal;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.quoin.circuit.QuoinException;
import dev.quoin.circuit.internal.Source;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One submission in a journal, kept up to date with it. It is stored as a line of JSON with the {@link JournalRecord}, and
 * then a line for each change to a part, so what is written grows only as the work does. Thread-safe.
 */
public final class JournalEntry {
    private static final ObjectMapper JSON = new ObjectMapper()
            .setVisibility(PropertyAccessor.IS_GETTER, JsonAutoDetect.Visibility.NONE)
            .setDefaultPropertyInclusion(JsonInclude.Include.NON_NULL)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);
    private static final Pattern JOB_ID = Pattern.compile("([0-9a-f]{16})(?:\\.(\\d{1,9}))?");

    /** All that can change in a part. The components are a stored format. */
    record Change(
            int part,
            PartState state,
            String sent,
            String providerId,
            String message,
            List<Part.Stored> results,
            boolean cancelling) {
        static Change of(int index, Part part) {
            return new Change(
                    index,
                    part.state(),
                    part.sent(),
                    part.providerId(),
                    part.message(),
                    part.results(),
                    part.cancelling());
        }

        Part applyTo(Part old) {
            return new Part(
                    old.token(), state, sent, providerId, message, old.items(), results, old.payload(), cancelling);
        }
    }

    private final Store store;
    private final String id;
    private volatile JournalRecord record;
    /** The end of the last whole line that has been read. */
    private long offset;

    /** Reads the entry that holds a job. */
    public JournalEntry(Store store, String jobId) {
        Matcher matcher = JOB_ID.matcher(jobId);
        if (!matcher.matches()) {
            throw noSuchJob(jobId);
        }
        this.store = store;
        id = matcher.group(1);
        record = read(null);
    }

    /** Writes a new entry. */
    public JournalEntry(Store store, JournalRecord record) {
        this.store = store;
        this.record = record;
        id = record.id();
        try {
            writeWhole();
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    /** The error for an id that is in no journal. */
    public static QuoinException noSuchJob(String jobId) {
        return new QuoinException("the journal has no job '" + jobId + "'; 'quoin jobs list' shows those that it has");
    }

    /** The record as it was last read or written. */
    public JournalRecord record() {
        return record;
    }

    /** The index of a job's request. */
    public int request(String jobId) {
        return IntStream.range(0, record.requests().size())
                .filter(request -> record.jobId(request).equals(jobId))
                .findFirst()
                .orElseThrow(() -> noSuchJob(jobId));
    }

    /** Takes in what other threads and processes have written. */
    public synchronized JournalRecord refresh() {
        record = read(record.version() == JournalRecord.VERSION ? record : null);
        return record;
    }

    /** Reads the lines that follow {@code known}, or the whole entry. A last line with no end was cut short, and does not count. */
    private JournalRecord read(@Nullable JournalRecord known) {
        try {
            long from = known == null ? 0 : offset;
            byte[] bytes = store.read(id, from);
            JournalRecord base = known == null ? header(bytes) : known;
            int start = known == null ? lineEnd(bytes, 0) + 1 : 0;
            if (known != null && bytes.length == 0) {
                return known;
            } else if (base.version() < JournalRecord.VERSION || base.parts() == null) {
                return checked(base);
            }
            List<Part> parts = new ArrayList<>(base.parts());
            for (int end = lineEnd(bytes, start); end < bytes.length; start = end + 1, end = lineEnd(bytes, start)) {
                Change change = JSON.readValue(bytes, start, end - start, Change.class);
                parts.set(change.part, change.applyTo(parts.get(change.part)));
            }
            if (start > bytes.length) {
                throw new IOException("its first line is cut short");
            }
            JournalRecord current = checked(base.with(base.version(), parts));
            offset = from + start;
            return current;
        } catch (NoSuchFileException e) {
            throw noSuchJob(id);
        } catch (IOException e) {
            throw damaged(Source.reason(e).lines().findFirst().orElse(""), e);
        } catch (IndexOutOfBoundsException | DateTimeException e) {
            throw damaged("its fields do not fit together", e);
        }
    }

    private static int lineEnd(byte[] bytes, int from) {
        int end = from;
        while (end < bytes.length && bytes[end] != '\n') {
            end++;
        }
        return end;
    }

    private JournalRecord header(byte[] bytes) throws IOException {
        JsonNode tree = JSON.readTree(bytes);
        if (tree.path("version").asInt() > JournalRecord.VERSION) {
            throw new QuoinException("job " + id + " is in journal format " + tree.get("version")
                    + ", and this Quoin reads up to " + JournalRecord.VERSION + "; use a newer one");
        } else if (!tree.path("id").asText().equals(id)) {
            throw new IOException("it is not this job's record");
        }
        return JSON.treeToValue(tree, JournalRecord.class);
    }

    /** Makes a damaged record fail here, where its file can be named, and not later. */
    private static JournalRecord checked(JournalRecord record) throws IOException {
        boolean whole = Stream.of(
                                record.backend(),
                                record.device(),
                                record.endpoint(),
                                record.created(),
                                record.requests(),
                                record.experiments(),
                                record.parts())
                        .allMatch(Objects::nonNull)
                && record.requests().stream()
                        .allMatch(ask -> ask != null && ask.registers() != null && ask.observables() != null)
                && record.experiments().stream()
                        .allMatch(experiment -> experiment != null && experiment.columns() != null)
                && record.parts().stream().allMatch(JournalEntry::isWhole);
        if (!whole) {
            throw new IOException("a field is missing");
        }
        var unusedTime = Instant.parse(record.created());
        var unusedStatuses = record.statuses();
        return record;
    }

    private static boolean isWhole(@Nullable Part part) {
        return part != null
                && Stream.of(
                                part.token(),
                                part.state(),
                                part.sent(),
                                part.providerId(),
                                part.message(),
                                part.items(),
                                part.results())
                        .allMatch(Objects::nonNull)
                && (part.state() != PartState.DONE
                        || part.results().size() == part.items().size());
    }

    /**
     * Records an event, if it can happen to the part as that now stands in the journal.
     *
     * @param details adds what else is known
     * @return whether it could
     */
    public boolean apply(int part, PartState.Event event, UnaryOperator<Part> details) {
        return applyAll(List.of(part), event, details) == 1;
    }

    /** Records an event for each of some parts that it can happen to, in one write, and returns how many those were. */
    public synchronized int applyAll(List<Integer> indices, PartState.Event event, UnaryOperator<Part> details) {
        try (Store.Lock unused = store.lockForWriting()) {
            List<Part> parts = new ArrayList<>(refresh().parts());
            ByteArrayOutputStream lines = new ByteArrayOutputStream();
            int applied = 0;
            for (int index : indices) {
                Optional<Part> changed = parts.get(index).after(event).map(details);
                applied += changed.isPresent() ? 1 : 0;
                if (changed.isPresent() && !changed.get().equals(parts.get(index))) {
                    parts.set(index, changed.get());
                    lines.writeBytes(line(Change.of(index, changed.get())));
                }
            }
            if (lines.size() > 0) {
                if (record.version() < JournalRecord.VERSION) {
                    writeWhole();
                }
                store.append(id, offset, lines.toByteArray());
                offset += lines.size();
                record = record.with(JournalRecord.VERSION, parts);
            }
            return applied;
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    /** An entry of format 1 is moved to this one before its first change, so that an older Quoin cannot miss a change and send twice. */
    private void writeWhole() throws IOException {
        byte[] bytes = line(record.with(JournalRecord.VERSION, record.parts()));
        store.replace(id, bytes);
        offset = bytes.length;
    }

    private static byte[] line(Object value) throws IOException {
        return (JSON.writeValueAsString(value) + "\n").getBytes(StandardCharsets.UTF_8);
    }

    /** Runs work as the only sender, and says whether it could: it does nothing if there is another. */
    public boolean asSender(Runnable work) {
        Optional<Store.Lock> lock;
        try {
            lock = store.tryLockForSending(id);
        } catch (IOException e) {
            throw unwritable(e);
        }
        if (lock.isPresent()) {
            try (Store.Lock unused = lock.get()) {
                refresh();
                work.run();
            }
        }
        return lock.isPresent();
    }

    /** Removes the entry unless a part of it may still run, and says whether it did. */
    public synchronized boolean deleteIfEnded() {
        try (Store.Lock unused = store.lockForWriting()) {
            boolean ended = !refresh().isLive();
            if (ended) {
                store.delete(id);
            }
            return ended;
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    private String place() {
        return store.folder().map(Path::toString).orElse("memory");
    }

    private QuoinException damaged(String reason, Exception cause) {
        return new QuoinException(
                "cannot read " + id + ".json in " + place() + ": " + reason + "; restore it or move it away", cause);
    }

    private QuoinException unwritable(IOException e) {
        return new QuoinException(
                "cannot write to the job journal in " + place() + ": " + Source.reason(e)
                        + "; set QUOIN_HOME to a folder that can be written",
                e);
    }
}
