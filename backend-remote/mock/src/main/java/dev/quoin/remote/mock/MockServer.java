package dev.quoin.remote.mock;

import com.fasterxml.jackson.databind.JsonNode;
import com.github.tomakehurst.wiremock.WireMockServer;
import com.github.tomakehurst.wiremock.client.WireMock;
import com.github.tomakehurst.wiremock.core.WireMockConfiguration;
import dev.quoin.backend.Backend;
import dev.quoin.backend.Request;
import dev.quoin.backend.Result;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.QuoinException;
import dev.quoin.internal.util.Spelling;
import dev.quoin.noise.NoiseModel;
import dev.quoin.remote.DeviceSnapshot;
import dev.quoin.remote.RemoteBackend;
import dev.quoin.remote.mock.internal.aqt.AqtApi;
import dev.quoin.remote.mock.internal.azure.AzureApi;
import dev.quoin.remote.mock.internal.braket.BraketApi;
import dev.quoin.remote.mock.internal.ibm.IbmApi;
import dev.quoin.remote.mock.internal.ionq.IonqApi;
import dev.quoin.remote.mock.internal.iqm.IqmApi;
import dev.quoin.remote.mock.internal.server.DaemonServer;
import dev.quoin.remote.mock.internal.server.FaultInjector;
import dev.quoin.remote.mock.internal.server.Http;
import dev.quoin.remote.mock.internal.server.MockApi;
import dev.quoin.remote.mock.internal.server.MockState;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * One provider's API on loopback. It keeps its jobs, is as strict as the real service, and can be told to misbehave.
 * Thread-safe.
 *
 * <pre>{@code
 * try (MockServer ibm = MockServer.start("ibm"); Backend backend = ibm.backend()) {
 *     ibm.onNextSubmission(Fault.ACCEPTED_THEN_DISCONNECTED);
 *     Counts counts = backend.run(circuit, 100).counts();
 * }
 * }</pre>
 */
public final class MockServer implements AutoCloseable {
    /**
     * A call that it received. Headers are not kept.
     *
     * @param method the HTTP method
     * @param url the path and query
     * @param body the body, or nothing for a call that asks for a token
     * @param status the status answered, or 0 if there was no answer
     * @param reply the body answered
     */
    public record Recorded(String method, String url, String body, int status, String reply) {}

    /**
     * A job that it accepted and would bill.
     *
     * @param id its id
     * @param device where it runs
     * @param label the tag, label or token that came with it
     */
    public record Billed(String id, String device, String label) {}

    private static final Map<String, Function<MockState, MockApi>> PROVIDERS = new TreeMap<>(Map.of(
            "aqt",
            AqtApi::new,
            "azure",
            AzureApi::new,
            "braket",
            BraketApi::new,
            "ibm",
            IbmApi::new,
            "ionq",
            IonqApi::new,
            "iqm",
            IqmApi::new));

    private final String provider;

    /** Its clock starts at the real time, so that clients' searches by date work. */
    private final MockState state = new MockState(Instant.now().truncatedTo(ChronoUnit.MILLIS));

    private final MockApi api;
    private final FaultInjector faultInjector;
    private final WireMockServer server;

    private MockServer(String provider, int port) {
        this.provider = provider;
        api = api(provider, state);
        faultInjector = new FaultInjector(state, api);
        server = new WireMockServer(WireMockConfiguration.options()
                .bindAddress("127.0.0.1")
                .port(port)
                .disableRequestJournal()
                .http2PlainDisabled(true)
                .templatingEnabled(false)
                .gzipDisabled(true)
                .httpServerFactory(DaemonServer::new)
                .extensions(faultInjector));
        try {
            server.start();
        } catch (RuntimeException e) {
            throw new QuoinException(
                    "cannot listen on port " + port + "; it may be in use, so choose another, or 0 for any", e);
        }
        server.stubFor(WireMock.any(WireMock.anyUrl()).willReturn(WireMock.aResponse()));
    }

    static MockApi api(String provider, MockState state) {
        Function<MockState, MockApi> maker = PROVIDERS.get(provider);
        if (maker == null) {
            throw new QuoinException("there is no mock of '" + provider + "'; "
                    + Spelling.suggest(provider, providers(), "choose from " + String.join(", ", providers())));
        }
        return maker.apply(state);
    }

    static Set<String> providers() {
        return PROVIDERS.keySet();
    }

    /** Starts a mock of {@code aqt}, {@code azure}, {@code braket}, {@code ibm}, {@code ionq} or {@code iqm} on a free port. */
    public static MockServer start(String provider) {
        return start(provider, 0);
    }

    /** Starts a mock of a snapshot's provider on a free port, with that device as its default. */
    public static MockServer start(DeviceSnapshot device) {
        return start(device, 0);
    }

