package dev.quoin.remote.iqm.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.quoin.backend.Job;
import dev.quoin.circuit.QuoinException;
import dev.quoin.circuit.internal.Source;
import dev.quoin.remote.internal.http.JsonNodes;
import dev.quoin.remote.spi.Credentials;
import dev.quoin.remote.spi.Device;
import dev.quoin.remote.spi.DeviceStatus;
import dev.quoin.remote.spi.DeviceStatus.Availability;
import dev.quoin.remote.spi.Progress;
import dev.quoin.remote.spi.Run;
import dev.quoin.remote.spi.Service;
import dev.quoin.remote.spi.ServiceException;
import dev.quoin.remote.spi.Settings;
import dev.quoin.remote.spi.Transport;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import okhttp3.HttpUrl;

/** IQM's routes. A device is named by its alias. There is no list of jobs. */
public final class IqmService implements Service {
    /** The field of a recorded payload that holds its token, which IQM takes in the query. */
    private static final String TAG = "tag";

    private final Settings settings;
    private final HttpUrl base;
    private final boolean timeslot;
    private final Transport http;

    /** Reads the settings, and makes no call. */
    public IqmService(Settings settings) {
        this.settings = settings;
        HttpUrl given = settings.url(
                settings.get("endpoint", "IQM_SERVER_URL", "IQM_BASE_URL").orElse("https://resonance.iqm.tech"));
        base = api(given);
        timeslot = settings.get("timeslot").isPresent()
                ? settings.flag("timeslot")
                : given.encodedPath().endsWith(":timeslot");
        http = new Transport(settings, base, credentials(settings), 600);
    }

    /** Older URLs start with {@code cocos.}, and end in a device. As in IQM's client, a path that ends in a slash names none. */
    static HttpUrl api(HttpUrl given) {
        String path = given.encodedPath();
        String prefix =
                path.matches(".*/api/v1/?") ? path.replaceFirst("api/v1/?$", "") : path.replaceFirst("[^/]*$", "");
        return given.newBuilder()
                .host(given.host().replaceFirst("^cocos\\.", ""))
                .encodedPath(prefix + "api/v1")
                .build();
    }

    /** The file is read for each call, since another program keeps it fresh. */
    private static Credentials credentials(Settings settings) {
        Optional<String> token = settings.secret("token", "IQM_TOKEN");
        Optional<Path> file = settings.get("tokensFile", "IQM_TOKENS_FILE").map(Path::of);
        if (token.isEmpty() && file.isEmpty()) {
            throw settings.missing("token", "an API token", "IQM_TOKEN");
        }
        return (method, url, body) ->
                Map.of("Authorization", "Bearer " + token.orElseGet(() -> settings.conceal(saved(file.orElseThrow()))));
    }

    private static String saved(Path file) {
        try {
            return Transport.text(Transport.parse(Source.read(file).text()), "access_token");
        } catch (ServiceException e) {
            throw new QuoinException(
                    file + " is no JSON object with an 'access_token'; sign in again, or set IQM_TOKEN");
        }
    }

    @Override
    public String endpoint() {
        return base.toString();
    }

    @Override
    public List<String> devices() {
        return JsonNodes.values(http.get(http.url("quantum-computers")).path("quantum_computers"))
                .map(device -> Transport.text(device, "alias"))
                .toList();
    }

    @Override
    public List<DeviceStatus> statuses() {
        return devices().stream().map(this::status).toList();
    }

    private DeviceStatus status(String name) {
        JsonNode healthy = about(name, "health").path("healthy");
        Availability known = healthy.asBoolean() ? Availability.ONLINE : Availability.OFFLINE;
        JsonNode qubits = http.getIfPresent(calibration(name, "default", "dynamic-quantum-architecture"))
                .path("qubits");
        return DeviceStatus.of(name, healthy.isBoolean() ? known : Availability.UNKNOWN)
                .withSimulator(name.endsWith(":mock"))
                .withQubits(qubits.isArray() ? IntNode.valueOf(qubits.size()) : qubits)
                .withQueuedJobs(about(name, "queue-availability").path("queue_length"))
                .withCalibrated(http.getIfPresent(calibration(name, "default", "metrics"))
                        .path("end_timestamp"));
    }

