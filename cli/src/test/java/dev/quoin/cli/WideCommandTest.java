package dev.quoin.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.quoin.backend.Request;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.PauliSum;
import dev.quoin.qasm.Qasm;
import dev.quoin.reference.Cases;
import dev.quoin.reference.Slow;
import dev.quoin.reference.WideCircuits;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Slow
class WideCommandTest {
    private static final String LATTICE = Qasm.write(WideCircuits.kickedIsing(8, 8, 3, 0.3));

    @TempDir
    Path folder;

    @Test
    void anExpectationValueComesAloneWhenShotsAreOutOfReachAndNoneWereAskedFor() throws IOException {
        // The light cone of a corner after three steps lies within three rows and columns.
        Quoin run = Quoin.run(LATTICE, "run", "-", "--observable", "Z0", "--format", "json");
        Quoin refused = Quoin.run(LATTICE, "run", "-", "--observable", "Z0", "--shots", 10);

        assertThat(run.json().get("shots").asInt()).isZero();
        assertThat(run.json().at("/expectations/0").asDouble())
                .isCloseTo(
                        WideCircuits.value(
                                "pauli", Request.of(Qasm.parse(LATTICE)).observable(PauliSum.parse("Z0"))),
                        within(1e-12));
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("--shots 0", "--tolerance");
        assertThat(Quoin.run(LATTICE, "run", "-", "--shots", 0).err()).contains("--shots must be at least 1");
    }

    @Test
    void anApproximateAnswerSaysSo() throws IOException {
        Quoin table = Quoin.run(
                LATTICE, "run", "-", "--backend", "pauli", "--observable", "X27", "--shots", 0, "--tolerance", 1e-3);
        JsonNode json = Quoin.run(LATTICE, "run", "-", "--backend", "mps", "--set", "maxBond=2", "--format", "json")
                .json();

        assertThat(table.out()).contains("pauli, approximate (discarded weight").doesNotContain("exact");
        assertThat(json.get("approximate").asBoolean()).isTrue();
        assertThat(json.get("discardedWeight").asDouble()).isGreaterThan(0.01);
    }

    @Test
    void aSnapshotIsMockedWithItsNoise() throws IOException {
        Path file = folder.resolve("device.json");
        assertThat(Quoin.run("", "snapshot", "mock:ibm:mock_eagle", "-o", file).status())
                .isZero();
        String id = "mock:" + file;
        String flip = Qasm.write(Circuit.builder(1).x(0).build());

        JsonNode counts = Quoin.run(
                        flip,
                        "run",
                        "-",
                        "--backend",
                        id,
                        "--noise",
                        id,
                        "--shots",
                        5000,
                        "--seed",
                        1,
                        "--format",
                        "json")
                .json()
                .get("counts");

        assertThat(counts.get("0").asInt()).isBetween(15, 80);
        assertThat(Quoin.run("", "snapshot", "auto").err()).contains("is a simulator");
        Files.writeString(file, "{\"qubits\": 3,\n \"gates\": [}");
        assertThat(Quoin.run(flip, "run", "-", "--backend", id).err()).contains("device.json:2:", "quoin snapshot");
    }

    @Test
    void aJobThatIsTooHardForAMockFailsOrIsMarked() throws IOException {
        String device = "mock:braket:MockLattice108";

        Quoin failed = Quoin.run(LATTICE, "run", "-", "--backend", device, "--shots", 20);
        Quoin marked = Quoin.run(
                LATTICE,
                "run",
                "-",
                "--backend",
                device,
                "--shots",
                20,
                "--set",
                "mock.placeholderShots=true",
                "--format",
                "json");

        assertThat(failed.status()).isEqualTo(1);
        assertThat(failed.err()).contains("the mock cannot simulate", "too entangled", "placeholderShots");
        assertThat(marked.json().get("simulated").asBoolean(true)).isFalse();
        assertThat(marked.json().get("counts").properties())
                .hasSize(20)
                .allMatch(entry -> entry.getKey().length() == 64);
        assertThat(marked.err()).contains("random bits");
    }

    @Test
    void thePublishedValuesAreReached() throws IOException, InterruptedException {
        String meanZ = IntStream.range(0, 127)
                .mapToObj(qubit -> 1.0 / 127 + " Z" + qubit)
                .collect(Collectors.joining(" + "));
        for (String line : Files.readAllLines(Cases.shared("wide/values.tsv")).stream()
                .skip(1)
                .toList()) {
            String[] row = line.split("\t", -1);
            List<String> command = new ArrayList<>(
                    List.of("python3", Cases.shared("wide/circuits.py").toString()));
            command.addAll(List.of(row[0].split(" ", -1)));
            Process generator = new ProcessBuilder(command).start();
            String program = new String(generator.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            assertThat(generator.waitFor()).isZero();

            JsonNode result = Quoin.run(
                            program,
                            "run",
                            "-",
                            "--observable",
                            row[1].equals("mean Z") ? meanZ : row[1],
                            "--shots",
                            0,
                            "--format",
                            "json")
                    .json();

            assertThat(result.at("/expectations/0").asDouble())
                    .as(line)
                    .isCloseTo(Double.parseDouble(row[2]), within(1e-9));
        }
    }
}
