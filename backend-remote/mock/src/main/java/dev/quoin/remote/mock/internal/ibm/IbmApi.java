package dev.quoin.remote.mock.internal.ibm;

import static dev.quoin.remote.mock.internal.server.Http.object;
import static dev.quoin.remote.mock.internal.server.Http.require;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.quoin.circuit.Register;
import dev.quoin.remote.internal.http.JsonNodes;
import dev.quoin.remote.mock.internal.server.Http;
import dev.quoin.remote.mock.internal.server.MockApi;
import dev.quoin.remote.mock.internal.server.MockState;
import java.math.BigInteger;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** IBM's API, with the sampler program. A circuit that the device cannot run is accepted, and fails later. */
public final class IbmApi extends MockApi {
    private static final String CRN = IbmInstances.crn("mock");
    private static final int PAGE = 200;

    /** Sets up the routes and the built-in devices. */
    public IbmApi(MockState mock) {
        super(mock);
        devices.putAll(IbmDevices.builtIn(mock.now));
        IbmInstances.addRoutes(this);
        on("POST /identity/token", (call, none) -> token(call));
        on(
                "GET /api/v1/backends",
                (call, none) -> ok(object(
                        "devices",
                        devices.keySet().stream()
                                .map(name -> object(
                                        "name",
                                        name,
                                        "status",
                                        object("name", mock.offline.contains(name) ? "offline" : "online"),
                                        "qubits",
                                        device(name).get(0).get("n_qubits"),
                                        "queue_length",
                                        0))
                                .toList())));
        on(
                "GET /api/v1/backends/*/configuration",
                (call, names) -> ok(device(names.get(0)).get(0)));
        on(
                "GET /api/v1/backends/*/properties",
                (call, names) ->
                        ok(device(names.get(0)).stream().skip(1).findFirst().orElse(object())));
        on(
                "GET /api/v1/backends/*/status",
                (call, names) -> ok(object(
                        "state",
                        !mock.offline.contains(names.get(0)),
                        "status",
                        "active",
                        "message",
                        "",
                        "length_queue",
                        0,
                        "backend_version",
                        device(names.get(0)).get(0).get("backend_version"))));
        on("POST /api/v1/jobs", (call, none) -> submit(Http.parse(call.body())));
        on("GET /api/v1/jobs", (call, none) -> list(call));
        on("GET /api/v1/jobs/*", (call, ids) -> ok(describe(mock.job(ids.get(0)))));
        on("GET /api/v1/jobs/*/results", (call, ids) -> results(mock.job(ids.get(0))));
        on(
                "POST /api/v1/jobs/*/cancel",
                (call, ids) -> mock.cancel(ids.get(0))
                        ? new Http.Reply(204, "")
                        : error(409, "the job can no longer be cancelled"));
    }

    @Override
    public String basePath() {
        return "/api/v1";
    }

    @Override
    public Map<String, String> credentials() {
        return Map.of("token", KEY, "instance", CRN);
    }

    @Override
    public Map<String, String> environment(String origin) {
        return Map.of(
                "QUOIN_IBM_ENDPOINT",
                origin + basePath(),
                "IAM_URL",
                origin,
                "QISKIT_IBM_TOKEN",
                KEY,
                "QISKIT_IBM_INSTANCE",
                CRN);
    }

    @Override
    public boolean isSubmission(Http.Call call) {
        return call.method().equals("POST") && call.path().equals("/api/v1/jobs");
    }

    @Override
    public void authenticate(Http.Call call) {
        if (IbmInstances.serves(call)) {
            require(mock.accepts(call.header().apply("Authorization")), 401, "the token is not valid");
        } else if (call.path().startsWith(basePath())) {
            require(!call.header().apply("User-Agent").isEmpty(), 403, "Forbidden");
            require(mock.accepts(call.header().apply("Authorization")), 401, "the token is not valid");
            require(
                    mock.instances.keySet().stream()
                            .map(IbmInstances::crn)
                            .anyMatch(call.header().apply("Service-CRN")::equals),
                    403,
                    "the instance is not yours");
            require(
                    call.header().apply("IBM-API-Version").equals("2026-04-15"),
                    400,
                    "this mock speaks IBM-API-Version 2026-04-15");
        }
    }

    @Override
    public Http.Reply error(int status, String message) {
        return new Http.Reply(
                status,
                object("errors", List.of(object("code", 1000 + status, "message", message)), "trace", mock.newId()));
    }