    private JsonNode about(String name, String subject) {
        return http.getIfPresent(http.url("quantum-computers", name, subject));
    }

    private HttpUrl calibration(String name, String set, String document) {
        return http.url("calibration-sets", name, set, document);
    }

    @Override
    public Device device(String name) {
        JsonNode architecture = http.get(calibration(name, "default", "dynamic-quantum-architecture"));
        if (name.endsWith(":mock")) {
            settings.listener()
                    .onWarning("iqm's " + name + " only checks a job, and gives random bits; mock:iqm simulates it");
        }
        return IqmDevices.read(name, architecture, metrics(name, architecture), about(name, "limits"));
    }

    private JsonNode metrics(String name, JsonNode architecture) {
        return http.getIfPresent(calibration(name, Transport.text(architecture, "calibration_set_id"), "metrics"));
    }

    @Override
    public List<JsonNode> documents(Device device) {
        return Stream.of(
                        device.description(),
                        metrics(device.name(), device.description()),
                        about(device.name(), "limits"))
                .map(document -> document.isObject() ? document : Transport.object())
                .toList();
    }

    @Override
    public boolean reportsQubits() {
        return false;
    }

    @Override
    public JsonNode encode(Device device, List<Run> runs, String token) {
        ObjectNode job = Transport.object()
                .put(TAG, token)
                .put("shots", runs.get(0).shots())
                .put("calibration_set_id", Transport.text(device.description(), "calibration_set_id"));
        ArrayNode circuits = job.putArray("circuits");
        IqmArchitecture architecture = new IqmArchitecture(device.description());
        for (Run run : runs) {
            String name = "c" + circuits.size();
            circuits.addObject().put("name", name).set("instructions", IqmCircuits.write(run.circuit(), architecture));
        }
        return job;
    }

    @Override
    public String submit(String device, JsonNode payload) {
        ObjectNode job = payload.deepCopy();
        HttpUrl.Builder url = http.url("jobs", device, "circuit")
                .newBuilder()
                .addQueryParameter(TAG, job.remove(TAG).asText());
        return Transport.text(
                http.submit((timeslot ? url.addQueryParameter("use_timeslot", "true") : url).build(), job), "id");
    }

    @Override
    public Progress poll(String id, int circuits) {
        JsonNode job = http.get(http.url("jobs", id));
        return switch (Transport.text(job, "status")) {
            case "completed", "ready" ->
                Progress.done(JsonNodes.values(http.get(http.url("jobs", id, "artifacts", "measurements")))
                        .map(IqmCircuits::readout)
                        .toList());
            case "failed" ->
                Progress.failed(JsonNodes.values(job.path("errors"))
                        .map(error -> error.path("message").asText(""))
                        .collect(Collectors.joining("; ")));
            case "cancelled", "aborted" -> Progress.of(Job.Status.CANCELLED);
            case "processing" -> Progress.of(Job.Status.RUNNING);
            default -> Progress.of(Job.Status.QUEUED);
        };
    }

    /** IQM counts the jobs ahead. */
    @Override
    public OptionalLong queuePosition(String id) {
        return DeviceStatus.count(http.get(http.url("jobs", id)).path("queue_position")).stream()
                .map(ahead -> ahead + 1)
                .findAny();
    }

    @Override
    public void cancel(String id) {
        try {
            http.send("POST", http.url("jobs", id, "cancel"), null);
        } catch (ServiceException e) {
            if (!String.valueOf(e.getMessage()).contains("illegal_job_status")) {
                throw e;
            }
        }
    }
}
