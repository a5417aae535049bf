package dev.quoin.remote.ionq.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.quoin.backend.Job;
import dev.quoin.remote.internal.http.JsonNodes;
import dev.quoin.remote.spi.Cost;
import dev.quoin.remote.spi.Device;
import dev.quoin.remote.spi.DeviceStatus;
import dev.quoin.remote.spi.DeviceStatus.Availability;
import dev.quoin.remote.spi.Progress;
import dev.quoin.remote.spi.ProviderJob;
import dev.quoin.remote.spi.Readout;
import dev.quoin.remote.spi.Run;
import dev.quoin.remote.spi.Service;
import dev.quoin.remote.spi.ServiceException;
import dev.quoin.remote.spi.Settings;
import dev.quoin.remote.spi.Transport;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import okhttp3.HttpUrl;

/** IonQ's routes. */
public final class IonqService implements Service {
    /** A lost job is among the newest, if the list is in any sensible order. */
    private static final int SEARCHED = 2000;

    private final Settings settings;
    private final HttpUrl base;
    private final Optional<String> key;
    private final Transport http;
    private final IonqOptions options;

    /** Reads the settings, and makes no call. */
    public IonqService(Settings settings) {
        this.settings = settings;
        options = IonqOptions.of(settings);
        base = settings.url(settings.get("endpoint", "IONQ_API_URL").orElse("https://api.ionq.co/v0.4"));
        key = settings.secret("token", "IONQ_API_KEY", "QISKIT_IONQ_API_TOKEN", "IONQ_API_TOKEN");
        http = new Transport(
                settings,
                base,
                (method, url, body) -> key.map(value -> Map.of("Authorization", "apiKey " + value))
                        .orElse(Map.of()),
                600);
    }

    @Override
    public String endpoint() {
        return base.toString();
    }

    @Override
    public List<String> devices() {
        return backends().map(device -> Transport.text(device, "backend")).toList();
    }

    private Stream<JsonNode> backends() {
        return JsonNodes.values(http.get(http.url("backends")))
                .filter(device -> !device.path("status").asText().equals("retired"));
    }

    @Override
    public List<DeviceStatus> statuses() {
        return backends().map(this::deviceStatus).toList();
    }

    private DeviceStatus deviceStatus(JsonNode device) {
        String name = Transport.text(device, "backend");
        Availability whenAvailable = device.path("degraded").asBoolean() ? Availability.LIMITED : Availability.ONLINE;
        DeviceStatus status = DeviceStatus.of(
                        name, device.path("status").asText().equals("available") ? whenAvailable : Availability.OFFLINE)
                .withQubits(device.path("qubits"))
                .withQueueTime(device.path("average_queue_time"), ChronoUnit.MILLIS);
        return name.equals("simulator")
                ? status.withSimulator(true)
                : status.withCalibrated(characterisations(name).at("/characterizations/0/date"));
    }

    @Override
    public Device device(String name) {
        return IonqDevices.read(
                http.get(http.url("backends", name)),
                name.equals("simulator") ? MissingNode.getInstance() : calibration(name));
    }

    @Override
    public List<JsonNode> documents(Device device) {
        return device.name().equals("simulator")
                ? List.of(device.description())
                : List.of(device.description(), calibration(device.name()));
    }

    private JsonNode calibration(String name) {
        JsonNode found = characterisations(name);
        if (found.isMissingNode()) {
            settings.listener()
                    .onWarning(
                            "ionq has no characterisation of " + name + ", so all its qubits are taken to be linked");
        }
        return found.at("/characterizations/0");
    }

    private JsonNode characterisations(String name) {
        return http.getIfPresent(http.url("backends", name, "characterizations")
                .newBuilder()
                .addQueryParameter("limit", "1")
                .build());
    }

    @Override
    public JsonNode encode(Device device, List<Run> runs, String token) {
        if (key.isEmpty()) {
            throw settings.missing("token", "an API key", "IONQ_API_KEY");
        }
        return options.addTo(IonqPayloads.encode(device, runs, token));
    }

    @Override
    public String submit(String device, JsonNode payload) {
        return Transport.text(http.submit(http.url("jobs"), payload), "id");
    }

    @Override
    public Stream<ProviderJob> jobs(String device) {
        return Transport.pages(
                        cursor -> {
                            HttpUrl.Builder url = http.url("jobs").newBuilder().addQueryParameter("target", device);
                            return http.get((cursor.isEmpty() ? url : url.addQueryParameter("next", cursor)).build());
                        },
                        "jobs",
                        page -> page.path("next").asText(""))
                .filter(job -> !job.path("parent_job_id").isTextual())
                .map(job -> new ProviderJob(
                        Transport.text(job, "id"),
                        status(job),
                        job.path("metadata").path(IonqPayloads.TOKEN_FIELD).asText("")));
    }

    @Override
    public Optional<String> find(String device, String token, Instant sent) {
        return jobs(device)
                .limit(SEARCHED)
                .filter(job -> job.label().equals(token))
                .map(ProviderJob::id)
                .findFirst();
    }

