package dev.quoin.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MitigationCommandTest {
    private static final String BELL = "include \"stdgates.inc\"; qubit[2] q; h q[0]; cx q[0], q[1];";

    @TempDir
    Path folder;

    private static Quoin run(String options, Object... more) {
        return Quoin.run(
                BELL,
                Stream.concat(Stream.of(("run - --seed 1 " + options).split(" ", -1)), Stream.of(more))
                        .toArray());
    }

    @Test
    void theRawValueStandsBesideTheMitigatedOneAndTheFitIsDrawn() throws IOException {
        Path noise = Files.writeString(folder.resolve("noise.json"), """
                {"version": 1, "rules": [{"channel": "coherent", "pauli": "ZZ", "angle": 0.05},
                  {"channel": "drift", "hertz": 100}, {"channel": "depolarizing", "p": 0.05, "width": 2}]}""");
        JsonNode json = run(
                        "--backend mock:ibm --noise mock:ibm --observable XX --mitigate readout,twirl,zne,dd --target-precision 0.01 --format json",
                        "--noise",
                        noise,
                        "--plot",
                        folder.resolve("fit.svg"))
                .json();
        assertThat(json.at("/expectations/0").asDouble()).isCloseTo(1, within(0.035));
        assertThat(json.at("/standardErrors/0").asDouble()).isBetween(0.001, 0.01);
        assertThat(json.at("/rawExpectations/0").asDouble()).isBetween(0.8, 0.95);
        assertThat(json.at("/extrapolations/0/noiseFactors")).hasToString("[1.0,3.0,5.0]");
        assertThat(folder.resolve("fit.svg")).content(StandardCharsets.UTF_8).contains("noise factor");
    }

    @Test
    void aQuoteRunsNothingAndOtherToolsFilesAreObservables() throws IOException {
        Path operator = Files.writeString(folder.resolve("h.txt"), "\uFEFF(0.5+0j) [X0 X1] +\r\n(2+0j) [Z0 Z1]\r\n");
        assertThat(run("--format json --observable-file", operator)
                        .json()
                        .at("/expectations/0")
                        .asDouble())
                .isCloseTo(2.5, within(1e-12));
        assertThat(run("--backend mock:ibm --mitigate zne --quote --observable ZZ")
                        .out())
                .startsWith("1 job(s) and 4096 shots");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--mitigate zne|add --observable",
                "--mitigate magic|READOUT",
                "--mitigate readout --exact|no exact probabilities",
                "--observable ZZ --noise-factors 1,3|add --mitigate zne",
                "--observable ZZ --target-precision 0|above 0",
                "--observable ZZ --max-shots 9|add --target-precision"
            })
    void optionsThatCannotWorkAreRefused(String options, String advice) {
        Quoin run = run(options);
        assertThat(run.status()).isEqualTo(Main.BAD_INPUT);
        assertThat(run.err()).contains(advice);
    }
}
