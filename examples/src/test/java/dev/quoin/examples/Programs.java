package dev.quoin.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

/** Compiles source files from the documentation and runs them, with a mock in the place of any real device. */
final class Programs implements AutoCloseable {
    private static final Pattern DEVICE = Pattern.compile("\"(aqt|azure|braket|ibm|ionq|iqm):[^\"]+\"");
    private static final Pattern NAME =
            Pattern.compile("(?s)^(?:package (\\w+);)?.*?^(?:public )?class (\\w+)", Pattern.MULTILINE);

    private final URLClassLoader loader;

    Programs(List<String> sources, Path folder) throws IOException {
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-encoding", "UTF-8", "-d", folder.toString()));
        arguments.addAll(List.of("-cp", System.getProperty("java.class.path")));
        for (String source : sources) {
            Path file = folder.resolve(className(source).replaceAll(".*\\.", "") + ".java");
            arguments.add(Files.writeString(file, DEVICE.matcher(source).replaceAll("\"mock:$1\""))
                    .toString());
        }
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler().run(null, null, errors, arguments.toArray(String[]::new));
        assertThat(status).as(errors.toString(UTF_8)).isZero();
        loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader());
    }

    static String className(String source) {
        Matcher name = NAME.matcher(source);
        assertThat(name.find()).as("a whole class in:%n%s", source).isTrue();
        return (name.group(1) == null ? "" : name.group(1) + ".") + name.group(2);
    }

    /** Runs a class's {@code main}, and gives what it printed. */
    static String output(Class<?> program, String... args) throws ReflectiveOperationException {
        PrintStream console = System.out;
        Locale locale = Locale.getDefault();
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        System.setOut(new PrintStream(printed, true, UTF_8));
        Locale.setDefault(Locale.US);
        try {
            program.getMethod("main", String[].class).invoke(null, (Object) args);
        } finally {
            System.setOut(console);
            Locale.setDefault(locale);
        }
        return printed.toString(UTF_8).replaceAll("\\R", "\n");
    }

    String output(String source) throws ReflectiveOperationException {
        return output(loader.loadClass(className(source)));
    }

    /** Runs a class's JUnit tests, of which there must be some. */
    void test(String source) throws ClassNotFoundException {
        SummaryGeneratingListener listener = new SummaryGeneratingListener();
        LauncherFactory.create()
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(DiscoverySelectors.selectClass(loader.loadClass(className(source))))
                                .configurationParameter("jqwik.database", "")
                                .build(),
                        listener);
        TestExecutionSummary summary = listener.getSummary();
        assertThat(summary.getFailures())
                .extracting(failure -> failure.getTestIdentifier().getUniqueId() + ": " + failure.getException())
                .isEmpty();
        assertThat(summary.getTestsSucceededCount()).isPositive();
    }

    static boolean usesADevice(String source) {
        return DEVICE.matcher(source.replaceAll("//.*", "")).find();
    }

    @Override
    public void close() throws IOException {
        loader.close();
    }
}