    private Http.Reply token(Http.Call call) {
        if (!Http.values(call.body(), "apikey").equals(List.of(KEY))
                || !Http.values(call.body(), "grant_type").equals(List.of("urn:ibm:params:oauth:grant-type:apikey"))) {
            return new Http.Reply(
                    400, object("errorCode", "BXNIM0415E", "errorMessage", "Provided API key could not be found."));
        }
        return ok(object(
                "access_token",
                mock.issueToken(Duration.ofHours(1)),
                "token_type",
                "Bearer",
                "expires_in",
                3600,
                "expiration",
                mock.now.getEpochSecond() + 3600));
    }

    private Http.Reply submit(JsonNode job) {
        Http.allowOnly(
                job,
                400,
                "program_id",
                "backend",
                "params",
                "tags",
                "cost",
                "session_id",
                "calibration_id",
                "log_level",
                "private");
        require(job.path("program_id").asText().equals("sampler"), 400, "this mock runs the sampler program");
        require(
                job.path("tags").size() <= 8
                        && JsonNodes.values(job.path("tags"))
                                .allMatch(tag -> tag.asText().length() <= 86),
                400,
                "a job has at most 8 tags of 86 characters");
        String name = job.path("backend").asText();
        JsonNode configuration = device(name).get(0);
        JsonNode params = job.path("params");
        require(
                params.path("version").asInt() == 2 && !params.path("pubs").isEmpty(),
                400,
                "params needs version 2 and pubs");
        MockState.Task task = mock.accept(
                "d" + mock.newId().replace("-", "").substring(13),
                name,
                job.at("/tags/0").asText(""),
                job,
                () -> {
                    List<MockState.Work> work = JsonNodes.values(params.path("pubs"))
                            .map(pub -> new MockState.Work(
                                    IbmCircuits.read(pub.path(0).asText(), pub.path(1), configuration),
                                    pub.path(2)
                                            .asInt(params.path("shots")
                                                    .asInt(params.at("/options/default_shots")
                                                            .asInt(4096)))))
                            .toList();
                    require(
                            work.stream().mapToLong(MockState.Work::shots).sum() <= 10_000_000,
                            400,
                            "a job has at most ten million shots");
                    return work;
                });
        return ok(object("id", task.id, "backend", name));
    }

    private static JsonNode describe(MockState.Task task) {
        String status =
                switch (task.state) {
                    case QUEUED -> "Queued";
                    case RUNNING -> "Running";
                    case DONE -> "Completed";
                    case FAILED -> "Failed";
                    case CANCELLED -> "Cancelled";
                };
        return object(
                "id",
                task.id,
                "backend",
                task.device,
                "program",
                object("id", "sampler"),
                "created",
                task.created.toString(),
                "tags",
                task.request.get("tags"),
                "status",
                status,
                "state",
                task.state == MockState.State.FAILED
                        ? object("status", status, "reason", task.failure, "reason_code", 1517)
                        : object("status", status));
    }

    private Http.Reply list(Http.Call call) {
        List<MockState.Task> all =
                mock.list(task -> call.first("backend").orElse(task.device).equals(task.device)
                        && JsonNodes.values(task.request.path("tags"))
                                .map(JsonNode::asText)
                                .toList()
                                .containsAll(call.query("tags")));
        int offset = call.first("offset").map(Integer::parseInt).orElse(0);
        int limit = Math.min(PAGE, call.first("limit").map(Integer::parseInt).orElse(PAGE));
        return ok(object(
                "jobs",
                all.stream().skip(offset).limit(limit).map(IbmApi::describe).toList(),
                "count",
                all.size(),
                "offset",
                offset,
                "limit",
                limit));
    }

    private static Http.Reply results(MockState.Task task) {
        if (task.state != MockState.State.DONE) {
            return task.state == MockState.State.FAILED ? ok(task.failure) : new Http.Reply(204, "");
        }
        return ok(object(
                "metadata",
                object("version", 2),
                "results",
                range(task.outcome.shots().size()).stream()
                        .map(i -> {
                            ObjectNode data = object();
                            task.work
                                    .get(i)
                                    .circuit()
                                    .classicalRegisters()
                                    .forEach(register -> data.set(
                                            register.name(),
                                            object(
                                                    "num_bits",
                                                    register.size(),
                                                    "samples",
                                                    samples(task.outcome.shots().get(i), register))));
                            return object("data", data, "metadata", object());
                        })
                        .toList()));
    }

    private static List<String> samples(List<BigInteger> shots, Register register) {
        BigInteger values = BigInteger.TWO.pow(register.size());
        Map<BigInteger, String> texts = new HashMap<>();
        return shots.stream()
                .map(shot -> texts.computeIfAbsent(
                        shot,
                        first -> "0x"
                                + first.shiftRight(register.offset())
                                        .mod(values)
                                        .toString(16)))
                .toList();
    }
}
