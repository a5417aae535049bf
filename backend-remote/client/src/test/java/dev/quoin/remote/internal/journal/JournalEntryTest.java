package dev.quoin.remote.internal.journal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JournalEntryTest {
    /** The files were written by commit 450ac8e. */
    @ParameterizedTest
    @ValueSource(strings = {"3a2bce805642e753", "f2a658d5159045e4"})
    void aChangeToAFormatOneEntryKeepsAllThatItHeld(String id, @TempDir Path folder) throws IOException {
        try (InputStream stored = getClass().getResourceAsStream("/journal-1/" + id + ".json")) {
            Files.copy(stored, folder.resolve(id + ".json"));
        }
        JournalEntry entry = new JournalEntry(new FolderStore(folder), id);
        JournalRecord before = entry.record();
        assertThat(entry.apply(0, PartState.Event.CANCEL, part -> part)).isTrue();
        JournalRecord after = new JournalEntry(new FolderStore(folder), id).record();
        assertThat(after)
                .usingRecursiveComparison()
                .ignoringFields("version", "parts.cancelling")
                .isEqualTo(before);
        assertThat(after.parts().get(0).cancelling()).isTrue();
    }
}
