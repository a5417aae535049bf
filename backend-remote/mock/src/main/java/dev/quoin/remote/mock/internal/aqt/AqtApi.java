package dev.quoin.remote.mock.internal.aqt;

import static dev.quoin.remote.mock.internal.server.Http.object;
import static dev.quoin.remote.mock.internal.server.Http.require;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.remote.internal.http.JsonNodes;
import dev.quoin.remote.mock.internal.server.Http;
import dev.quoin.remote.mock.internal.server.MockApi;
import dev.quoin.remote.mock.internal.server.MockState;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.ToIntFunction;

/** AQT's Arnica API. It checks a job's ranges at once, and the device's width only when the job runs. */
public final class AqtApi extends MockApi {
    private static final String CLIENT = "mock-client";

    /** Sets up the routes and the built-in devices. */
    public AqtApi(MockState mock) {
        super(mock);
        addTrap("trap", 12);
        addTrap("trap_20", 20);
        on("POST /oauth/token", (call, none) -> token(Http.parse(call.body())));
        on("GET /api/v1/workspaces", (call, none) -> workspaces());
        on("GET /api/v1/resources/*", (call, names) -> resource(names.get(0)));
        on("POST /api/v1/submit/*/*", (call, names) -> submit(String.join("/", names), Http.parse(call.body())));
        on("GET /api/v1/result/*", (call, ids) -> result(mock.job(ids.get(0))));
        on(
                "DELETE /api/v1/jobs/*",
                (call, ids) -> new Http.Reply(
                        mock.cancel(ids.get(0)) || mock.job(ids.get(0)).state != MockState.State.CANCELLED ? 204 : 208,
                        ""));
    }

    private void addTrap(String id, int qubits) {
        Map<String, Object> perQubit = new LinkedHashMap<>();
        range(qubits).forEach(qubit -> perQubit.put(qubit.toString(), measured(99.95 - 0.002 * qubit)));
        ObjectNode figures = object(
                "single_qubit_gate_fidelity",
                perQubit,
                "mean_two_qubit_gate_fidelity",
                measured(98.9),
                "spam_fidelity_lower_bound",
                99.6,
                "t2_coherence_time_s",
                measured(0.5),
                "t1_s",
                measured(1.1),
                "readout_time_micros",
                1500,
                "single_qubit_gate_duration_micros",
                30,
                "two_qubit_gate_duration_micros",
                300,
                "updated_at",
                mock.now.toString());
        devices.put(
                "mock/" + id,
                List.of(object(
                        "id",
                        id,
                        "name",
                        "Mock " + id,
                        "type",
                        "device",
                        "status",
                        "online",
                        "available_qubits",
                        qubits,
                        "status_updated_at",
                        mock.now.toString(),
                        "characterisation",
                        figures)));
    }

    private static JsonNode measured(double value) {
        return object("value", value, "uncertainty", 0.01);
    }

    @Override
    public String basePath() {
        return "/api/v1";
    }

    @Override
    public Map<String, String> credentials() {
        return Map.of("clientId", CLIENT, "clientSecret", KEY);
    }

    @Override
    public Map<String, String> environment(String origin) {
        return Map.of("AQT_PORTAL_URL", origin, "AQT_ARNICA_URL", origin + "/api", "AQT_TOKEN", KEY);
    }

    @Override
    public boolean isSubmission(Http.Call call) {
        return call.path().startsWith("/api/v1/submit/");
    }

    @Override
    public void authenticate(Http.Call call) {
        String authorization = call.header().apply("Authorization");
        require(
                call.path().equals("/oauth/token")
                        || authorization.equals("Bearer " + KEY)
                        || mock.accepts(authorization),
                401,
                "Not authenticated");
    }

    @Override
    public Http.Reply error(int status, String message) {
        return new Http.Reply(
                status,
                object(
                        "detail",
                        status == 422
                                ? List.of(object("loc", List.of("body"), "msg", message, "type", "value_error"))
                                : message));
    }

    private Http.Reply token(JsonNode grant) {
        require(
                grant.path("grant_type").asText().equals("client_credentials")
                        && grant.path("client_id").asText().equals(CLIENT)
                        && grant.path("client_secret").asText().equals(KEY)
                        && grant.path("audience").asText().equals("https://arnica.aqt.eu/api"),
                401,
                "access_denied");
        return ok(object(
                "access_token", mock.issueToken(Duration.ofHours(10)), "token_type", "Bearer", "expires_in", 36_000));
    }

    private Http.Reply workspaces() {
        Map<String, List<JsonNode>> resources = new TreeMap<>();
        devices.forEach((name, documents) -> resources
                .computeIfAbsent(name.split("/", 2)[0], key -> new ArrayList<>())
                .add(documents.get(0).<ObjectNode>deepCopy().retain("id", "name", "type")));
        return ok(Http.tree(resources.entrySet().stream()
                .map(workspace -> object(
                        "id",
                        workspace.getKey(),
                        "accepting_job_submissions",
                        true,
                        "jobs_being_processed",
                        true,
                        "resources",
                        workspace.getValue()))
                .toList()));
    }

