package dev.quoin.remote.mock.internal.iqm;

import static dev.quoin.remote.mock.internal.server.Http.object;
import static dev.quoin.remote.mock.internal.server.Http.require;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.quoin.remote.internal.http.JsonNodes;
import dev.quoin.remote.mock.internal.server.Http;
import dev.quoin.remote.mock.internal.server.MockApi;
import dev.quoin.remote.mock.internal.server.MockState;
import dev.quoin.remote.mock.internal.server.Program;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** IQM's server API. It checks a job's shape and size at once, and its instructions only when the job runs. */
public final class IqmApi extends MockApi {
    private static final Map<Integer, String> CODES = Map.of(
            400,
            "invalid_job_payload",
            401,
            "unauthorized",
            403,
            "illegal_job_status",
            413,
            "request_payload_too_large",
            429,
            "rate_limit_exceeded");

    /** Sets up the routes and the built-in devices. */
    public IqmApi(MockState mock) {
        super(mock);
        devices.putAll(IqmDevices.builtIn(mock.now));
        on(
                "GET /api/v1/quantum-computers",
                (call, none) -> ok(object(
                        "quantum_computers",
                        devices.keySet().stream().map(IqmApi::summary).toList())));
        on("GET /api/v1/quantum-computers/*", (call, names) -> ok(summary(alias(names.get(0)))));
        on(
                "GET /api/v1/quantum-computers/*/health",
                (call, names) -> ok(object(
                        "healthy", !mock.offline.contains(alias(names.get(0))), "updated_at", mock.now.toString())));
        on("GET /api/v1/quantum-computers/*/limits", (call, names) -> ok(document(names.get(0), 2)));
        on(
                "GET /api/v1/quantum-computers/*/queue-availability",
                (call, names) -> ok(
                        object("queue_length", mock.queue(alias(names.get(0))).size(), "available", List.of())));
        on(
                "GET /api/v1/quantum-computers/*/artifacts/static-quantum-architectures",
                (call, names) -> ok(layout(document(names.get(0), 0))));
        on("GET /api/v1/calibration-sets/*/*/dynamic-quantum-architecture", (call, names) -> ok(calibration(names, 0)));
        on("GET /api/v1/calibration-sets/*/*/metrics", (call, names) -> ok(calibration(names, 1)));
        on("POST /api/v1/jobs/*/circuit", (call, names) -> submit(alias(names.get(0)), call));
        on("GET /api/v1/jobs/*", (call, ids) -> ok(describe(mock.job(ids.get(0)))));
        on("GET /api/v1/jobs/*/payload", (call, ids) -> ok(mock.job(ids.get(0)).request));
        on("GET /api/v1/jobs/*/artifacts/*", (call, ids) -> artifact(mock.job(ids.get(0)), ids.get(1)));
        on("POST /api/v1/jobs/*/cancel", (call, ids) -> {
            require(mock.cancel(ids.get(0)), 403, "the job has ended");
            return ok(describe(mock.job(ids.get(0))));
        });
        on("DELETE /api/v1/jobs/*", (call, ids) -> {
            mock.cancel(ids.get(0));
            mock.job(ids.get(0)).deleted = true;
            return new Http.Reply(204, "");
        });
    }

    @Override
    public String basePath() {
        return "/api/v1";
    }

    @Override
    public Map<String, String> credentials() {
        return Map.of("token", KEY);
    }

    @Override
    public Map<String, String> environment(String origin) {
        return Map.of("IQM_SERVER_URL", origin, "IQM_TOKEN", KEY);
    }

    @Override
    public boolean isSubmission(Http.Call call) {
        return call.method().equals("POST") && call.path().endsWith("/circuit");
    }

    @Override
    public void authenticate(Http.Call call) {
        require(call.header().apply("Authorization").equals("Bearer " + KEY), 401, "the token is not valid");
    }

    @Override
    public Http.Reply error(int status, String message) {
        String missing = message.contains("no job")
                ? "job_not_found"
                : message.contains("no device") ? "qc_not_found" : "not_found";
        return new Http.Reply(
                status,
                object(
                        "error_code",
                        status == 404 ? missing : CODES.getOrDefault(status, "internal_error"),
                        "message",
                        message,
                        "request_id",
                        mock.newId()));
    }

    private static JsonNode summary(String alias) {
        return object(
                "id", Http.uuid(alias), "alias", alias, "display_name", alias, "station_control_version", "1.0.0");
    }

    /** A device may be named by its id. */
    private String alias(String name) {
        String alias = devices.keySet().stream()
                .filter(each -> Http.uuid(each).equals(name))
                .findAny()
                .orElse(name);
        device(alias);
        return alias;
    }

    private JsonNode document(String name, int index) {
        List<JsonNode> documents = device(alias(name));
        require(index < documents.size() && !documents.get(index).isEmpty(), 404, "the device does not have this");
        return documents.get(index);
    }

    private JsonNode calibration(List<String> deviceAndSet, int index) {
        String set = deviceAndSet.get(1);
        require(
                set.equals("default")
                        || set.equals(document(deviceAndSet.get(0), 0)
                                .path("calibration_set_id")
                                .asText()),
                404,
                "there is no calibration set " + set);
        return document(deviceAndSet.get(0), index);
    }

