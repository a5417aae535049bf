package dev.quoin.cli;

import dev.quoin.backend.BackendProvider;
import dev.quoin.backend.Backends;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "backends", description = "Lists the providers, or one provider's backends.")
final class BackendsCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(paramLabel = "PROVIDER", arity = "0..1", description = "The provider whose backends to list.")
    @Nullable
    String provider;

    BackendsCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        if (provider == null || provider.equals("auto")) {
            row("auto", "the cheapest local simulator that runs the circuit exactly");
        }
        if (provider == null) {
            Backends.providers().forEach(each -> row(each.name(), each.description()));
        } else if (!provider.equals("auto")) {
            BackendProvider found = Backends.provider(provider);
            found.backendIds().forEach(id -> row(id, id.equals(found.name()) ? found.description() : ""));
        }
        return 0;
    }

    private void row(String id, String description) {
        console.out()
                .println(String.format(Locale.ROOT, "%-15s %s", id, description).stripTrailing());
    }
}