    /** Starts a mock of a snapshot's device on this port. */
    public static MockServer start(DeviceSnapshot device, int port) {
        MockServer server = start(device.provider(), port);
        try {
            return server.change(() -> {
                Map<String, List<JsonNode>> others = new LinkedHashMap<>(server.api.devices);
                server.api.devices.clear();
                server.addDevice(device);
                others.forEach(server.api.devices::putIfAbsent);
            });
        } catch (RuntimeException e) {
            server.close();
            throw e;
        }
    }

    /** Starts a mock on this port. */
    public static MockServer start(String provider, int port) {
        return new MockServer(provider, port);
    }

    /** The base URL of its API. */
    public URI url() {
        return URI.create(origin() + api.basePath());
    }

    private String origin() {
        return "http://127.0.0.1:" + server.port();
    }

    /** The variables that point the vendor's own tools, and Quoin, at it. The credentials are dummies. */
    public Map<String, String> environment() {
        return Collections.unmodifiableMap(new TreeMap<>(api.environment(origin())));
    }

    /** The settings that point the real adapter at it, with short waits, no journal on disk, and no variables read. */
    public Map<String, String> settings() {
        Map<String, String> settings = new TreeMap<>(api.credentials());
        settings.putAll(Map.of(
                "endpoint",
                url().toString(),
                "environment",
                "false",
                "journal",
                "none",
                "pollMillis",
                "5",
                "retryMillis",
                "2",
                "callsPerSecond",
                "1000000",
                "submissionsPerMinute",
                "1000000"));
        return Collections.unmodifiableMap(settings);
    }

    /** The names of its devices. The first is the default. */
    public List<String> devices() {
        return locked(() -> List.copyOf(api.devices.keySet()));
    }

    /** The real adapter, which must be on the class path, for its default device. */
    public Backend backend() {
        return backend(devices().get(0));
    }

    /** The real adapter for one of its devices. */
    public Backend backend(String device) {
        return RemoteBackend.builder(provider + ":" + device)
                .settings(settings())
                .marks(this::mark)
                .open();
    }

    void mark(String label, Result.Builder result) {
        for (MockState.Task task : locked(() -> state.list(each -> each.label.equals(label)))) {
            task.outcome
                    .discarded()
                    .ifPresent(weight -> result.discarded(weight).approximate());
            if (task.outcome.placeholder()) {
                result.placeholder();
            }
        }
    }

    String provider() {
        return provider;
    }

    /** Adds the device of a snapshot, which must be of this provider. */
    public MockServer addDevice(DeviceSnapshot device) {
        if (!device.provider().equals(provider)) {
            throw new IllegalArgumentException("the snapshot is of a device of " + device.provider()
                    + ", and this is a mock of " + provider + "; start a mock from the snapshot");
        }
        return addDevice(device.device(), device.documents().toArray(String[]::new));
    }

    /**
     * Adds a device from the provider's own JSON. IBM: its configuration and then its properties. Braket: its
     * capabilities, with an ARN as the name. IonQ: its backend object and perhaps a characterisation. AQT: its resource
     * details, with {@code workspace/resource} as the name. IQM: its dynamic quantum architecture, and perhaps its
     * quality metrics and its limits. Azure: its target's status.
     */
    public MockServer addDevice(String name, String... json) {
        return change(
                () -> api.addDevice(name, Arrays.stream(json).map(Http::parse).toList()));
    }

    /** Sets how long new jobs queue, on a clock that moves only by {@link #advance}. By default they do not. */
    public MockServer queueTime(Duration time) {
        return change(() -> state.queueTime = time);
    }

    /** Moves its clock on. Jobs leave the queue, and tokens expire. */
    public MockServer advance(Duration time) {
        return change(() -> state.now = state.now.plus(time));
    }

    /** Does one fault to each of the next calls, of any kind. */
    public MockServer onNextCall(Fault... faults) {
        return change(() -> Collections.addAll(faultInjector.callFaults, faults));
    }

    /** Does one fault to each of the next submissions. */
    public MockServer onNextSubmission(Fault... faults) {
        return change(() -> Collections.addAll(faultInjector.submissionFaults, faults));
    }

    /** Does a random fault, other than stalling, to this share of all calls. */
    public MockServer randomFaults(double share, long seed) {
        return change(() -> faultInjector.randomFaults(share, seed));
    }

    /** Answers with this status, and does nothing else, whenever the whole of a call's path matches a regular expression. */
    public MockServer failCalls(String pathPattern, int status) {
        if (status < 200 || status > 599) {
            throw new IllegalArgumentException("an HTTP status is from 200 to 599, but got " + status);
        }
        Pattern pattern = Pattern.compile(pathPattern);
        return change(() -> faultInjector.failing.put(pattern, status));
    }

    /** Refuses all calls to one of Braket's regions, as a company's policy may. The other providers ignore it. */
    public MockServer denyRegion(String region) {
        return change(() -> state.deniedRegions.add(region));
    }

    /** Ends all faults: scripted and random ones, failing calls and denied regions. */
    public MockServer clearFaults() {
        return change(() -> {
            faultInjector.clearFaults();
            state.deniedRegions.clear();
        });
    }

