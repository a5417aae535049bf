package dev.quoin.remote.mock.internal.ionq;

import static dev.quoin.remote.mock.internal.server.Http.object;
import static dev.quoin.remote.mock.internal.server.Http.require;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.backend.Request;
import dev.quoin.circuit.Circuit;
import dev.quoin.noise.NoiseModel;
import dev.quoin.remote.internal.http.JsonNodes;
import dev.quoin.remote.mock.internal.server.Http;
import dev.quoin.remote.mock.internal.server.MockApi;
import dev.quoin.remote.mock.internal.server.MockState;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** IonQ's API, version 0.4. It checks a job's shape at once, and its circuit only when the job runs. */
public final class IonqApi extends MockApi {
    private static final int PAGE = 25;
    private static final String BATCH = "ionq.multi-circuit.v1";

    /** Sets up the routes and the built-in devices. */
    public IonqApi(MockState mock) {
        super(mock);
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
        on("GET /v0.4/jobs/*", (call, ids) -> ok(describe(mock.job(parent(ids.get(0))), ids.get(0))));
        on("GET /v0.4/jobs/*/artifacts/*", (call, ids) -> artifact(ids.get(0), ids.get(1)));
        on("GET /v0.4/jobs/*/results/probabilities", (call, ids) -> artifact(ids.get(0), "probabilities.json.v1"));
        on("PUT /v0.4/jobs/*/status/cancel", (call, ids) -> {
            mock.cancel(ids.get(0));
            return ok(object("id", ids.get(0), "status", "canceled"));
        });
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
                .put("status", mock.offline.contains(name) ? "unavailable" : "available");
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
                "noise");
        require(
                JsonNodes.values(job).noneMatch(JsonNode::isNull)
                        && JsonNodes.values(job.path("metadata")).allMatch(JsonNode::isTextual),
                400,
                "fields cannot be null, and metadata holds strings");
        require(devices.containsKey(job.path("backend").asText()), 400, "unknown backend");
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
        int shots = job.has("shots") ? Http.whole(job.get("shots"), 1, 1_000_000, 400, "shots") : 100;
        String name = job.get("backend").asText();
        MockState.Task task = mock.accept(
                mock.newId(),
                name,
                job.path("name").asText(""),
                job,
                () -> circuits.stream()
                        .map(each -> new MockState.Work(IonqCircuits.read(each, input, device(name)), shots))
                        .toList());
        task.dryRun = job.path("dry_run").asBoolean();
        return new Http.Reply(201, object("id", task.id, "status", "submitted", "session_id", null));
    }

    private static String parent(String id) {
        return id.split("_", 2)[0];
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
                (child ? task.request.at("/input/circuits/" + index(id)) : task.request).get("name"),
                "metadata",
                task.request.get("metadata"),
                "submitted_at",
                task.created.toString(),
                "parent_job_id",
                child ? task.id : null,
                "stats",
                object("qubits", task.request.at("/input/qubits").asInt()),
                "status",
                switch (task.state) {
                    case QUEUED -> "ready";
                    case RUNNING -> "started";
                    case DONE -> "completed";
                    case FAILED -> "failed";
                    case CANCELLED -> "canceled";
                },
                "failure",
                task.state == MockState.State.FAILED ? object("code", "InvalidInput", "message", task.failure) : null,
                "results",
                null);
        if (batch) {
            // The real service does not promise an order, so this one is unhelpful on purpose.
            job.set(
                    "child_job_ids",
                    Http.tree(range(task.outcome.shots().size()).stream()
                            .sorted(Comparator.reverseOrder())
                            .map(i -> id + "_" + i)
                            .toList()));
        } else if (task.state == MockState.State.DONE && !task.dryRun) {
            ObjectNode results = job.putObject("results");
            results.putObject("probabilities").put("url", "/v0.4/jobs/" + id + "/results/probabilities");
            for (String form : hasShots(task)
                    ? List.of("probabilities.json.v2", "shots.json.v1")
                    : List.of("probabilities.json.v2")) {
                results.set(
                        "ionq.result." + form,
                        object("id", form, "format", "ionq.result." + form, "media_type", "application/json"));
            }
        }
        return job;
    }

    private boolean hasShots(MockState.Task task) {
        return !mock.probabilitiesOnly && !task.device.equals("simulator");
    }

    private static int index(String id) {
        return id.contains("_") ? Integer.parseInt(id.split("_", 2)[1]) : 0;
    }

    private Http.Reply artifact(String id, String form) {
        MockState.Task task = mock.job(parent(id));
        require(
                task.state == MockState.State.DONE
                        && index(id) < task.outcome.shots().size(),
                404,
                "there is no result");
        List<BigInteger> shots = task.outcome.shots().get(index(id));
        Circuit circuit = task.work.get(index(id)).circuit();
        Function<BigInteger, String> first = outcome -> row(outcome, range(circuit.qubits())).stream()
                .map(String::valueOf)
                .collect(Collectors.joining());
        Function<Function<BigInteger, String>, Map<String, Double>> probabilities =
                key -> task.device.equals("simulator") && !task.canned
                        ? exact(circuit, task.conditions.noise(), key)
                        : MockState.frequencies(shots, key);
        return ok(
                switch (form) {
                    case "probabilities.json.v1" -> Http.tree(probabilities.apply(BigInteger::toString));
                    case "probabilities.json.v2" ->
                        object("probabilities", object("registers", object("output_all", probabilities.apply(first))));
                    case "shots.json.v1" ->
                        Http.tree(shots.stream().map(BigInteger::toString).toList());
                    default -> throw new Http.Refusal(404, "there is no such artifact");
                });
    }

    private static Map<String, Double> exact(Circuit circuit, NoiseModel noise, Function<BigInteger, String> key) {
        try (Backend simulator = Backends.open("auto")) {
            return simulator
                    .run(Request.of(circuit)
                            .noise(noise)
                            .warnings(warning -> {})
                            .probabilities())
                    .probabilities()
                    .entrySet()
                    .stream()
                    .collect(Collectors.toMap(
                            entry -> key.apply(new BigInteger(entry.getKey(), 2)), Map.Entry::getValue));
        }
    }

    private Http.Reply list(Http.Call call) {
        List<MockState.Task> all =
                mock.list(task -> call.first("target").orElse(task.device).equals(task.device));
        // The cursor is a job, so that new arrivals do not shift the pages.
        List<MockState.Task> rest = all.stream()
                .dropWhile(task -> !call.first("next").orElse(task.id).equals(task.id))
                .toList();
        int limit = Math.max(
                1, Math.min(PAGE, call.first("limit").map(Integer::parseInt).orElse(PAGE)));
        return ok(object(
                "jobs",
                rest.stream()
                        .limit(limit)
                        .map(task -> ((ObjectNode) describe(task, task.id)).without("child_job_ids"))
                        .toList(),
                "next",
                rest.size() > limit ? rest.get(limit).id : null));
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
