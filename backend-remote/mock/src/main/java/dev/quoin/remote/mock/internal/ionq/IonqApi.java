package dev.quoin.remote.mock.internal.ionq;

import static dev.quoin.remote.mock.internal.server.Http.object;
import static dev.quoin.remote.mock.internal.server.Http.require;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.quoin.noise.Channels;
import dev.quoin.noise.NoiseModel;
import dev.quoin.remote.internal.http.JsonNodes;
import dev.quoin.remote.mock.internal.server.Http;
import dev.quoin.remote.mock.internal.server.MockApi;
import dev.quoin.remote.mock.internal.server.MockState;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** IonQ's API, version 0.4. It checks a job's shape at once, and its circuit only when the job runs. */
public final class IonqApi extends MockApi {
    private static final int PAGE = 25;
    private static final String BATCH = "ionq.multi-circuit.v1";

    /** Made up, and the same for each of the simulator's models. */
    private static final NoiseModel SIMULATOR_NOISE =
            NoiseModel.NONE.onGates(Channels.depolarizing(0.01, 2)).readoutError(0.005, 0.005);

    private final IonqResults results;
    private final Map<String, ObjectNode> sessions = new HashMap<>();

    /** Sets up the routes and the built-in devices. */
    public IonqApi(MockState mock) {
        super(mock);
        results = new IonqResults(mock);
        devices.put("qpu.mock-zz", List.of(backend("qpu.mock-zz", 12, "gpi", "gpi2", "zz"), figures(12)));
        devices.put("qpu.mock-ms", List.of(backend("qpu.mock-ms", 12, "gpi", "gpi2", "ms"), figures(12)));
        devices.put("simulator", List.of(backend("simulator", 12)));
        devices.put("qpu.mock-zz-36", List.of(backend("qpu.mock-zz-36", 36, "gpi", "gpi2", "zz"), figures(36)));
        on("GET /v0.4/whoami", (call, none) -> ok(object("key_id", "mock", "key_name", "mock")));
        on(
                "GET /v0.4/backends",
                (call, none) -> ok(
                        Http.tree(devices.keySet().stream().map(this::describe).toList())));
        on("GET /v0.4/backends/*", (call, names) -> ok(describe(names.get(0))));
        on(
                "GET /v0.4/backends/*/characterizations",
                (call, names) -> ok(object(
                        "characterizations",
                        device(names.get(0)).stream().skip(1).toList())));
        on("POST /v0.4/jobs", (call, none) -> submit(call));
        on("GET /v0.4/jobs", (call, none) -> list(call));
        on("GET /v0.4/jobs/estimate", (call, none) -> estimate(call));
        on("GET /v0.4/jobs/*", (call, ids) -> ok(describe(mock.job(IonqResults.parent(ids.get(0))), ids.get(0))));
        on("GET /v0.4/jobs/*/artifacts/*", (call, ids) -> ok(results.artifact(ids.get(0), ids.get(1), call)));
        on(
                "GET /v0.4/jobs/*/results/*",
                (call, ids) -> ok(results.artifact(ids.get(0), ids.get(1) + ".json.v1", call)));
        on(
                "GET /v0.4/jobs/*/results/probabilities/aggregated",
                (call, ids) -> ok(results.artifact(ids.get(0), "probabilities-aggregate.json.v1", call)));
        on("PUT /v0.4/jobs/*/status/cancel", (call, ids) -> {
            mock.cancel(ids.get(0));
            return ok(object("id", ids.get(0), "status", "canceled"));
        });
        on("PUT /v0.4/jobs/status/cancel", (call, none) -> {
            JsonNode ids = Http.parse(call.body()).path("ids");
            ids.forEach(id -> mock.cancel(id.asText()));
            return ok(object("ids", ids, "status", "canceled"));
        });
        on("DELETE /v0.4/jobs/*", (call, ids) -> {
            mock.cancel(ids.get(0));
            mock.job(ids.get(0)).deleted = true;
            return ok(object("id", ids.get(0), "status", "deleted"));
        });
        on("POST /v0.4/sessions", (call, none) -> {
            String id = Http.uuid("session " + sessions.size());
            sessions.put(
                    id,
                    object(
                            "id",
                            id,
                            "backend",
                            backendOf(Http.parse(call.body())),
                            "active",
                            true,
                            "status",
                            "created"));
            return new Http.Reply(201, session(id));
        });
        on("GET /v0.4/sessions/*", (call, ids) -> ok(session(ids.get(0))));
        on(
                "POST /v0.4/sessions/*/end",
                (call, ids) -> ok(session(ids.get(0)).put("active", false).put("status", "ended")));
    }

