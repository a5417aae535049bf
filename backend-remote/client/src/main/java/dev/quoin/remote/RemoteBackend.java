package dev.quoin.remote;

import static java.util.Objects.requireNonNull;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.backend.Job;
import dev.quoin.backend.JobFailedException;
import dev.quoin.backend.Request;
import dev.quoin.backend.UnsupportedRequestException;
import dev.quoin.circuit.QuoinException;
import dev.quoin.compile.Target;
import dev.quoin.remote.spi.Cost;
import dev.quoin.remote.spi.Device;
import dev.quoin.remote.spi.ProviderJob;
import dev.quoin.remote.spi.Service;
import dev.quoin.remote.spi.Settings;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import okhttp3.OkHttpClient;
import org.jspecify.annotations.Nullable;

/**
 * A provider's device. Circuits are compiled for it, and each job is recorded in the {@link Journal} before it is sent,
 * so that it outlives this process. A submission is never repeated unless that is known to be safe.
 *
 * <pre>{@code
 * try (RemoteBackend backend = RemoteBackend.builder("ionq:qpu.forte-1").token(key).open()) {
 *     Job job = backend.submit(Request.of(circuit).shots(1000));
 * }
 * }</pre>
 */
public final class RemoteBackend implements Backend {
    private static final Duration CALIBRATION_LIFETIME = Duration.ofMinutes(15);

    private final String id;
    private final Service service;
    private final Tracker tracker;
    private @Nullable Device device;
    private Instant fetched = Instant.MIN;

    private RemoteBackend(String id, Service service, Settings settings) {
        this.id = id;
        this.service = service;
        Journal journal = settings.get("journal")
                .map(folder -> folder.equals("none") ? Journal.inMemory() : Journal.in(Path.of(folder)))
                .orElseGet(Journal::standard);
        this.tracker = new Tracker(service, settings, journal);
    }

    /** Starts on the backend with this id, such as {@code "ibm:ibm_kingston"}. */
    public static Builder builder(String id) {
        return new Builder(id);
    }

    @Override
    public String id() {
        return id;
    }

    /** The device with its calibration, as fetched within the last 15 minutes. */
    @Override
    public Target target() {
        return device().target();
    }

    private synchronized Device device() {
        if (device == null || fetched.plus(CALIBRATION_LIFETIME).isBefore(Instant.now())) {
            device = service.device(id.split(":", 2)[1]);
            fetched = Instant.now();
        }
        return device;
    }

    @Override
    public Job submit(Request request) {
        return submitAll(List.of(request)).get(0);
    }

    /** Sends the requests in as few of the provider's jobs as it can. Cancelling one cancels those that share its job. */
    @Override
    public List<Job> submitAll(List<Request> requests) {
        Planner planner = new Planner(id, service, device(), requests);
        return requests.isEmpty() ? List.of() : tracker.start(planner.entry(), planner.compilations());
    }

    /**
     * A job from the journal, sent by this process or another, with its status brought up to date. Waiting for it also
     * sends any part of it that had not left when its sender stopped.
     */
    public Job job(String jobId) {
        return tracker.resume(jobId, id);
    }

    /** Up to {@code limit} of the account's jobs on this device, from the provider's own list. */
    public List<ProviderJob> providerJobs(int limit) {
        return service.jobs(device().name()).limit(limit).toList();
    }

    /** What the provider expects a request to cost, if it says. Nothing is submitted. */
    public Optional<Cost> estimate(Request request) {
        Device current = device();
        return new Planner(id, service, current, List.of(request))
                .runs().stream()
                        .flatMap(run -> service.estimate(current, run).stream())
                        .reduce((a, b) -> new Cost(a.amount() + b.amount(), a.unit()));
    }

    /**
     * Has the provider check a request without running or billing it, and waits for its answer.
     *
     * @throws JobFailedException if the provider finds a fault
     * @throws UnsupportedRequestException if it offers no dry run
     */
    public void dryRun(Request request) {
        for (Entry.Part part : new Planner(id, service, device(), List.of(request)).entry().parts) {
            tracker.dryRun(
                    device().name(),
                    service.asDryRun(requireNonNull(part.payload))
                            .orElseThrow(() -> new UnsupportedRequestException(
                                    id + " offers no dry run; try the request on a mock")));
        }
    }

    /** Stops polling. Jobs go on at the provider, and {@link #job} finds them again. */
    @Override
    public void close() {
        tracker.close();
    }

    @Override
    public String toString() {
        return "RemoteBackend[" + id + "]";
    }

    /** Collects a backend's settings. Whatever is not given comes from the vendor's usual variables and files. */
    public static final class Builder {
        private final String id;
        private final Map<String, String> settings = new HashMap<>();
        private @Nullable OkHttpClient client;
        private @Nullable Proxy proxy;

        private Builder(String id) {
            this.id = id;
        }

        /** Sets the API key or access token. */
        public Builder token(String token) {
            return setting("token", token);
        }

        /** Sets the API's base URL: HTTPS, or HTTP on loopback. */
        public Builder endpoint(URI endpoint) {
            return setting("endpoint", endpoint.toString());
        }

        /** Sets the journal's folder. */
        public Builder journal(Path folder) {
            return setting("journal", folder.toAbsolutePath().toString());
        }

        /** Sets any setting by name. */
        public Builder setting(String name, String value) {
            settings.put(name, value);
            return this;
        }

        /** Sets several. */
        public Builder settings(Map<String, String> more) {
            settings.putAll(more);
            return this;
        }

        /** Builds on the user's own client. Its retries, redirects and time-outs, but for connecting, are replaced. */
        public Builder httpClient(OkHttpClient httpClient) {
            this.client = httpClient;
            return this;
        }

        /** Sends all calls through a proxy. By default the JVM's proxy settings apply. */
        public Builder proxy(Proxy proxy) {
            this.proxy = proxy;
            return this;
        }

        /** Opens the backend. The provider is not called until it is used. */
        public RemoteBackend open() {
            if (Backends.provider(id.split(":", 2)[0]) instanceof RemoteProvider provider) {
                return open(provider);
            }
            throw new IllegalArgumentException("'" + id + "' is not a provider's device; open it with Backends.open");
        }

        RemoteBackend open(RemoteProvider provider) {
            if (!id.matches("[^:]+:.+")) {
                throw new QuoinException("'" + id + "' names no device; write " + provider.name()
                        + ":DEVICE, with one that 'quoin backends " + provider.name() + "' lists");
            }
            OkHttpClient base = client == null ? new OkHttpClient() : client;
            Settings all = provider.settings(
                    settings,
                    proxy == null ? base : base.newBuilder().proxy(proxy).build());
            return new RemoteBackend(id, provider.connect(all), all);
        }
    }
}
