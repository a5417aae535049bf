package dev.quoin.cli;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.remote.RemoteBackend;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "snapshot",
        description =
                "Saves a provider's device with its calibration, so that backend mock:FILE.json can stand in for it.")
final class SnapshotCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(paramLabel = "ID", description = "The device, such as ibm:ibm_kingston.")
    String backend = "";

    @Option(names = "-o", paramLabel = "FILE.json", description = "Where to write it (default: standard output).")
    String output = "-";

    SnapshotCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        try (Backend opened = Backends.open(backend)) {
            if (!(opened instanceof RemoteBackend device)) {
                throw new IllegalArgumentException(
                        "'" + backend + "' is a simulator; name a provider's device, such as ibm:ibm_kingston");
            }
            console.write(output, device.snapshot().toJson());
        }
        return 0;
    }
}
