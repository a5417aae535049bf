package dev.quoin.remote.aqt.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.quoin.backend.Job;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.QuoinException;
import dev.quoin.remote.internal.http.JsonNodes;
import dev.quoin.remote.spi.BearerToken;
import dev.quoin.remote.spi.Credentials;
import dev.quoin.remote.spi.Device;
import dev.quoin.remote.spi.DeviceStatus;
import dev.quoin.remote.spi.DeviceStatus.Availability;
import dev.quoin.remote.spi.Progress;
import dev.quoin.remote.spi.Readout;
import dev.quoin.remote.spi.Run;
import dev.quoin.remote.spi.Service;
import dev.quoin.remote.spi.ServiceException;
import dev.quoin.remote.spi.Settings;
import dev.quoin.remote.spi.Transport;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import okhttp3.HttpUrl;

/** AQT's routes. A device is named {@code workspace/resource}, or by its resource alone. There is no list of jobs. */
public final class AqtService implements Service {
    private static final String PORTAL = "https://arnica.aqt.eu";

    private final HttpUrl base;
    private final Transport http;

    /** Reads the settings, and makes no call. */
    public AqtService(Settings settings) {
        AqtFiles files = new AqtFiles(settings);
        UnaryOperator<String> versioned = url -> url.replaceAll("/+$", "") + "/v1";
        base = settings.url(settings.get("endpoint")
                .or(() -> settings.get("arnicaUrl", "AQT_ARNICA_URL").map(versioned))
                .or(() -> settings.get("portalUrl", "AQT_PORTAL_URL")
                        .map(url -> String.valueOf(settings.url(url).resolve("/api/v1"))))
                .or(() -> files.config("arnica_url").map(versioned))
                .orElse(PORTAL + "/api/v1"));
        http = new Transport(settings, base, credentials(settings, files, base), 600);
    }

    /**
     * Variables come before files, and client credentials before a token from the same place, since that can expire
     * while a job waits.
     */
    private static Credentials credentials(Settings settings, AqtFiles files, HttpUrl base) {
        Optional<String> token = settings.secret("token", "AQT_TOKEN");
        Function<String, Optional<String>> saved = key -> token.isPresent() ? Optional.empty() : files.config(key);
        Optional<String> id = settings.get("clientId", "AQT_CLIENT_ID").or(() -> saved.apply("client_id"));
        Optional<String> secret = settings.get("clientSecret", "AQT_CLIENT_SECRET")
                .or(() -> saved.apply("client_secret"))
                .map(settings::conceal);
        if (id.isEmpty() || secret.isEmpty() || settings.get("token").isPresent()) {
            String first = token.or(files::accessToken)
                    .orElseThrow(() -> settings.missing("token", "an access token or client credentials", "AQT_TOKEN"));
            // The file is read for each call, so that a new login reaches a job that is waiting.
            return (method, url, body) -> Map.of(
                    "Authorization", "Bearer " + token.or(files::accessToken).orElse(first));
        }
        Transport auth = new Transport(
                settings,
                settings.companion(settings.get("authEndpoint"), base, "https://arnica.eu.auth0.com"),
                Credentials.NONE,
                1);
        JsonNode grant = Transport.object()
                .put("grant_type", "client_credentials")
                .put("client_id", id.get())
                .put("client_secret", secret.get())
                .put("audience", PORTAL + "/api");
        return new BearerToken(() -> auth.send("POST", auth.url("oauth", "token"), grant), settings, Map.of());
    }

    @Override
    public String endpoint() {
        return base.toString();
    }

    @Override
    public List<String> devices() {
        return JsonNodes.values(http.get(http.url("workspaces")))
                .flatMap(workspace -> JsonNodes.values(workspace.path("resources"))
                        .map(resource -> Transport.text(workspace, "id") + "/" + Transport.text(resource, "id")))
                .toList();
    }

    @Override
    public List<DeviceStatus> statuses() {
        return devices().stream().map(this::status).toList();
    }

