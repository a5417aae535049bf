package dev.quoin.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quoin.reference.Cases;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the manual's Java as it stands. A program must print the {@code text} block that follows it. */
class DocsTest {
    private static final Pattern OUTPUT = Pattern.compile("```text\n(.*?)```", Pattern.DOTALL);
    private static final Pattern LINK = Pattern.compile("]\\(([^)#:]*)(?:#([^)]*))?\\)");

    static List<Path> pages() throws IOException {
        try (Stream<Path> files = Files.walk(Cases.project("docs"))) {
            return Stream.concat(
                            Stream.of(Cases.project("README.md")),
                            files.filter(file -> file.toString().endsWith(".md"))
                                    .sorted())
                    .toList();
        }
    }

    /** The page on packaging needs Maven and Spring, so {@code .ci/tutorial} follows it. */
    static List<Path> pagesWithPrograms() throws IOException {
        return pages().stream().filter(page -> !page.endsWith("packaging.md")).toList();
    }

    private static void check(String page, Path folder) throws IOException, ReflectiveOperationException {
        List<String> listings = Stream.of(page.split("```java\n", -1)).skip(1).toList();
        if (listings.isEmpty()) {
            return;
        }
        try (Programs programs =
                new Programs(listings.stream().map(DocsTest::source).toList(), folder)) {
            for (String listing : listings) {
                String source = source(listing);
                if (source.contains("@Test")) {
                    programs.test(source);
                } else if (Programs.usesADevice(source)) {
                    assertThat(programs.output(source)).isNotBlank();
                } else if (source.contains(" main(")) {
                    assertThat(programs.output(source).stripTrailing())
                            .as("the output of %s", Programs.className(source))
                            .isEqualTo(shownOutput(listing));
                }
            }
        }
    }

    private static String source(String listing) {
        return listing.substring(0, listing.indexOf("```"));
    }

    private static String shownOutput(String listing) {
        return OUTPUT.matcher(listing)
                .results()
                .findFirst()
                .map(block -> block.group(1).stripTrailing())
                .orElse("");
    }

    @ParameterizedTest
    @MethodSource("pagesWithPrograms")
    void eachProgramPrintsWhatThePageShows(Path page, @TempDir Path folder) throws Exception {
        check(Files.readString(page), folder);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "System.out.println(1);",
                "public class A { List<String> notImported; }",
                "public class A { public static void main(String[] a) { System.out.println(2); } }",
                "class A { @org.junit.jupiter.api.Test void fails() { throw new Error(); } } // @Test"
            })
    void aFragmentAMissingImportAStaleOutputAndAFailingTestAreCaught(String source, @TempDir Path folder) {
        assertThatThrownBy(() -> check("```java\n" + source + "\n```\n\n```text\n1\n```\n", folder))
                .isInstanceOf(AssertionError.class);
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyLinkLeadsToAFileAndAHeading(Path page) throws IOException {
        for (MatchResult link : LINK.matcher(Files.readString(page)).results().toList()) {
            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
            assertThat(target).exists();
            if (link.group(2) != null) {
                assertThat(Files.readAllLines(target))
                        .filteredOn(line -> line.startsWith("#"))
                        .map(line -> line.toLowerCase(Locale.ROOT)
                                .replaceAll("[^\\w -]", "")
                                .strip()
                                .replace(' ', '-'))
                        .contains(link.group(2));
            }
        }
    }
}
