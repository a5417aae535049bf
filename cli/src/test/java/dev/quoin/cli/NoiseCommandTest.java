package dev.quoin.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.quoin.json.CompilationReport;
import dev.quoin.json.ResultJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NoiseCommandTest {
    private static final String BELL = "include \"stdgates.inc\"; qubit[2] q; h q[0]; cx q[0], q[1];";

    @Test
    void aNoiseFileGivesItsClosedForm(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("noise.json"),
                "{\"rules\": [{\"channel\": \"readout\", \"zeroToOne\": 0.1, \"oneToZero\": 0.2}]}");
        assertThat(Quoin.run(BELL, "run", "-", "--noise", file, "--exact", "--format", "json")
                        .probabilities()
                        .get("01"))
                .isCloseTo((0.09 + 0.16) / 2, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"mock:ibm", "mock:ionq", "mock:braket", "mock:aqt"})
    void aNoisyMockGivesWhatWasPredicted(String device) throws IOException {
        double predicted = Quoin.run(BELL, "run", "-", "--noise", device, "--exact", "--format", "json")
                .probabilities()
                .get("01");
        JsonNode counts = Quoin.run(
                        BELL,
                        "run",
                        "-",
                        "--noise",
                        device,
                        "--backend",
                        device,
                        "--shots",
                        20_000,
                        "--seed",
                        1,
                        "--format",
                        "json")
                .json()
                .get("counts");
        assertThat(predicted).isBetween(1e-3, 0.1);
        assertThat(counts.path("01").asInt() / 20_000.0)
                .isCloseTo(predicted, within(4 * Math.sqrt(predicted / 20_000)));
    }

    @Test
    void picturesAreDrawn(@TempDir Path folder) throws IOException {
        Quoin.run(BELL, "run", "-", "--noise", "mock:ibm", "--exact", "--plot", folder.resolve("plot.svg"));
        assertThat(Files.readString(folder.resolve("plot.svg"))).contains(">ideal<", ">noisy<", ">0.5<", ">01<");
        assertThat(Quoin.run(BELL, "draw", "-", "--ascii").out())
                .isEqualTo("q[0] --[H]--*--\n            |\nq[1] ------(+)-\n");
    }

    @Test
    void stimFilesAreSampled() {
        assertThat(Quoin.run("X 1\nM 0 1", "sample", "-", "--shots", 2).out()).isEqualTo("01\n01\n");
        assertThat(Quoin.run("X 0 6\nM 0 1 2 3 4 5 6", "sample", "-", "--format", "b8")
                        .out())
                .isEqualTo("A");
        assertThat(Quoin.run("T 0", "sample", "-").err()).startsWith("<stdin>:1:1: error:");
    }

    @Test
    void aDeviceIsDrawnWithACircuitOnIt() {
        assertThat(Quoin.run(BELL, "draw", "-", "--device", "mock:ibm", "--svg", "-")
                        .out())
                .contains("readout error", ">q1<");
        assertThat(Quoin.run("", "draw", "--device", "mock:ibm").err()).contains("add --svg");
        assertThat(Quoin.run("", "draw").status()).isEqualTo(2);
    }

    @Test
    void whatARunPrintsReadsBackAsItsResult() throws IOException {
        Quoin run = Quoin.run(BELL, "run", "-", "--basis=cz,rz,sx", "--observable=ZZ", "--shots=50", "--format=json");
        assertThat(ResultJson.parse(run.out()).counts().get("11"))
                .isEqualTo(run.json().at("/counts/11").asLong());
        assertThat(CompilationReport.parse(run.out()).twoQubitCount()).isEqualTo(1);
    }
}
