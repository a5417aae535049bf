package dev.quoin.cli;

import dev.quoin.remote.DeviceSnapshot;
import dev.quoin.remote.mock.MockServer;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "mock",
        description =
                "Serves a provider's API on this machine until it is stopped, and prints the variables that point clients at it.")
final class MockCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(
            paramLabel = "PROVIDER",
            description = "aqt, azure, braket, ibm, ionq or iqm; or a FILE.json from 'quoin snapshot'.")
    String provider = "";

    @Option(names = "--port", paramLabel = "N", description = "The port on 127.0.0.1 (default: any free one).")
    int port;

    @Option(
            names = "--noise",
            paramLabel = "DEVICE",
            description = "Run jobs with the noise of this device of the mock's.")
    @Nullable
    String noise;

    @Option(
            names = "--tolerance",
            paramLabel = "T",
            description = "Approximate the jobs that cannot be simulated exactly.")
    @Nullable
    Double tolerance;

    @Option(
            names = "--placeholder-shots",
            description = "Give random bits, and a warning here, for a job that is too hard to simulate.")
    boolean placeholderShots;

    MockCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws InterruptedException {
        try (MockServer server = provider.toLowerCase(Locale.ROOT).endsWith(".json")
                ? MockServer.start(DeviceSnapshot.read(Path.of(provider)), port)
                : MockServer.start(provider, port)) {
            server.placeholderShots(placeholderShots);
            if (tolerance != null) {
                server.tolerance(tolerance);
            }
            if (noise != null) {
                server.noiseOf(noise);
            }
            server.environment()
                    .forEach((name, value) -> console.out()
                            .println("export " + name + "=" + (value.contains(";") ? "'" + value + "'" : value)));
            console.out().flush();
            console.err()
                    .println("Serving " + server.url() + " with devices " + String.join(", ", server.devices())
                            + "; Ctrl-C stops it.");
            new CountDownLatch(1).await();
        }
        return 0;
    }
}
