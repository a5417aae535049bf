package dev.quoin.reference;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The project's OpenQASM cases: each a program with its exact distribution, or the line at which it is refused. */
public final class Cases {
    private static final Path FOLDER = Path.of("..", "sdk-core", "src", "test", "resources", "cases");
    private static final Pattern ENTRY = Pattern.compile("\"([01]+|error_line)\"\\s*:\\s*([-+.\\deE]+)");

    private Cases() {}

    public static Stream<Path> valid() {
        return all().filter(file -> !expected(file).containsKey("error_line"));
    }

    public static Stream<Path> invalid() {
        return all().filter(file -> expected(file).containsKey("error_line"));
    }

    private static Stream<Path> all() {
        try (Stream<Path> files = Files.list(FOLDER)) {
            return files.filter(file -> file.toString().endsWith(".qasm")).sorted().toList().stream();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The probabilities, or the "error_line", in the JSON file beside a program. */
    public static Map<String, Double> expected(Path program) {
        try {
            return ENTRY.matcher(Files.readString(Path.of(program.toString().replace(".qasm", ".json"))))
                    .results()
                    .collect(Collectors.toMap(entry -> entry.group(1), entry -> Double.valueOf(entry.group(2))));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A path among the public data; the test is skipped if that is absent. */
    public static Path shared(String path) {
        Path found = Path.of(System.getProperty("quoin.shared", "../../shared"), path);
        assumeTrue(Files.exists(found), "no public data at " + found);
        return found;
    }

    /** A path in this project. Tests run in their module's folder. */
    public static Path project(String path) {
        return Path.of("..", path);
    }
}
