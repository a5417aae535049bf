package dev.quoin.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.reference.Cases;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;

/** Compiles and runs each block of Java in the manual, with a mock in the place of any real device. */
class DocsTest {
    private static final Pattern BLOCK = Pattern.compile("```java\n(.*?)```", Pattern.DOTALL);
    private static final Pattern LINK = Pattern.compile("]\\(([^)#:]+)(#[^)]*)?\\)");
    private static final String HEAD = """
            import static org.assertj.core.api.Assertions.*;
            import dev.quoin.compile.Compiler;
            import java.util.*;
            import org.junit.jupiter.api.Test;
            import org.junit.jupiter.api.extension.RegisterExtension;
            """
            + Stream.of(
                            "algorithms",
                            "characterization",
                            "fermion",
                            "faulttolerance",
                            "stabilizer",
                            "mitigation",
                            "backend",
                            "circuit",
                            "compile",
                            "draw",
                            "json",
                            "mps",
                            "tensor",
                            "noise",
                            "qasm",
                            "remote.mock",
                            "testkit",
                            "verify")
                    .map(name -> "import dev.quoin." + name + ".*;\n")
                    .collect(Collectors.joining());
    private static final String GIVEN = """
            Circuit bell = Circuit.builder(2).h(0).cx(0, 1).measureAll().build();
            Circuit circuit = bell;
            Compiler compiler = Compiler.to(Basis.CLIFFORD_T);
            """;

    private static List<Path> pages() throws IOException {
        try (Stream<Path> files = Files.walk(Cases.project("docs"))) {
            return Stream.concat(
                            Stream.of(Cases.project("README.md")),
                            files.filter(file -> file.toString().endsWith(".md")))
                    .toList();
        }
    }

    @Test
    void everyBlockRuns(@TempDir Path folder) throws Exception {
        List<String> names = new ArrayList<>();
        List<String> arguments = new ArrayList<>(
                List.of("-proc:none", "-encoding", "UTF-8", "-cp", System.getProperty("java.class.path")));
        for (Path page : pages()) {
            for (var block : BLOCK.matcher(Files.readString(page)).results().toList()) {
                String code = block.group(1).replaceAll("\"(aqt|azure|braket|ibm|ionq|iqm):[^\"]*\"", "\"mock:$1\"");
                String name = "Page" + page.getFileName().toString().replaceAll("\\W", "") + names.size();
                names.add(name);
                arguments.add(Files.writeString(
                                folder.resolve(name + ".java"),
                                HEAD + "class " + name + " {\n" + GIVEN
                                        + (code.contains("@Test") ? code : "@Test void run() {\n" + code + "}") + "}")
                        .toString());
            }
        }
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)))
                .isZero();
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            LauncherDiscoveryRequestBuilder request = LauncherDiscoveryRequestBuilder.request();
            for (String name : names) {
                request.selectors(DiscoverySelectors.selectClass(loader.loadClass(name)));
            }
            SummaryGeneratingListener listener = new SummaryGeneratingListener();
            LauncherFactory.create()
                    .execute(
                            request.configurationParameter("jqwik.database", "").build(), listener);
            assertThat(listener.getSummary().getFailures())
                    .extracting(failure -> failure.getTestIdentifier().getUniqueId() + ": " + failure.getException())
                    .isEmpty();
            assertThat(listener.getSummary().getTestsSucceededCount())
                    .isEqualTo(names.size())
                    .isGreaterThan(10);
        }
    }

    @Test
    void everyLinkLeadsSomewhere() throws IOException {
        for (Path page : pages()) {
            LINK.matcher(Files.readString(page))
                    .results()
                    .forEach(link ->
                            assertThat(page.resolveSibling(link.group(1))).exists());
        }
    }
}
