package dev.quoin.remote;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.backend.Result;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The files were written by commit 450ac8e, and the values are what it read from them. Never regenerate them. */
class StoredJournalTest {
    private final Journal journal;

    StoredJournalTest() throws URISyntaxException {
        journal = Journal.in(Path.of(getClass().getResource("/journal-1").toURI()));
    }

    @Test
    void everyJobIsListedInItsState() {
        assertThat(journal.list(damage -> assertThat(damage).isNull()))
                .extracting(job -> job.id() + " " + job.status())
                .containsExactly(
                        "fc5df456f0c1e701.0 DONE",
                        "fc5df456f0c1e701.1 DONE",
                        "4c058636b84d374c DONE",
                        "3e052166c1e41bb0 DONE",
                        "6028b7c676349352 DONE",
                        "f2a658d5159045e4 UNKNOWN",
                        "fa23f4f66420d12f FAILED",
                        "3a2bce805642e753 QUEUED",
                        "61b84edc50b3a5ac CANCELLED");
    }

    @ParameterizedTest
    @CsvSource({"fc5df456f0c1e701.0, 0.5", "4c058636b84d374c, 0.5", "3e052166c1e41bb0, 0", "6028b7c676349352, 0.5"})
    void eachProvidersResultReadsAsItDid(String id, double expectation) {
        Result result = journal.result(id).orElseThrow();
        assertThat(result.counts().asMap()).isEqualTo(Map.of("100", 7L, "111", 1L));
        assertThat(result.counts().register("high").get("11")).isEqualTo(1);
        assertThat(result.expectation()).isEqualTo(expectation);
    }

    @Test
    void shotsKeepTheirOrderAndABatchItsMembers() {
        assertThat(journal.result("fc5df456f0c1e701.0").orElseThrow().samples())
                .containsExactly("100", "100", "100", "111", "100", "100", "100", "100");
        assertThat(journal.result("fc5df456f0c1e701.1").orElseThrow().counts().asMap())
                .isEqualTo(Map.of("100", 6L, "111", 2L));
        assertThat(journal.result("4c058636b84d374c").orElseThrow().probabilities())
                .isEqualTo(Map.of("100", 0.875, "111", 0.125));
    }
}
