package dev.quoin.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FaultToleranceCommandTest {
    @TempDir
    Path folder;

    @Test
    void aGeneratedCodeGivesItsModelWholeOrSplit() {
        String circuit = Quoin.run("", "code", "surface-x").out();
        String whole = Quoin.run(circuit, "dem", "-").out();
        assertThat(whole).doesNotContain("^");
        assertThat(whole.lines().filter(line -> line.startsWith("error"))).hasSize(221);
        assertThat(Quoin.run(circuit, "dem", "-", "--decompose").out()).contains(" ^ ");
        Path file = folder.resolve("model.dem");
        Quoin.run(circuit, "dem", "-", "-o", file);
        assertThat(Quoin.run("", "dem", file).out()).isEqualTo(whole);
    }

    @Test
    void aThresholdIsGivenInEachFormatAndDrawn() throws IOException {
        Path plot = folder.resolve("plot.svg");
        Function<String, Quoin> run = format -> Quoin.run(
                "",
                "threshold",
                "--code=repetition",
                "--distances=3,5",
                "--rates=0.02,0.15",
                "--shots=1e4",
                "--seed=1",
                "--plot",
                plot,
                "--format",
                format);
        JsonNode json = run.apply("json").json();
        assertThat(json.get("threshold").asDouble()).isBetween(0.02, 0.15);
        assertThat(run.apply("csv").out()).contains("repetition,5,5,0.15,10000," + json.at("/rates/3/failures") + ",");
        assertThat(run.apply("table").out()).contains("95% interval", "cross at p = 0.");
        assertThat(Files.readString(plot)).contains("distance 5");
    }

    @Test
    void aFileAndItsCountsGiveTheSameEstimate() throws IOException {
        String program = "include \"stdgates.inc\"; qubit[50] q; bit[50] c; gate g a, b, d { ccx a, b, d; }"
                + " pow(10000) @ g q[0], q[1], q[2]; c = measure q;";
        JsonNode json = Quoin.run(program, "estimate", "-", "--format=json").json();
        assertThat(json.get("physicalQubits").asLong()).isEqualTo(411_938);
        assertThat(json.get("seconds").asDouble()).isEqualTo(0.20434);
        assertThat(Quoin.run("", "estimate", "--counts", "qubits=50,toffolis=10000,measurements=50")
                        .out())
                .contains("411,938", "204 ms", "19 of 18,000 qubits");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "dem - | <stdin>:1:1: error: the starting state makes D0 random",
                "code toric | repetition",
                "threshold --rates 2 | from 0 to 0.75",
                "threshold --distances 1 | from 2",
                "threshold --plot nowhere/plot.svg | no such folder",
                "threshold --backend auto | Spark",
                "estimate | either a file or --counts",
                "estimate --counts qubits=1,t=3 | tGates",
                "estimate --counts qubits=1,tGates=3 --qubit-model fast | ns_e3",
                "estimate --counts qubits=1,tGates=3 --error-rate 0.02 | below the threshold",
                "estimate --counts qubits=1,tGates=3 --budget 0 | between 0 and 1"
            })
    void badInputIsExplained(String arguments, String words) {
        Quoin run = Quoin.run("MX 0\nDETECTOR rec[-1]", (Object[]) arguments.split(" ", -1));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(words);
    }
}
