package dev.quoin.remote;

import dev.quoin.backend.Backend;
import dev.quoin.backend.BackendProvider;
import dev.quoin.internal.util.Spelling;
import dev.quoin.remote.spi.DeviceStatus;
import dev.quoin.remote.spi.RemoteListener;
import dev.quoin.remote.spi.Service;
import dev.quoin.remote.spi.ServiceException;
import dev.quoin.remote.spi.Settings;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import okhttp3.OkHttpClient;

/** The base of an adapter's {@link BackendProvider}. Its backends' ids are its name, a colon and a device. */
public abstract class RemoteProvider implements BackendProvider {
    private static final Set<String> COMMON = Set.of(
            "endpoint",
            "environment",
            "journal",
            "timeoutMillis",
            "retryMillis",
            "attempts",
            "pollMillis",
            "callsPerSecond",
            "submissionsPerMinute",
            "maxShots",
            "maxJobs",
            "maxCost",
            "minQubits",
            "options");

    /** For adapters. */
    protected RemoteProvider() {}

    /** Creates the service, without calling it yet. */
    protected abstract Service connect(Settings settings);

    /** The names of the settings that it takes besides those that all providers do. */
    protected abstract Set<String> settingNames();

    final Settings settings(Map<String, String> given, OkHttpClient client, RemoteListener listener) {
        Set<String> known = new TreeSet<>(COMMON);
        known.addAll(settingNames());
        given.keySet().stream()
                .filter(name -> !known.contains(name))
                .findFirst()
                .ifPresent(name -> {
                    throw new IllegalArgumentException(name() + " has no setting '" + name + "'; "
                            + Spelling.suggest(name, known, "it has " + String.join(", ", known)));
                });
        return new Settings(name(), given, System.getenv(), client, listener);
    }

    @Override
    public final Backend open(String id) {
        return open(id, Map.of());
    }

    @Override
    public final Backend open(String id, Map<String, String> settings) {
        return RemoteBackend.builder(id).settings(settings).open(this);
    }

    @Override
    public final List<String> backendIds() {
        return ask(Service::devices).stream()
                .map(device -> name() + ":" + device)
                .toList();
    }

    /**
     * Asks the provider for the status of each of its devices, with the account that the variables and files give. An
     * account that may only list them gets their names.
     */
    public final List<DeviceStatus> deviceStatuses() {
        return ask(service -> {
            try {
                return service.statuses();
            } catch (ServiceException e) {
                if (e.isTransient()) {
                    throw e;
                }
                return service.devices().stream()
                        .map(name -> DeviceStatus.of(name, DeviceStatus.Availability.UNKNOWN))
                        .toList();
            }
        });
    }

    private <T> T ask(Function<Service, T> question) {
        OkHttpClient client = new OkHttpClient();
        Service service = connect(settings(Map.of(), client, new RemoteListener() {}));
        try {
            return question.apply(service);
        } finally {
            service.close();
            client.connectionPool().evictAll();
        }
    }
}
