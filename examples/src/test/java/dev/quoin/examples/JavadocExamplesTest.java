package dev.quoin.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.reference.Cases;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Javadoc's overview and each public package have an example, and it runs. */
class JavadocExamplesTest {
    private static final Pattern EXAMPLE = Pattern.compile("<pre>\\{@code\n(.*)}</pre>", Pattern.DOTALL);

    private static List<Path> packages() throws IOException {
        List<Path> found = new ArrayList<>();
        for (String module : Pattern.compile("<module>(.*)</module>")
                .matcher(Files.readString(Cases.project("pom.xml")))
                .results()
                .map(match -> match.group(1))
                .filter(name -> !name.matches("bom|cli|spark-jar|examples|benchmarks"))
                .toList()) {
            try (Stream<Path> files = Files.walk(Cases.project(module + "/src/main/java"))) {
                files.filter(file -> file.endsWith("package-info.java"))
                        .filter(file -> !packageOf(file).contains("internal"))
                        .forEach(found::add);
            }
        }
        return found;
    }

    private static String packageOf(Path file) {
        return file.getParent().toString().replaceAll("[/\\\\]", ".").replaceAll(".*\\.main\\.java\\.", "");
    }

    @Test
    void eachExampleRuns(@TempDir Path folder) throws Exception {
        List<Path> files = packages();
        // This module has no Spark, so that example runs on a local simulator.
        String imports = files.stream()
                .map(JavadocExamplesTest::packageOf)
                .filter(name -> !name.endsWith(".spark"))
                .map(name -> "import " + name + ".*;\n")
                .collect(Collectors.joining("", "import java.util.*;\nimport dev.quoin.compile.Compiler;\n", ""));
        files.add(Cases.project("docs/overview.html"));
        List<String> sources = new ArrayList<>();
        for (Path file : files) {
            Matcher example = EXAMPLE.matcher(Files.readString(file).replaceAll("(?m)^ \\*", ""));
            assertThat(example.find()).as("an example in %s", file).isTrue();
            sources.add(
                    imports + "public class Example" + sources.size() + " { public static void main(String[] args) {"
                            + example.group(1).replace("spark:local[2]", "auto") + "} }");
        }
        assertThat(sources).hasSizeGreaterThan(25);
        try (Programs programs = new Programs(sources, folder)) {
            for (String source : sources) {
                programs.output(source);
            }
        }
    }
}