    private static JsonNode layout(JsonNode architecture) {
        return Http.tree(List.of(object(
                "dut_label", "mock",
                "qubits", architecture.path("qubits"),
                "computational_resonators", architecture.path("computational_resonators"),
                "connectivity",
                        JsonNodes.values(architecture.at("/gates/cz/implementations"))
                                .flatMap(implementation -> JsonNodes.values(implementation.path("loci")))
                                .distinct()
                                .toList())));
    }

    private Http.Reply submit(String name, Http.Call call) {
        JsonNode job = Http.parse(call.body());
        Http.allowOnly(
                job,
                400,
                "circuits",
                "shots",
                "calibration_set_id",
                "qubit_mapping",
                "heralding_mode",
                "dd_mode",
                "dd_strategy",
                "active_reset_cycles",
                "max_circuit_duration_over_t2",
                "move_gate_validation",
                "move_gate_frame_tracking",
                "move_validation_mode",
                "move_gate_frame_tracking_mode",
                "custom_settings");
        String tag = call.first("tag").orElse("");
        require(tag.length() <= 50, 400, "a tag has at most 50 characters");
        require(
                job.path("heralding_mode").asText("none").matches("none|zeros"),
                400,
                "heralding_mode is none or zeros");
        require(
                job.path("dd_mode").asText("disabled").matches("disabled|enabled"),
                400,
                "dd_mode is disabled or enabled");
        JsonNode architecture =
                calibration(List.of(name, job.path("calibration_set_id").asText("default")), 0);
        JsonNode limits = device(name).stream().skip(2).findFirst().orElse(object());
        int shots = job.has("shots")
                ? Http.whole(
                        job.get("shots"),
                        1,
                        limits.path("max_shots_per_circuit").asInt(1_000_000),
                        400,
                        "shots")
                : 1;
        JsonNode all = job.path("circuits");
        require(
                all.isArray()
                        && !all.isEmpty()
                        && all.size() <= limits.path("max_circuits_per_job").asInt(Integer.MAX_VALUE)
                        && (long) all.size() * shots
                                <= limits.path("max_executions_per_job").asLong(Long.MAX_VALUE)
                        && JsonNodes.values(all)
                                .allMatch(circuit -> circuit.path("name").isTextual()
                                        && circuit.path("instructions").size()
                                                <= limits.path("max_instructions_per_circuit")
                                                        .asInt(Integer.MAX_VALUE)),
                400,
                "a job has named circuits, within the limits " + limits);
        return ok(describe(mock.acceptProgram(
                mock.newId(),
                name,
                tag,
                job,
                () -> Program.join(
                        JsonNodes.values(all)
                                .map(circuit -> program(new IqmCircuit(circuit, job, architecture), shots))
                                .toList(),
                        Http::tree))));
    }

    /** The real server promises no order of keys, so this one is unhelpful on purpose. */
    private static Program program(IqmCircuit circuit, int count) {
        List<Map.Entry<String, List<Integer>>> keys = new ArrayList<>(circuit.keys.entrySet());
        Collections.reverse(keys);
        return Program.of(
                circuit.circuit(),
                count,
                shots -> object("measurements", measurements(keys, shots), "measurement_counts", counts(keys, shots)));
    }

    private JsonNode describe(MockState.Task task) {
        String status =
                switch (task.state) {
                    case QUEUED -> "waiting";
                    case RUNNING -> "processing";
                    case DONE -> "completed";
                    case FAILED -> "failed";
                    case CANCELLED -> "cancelled";
                };
        return object(
                "id",
                task.id,
                "type",
                "circuit",
                "status",
                status,
                "tag",
                task.label.isEmpty() ? null : task.label,
                "qc",
                object("id", Http.uuid(task.device)),
                "queue_position",
                task.state == MockState.State.QUEUED
                        ? Integer.valueOf(Math.max(0, mock.queue(task.device).indexOf(task)))
                        : null,
                "artifacts",
                task.state == MockState.State.DONE
                        ? List.of(object("type", "measurements"), object("type", "measurement_counts"))
                        : List.of(),
                "messages",
                List.of(),
                "errors",
                task.failure.isEmpty()
                        ? List.of()
                        : List.of(
                                object("source", "iqm-server", "message", task.failure, "error_code", "invalid_input")),
                "compilation",
                object("calibration_set_id", document(task.device, 0).get("calibration_set_id")),
                "timeline",
                List.of(object("source", "iqm-server", "status", status, "timestamp", task.created.toString())));
    }

    private static Http.Reply artifact(MockState.Task task, String type) {
        require(
                task.state == MockState.State.DONE && type.matches("measurements|measurement_counts"),
                404,
                "the job has no such artifact");
        return ok(Http.tree(JsonNodes.values(task.result())
                .map(circuit -> circuit.get(type))
                .toList()));
    }

    private static JsonNode measurements(List<Map.Entry<String, List<Integer>>> keys, List<BigInteger> shots) {
        ObjectNode all = object();
        keys.forEach(key -> all.set(
                key.getKey(),
                Http.tree(shots.stream().map(shot -> row(shot, key.getValue())).toList())));
        return all;
    }

    private static JsonNode counts(List<Map.Entry<String, List<Integer>>> keys, List<BigInteger> shots) {
        List<Integer> bits =
                keys.stream().flatMap(key -> key.getValue().stream()).toList();
        return object(
                "measurement_keys", keys.stream().map(Map.Entry::getKey).toList(),
                "counts",
                        shots.stream()
                                .collect(Collectors.groupingBy(
                                        shot -> digits(shot, bits), TreeMap::new, Collectors.counting())));
    }
}
