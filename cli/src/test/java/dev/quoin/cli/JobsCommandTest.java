package dev.quoin.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.reference.Jvm;
import dev.quoin.reference.Slow;
import dev.quoin.remote.Journal;
import dev.quoin.remote.mock.Fault;
import dev.quoin.remote.mock.MockServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The command reads its accounts from variables, so each call is a JVM of its own. */
@Slow
class JobsCommandTest {
    @TempDir
    Path home;

    private final MockServer server = MockServer.start("aqt");
    private final Map<String, String> variables = new HashMap<>();

    @BeforeEach
    void pointAtTheMock() throws IOException {
        variables.putAll(server.environment());
        variables.putAll(Map.of(
                "HOME",
                home.toString(),
                "QUOIN_HOME",
                home.toString(),
                "QUOIN_AQT_JOURNAL",
                home.resolve("elsewhere").toString(),
                "QUOIN_AQT_POLL_MILLIS",
                "5",
                "QUOIN_AQT_RETRY_MILLIS",
                "1"));
        Files.writeString(home.resolve("flip.qasm"), "include \"stdgates.inc\"; qubit q; x q;");
    }

    @AfterEach
    void stop() {
        server.close();
    }

    private String quoin(int status, String... args) {
        Jvm run = Jvm.run(Main.class, variables, List.of(), args);
        assertThat(run.status()).as(run.output()).isEqualTo(status);
        return run.output();
    }

    private String detach(int status) {
        return quoin(
                status,
                "run",
                home.resolve("flip.qasm").toString(),
                "--backend",
                "aqt:" + server.devices().get(0),
                "--shots",
                "7",
                "--detach");
    }

    private String lastId() {
        List<Journal.Summary> jobs = Journal.in(home.resolve("elsewhere")).list(Assertions::fail);
        return jobs.get(jobs.size() - 1).id();
    }

    @Test
    void aLostJobIsAttachedReadAndPrunedInTheJournalThatAVariableNames() {
        server.onNextSubmission(Fault.ACCEPTED_THEN_DISCONNECTED);
        assertThat(detach(Main.UNDECIDED)).contains("quoin jobs attach");
        String id = lastId();
        server.queueTime(Duration.ZERO);
        assertThat(quoin(0, "jobs", "attach", id, server.billedJobs().get(0).id()))
                .contains(id + "  done");
        assertThat(quoin(0, "jobs", "result", id, "--format", "csv")).contains("1,7");
        assertThat(quoin(0, "jobs", "prune", "--older-than", "0")).contains(id);
        assertThat(Journal.in(home.resolve("elsewhere")).has(id)).isFalse();
    }

    @Test
    void aJobIsResentOnPurposeAndOneThatCannotBeFollowedHasNotFailed() {
        server.onNextSubmission(Fault.DISCONNECTED);
        detach(Main.UNDECIDED);
        server.failCalls(".*/result/.*", 403);
        quoin(0, "jobs", "resend", lastId());
        assertThat(quoin(Main.UNDECIDED, "jobs", "result", lastId()))
                .contains("warning: ", "may still run")
                .doesNotContain("\tat ");
        server.clearFaults();
        assertThat(quoin(0, "jobs", "result", lastId(), "--partial", "--format", "csv"))
                .contains("1,7");
        assertThat(server.billedJobs()).hasSize(1);
    }

    @Test
    void detachingWithNoJournalIsRefusedBeforeSending() {
        variables.put("QUOIN_AQT_JOURNAL", "none");
        assertThat(detach(Main.BAD_INPUT)).contains("would lose it");
        assertThat(Quoin.run("", "run", home.resolve("flip.qasm"), "--backend", "mock:ibm", "--detach")
                        .err())
                .contains("would lose it");
        assertThat(server.requests()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"prune", "attach 1", "status 1 2", "list --partial", "prune --older-than -1", "cancel"})
    void argumentsThatDoNotFitTheActionAreRefused(String line) {
        assertThat(Quoin.run("", (Object[]) ("jobs " + line).split(" ", -1)).status())
                .isEqualTo(Main.BAD_INPUT);
    }

    @Test
    void aDetachedEstimateIsListedOnceAndFetchedLater() {
        String id = quoin(
                        0,
                        "run",
                        home.resolve("flip.qasm").toString(),
                        "--backend",
                        "aqt:" + server.devices().get(0),
                        "--observable=Z0",
                        "--mitigate=readout,zne",
                        "--shots=200",
                        "--detach")
                .lines()
                .filter(line -> line.startsWith("estimate-"))
                .findFirst()
                .orElseThrow();
        int billed = server.billedJobs().size();
        assertThat(quoin(0, "jobs", "result", id)).contains("= -1.0", "without mitigation -1");
        assertThat(quoin(0, "jobs", "list").lines().filter(line -> line.contains("aqt:")))
                .singleElement()
                .asString()
                .contains(id, "done");
        assertThat(server.billedJobs()).hasSize(billed);
    }
}
