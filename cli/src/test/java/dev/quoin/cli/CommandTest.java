package dev.quoin.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.quoin.circuit.Circuit;
import dev.quoin.qasm.Qasm;
import dev.quoin.reference.Cases;
import dev.quoin.reference.Reference;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CommandTest {
    private static final String PROGRAM =
            "include \"stdgates.inc\"; input float a; qubit[2] q; bit lo; bit[1] high; x q[0]; ry(a) q[1]; lo = measure q[0]; high[0] = measure q[1];";

    @Test
    void aTableShowsEachRegisterUnderItsName() {
        assertThat(Quoin.run(PROGRAM, "run", "-", "--param", "a=" + Math.PI / 3, "--exact")
                        .out())
                .isEqualTo("""
                backend      statevector, exact

                high lo  probability
                0    1      0.750000  ########################################
                1    1      0.250000  #############
                """);
    }

    @Test
    void jsonHasTheDocumentedFields() throws IOException {
        JsonNode json = Quoin.run(
                        PROGRAM,
                        "run",
                        "-",
                        "--param",
                        "a=1",
                        "--shots",
                        50,
                        "--seed",
                        4,
                        "--observable",
                        "Z1",
                        "--format",
                        "json",
                        "--basis",
                        "cx-h-t")
                .json();
        assertThat(json.fieldNames())
                .toIterable()
                .containsExactly(
                        "backend",
                        "seed",
                        "shots",
                        "registers",
                        "counts",
                        "expectations",
                        "standardErrors",
                        "compilation",
                        "seconds");
        assertThat(json.get("seed").asInt()).isEqualTo(4);
        assertThat(json.at("/counts/01").asInt() + json.at("/counts/11").asInt())
                .isEqualTo(50);
        assertThat(json.at("/expectations/0").asDouble())
                .isCloseTo(
                        Math.cos(1),
                        within(2 * json.at("/compilation/errorBound").asDouble()));
        assertThat(json.get("seconds").fieldNames()).toIterable().containsExactly("read", "compile", "run");
    }

    @Test
    void csvKeepsTheLikeliestOnRequest() {
        assertThat(Quoin.run(PROGRAM, "run", "-", "--param", "a=0", "--top", 1, "--format", "csv")
                        .out())
                .isEqualTo("outcome,count\n01,1024\n");
    }

    @ParameterizedTest
    @MethodSource("dev.quoin.reference.Cases#valid")
    void casesKeepTheirAnswersWhenConverted(Path file) throws IOException {
        Quoin converted = Quoin.run("", "compile", file, "--emit", "qasm3");
        assertThat(Reference.gap(
                        Quoin.run(converted.out(), "run", "-", "--exact", "--format", "json")
                                .probabilities(),
                        Cases.expected(file)))
                .isLessThan(1e-9);
    }

    @Test
    void compileWritesTheCircuitAndItsReport(@TempDir Path folder) throws IOException {
        Quoin done = Quoin.run(
                PROGRAM,
                "compile",
                "-",
                "--param",
                "a=1",
                "--basis",
                "cx-h-t",
                "--epsilon",
                "1e-5",
                "--synthesis",
                "solovay-kitaev",
                "--emit",
                "qasm2",
                "-o",
                folder.resolve("out.qasm"),
                "--report",
                folder.resolve("report.json"));
        assertThat(done).isEqualTo(new Quoin(0, "", ""));
        Circuit circuit = Qasm.read(folder.resolve("out.qasm"));
        JsonNode report =
                new ObjectMapper().readTree(folder.resolve("report.json").toFile());
        assertThat(report.at("/gates/t").asInt()).isEqualTo(circuit.gateCounts().get("t"));
        assertThat(report.get("errorBound").asDouble()).isPositive().isLessThanOrEqualTo(1e-5);
        assertThat(folder.toFile().list()).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            run -                                  => no value was given for a
            run - --param a=1 --param b=1          => no input 'b'
            run - --param a=1 --backend statevektor => did you mean 'statevector'
            run - --param a=1 --observable Z5      => only 2 qubit(s)
            run - --shots 0                        => at least 1
            run - --shot 5                       => did you mean '--shots'
            run - --bakend=auto                  => did you mean '--backend'
            rnu -                                => did you mean 'run'
            compile - --emit brakte              => did you mean 'braket'
            compile - --basis cx,h,swapp         => did you mean 'swap'
            run - --backend mock:imb             => did you mean 'ibm'
            run - --param a=1 --backend mock:ibm:mock_hern => did you mean 'mock_heron'
            run - --shots 1.5                    => no whole number
            run bell.stim                        => quoin sample bell.stim
            run - --plot chart.jpg               => .svg or .png
            compile - --emit stim                => Stim's format has no parameters
            run missing.qasm                       => cannot read missing.qasm: there is no such file
            compile - --emit qasm2                 => OpenQASM 2 has no parameters
            compile - -o missing/out.qasm          => cannot write
            compile - --basis cx-h-t --epsilon 0   => positive
            backends nobody                        => no backend 'nobody'
            """)
    void badUsageExitsWithTwoAndSaysWhy(String arguments, String message) {
        Quoin done = Quoin.run(PROGRAM, (Object[]) arguments.split(" ", -1));
        assertThat(done.status()).isEqualTo(2);
        assertThat(done.out()).isEmpty();
        assertThat(done.err()).startsWith("error: ").contains(message).doesNotContain("Exception");
    }

    @Test
    void aFaultInAFileGivesItsPlaceAndAFailedJobExitsWithOne() {
        assertThat(Quoin.run("qubit q;\n  h q;", "run", "-", "--dialect", "standard")
                        .err())
                .startsWith("<stdin>:2:3: error: there is no gate 'h'");
        assertThat(Quoin.run("qubit q; bit c; while (!c) { c = measure q; }", "run", "-")
                        .status())
                .isEqualTo(1);
    }

    @Test
    void backendsAndVersionDescribeWhatIsInstalled() {
        assertThat(Quoin.run("", "backends").out()).contains("auto", "statevector");
        assertThat(Quoin.run("", "--version").out()).startsWith("quoin ").contains("kernels");
    }

    @Test
    void aCircuitCompiledForATargetKeepsItsOutcomesAndVerifies(@TempDir Path folder) throws IOException {
        String program =
                "include \"stdgates.inc\"; qubit[3] q; x q[0]; cx q[0], q[1]; cx q[1], q[2]; cx q[2], q[0]; t q[0];";
        Path source = Files.writeString(folder.resolve("in.qasm"), program);
        Path target = Files.writeString(
                folder.resolve("t.json"),
                "{\"qubits\": [1, 2, 5], \"gates\": [\"prx\", \"cz\"], \"coupling\": [[1, 5], [5, 2]]}");
        String compiled = Quoin.run("", "compile", source, "--target", target).out();
        assertThat(compiled).contains("measure $5");
        assertThat(Quoin.run(compiled, "run", "-", "--exact", "--format", "json")
                        .probabilities())
                .containsOnlyKeys("110");
        assertThat(Quoin.run(compiled, "verify", source, "-").out()).startsWith("equal (dense matrix)");
        assertThat(Quoin.run(program + "t q[1];", "verify", source, "-").status())
                .isEqualTo(1);
        Path wide = Files.writeString(folder.resolve("wide.qasm"), "qubit[40] q; U(1, 0, 0) q;");
        assertThat(Quoin.run("qubit[40] q; U(2, 0, 0) q;", "verify", wide, "-").status())
                .isEqualTo(1);
        assertThat(Quoin.run("qubit[40] q; U(2, 0, 0) q; reset q[0];", "verify", wide, "-")
                        .status())
                .isEqualTo(3);
    }

    @Test
    void aBraketFilesResultPragmasAreReported() throws IOException {
        JsonNode report = Quoin.run(
                        "qubit[2] q; ry(0.8) q[0]; cnot q[0], q[1];\n#pragma braket result expectation x(q[0]) @ x(q[1])",
                        "run",
                        "-",
                        "--shots",
                        "1e3",
                        "--format",
                        "json")
                .json();
        assertThat(report.get("shots").asLong()).isEqualTo(1000);
        assertThat(report.get("expectations").elements().next().asDouble()).isCloseTo(Math.sin(0.8), within(1e-12));
    }

    @Test
    void aPictureNamedPngIsOne(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("chart.PNG");
        Quoin done = Quoin.run("qubit q; h q;", "run", "-", "--plot", file);
        assumeTrue(!done.err().contains("needs fonts"));
        java.awt.image.BufferedImage image = javax.imageio.ImageIO.read(file.toFile());
        assertThat(image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()))
                .contains(0xFFFFFFFF, 0xFF1F62A8, 0xFF222222);
    }
}
