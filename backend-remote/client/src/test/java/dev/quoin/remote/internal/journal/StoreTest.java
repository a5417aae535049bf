package dev.quoin.remote.internal.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.quoin.backend.Job;
import dev.quoin.remote.FakeProvider;
import dev.quoin.remote.internal.journal.PartState.Event;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(20)
class StoreTest {
    @TempDir
    Path folder;

    private final JournalRecord record = new FakeProvider().plan(FakeProvider.shots(200));

    private List<Store> stores() {
        return List.of(new MemoryStore(), new FolderStore(folder.resolve("jobs")));
    }

    @Test
    void eachReaderSeesTheOthersChangesAndOnlyEventsThatCanHappen() {
        for (Store store : stores()) {
            JournalEntry first = new JournalEntry(store, record);
            JournalEntry second = new JournalEntry(store, record.id());
            assertThat(first.apply(0, Event.SEND, part -> part)).isTrue();
            assertThat(second.apply(0, Event.SEND, part -> part)).isFalse();
            assertThat(second.applyAll(List.of(0, 1), Event.CANCEL, part -> part))
                    .isEqualTo(2);
            assertThat(first.refresh().statuses()).containsExactly(Job.Status.QUEUED);
            assertThat(first.deleteIfEnded()).isFalse();
            first.apply(0, Event.NOT_TAKEN, part -> part);
            assertThat(second.refresh().statuses()).containsExactly(Job.Status.CANCELLED);
            assertThat(store.ids()).containsExactly(record.id());
            assertThat(second.deleteIfEnded()).isTrue();
            assertThat(store.ids()).isEmpty();
            assertThatThrownBy(first::refresh).hasMessageContaining("has no job");
        }
    }

    @Test
    void anEntryHasOneSenderAtATimeAndAnyThreadCanWriteNext() {
        for (Store store : stores()) {
            JournalEntry entry = new JournalEntry(store, record);
            List<Boolean> inner = new ArrayList<>();
            assertThat(entry.asSender(() -> inner.add(entry.asSender(() -> inner.add(true)))))
                    .isTrue();
            assertThat(inner).containsExactly(false);
            assertThat(entry.asSender(() -> entry.apply(0, Event.SEND, part -> part)))
                    .isTrue();
            assertThat(CompletableFuture.supplyAsync(() -> entry.apply(1, Event.SEND, part -> part)))
                    .succeedsWithin(Duration.ofSeconds(1))
                    .isEqualTo(true);
        }
    }

    @Test
    void filesAreTheOwnersAloneAndAnInterruptLosesNothing() throws IOException {
        Thread.currentThread().interrupt();
        JournalEntry entry = new JournalEntry(stores().get(1), record);
        assertThat(Thread.interrupted()).isTrue();
        assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("posix"));
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder.resolve("jobs"))))
                .isEqualTo("rwx------");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(
                        folder.resolve("jobs/" + entry.record().id() + ".json"))))
                .isEqualTo("rw-------");
    }

    @Test
    void aLastLineThatWasCutShortIsIgnoredAndThenWrittenOver() throws IOException {
        Store store = new FolderStore(folder);
        new JournalEntry(store, record).apply(0, Event.SEND, part -> part);
        Path file = folder.resolve(record.id() + ".json");
        Files.writeString(file, "{\"part\":1,\"message\":\"" + "x".repeat(500), StandardOpenOption.APPEND);
        new JournalEntry(store, record.id()).apply(0, Event.REFUSED, part -> part);
        assertThat(Files.readAllLines(file)).hasSize(3);
        assertThat(new JournalEntry(store, record.id()).record().parts())
                .map(Part::state)
                .containsExactly(PartState.FAILED, PartState.PENDING);
    }

    @Test
    void damageIsNamedWithItsFile() throws IOException {
        Store store = new FolderStore(folder);
        Path file = folder.resolve(new JournalEntry(store, record).record().id() + ".json");
        String whole = Files.readString(file);
        List<String> damaged = new ArrayList<>(List.of(
                whole.strip(),
                whole.replace("PENDING", "DONE"),
                whole.replace("\"id\":\"", "\"id\":\"x"),
                whole.replace("2026-", "soon"),
                whole + "{\"part\":7}\n"));
        Stream.of("device", "parts", "registers", "observables", "columns", "token")
                .forEach(field -> damaged.add(whole.replace("\"" + field + "\"", "\"other\"")));
        for (String text : damaged) {
            Files.writeString(file, text);
            assertThatThrownBy(() -> new JournalEntry(store, record.id()))
                    .hasMessageStartingWith("cannot read " + record.id() + ".json in " + folder);
        }
        assertThatThrownBy(() -> new JournalEntry(new FolderStore(file), record))
                .hasMessageStartingWith("cannot write to the job journal");
    }
}