    private Http.Reply resource(String id) {
        String name = devices.keySet().stream()
                .filter(each -> each.endsWith("/" + id))
                .findFirst()
                .orElseThrow(() -> new Http.Refusal(403, "Resource not available"));
        return ok(device(name)
                .get(0)
                .<ObjectNode>deepCopy()
                .put("status", mock.offline.contains(name) ? "offline" : "online"));
    }

    private Http.Reply submit(String name, JsonNode job) {
        require(
                devices.keySet().stream().anyMatch(each -> each.startsWith(name.split("/", 2)[0] + "/")),
                403,
                "Workspace not available");
        int available = device(name).get(0).path("available_qubits").asInt();
        JsonNode circuits = job.at("/payload/circuits");
        require(
                circuits.isArray() && !circuits.isEmpty() && circuits.size() <= 50,
                422,
                "payload.circuits must hold 1 to 50 circuits");
        List<MockState.Work> work = JsonNodes.values(circuits).map(AqtApi::read).toList();
        MockState.Task task = mock.accept(mock.newId(), name, job.path("label").asText(""), job, () -> {
            work.forEach(each -> require(
                    each.circuit().qubits() <= available, 422, "the resource has only " + available + " qubits"));
            return work;
        });
        return ok(object("job", header(task), "response", object("status", "queued")));
    }

    private static MockState.Work read(JsonNode circuit) {
        int qubits = Http.whole(circuit.path("number_of_qubits"), 1, 31, 422, "number_of_qubits");
        JsonNode operations = circuit.path("quantum_circuit");
        require(
                operations.size() <= 2000
                        && operations.path(operations.size() - 1).equals(object("operation", "MEASURE")),
                422,
                "a circuit has at most 2000 operations, and ends with MEASURE");
        CircuitBuilder builder = Circuit.builder(qubits);
        ToIntFunction<JsonNode> qubit = value -> Http.whole(value, 0, qubits - 1, 422, "qubit");
        JsonNodes.values(operations).limit(operations.size() - 1L).forEach(operation -> {
            BiFunction<String, Double, Double> angle = (field, max) ->
                    Math.PI * Http.number(operation.path(field), max.isInfinite() ? -max : 0, max, 422, field);
            switch (operation.path("operation").asText()) {
                case "R" -> {
                    Http.allowOnly(operation, 422, "operation", "qubit", "theta", "phi");
                    builder.apply(
                            rotation("r", angle.apply("theta", 1.0), axis(angle.apply("phi", 2.0))),
                            qubit.applyAsInt(operation.path("qubit")));
                }
                case "RZ" -> {
                    Http.allowOnly(operation, 422, "operation", "qubit", "phi");
                    builder.apply(
                            rotation("rz", angle.apply("phi", Double.POSITIVE_INFINITY), z()),
                            qubit.applyAsInt(operation.path("qubit")));
                }
                case "RXX" -> {
                    Http.allowOnly(operation, 422, "operation", "qubits", "theta");
                    int[] pair = JsonNodes.values(operation.path("qubits"))
                            .mapToInt(qubit)
                            .distinct()
                            .toArray();
                    require(pair.length == 2, 422, "RXX takes two distinct qubits");
                    builder.apply(rotation("rxx", angle.apply("theta", 0.5), axis(0).tensor(axis(0))), pair);
                }
                default ->
                    throw new Http.Refusal(
                            422, "an operation before the last must be R, RZ or RXX, but is " + operation);
            }
        });
        return new MockState.Work(
                builder.build(), Http.whole(circuit.path("repetitions"), 1, 2000, 422, "repetitions"));
    }

    private static JsonNode header(MockState.Task task) {
        String[] names = task.device.split("/", 2);
        return object(
                "job_id",
                task.id,
                "job_type",
                "quantum_circuit",
                "label",
                task.request.get("label"),
                "resource_id",
                names[1],
                "workspace_id",
                names[0]);
    }

    private static Http.Reply result(MockState.Task task) {
        Map<String, Object> shots = new TreeMap<>();
        range(task.outcome.shots().size())
                .forEach(i -> shots.put(
                        i.toString(),
                        task.outcome.shots().get(i).stream()
                                .map(shot -> row(
                                        shot, range(task.work.get(i).circuit().qubits())))
                                .toList()));
        return ok(object(
                "job",
                header(task),
                "response",
                switch (task.state) {
                    case QUEUED -> object("status", "queued");
                    case RUNNING -> object("status", "ongoing", "finished_count", 0);
                    case DONE -> object("status", "finished", "result", shots);
                    case FAILED -> object("status", "error", "message", task.failure);
                    case CANCELLED -> object("status", "cancelled");
                }));
    }
}