    private ObjectNode session(String id) {
        return Optional.ofNullable(sessions.get(id))
                .orElseThrow(() -> new Http.Refusal(404, "there is no session " + id));
    }

    /** Cirq names no particular device. */
    private String backendOf(JsonNode request) {
        String name = request.path("backend").asText();
        return devices.keySet().stream()
                .filter(each -> each.equals(name) || (name.equals("qpu") && each.startsWith("qpu.")))
                .findFirst()
                .orElseThrow(() -> new Http.Refusal(400, "unknown backend"));
    }

    private JsonNode figures(int qubits) {
        return object(
                "date", mock.now.toString(),
                "qubits", qubits,
                "fidelity",
                        object(
                                "spam",
                                object("median", 0.995),
                                "1q",
                                object("median", 0.9997),
                                "2q",
                                object("median", 0.993)),
                "timing", object("t1", 100, "t2", 1, "1q", 1e-4, "2q", 1e-3, "readout", 1e-4, "reset", 5e-5));
    }

    private JsonNode backend(String name, int qubits, String... natives) {
        return object(
                "backend",
                name,
                "qubits",
                qubits,
                "average_queue_time",
                0,
                "last_updated",
                mock.now.toString(),
                "supported_native_gates",
                List.of(natives));
    }

    private JsonNode describe(String name) {
        return device(name)
                .get(0)
                .<ObjectNode>deepCopy()
                .put("status", mock.offline.contains(name) ? "unavailable" : "available")
                .put("average_queue_time", mock.queue(name).size() * mock.queueTime.toMillis());
    }

    @Override
    public String basePath() {
        return "/v0.4";
    }

    @Override
    public Map<String, String> credentials() {
        return Map.of("token", KEY);
    }

    @Override
    public Map<String, String> environment(String origin) {
        return Map.of("IONQ_API_URL", origin + basePath(), "IONQ_API_KEY", KEY);
    }

    @Override
    public boolean isSubmission(Http.Call call) {
        return call.method().equals("POST") && call.path().equals("/v0.4/jobs");
    }

    @Override
    public void authenticate(Http.Call call) {
        require(
                call.path().startsWith("/v0.4/backends")
                        || call.header().apply("Authorization").equals("apiKey " + KEY),
                401,
                "Invalid key provided");
    }

    @Override
    public Http.Reply error(int status, String message) {
        return new Http.Reply(
                status,
                object(
                        "statusCode",
                        status,
                        "error",
                        status < 500 ? "Client Error" : "Server Error",
                        "message",
                        message));
    }

    private Http.Reply submit(Http.Call call) {
        require(call.body().length() <= 10_000_000, 413, "the body is larger than 10 MB");
        JsonNode job = Http.parse(call.body());
        Http.allowOnly(
                job,
                400,
                "type",
                "backend",
                "input",
                "shots",
                "name",
                "metadata",
                "settings",
                "dry_run",
                "session_id",
                "noise",
                "lang");
        require(
                JsonNodes.values(job).noneMatch(JsonNode::isNull)
                        && JsonNodes.values(job.path("metadata")).allMatch(JsonNode::isTextual),
                400,
                "fields cannot be null, and metadata holds strings");
        String name = backendOf(job);
        require(
                !job.has("session_id")
                        || session(job.get("session_id").asText()).get("active").asBoolean(),
                400,
                "the session has ended");
        JsonNode input = job.path("input");
        boolean batch = job.path("type").asText().equals(BATCH);
        require(
                batch || job.path("type").asText().equals("ionq.circuit.v1"),
                400,
                "this mock takes ionq.circuit.v1 and " + BATCH);
        Http.allowOnly(input, 400, "gateset", "qubits", batch ? "circuits" : "circuit");
        List<JsonNode> circuits =
                batch ? JsonNodes.values(input.path("circuits")).toList() : List.of(input);
        require(
                !circuits.isEmpty()
                        && circuits.size() <= 5000
                        && circuits.stream()
                                .allMatch(each -> each.path("circuit").isArray())
                        && circuits.stream()
                                        .mapToInt(each -> each.path("circuit").size())
                                        .sum()
                                <= 150_000,
                400,
                "a job has 1 to 5000 circuits, and at most 150000 gates");
        // Cirq sends the shots as text.
        int shots = Http.whole(Http.parse(job.path("shots").asText("100")), 1, 1_000_000, 400, "shots");
        String model = job.at("/noise/model").asText("ideal");
        require(
                model.matches("ideal|aria-[12]|forte-1|forte-enterprise-1"),
                400,
                "there is no noise model '" + model + "'");
        MockState.Task task = mock.accept(
                mock.newId(),
                name,
                job.path("name").asText(""),
                job,
                () -> circuits.stream()
                        .map(each -> new MockState.Work(IonqCircuits.read(each, input, device(name)), shots))
                        .toList());
        if (name.equals("simulator") && !model.equals("ideal")) {
            MockState.Conditions given = task.conditions;
            task.conditions = new MockState.Conditions(
                    given.noise().and(SIMULATOR_NOISE), given.tolerance(), given.random(), warning -> {});
            task.seed = job.at("/noise/seed").asLong(task.seed);
        }
        task.dryRun = job.path("dry_run").asBoolean();
        return new Http.Reply(201, object("id", task.id, "status", "submitted", "session_id", job.get("session_id")));
    }