    /**
     * Sets the instances of the IBM account, each by its name and the pricing of its plan: {@code free}, {@code trial},
     * {@code paid}, or {@code archived} for one that the catalogue refuses. It starts with a trial named {@code mock},
     * which {@link #settings} names. The other providers ignore it.
     */
    public MockServer instances(Map<String, String> pricingByName) {
        if (!Set.of("free", "trial", "paid", "archived").containsAll(pricingByName.values())) {
            throw new IllegalArgumentException(
                    "a plan is free, trial, paid or archived, but got " + pricingByName.values());
        }
        return change(() -> state.instances = new TreeMap<>(pricingByName));
    }

    /** Has one program of Braket's next program set fail alone, by its place from 0. The other providers ignore it. */
    public MockServer failProgram(int index) {
        return change(() -> state.failingPrograms.add(index));
    }

    /** Takes a device offline, or brings it back. As at each provider, its jobs wait or are refused. */
    public MockServer offline(String device, boolean offline) {
        return change(() -> {
            api.device(device);
            state.offline.remove(device);
            state.offline.addAll(offline ? Set.of(device) : Set.of());
        });
    }

    /**
     * Has the next circuit give these outcomes, in these proportions, without running. A key has a digit for each of the
     * device's qubits, with qubit 0 rightmost; for IBM, for each classical bit; for IQM and Azure, for each measurement.
     */
    public MockServer cannedResult(Map<String, Long> counts) {
        if (counts.isEmpty()
                || !counts.entrySet().stream()
                        .allMatch(entry -> entry.getKey().matches("[01]+") && entry.getValue() > 0)) {
            throw new IllegalArgumentException(
                    "a canned result maps strings of 0 and 1 to positive counts, but got " + counts);
        }
        return change(() -> state.canned.add(new TreeMap<>(counts)));
    }

    /** Has results come only as probabilities, as IonQ's and some of Braket's do. The other providers ignore it. */
    public MockServer probabilitiesOnly(boolean only) {
        return change(() -> state.probabilitiesOnly = only);
    }

    /** Has later jobs run under this noise. Its qubits are the device's. */
    public MockServer noise(NoiseModel model) {
        return change(() -> state.noise = model);
    }

    /** Has the jobs whose labels start with {@code label} run with a request's noise and seed. */
    void expect(String label, Request request) {
        Set<String> given = new HashSet<>();
        Consumer<String> listener = request.warnings();
        change(() -> state.expected.put(
                label,
                new MockState.Conditions(
                        request.noise(),
                        request.tolerance(),
                        request.seed().isPresent()
                                ? new SplittableRandom(request.seed().getAsLong())
                                : state.random,
                        warning -> {
                            if (given.add(warning)) {
                                listener.accept(warning);
                            }
                        })));
    }

    /** Has later jobs run under the noise that a device's calibration implies. The adapter must be on the class path. */
    public MockServer noiseOf(String device) {
        try (Backend backend = backend(device)) {
            return noise(NoiseModel.of(backend.target()));
        }
    }

    /** Lets later jobs be approximated if they cannot be simulated exactly; see {@link Request#tolerance(double)}. */
    public MockServer tolerance(double threshold) {
        OptionalDouble checked =
                Request.of(Circuit.builder().build()).tolerance(threshold).tolerance();
        return change(() -> state.tolerance = checked);
    }

    /**
     * Has a circuit that is too hard to simulate give random bits of the right shape, where it would fail its job. The
     * results of {@link #backend} then say {@link Result#isPlaceholder}, and {@link #placeholderJobs} lists the jobs.
     */
    public MockServer placeholderShots(boolean allowed) {
        return change(() -> state.placeholderShots = allowed);
    }

    /** The ids of the jobs so far in which some circuit was not simulated, in order. */
    public List<String> placeholderJobs() {
        return locked(() -> state.jobs.values().stream()
                .filter(job -> job.outcome.placeholder())
                .map(job -> job.id)
                .toList());
    }

    /** Sets the seed from which later jobs draw their shots. It starts as 0. */
    public MockServer seed(long seed) {
        return change(() -> state.random = new SplittableRandom(seed));
    }

    /** The calls so far, in order. */
    public List<Recorded> requests() {
        return locked(() -> List.copyOf(faultInjector.recorded));
    }

    /** The jobs accepted so far, in order. Dry runs are free. */
    public List<Billed> billedJobs() {
        return locked(() -> state.jobs.values().stream()
                .filter(job -> !job.dryRun)
                .map(job -> new Billed(job.id, job.device, job.label))
                .toList());
    }

    private <T> T locked(Supplier<T> work) {
        synchronized (state) {
            return work.get();
        }
    }

    private MockServer change(Runnable change) {
        synchronized (state) {
            change.run();
        }
        return this;
    }

    @Override
    public void close() {
        change(state::stop);
        server.stop();
    }
}