    private DeviceStatus status(String name) {
        JsonNode device = http.get(http.url("resources", name.split("/", 2)[1]));
        Availability availability =
                switch (device.path("status").asText()) {
                    case "online" -> Availability.ONLINE;
                    case "offline", "unavailable" -> Availability.OFFLINE;
                    case "maintenance" -> Availability.LIMITED;
                    default -> Availability.UNKNOWN;
                };
        return DeviceStatus.of(name, availability)
                .withSimulator(device.path("type").asText().equals("simulator"))
                .withQubits(device.path("available_qubits"))
                .withCalibrated(device.at("/characterisation/updated_at"));
    }

    @Override
    public Device device(String name) {
        List<String> all = devices();
        List<String> found = all.stream()
                .filter(device -> device.equals(name) || device.endsWith("/" + name))
                .toList();
        if (found.size() != 1) {
            throw new QuoinException(
                    found.isEmpty()
                            ? "aqt has no device '" + name + "' for this account; choose from " + all
                            : "several workspaces have '" + name + "', and each is billed apart; choose from " + found);
        }
        return AqtDevices.read(
                found.get(0), http.get(http.url("resources", found.get(0).split("/", 2)[1])));
    }

    @Override
    public JsonNode encode(Device device, List<Run> runs, String token) {
        ObjectNode job = Transport.object().put("job_type", "quantum_circuit").put("label", token);
        ArrayNode circuits = job.putObject("payload").putArray("circuits");
        for (Run run : runs) {
            ArrayNode operations = circuits.addObject()
                    .put("repetitions", run.shots())
                    .put("number_of_qubits", run.qubits().last() + 1)
                    .putArray("quantum_circuit");
            run.gates().forEach(gate -> write(gate, operations.addObject()));
            operations.addObject().put("operation", "MEASURE");
        }
        return job;
    }

    /** Angles are in units of π. */
    private static void write(Operation.Apply apply, ObjectNode out) {
        double[] angles = apply.gate().expressions().stream()
                .mapToDouble(angle -> angle.value() / Math.PI)
                .toArray();
        List<Integer> qubits = apply.qubits();
        switch (((Gate.Standard) apply.gate()).type()) {
            case R ->
                out.put("operation", "R")
                        .put("qubit", qubits.get(0))
                        .put("theta", angles[0])
                        .put("phi", angles[1]);
            case RZ -> out.put("operation", "RZ").put("qubit", qubits.get(0)).put("phi", angles[0]);
            default ->
                out.put("operation", "RXX")
                        .put("theta", angles[0])
                        .putArray("qubits")
                        .add(qubits.get(0))
                        .add(qubits.get(1));
        }
    }

    @Override
    public String submit(String device, JsonNode payload) {
        String[] names = device.split("/", 2);
        return Transport.text(
                http.submit(http.url("submit", names[0], names[1]), payload).path("job"), "job_id");
    }

    @Override
    public Progress poll(String id, int circuits) {
        JsonNode reply = http.get(http.url("result", id));
        if (!reply.has("response") && reply.has("message")) {
            throw ServiceException.notFound("aqt does not know job " + id);
        }
        JsonNode response = reply.path("response");
        return switch (Transport.text(response, "status")) {
            case "finished" ->
                Progress.done(IntStream.range(0, circuits)
                        .mapToObj(i -> Readout.ofShots(
                                JsonNodes.values(response.path("result").path(Integer.toString(i)))
                                        .map(shot -> Readout.outcome(shot, qubit -> qubit))
                                        .toList()))
                        .toList());
            case "error" -> Progress.failed(response.path("message").asText(""));
            case "cancelled" -> Progress.of(Job.Status.CANCELLED);
            case "ongoing" -> Progress.of(Job.Status.RUNNING);
            default -> Progress.of(Job.Status.QUEUED);
        };
    }

    @Override
    public void cancel(String id) {
        try {
            http.send("DELETE", http.url("jobs", id), null);
        } catch (ServiceException e) {
            // What a job that has ended answers is not documented; the poll that follows tells.
            if (e.isTransient() || e.status() == 401 || e.status() == 403) {
                throw e;
            }
        }
    }
}