    private static String status(MockState.Task task) {
        return switch (task.state) {
            case QUEUED -> "ready";
            case RUNNING -> "started";
            case DONE -> "completed";
            case FAILED -> "failed";
            case CANCELLED -> "canceled";
        };
    }

    private JsonNode describe(MockState.Task task, String id) {
        boolean child = !id.equals(task.id);
        boolean batch = !child && task.request.path("type").asText().equals(BATCH);
        ObjectNode job = object(
                "id",
                id,
                "type",
                batch ? BATCH : "ionq.circuit.v1",
                "backend",
                task.device,
                "dry_run",
                task.dryRun,
                "name",
                (child ? task.request.at("/input/circuits/" + IonqResults.index(id)) : task.request).get("name"),
                "metadata",
                task.request.get("metadata"),
                "submitted_at",
                task.created.toString(),
                "parent_job_id",
                child ? task.id : null,
                "stats",
                object("qubits", task.request.at("/input/qubits").asInt()),
                "status",
                status(task),
                "failure",
                task.state == MockState.State.FAILED
                        ? object("code", "InvalidInput", "message", task.failure, "error", task.failure)
                        : null,
                "session_id",
                task.request.get("session_id"),
                "settings",
                JsonNodes.field(task.request, "settings").orElse(object()),
                "results",
                null);
        JsonNodes.field(task.request, "noise").ifPresent(noise -> job.set("noise", noise));
        if (batch) {
            job.set("child_job_ids", Http.tree(IonqResults.children(task)));
        }
        return task.state == MockState.State.DONE && !task.dryRun
                ? job.set("results", results.offered(task, id, batch))
                : job;
    }

    private Http.Reply list(Http.Call call) {
        List<MockState.Task> all = (call.query("status").isEmpty() ? mock.list(task -> true) : mock.listNow())
                .stream()
                        .filter(task -> call.admits("target", task.device)
                                && call.admits("ids", task.id)
                                && call.admits(
                                        "session_id",
                                        task.request.path("session_id").asText())
                                && call.admits("status", status(task)))
                        .toList();
        // The cursor is a job, so that new arrivals do not shift the pages.
        List<MockState.Task> rest = all.stream()
                .dropWhile(task -> !call.first("next").orElse(task.id).equals(task.id))
                .toList();
        int limit = Math.max(
                1, Math.min(PAGE, call.first("limit").map(Integer::parseInt).orElse(PAGE)));
        ObjectNode page = object(
                "jobs",
                rest.stream()
                        .limit(limit)
                        .map(task -> ((ObjectNode) describe(task, task.id)).without("child_job_ids"))
                        .toList());
        // Cirq would start again at a cursor that is null.
        return ok(rest.size() > limit ? page.put("next", rest.get(limit).id) : page);
    }

    private Http.Reply estimate(Http.Call call) {
        ToDoubleFunction<String> count = name -> call.first(name)
                .map(Double::parseDouble)
                .orElseThrow(() -> new Http.Refusal(400, name + " is required"));
        double cost = count.applyAsDouble("shots")
                * (0.0002 * count.applyAsDouble("1q_gates") + 0.001 * count.applyAsDouble("2q_gates"));
        return ok(object(
                "estimated_at",
                mock.now.toString(),
                "estimated_unit",
                "usd",
                "estimated_total_cost",
                Math.max(1, cost)));
    }
}
