package dev.quoin.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.qasm.Qasm;
import dev.quoin.reference.Jvm;
import dev.quoin.reference.Slow;
import dev.quoin.reference.WideCircuits;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each case runs in a JVM of its own, with a heap of 256 MB. */
class LimitsTest {
    private static final String HEAD = "include \"stdgates.inc\"; qubit[2] q; ";

    @TempDir
    Path folder;

    static Stream<Arguments> cases() {
        String doubling = IntStream.range(1, 60)
                .mapToObj(i -> "gate g" + i + " a { g" + (i - 1) + " a; g" + (i - 1) + " a; }")
                .collect(Collectors.joining());
        return Stream.of(
                Arguments.of("qubit[2000000] q;", "run", "from 1 to 1048576"),
                Arguments.of(
                        HEAD + "int i; while (true) { rx(i) q; i += 1; if (i < 0) break; }", "run", "limit for a heap"),
                Arguments.of("while (true) {}", "run", "limit of 50000000"),
                Arguments.of(HEAD + "gate g0 a { h a; }" + doubling + "g59 q[0];", "run", "limit of 50000000"),
                Arguments.of(HEAD + "rx(" + "(".repeat(5000) + "1" + ")".repeat(5000) + ") q;", "run", "400"),
                Arguments.of("include \"input\";", "run", "include"),
                Arguments.of(HEAD + "h q;", "run --shots 99999999999", "10000000000"),
                Arguments.of(HEAD + "qubit[60] r; h r;", "run --exact", "possible outcomes"),
                Arguments.of(Qasm.write(WideCircuits.kickedIsing(8, 8, 9, 0.3)), "run --observable Z27", "--tolerance"),
                Arguments.of(
                        Qasm.write(WideCircuits.kickedIsing(8, 8, 9, 0.3)),
                        "run --backend pauli --shots 0 --observable Z27",
                        "all that memory holds"),
                Arguments.of("REPEAT 2000000000 {\nM 0\n}", "sample", "limit"),
                Arguments.of(
                        "H "
                                + IntStream.range(0, 200_000)
                                        .mapToObj(Integer::toString)
                                        .collect(Collectors.joining(" "))
                                + "\nM 0",
                        "sample",
                        "of memory"));
    }

    private String refusal(String command) {
        List<String> line = new ArrayList<>(List.of(command.split(" ", -1)));
        line.add(folder.resolve("input").toString());
        Jvm run = Jvm.run(Main.class, Map.of(), List.of("-Xmx256m"), line.toArray(String[]::new));
        String output = run.output();
        assertThat(run.status()).as(output).isIn(1, 2);
        assertThat(output).contains("error: ").doesNotContain("\tat ", "Quoin itself", "out of memory");
        return output;
    }

    @Slow
    @ParameterizedTest(name = "{2}")
    @MethodSource("cases")
    void pastALimitThereIsAClearRefusal(String input, String command, String message) throws IOException {
        Files.writeString(folder.resolve("input"), input);
        assertThat(refusal(command)).contains(message);
    }

    @Test
    void aHugeFileIsRefusedWithoutBeingHeld() throws IOException {
        try (var file = new RandomAccessFile(folder.resolve("input").toFile(), "rw")) {
            file.setLength(3L << 30);
        }
        assertThat(refusal("run")).contains("larger than the limit");
    }
}
