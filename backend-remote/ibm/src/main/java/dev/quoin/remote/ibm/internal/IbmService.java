package dev.quoin.remote.ibm.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.quoin.backend.Job;
import dev.quoin.remote.internal.http.JsonNodes;
import dev.quoin.remote.spi.BearerToken;
import dev.quoin.remote.spi.Credentials;
import dev.quoin.remote.spi.Device;
import dev.quoin.remote.spi.DeviceStatus;
import dev.quoin.remote.spi.DeviceStatus.Availability;
import dev.quoin.remote.spi.Progress;
import dev.quoin.remote.spi.ProviderJob;
import dev.quoin.remote.spi.Run;
import dev.quoin.remote.spi.Service;
import dev.quoin.remote.spi.ServiceException;
import dev.quoin.remote.spi.Settings;
import dev.quoin.remote.spi.Transport;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/** IBM's routes, with circuits sent to the sampler or the executor program as OpenQASM 3. */
public final class IbmService implements Service {
    private static final String API_VERSION = "2026-04-15";
    private static final int PAGE = 200;
    private static final int RAN_TOO_LONG = 1305;
    private static final int LONGEST_JOB_SECONDS = 10_800;

    private final Settings settings;
    private final IbmAccount account;
    private final Optional<HttpUrl> endpoint;
    private final BearerToken token;
    private final InstanceLookup lookup;
    private final boolean fractionalGates;
    private final String program;
    /** The limit on each job's time on the device, or 0 for the provider's own. */
    private final long maxSeconds;

    private final IbmSession session;
    private @Nullable Transport http;

    /** Reads the settings, and makes no call. */
    public IbmService(Settings settings) {
        this.settings = settings;
        account = new IbmAccount(settings);
        fractionalGates = settings.flag("fractionalGates");
        program = settings.choice("program", "sampler", "executor").orElse("sampler");
        maxSeconds = settings.get("maxExecutionSeconds").isPresent() ? settings.number("maxExecutionSeconds", 1) : 0;
        if (maxSeconds > LONGEST_JOB_SECONDS) {
            throw new IllegalArgumentException("the setting 'maxExecutionSeconds' is at most " + LONGEST_JOB_SECONDS
                    + ", IBM's own limit, but is " + maxSeconds);
        }
        session = new IbmSession(settings, this::http);
        endpoint = settings.get("endpoint").map(settings::url);
        HttpUrl api = endpoint.orElseGet(() -> settings.url("https://quantum.cloud.ibm.com"));
        HttpUrl iamUrl = settings.companion(
                settings.get("authEndpoint", "IAM_URL"),
                api,
                "https://" + (account.isPrivate ? "private." : "") + "iam.cloud.ibm.com");
        Transport iam = new Transport(settings, iamUrl, Credentials.NONE, 1);
        token = new BearerToken(
                () -> iam.postForm(
                        iam.url("identity", "token"),
                        Map.of("grant_type", "urn:ibm:params:oauth:grant-type:apikey", "apikey", account.key)),
                settings,
                Map.of());
        lookup = new InstanceLookup(settings, account, api, token);
    }

    /** Made when first needed, since finding the instance, and so the host, may take calls. */
    private synchronized Transport http() {
        if (http == null) {
            String crn = IbmAccount.region(account.instance).isPresent() ? account.instance : lookup.crn();
            http = new Transport(
                    settings,
                    endpoint.orElseGet(() -> settings.url(account.endpoint(crn))),
                    token.with(Map.of("Service-CRN", crn, "IBM-API-Version", API_VERSION)),
                    5);
        }
        return http;
    }

    @Override
    public String endpoint() {
        return endpoint.orElseGet(() -> http().url()).toString();
    }

    @Override
    public List<String> devices() {
        return JsonNodes.values(http().get(http().url("backends")).path("devices"))
                .map(device -> Transport.text(device, "name"))
                .toList();
    }

    @Override
    public List<DeviceStatus> statuses() {
        return JsonNodes.values(http().get(http().url("backends")).path("devices"))
                .map(this::deviceStatus)
                .toList();
    }

    private DeviceStatus deviceStatus(JsonNode device) {
        String name = Transport.text(device, "name");
        Availability availability =
                switch (device.at("/status/name").asText()) {
                    case "online" -> Availability.ONLINE;
                    case "paused" -> Availability.LIMITED;
                    case "offline" -> Availability.OFFLINE;
                    default -> Availability.UNKNOWN;
                };
        return DeviceStatus.of(name, availability)
                .withQubits(device.path("qubits"))
                .withQueuedJobs(device.path("queue_length"))
                .withCalibrated(http().getIfPresent(http().url("backends", name, "properties"))
                        .path("last_update_date"));
    }

