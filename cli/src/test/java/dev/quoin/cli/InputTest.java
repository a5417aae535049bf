package dev.quoin.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class InputTest {
    private static final Path INPUTS = Path.of("src/test/resources/fuzz");

    static Stream<Path> kept() throws IOException {
        try (Stream<Path> files = Files.walk(INPUTS)) {
            return files.filter(Files::isRegularFile).toList().stream();
        }
    }

    @ParameterizedTest
    @MethodSource("kept")
    void whatFuzzingFoundGivesAValueOrAClearError(Path file) throws IOException {
        byte[] input = Files.readAllBytes(file);
        assertThatCode(() -> Fuzz.check(file.getParent().getFileName().toString(), input))
                .doesNotThrowAnyException();
    }

    @ParameterizedTest
    @CsvSource({
        "qasm, classical, // café",
        "stim, plain, # café",
        "dimacs, plain, c café",
        "device, plain, ''",
        "noise, plain, ''"
    })
    void aFileMeansTheSameHoweverItWasSaved(String parser, String name, String comment) throws IOException {
        String text = comment + "\n" + Files.readString(INPUTS.resolve(parser).resolve(name));
        Object expected = Fuzz.read(parser, text.getBytes(StandardCharsets.UTF_8));
        String typeset =
                text.replace(' ', '\u00A0').replaceAll("-(?=\\d)", "\u2212").replaceAll("\"([^\"]*)\"", "“$1”");
        List<byte[]> forms = new ArrayList<>(List.of(text.getBytes(Charset.forName("windows-1252"))));
        for (String form : List.of(
                text,
                "\uFEFF" + text,
                text.replace("\n", "\r\n"),
                text.replace('\n', '\r'),
                text.replace(' ', '\t'),
                text.strip(),
                typeset)) {
            Stream.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)
                    .forEach(charset -> forms.add(form.getBytes(charset)));
        }
        assertThat(forms).allSatisfy(form -> assertThat(Fuzz.read(parser, form)).isEqualTo(expected));
    }

    @ParameterizedTest
    @ValueSource(strings = {"tr-TR", "de-DE", "ar-EG"})
    void outputDoesNotDependOnTheLocale(String tag) {
        String program = "include \"stdgates.inc\"; qubit[2] q; rx(0.25) q[0]; id q[1]; cx q[0], q[1];";
        Supplier<String> outputs = () -> Stream.of(
                        "run - --seed 1 --basis clifford+t",
                        "run - --exact --precision SINGLE --observable Z0",
                        "draw - --svg -",
                        "compile - --emit qasm2")
                .map(command ->
                        Quoin.run(program, (Object[]) command.split(" ", -1)).out())
                .collect(Collectors.joining());
        String expected = outputs.get();
        Locale before = Locale.getDefault();
        try {
            Locale.setDefault(Locale.forLanguageTag(tag));
            assertThat(outputs.get()).isEqualTo(expected).contains("0.25");
        } finally {
            Locale.setDefault(before);
        }
    }
}