    private static Job.Status status(JsonNode job) {
        return switch (Transport.text(job, "status")) {
            case "completed" -> Job.Status.DONE;
            case "failed" -> Job.Status.FAILED;
            case "canceled", "deleted" -> Job.Status.CANCELLED;
            case "started", "running" -> Job.Status.RUNNING;
            default -> Job.Status.QUEUED;
        };
    }

    @Override
    public Progress poll(String id, int circuits) {
        JsonNode job = http.get(http.url("jobs", id));
        if (status(job) == Job.Status.FAILED) {
            return failure(job);
        } else if (status(job) != Job.Status.DONE || circuits == 0) {
            return Progress.of(status(job));
        } else if (circuits == 1) {
            return Progress.done(List.of(readout(job, job)));
        }
        List<JsonNode> children = new ArrayList<>(JsonNodes.values(job.path("child_job_ids"))
                .map(child -> http.get(http.url("jobs", child.asText())))
                .toList());
        // The order of the children is not promised, so their names decide where they have kept them.
        if (children.stream().allMatch(child -> child.path("name").asText().matches("c\\d{1,9}"))) {
            children.sort(Comparator.comparingInt(
                    child -> Integer.parseInt(child.get("name").asText().substring(1))));
        }
        return children.stream()
                .filter(child -> status(child) == Job.Status.FAILED)
                .findFirst()
                .map(IonqService::failure)
                .orElseGet(() -> Progress.done(
                        children.stream().map(child -> readout(child, job)).toList()));
    }

    private static Progress failure(JsonNode job) {
        JsonNode failure = job.path("failure");
        return Progress.failed(failure.path("code").asText("") + " "
                + failure.path("message").asText(failure.path("error").asText("")));
    }

    /** The most informative form that can be had, for a job or for one circuit of a batch. */
    private Readout readout(JsonNode job, JsonNode batch) {
        String id = Transport.text(job, "id");
        Optional<String> aggregation = IonqOptions.aggregationOf(batch);
        if (aggregation.isPresent()) {
            // The shots of a debiased job are those before aggregation.
            return IonqResults.read(
                    "probabilities",
                    http.get(http.url("jobs", id, "results", "probabilities")
                            .newBuilder()
                            .addQueryParameter("aggregation", aggregation.get())
                            .build()));
        }
        for (String form : IonqResults.FORMS) {
            Optional<HttpUrl> url = place(job, form);
            try {
                if (url.isPresent()) {
                    return IonqResults.read(form, http.get(url.get()), isIdeal(batch));
                }
            } catch (ServiceException e) {
                if (form.equals("probabilities") || Thread.currentThread().isInterrupted()) {
                    throw e;
                }
                settings.listener()
                        .onWarning("the " + form + " of ionq's job " + id
                                + " cannot be fetched, so a coarser form is read: " + e.getMessage());
            }
        }
        return IonqResults.read(
                "probabilities", http.get(http.url("jobs", id, "results", "probabilities")), isIdeal(batch));
    }

    private Optional<HttpUrl> place(JsonNode job, String form) {
        return Stream.of("ionq.result." + form + ".json.v2", "ionq.result." + form + ".json.v1", form)
                .map(job.path("results")::path)
                .flatMap(place -> Stream.ofNullable(
                        place.hasNonNull("id")
                                ? http.url(
                                        "jobs",
                                        Transport.text(job, "id"),
                                        "artifacts",
                                        place.get("id").asText())
                                : place.hasNonNull("url")
                                        ? base.resolve(place.get("url").asText())
                                        : null))
                .findFirst();
    }

    /** The simulator takes no shots unless it is given a noise model. */
    private static boolean isIdeal(JsonNode job) {
        return job.path("backend").asText().equals("simulator")
                && job.at("/noise/model").asText("ideal").equals("ideal");
    }

    @Override
    public void cancel(String id) {
        http.send("PUT", http.url("jobs", id, "status", "cancel"), null);
    }

    @Override
    public Optional<Cost> estimate(Device device, Run run) {
        HttpUrl.Builder url = http.url("jobs", "estimate")
                .newBuilder()
                .addQueryParameter("backend", device.name())
                .addQueryParameter("error_mitigation", Boolean.toString(options.debiasing()));
        int twoQubit = run.circuit().twoQubitCount();
        new TreeMap<>(Map.of(
                        "qubits",
                        run.qubits().last() + 1L,
                        "shots",
                        run.shots(),
                        "1q_gates",
                        (long) run.gates().size() - twoQubit,
                        "2q_gates",
                        (long) twoQubit))
                .forEach((name, value) -> url.addQueryParameter(name, value.toString()));
        JsonNode reply = http.get(url.build());
        return Optional.of(new Cost(
                Double.parseDouble(Transport.text(reply, "estimated_total_cost")),
                reply.path("estimated_unit").asText("usd")));
    }

    @Override
    public Optional<JsonNode> asDryRun(JsonNode payload) {
        return Optional.of(payload.<ObjectNode>deepCopy().put("dry_run", true));
    }
}
