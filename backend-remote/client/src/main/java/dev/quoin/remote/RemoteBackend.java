package dev.quoin.remote;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.quoin.backend.Backend;
import dev.quoin.backend.BackendProvider;
import dev.quoin.backend.Backends;
import dev.quoin.backend.Job;
import dev.quoin.backend.JobFailedException;
import dev.quoin.backend.Note;
import dev.quoin.backend.Quote;
import dev.quoin.backend.Request;
import dev.quoin.backend.UnsupportedRequestException;
import dev.quoin.circuit.QuoinException;
import dev.quoin.compile.Target;
import dev.quoin.internal.util.Spelling;
import dev.quoin.noise.NoiseModel;
import dev.quoin.remote.internal.dispatch.DetachedListener;
import dev.quoin.remote.internal.dispatch.Dispatcher;
import dev.quoin.remote.internal.dispatch.LeastBusy;
import dev.quoin.remote.internal.dispatch.SpendingGuard;
import dev.quoin.remote.internal.dispatch.SubmissionPlanner;
import dev.quoin.remote.internal.dispatch.VendorOptions;
import dev.quoin.remote.internal.journal.JournalRecord;
import dev.quoin.remote.internal.journal.Part;
import dev.quoin.remote.spi.Cost;
import dev.quoin.remote.spi.Device;
import dev.quoin.remote.spi.DeviceStatus;
import dev.quoin.remote.spi.Emulator;
import dev.quoin.remote.spi.ProviderJob;
import dev.quoin.remote.spi.RemoteListener;
import dev.quoin.remote.spi.Service;
import dev.quoin.remote.spi.ServiceException;
import dev.quoin.remote.spi.Settings;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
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
    private final String providerName;
    private final String deviceName;
    private final Journal journal;
    private final Dispatcher dispatcher;
    private final SpendingGuard guard;
    private final VendorOptions options;
    private final Clock clock;
    private final Emulator.@Nullable Session mock;
    /** The client that it made for itself. One that the user gave stays open. */
    private final @Nullable OkHttpClient ownClient;

    private @Nullable Device device;
    private Instant fetched = Instant.MIN;

    private RemoteBackend(Builder builder, RemoteProvider provider, Emulator.@Nullable Session mock) {
        clock = builder.clock;
        this.mock = mock;
        providerName = provider.name();
        String named = (mock == null ? builder.id : mock.backendId()).split(":", 2)[1];
        Map<String, String> given = new HashMap<>(mock == null ? Map.of() : mock.settings());
        given.putAll(builder.settings);
        given.keySet().removeIf(name -> mock != null && name.startsWith(Emulator.SETTING_PREFIX));
        OkHttpClient client = builder.client == null ? new OkHttpClient() : builder.client;
        ownClient = builder.client == null ? client : null;
        Settings settings = provider.settings(
                given,
                builder.proxy == null
                        ? client
                        : client.newBuilder().proxy(builder.proxy).build(),
                builder.listener);
        options = new VendorOptions(settings);
        journal = Journal.of(settings.get("journal"));
        service = provider.connect(settings);
        deviceName = named.equals(LeastBusy.NAME) ? LeastBusy.of(service.statuses(), settings) : named;
        id = named.equals(deviceName) ? builder.id : builder.id.replace(named, deviceName);
        guard = new SpendingGuard(id, settings);
        dispatcher = new Dispatcher(
                id, service, settings, journal.store, clock, mock == null ? builder.marks : mock.marks());
    }

    /** Starts on the backend with this id, such as {@code "ibm:ibm_kingston"} or {@code "ibm:least-busy"}. */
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
        if (device == null || fetched.plus(CALIBRATION_LIFETIME).isBefore(clock.instant())) {
            device = fetchDevice();
            fetched = clock.instant();
        }
        return device;
    }

    private Device fetchDevice() {
        try {
            return service.device(deviceName);
        } catch (ServiceException e) {
            throw e.status() == 404 ? withNearestDevice(e) : e;
        }
    }

    private ServiceException withNearestDevice(ServiceException missing) {
        try {
            return ServiceException.notFound(missing.getMessage() + "; "
                    + Spelling.suggest(
                            deviceName,
                            service.devices(),
                            "'quoin backends " + id.split(":", 2)[0] + "' lists the devices"));
        } catch (ServiceException e) {
            return missing;
        }
    }

    /** The device as the provider describes it now, for a mock to stand in for. */
    public DeviceSnapshot snapshot() {
        Device now = fetchDevice();
        return new DeviceSnapshot(
                providerName,
                now.name(),
                clock.instant(),
                service.documents(now).stream()
                        .filter(JsonNode::isObject)
                        .map(JsonNode::toString)
                        .toList());
    }

    /** Where its jobs are recorded. */
    public Journal journal() {
        return journal;
    }

    /**
     * Compiles a request, records it, and returns once it has been sent. Whatever happens after it is recorded, the job is
     * returned: if the thread is interrupted, at once and with its flag still set, while the sending goes on.
     */
    @Override
    public Job submit(Request request) {
        return submitAll(List.of(request)).get(0);
    }

    /** Sends the requests in as few of the provider's jobs as it can. Cancelling one cancels those that share its job. */
    @Override
    public List<Job> submitAll(List<Request> requests) {
        dispatcher.requireOpen();
        List<List<Request>> groups = submissions(requests);
        List<SubmissionPlanner> plans = groups.stream().map(this::plan).toList();
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("interrupted before anything was sent to " + id);
        }
        guard.charge(plans);
        List<Job> jobs = new ArrayList<>();
        for (int i = 0; i < plans.size(); i++) {
            if (mock != null) {
                mock.expect(plans.get(i).label(), groups.get(i).get(0));
            }
            jobs.addAll(dispatcher.start(plans.get(i).record(), plans.get(i).compilations()));
        }
        return List.copyOf(jobs);
    }

    /** A mock runs each of the provider's jobs under one noise model and one tolerance. */
    private List<List<Request>> submissions(List<Request> requests) {
        boolean apart = mock != null
                && requests.stream()
                                .map(request -> List.of(request.noise(), request.tolerance()))
                                .distinct()
                                .count()
                        > 1;
        return apart ? requests.stream().map(List::of).toList() : requests.isEmpty() ? List.of() : List.of(requests);
    }

    @Override
    public Quote quote(List<Request> requests) {
        return submissions(requests).stream()
                .map(group -> plan(group).quote())
                .reduce(new Quote(0, 0, OptionalDouble.empty(), ""), Quote::plus);
    }

    /** Takes up each job of the group, as {@link #job} does. */
    @Override
    public Map<String, Job> recorded(String group) {
        Map<String, Job> jobs = new TreeMap<>();
        for (JournalRecord record : journal.notedRecords(damaged -> {})) {
            Map<Integer, Note> notes = record.notes();
            notes.values().removeIf(note -> !note.group().equals(group));
            if (!notes.isEmpty()) {
                Map<Integer, Job> resumed = dispatcher.resume(record, notes.keySet());
                notes.forEach((request, note) -> jobs.put(note.text(), requireNonNull(resumed.get(request))));
            }
        }
        return Collections.unmodifiableMap(jobs);
    }

    private SubmissionPlanner plan(List<Request> requests) {
        return new SubmissionPlanner(
                id,
                service,
                device(),
                options,
                mock == null
                        ? requests
                        : requests.stream()
                                .map(request -> request.noise(NoiseModel.NONE))
                                .toList(),
                clock.instant());
    }

    /**
     * A job from the journal, sent by this process or another. Its status is brought up to date, and then follows the
     * provider. Waiting for it also sends any part of it that has not left.
     */
    public Job job(String jobId) {
        return dispatcher.resume(jobId);
    }

    /**
     * Asks the provider about a job once, and records the answer. Unlike {@link #job}, it fails if it cannot ask.
     *
     * @throws ServiceException if the provider cannot be asked
     */
    public Job.Status refresh(String jobId) {
        return dispatcher.refresh(jobId);
    }

    /**
     * Asks the provider for a waiting job's place in its queue, from 1. Braket and IQM say.
     *
     * @throws ServiceException if the provider cannot be asked
     */
    public OptionalLong queuePosition(String jobId) {
        return dispatcher.queuePosition(jobId);
    }

    /** Asks the provider for the status of each of its devices. */
    public List<DeviceStatus> deviceStatuses() {
        return service.statuses();
    }

    /**
     * Cancels a job from the journal. The wish is recorded first, so from then on no process sends any of it, and a part
     * that turns up later is cancelled too.
     *
     * @throws ServiceException after all parts have been tried, if one could not be told to stop
     */
    public void cancel(String jobId) {
        dispatcher.cancel(jobId);
    }

    /**
     * Settles an unknown outcome with the provider's id for the lost part, which its console shows beside the part's label.
     *
     * @throws QuoinException if no part is lost, or the provider does not know the id
     */
    public Job attach(String jobId, String providerId) {
        return dispatcher.attach(jobId, providerId);
    }

    /**
     * Sends again a job's parts that were refused or, if none was, the lost part that its error names, and then any that
     * were waiting. If a lost part did arrive, it may be billed twice. Nothing is ever sent for a job that was cancelled:
     * its lost part just ends as cancelled.
     *
     * @throws QuoinException if there is nothing to send or to end
     */
    public Job resend(String jobId) {
        return dispatcher.resend(jobId);
    }

    /** Up to {@code limit} of the account's jobs on this device, from the provider's own list. */
    public List<ProviderJob> providerJobs(int limit) {
        return service.jobs(device().name()).limit(limit).toList();
    }

    /** What the provider expects a request to cost, if it says. Nothing is submitted. */
    public Optional<Cost> estimate(Request request) {
        return plan(List.of(request)).estimate();
    }

    /**
     * Has the provider check a request without running or billing it, and waits for its answer.
     *
     * @throws JobFailedException if the provider finds a fault
     * @throws UnsupportedRequestException if it offers no dry run
     */
    public void dryRun(Request request) {
        for (Part part : plan(List.of(request)).record().parts()) {
            dispatcher.dryRun(
                    device().name(),
                    service.asDryRun(requireNonNull(part.payload()))
                            .orElseThrow(() -> new UnsupportedRequestException(
                                    id + " offers no dry run; try the request on a mock")));
        }
    }

    /** Stops polling, and closes its connections. Jobs go on at the provider, and {@link #job} finds them again. */
    @Override
    public void close() {
        dispatcher.close();
        service.close();
        if (ownClient != null) {
            ownClient.connectionPool().evictAll();
        }
        if (mock != null) {
            mock.close();
        }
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
        private RemoteListener listener = new RemoteListener() {};
        private Clock clock = Clock.systemUTC();
        private Emulator.Marks marks = (label, result) -> {};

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

        /** Refuses any submission that would take the shots sent through this backend past a limit. */
        public Builder maxShots(long limit) {
            return setting("maxShots", Long.toString(limit));
        }

        /** Refuses any submission that would take the number of the provider's jobs past a limit. */
        public Builder maxJobs(long limit) {
            return setting("maxJobs", Long.toString(limit));
        }

        /**
         * Refuses any submission that would take the {@linkplain RemoteBackend#estimate estimated} cost past a limit,
         * or that has no estimate.
         */
        public Builder maxCost(double limit) {
            return setting("maxCost", Double.toString(limit));
        }

        /**
         * Adds fields that Quoin has no setting for to the body of each submission. They are recorded in the journal, and cannot
         * replace what Quoin writes.
         *
         * @param json an object in the provider's own terms
         */
        public Builder options(String json) {
            return setting("options", json);
        }

        /** Sets a listener for job events, HTTP calls and retries. */
        public Builder listener(RemoteListener events) {
            listener = new DetachedListener(events);
            return this;
        }

        /** Sets the clock that dates jobs and tells how old a calibration or a submission is. */
        public Builder clock(Clock time) {
            clock = time;
            return this;
        }

        /** For a mock that the endpoint points at: lets it mark the results. */
        public Builder marks(Emulator.Marks mockMarks) {
            marks = mockMarks;
            return this;
        }

        /** Opens the backend. The provider is not called until it is used, except to choose the {@code least-busy} device. */
        public RemoteBackend open() {
            BackendProvider found = Backends.provider(id.split(":", 2)[0]);
            if (found instanceof RemoteProvider provider) {
                return open(provider);
            } else if (found instanceof Emulator emulator) {
                Emulator.Session mock = emulator.start(
                        id,
                        settings.entrySet().stream()
                                .filter(setting -> setting.getKey().startsWith(Emulator.SETTING_PREFIX))
                                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
                try {
                    return new RemoteBackend(
                            this,
                            (RemoteProvider) Backends.provider(mock.backendId().split(":", 2)[0]),
                            mock);
                } catch (RuntimeException e) {
                    mock.close();
                    throw e;
                }
            }
            throw new IllegalArgumentException("'" + id + "' is not a provider's device; open it with Backends.open");
        }

        RemoteBackend open(RemoteProvider provider) {
            if (!id.matches("[^:]+:.+")) {
                throw new QuoinException("'" + id + "' names no device; write " + provider.name()
                        + ":DEVICE, with one that 'quoin backends " + provider.name() + "' lists");
            }
            return new RemoteBackend(this, provider, null);
        }
    }
}
