package dev.quoin.cli;

import dev.quoin.backend.BackendProvider;
import dev.quoin.backend.Backends;
import dev.quoin.remote.RemoteProvider;
import dev.quoin.remote.spi.DeviceStatus;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "backends",
        description = "Lists the providers, or one provider's backends with their status and queues.")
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
            if (found instanceof RemoteProvider remote) {
                table(found.name(), remote.deviceStatuses(), Instant.now()).forEach(console.out()::println);
            } else {
                found.backendIds().forEach(id -> row(id, id.equals(found.name()) ? found.description() : ""));
            }
        }
        return 0;
    }

    /** A line for each device. It has no heading, so that scripts can take the first word of each. */
    static List<String> table(String provider, List<DeviceStatus> devices, Instant now) {
        int width = devices.stream()
                .mapToInt(device -> device.name().length())
                .max()
                .orElse(1);
        return devices.stream()
                .map(device -> String.format(
                                Locale.ROOT,
                                "%s:%-" + width + "s  %-7s  %s",
                                provider,
                                device.name(),
                                device.availability() == DeviceStatus.Availability.UNKNOWN
                                        ? ""
                                        : device.availability().name().toLowerCase(Locale.ROOT),
                                figures(device, now))
                        .replaceAll("\\p{Cc}", " ")
                        .stripTrailing())
                .toList();
    }

    private static String figures(DeviceStatus device, Instant now) {
        List<String> figures = new ArrayList<>(device.simulator() ? List.of("simulator") : List.of());
        device.qubits().ifPresent(qubits -> figures.add(qubits + " qubits"));
        device.queuedJobs().ifPresent(jobs -> figures.add(jobs + " queued"));
        device.queueTime().ifPresent(wait -> figures.add("average wait " + roughly(wait)));
        device.calibrated()
                .ifPresent(time -> figures.add("calibrated " + roughly(Duration.between(time, now)) + " ago"));
        return String.join(", ", figures);
    }

    private static String roughly(Duration time) {
        if (time.toDays() >= 2) {
            return time.toDays() + " days";
        } else if (time.toHours() >= 2) {
            return time.toHours() + " h";
        }
        return time.toMinutes() >= 2 ? time.toMinutes() + " min" : Math.max(0, time.toSeconds()) + " s";
    }

    private void row(String id, String description) {
        console.out()
                .println(String.format(Locale.ROOT, "%-15s %s", id, description).stripTrailing());
    }
}