    @Override
    public Device device(String name) {
        return IbmDevices.read(
                name,
                http().get(http().url("backends", name, "configuration")),
                http().get(http().url("backends", name, "properties")),
                fractionalGates);
    }

    @Override
    public List<JsonNode> documents(Device device) {
        return List.of(device.description(), http().get(http().url("backends", device.name(), "properties")));
    }

    @Override
    public boolean reportsQubits() {
        return false;
    }

    @Override
    public JsonNode encode(Device device, List<Run> runs, String token) {
        ObjectNode job = Transport.object().put("program_id", program).put("backend", device.name());
        job.putArray("tags").add(token);
        job.set(
                "params",
                program.equals("sampler") ? SamplerProgram.params(device, runs) : ExecutorProgram.params(device, runs));
        return maxSeconds == 0 ? job : job.put("cost", maxSeconds);
    }

    @Override
    public JsonNode prepare(String device, JsonNode payload) {
        return session.id(device)
                .<JsonNode>map(id -> payload.<ObjectNode>deepCopy().put("session_id", id))
                .orElse(payload);
    }

    @Override
    public void close() {
        session.close();
    }

    @Override
    public String submit(String device, JsonNode payload) {
        return Transport.text(http().submit(http().url("jobs"), payload), "id");
    }

    @Override
    public Stream<ProviderJob> jobs(String device) {
        return list("backend", device);
    }

    private Stream<ProviderJob> list(String filter, String value) {
        Set<String> seen = new HashSet<>();
        return Transport.pages(
                        offset -> http().get(http().url("jobs")
                                .newBuilder()
                                .addQueryParameter(filter, value)
                                .addQueryParameter("exclude_params", "true")
                                .addQueryParameter("limit", Integer.toString(PAGE))
                                .addQueryParameter("offset", offset.isEmpty() ? "0" : offset)
                                .build()),
                        "jobs",
                        page -> page.path("jobs").size() < page.path("limit").asInt(PAGE)
                                ? ""
                                : Integer.toString(page.path("offset").asInt()
                                        + page.path("jobs").size()))
                .map(job -> new ProviderJob(
                        Transport.text(job, "id"),
                        status(job),
                        JsonNodes.values(job.path("tags")).map(JsonNode::asText).collect(Collectors.joining(","))))
                // Pages shift as jobs arrive.
                .filter(job -> seen.add(job.id()));
    }

    /** A filter that the service does not understand is ignored, so the tags of what comes back are checked too. */
    @Override
    public Optional<String> find(String device, String token, Instant sent) {
        return list("tags", token)
                .filter(job -> job.label().contains(token))
                .map(ProviderJob::id)
                .findFirst();
    }

    private static Job.Status status(JsonNode job) {
        JsonNode state = job.path("state");
        String status =
                Transport.text(state.has("status") ? state : job, "status").toLowerCase(Locale.ROOT);
        boolean tooLong =
                state.path("reason_code").asInt(state.path("reasonCode").asInt()) == RAN_TOO_LONG
                        || status.contains("too long");
        return switch (tooLong ? "failed" : status) {
            case "completed" -> Job.Status.DONE;
            case "failed" -> Job.Status.FAILED;
            case "cancelled" -> Job.Status.CANCELLED;
            case "running" -> Job.Status.RUNNING;
            default -> Job.Status.QUEUED;
        };
    }

    @Override
    public Progress poll(String id, int circuits) {
        JsonNode job = http().get(http().url("jobs", id)
                .newBuilder()
                .addQueryParameter("exclude_params", "true")
                .build());
        if (status(job) == Job.Status.FAILED) {
            return Progress.failed(
                    job.at("/state/reason").asText(job.path("status").asText("")) + " "
                            + job.at("/state/reason_solution").asText(""));
        }
        return status(job) == Job.Status.DONE
                ? results(http().get(http().url("jobs", id, "results")))
                : Progress.of(status(job));
    }

    static Progress results(JsonNode reply) {
        if (reply.has("__type__")) {
            return Progress.failed(
                    "the result is in Qiskit's Python encoding, which Quoin does not read; fetch it with Qiskit");
        }
        return Progress.done(
                reply.has("schema_version") ? ExecutorProgram.readouts(reply) : SamplerProgram.readouts(reply));
    }

    @Override
    public void cancel(String id) {
        try {
            http().send("POST", http().url("jobs", id, "cancel"), null);
        } catch (ServiceException e) {
            if (e.status() != 409) {
                throw e;
            }
        }
    }
}
