import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.quoin.backend.Job;
import dev.quoin.backend.Request;
import dev.quoin.circuit.Circuit;
import dev.quoin.json.TargetJson;
import dev.quoin.remote.RemoteBackend;
import dev.quoin.remote.mock.Fault;
import dev.quoin.remote.mock.MockServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import okhttp3.OkHttp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OldestVersionsTest {
    private static final Request FLIP =
            Request.of(Circuit.builder(2).x(0).cx(0, 1).build()).shots(100);

    @Test
    void theVersionsAreTheOldest() throws ReflectiveOperationException {
        assertEquals("2.18.2", new ObjectMapper().version().toString());
        assertEquals("4.12.0", OkHttp.class.getField("VERSION").get(null));
    }

    @ParameterizedTest
    @ValueSource(strings = {"aqt", "azure", "braket", "ibm", "ionq", "iqm"})
    void aJobIsRetriedRecordedAndCancelled(String provider, @TempDir Path journal) {
        try (MockServer server = MockServer.start(provider);
                RemoteBackend backend = RemoteBackend.builder(
                                provider + ":" + server.devices().get(0))
                        .settings(server.settings())
                        .journal(journal)
                        .open()) {
            assertEquals(backend.target(), TargetJson.parse(TargetJson.write(backend.target())));
            server.onNextSubmission(Fault.THROTTLED, Fault.ACCEPTED_THEN_SERVER_ERROR);
            String id = backend.submit(FLIP).id();
            if (provider.equals("aqt") || provider.equals("iqm")) {
                backend.attach(id, server.billedJobs().get(0).id());
            }
            assertEquals(100, backend.job(id).await().counts().get("11"));
            assertEquals(1, server.billedJobs().size());
            server.queueTime(Duration.ofHours(1));
            Job queued = backend.submit(FLIP);
            queued.cancel();
            assertEquals(Job.Status.CANCELLED, backend.journal().get(queued.id()).status());
        }
    }

    @Test
    void aqtsConfigFileIsRead(@TempDir Path home) throws IOException {
        try (MockServer server = MockServer.start("aqt")) {
            Map<String, String> settings = new HashMap<>(server.settings());
            Files.writeString(
                    Files.createDirectory(home.resolve(".aqt")).resolve("config"),
                    "client_id = '%s'\nclient_secret = '%s'"
                            .formatted(settings.remove("clientId"), settings.remove("clientSecret")));
            try (RemoteBackend backend = RemoteBackend.builder(
                            "aqt:" + server.devices().get(0))
                    .settings(settings)
                    .setting("home", home.toString())
                    .open()) {
                assertEquals(100, backend.run(FLIP).counts().get("11"));
            }
        }
    }
}
