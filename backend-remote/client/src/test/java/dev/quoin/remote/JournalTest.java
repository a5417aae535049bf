package dev.quoin.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quoin.backend.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JournalTest {
    /** A record as format 1 writes it. It must open for good. */
    private static final String VERSION_1 = """
            {"version":1,"id":"00000000000000ab","backend":"aqt:lab/trap","device":"lab/trap","endpoint":"https://example.invalid/","created":"2026-12-01T10:00:00Z",
             "requests":[{"registers":[{"name":"c","size":3}],"counts":0,"samples":true,"observables":[[{"coefficient":2.0,"experiment":0,"bits":[0]}]]}],
             "experiments":[{"request":0,"columns":[4,-1,0]}],
             "parts":[{"token":"quoin-00000000000000ab-000","state":"DONE","sent":"2026-12-01T10:00:00Z","providerId":"p1","message":"",
               "items":[{"experiment":0,"shots":4}],"results":[{"kind":"SHOTS","outcomes":["10","11","10","2"],"weights":[]}]}]}""";

    @Test
    void formatOneOpensWhole(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("00000000000000ab.json"), VERSION_1);
        Result result = Journal.in(folder).result("00000000000000ab").orElseThrow();
        assertThat(result.samples()).containsExactly("001", "101", "001", "000");
        assertThat(result.expectation()).isEqualTo(-1);
        assertThat(Journal.in(folder).get("00000000000000ab").providerIds()).containsExactly("p1");
    }

    @Test
    void damagedAndNewerRecordsAreReportedAndDoNotHideTheRest(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("00000000000000ab.json"), VERSION_1);
        Files.writeString(folder.resolve("00000000000000ac.json"), VERSION_1.substring(0, 99));
        Files.writeString(folder.resolve("00000000000000ad.json"), "{\"version\": 99}");
        Files.writeString(
                folder.resolve("00000000000000ae.json"),
                VERSION_1.replace("000ab", "000ae").replace(",\"created\":\"2026-12-01T10:00:00Z\"", ""));
        List<String> damage = new ArrayList<>();
        assertThat(Journal.in(folder).list(damage::add)).hasSize(1);
        assertThat(damage).hasSize(3).anyMatch(message -> message.contains("format 99"));
        assertThatThrownBy(() -> Journal.in(folder).get("../00000000000000ab")).hasMessageContaining("no job");
    }
}
