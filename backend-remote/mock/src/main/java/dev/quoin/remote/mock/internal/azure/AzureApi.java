package dev.quoin.remote.mock.internal.azure;

import static dev.quoin.remote.mock.internal.server.Http.object;
import static dev.quoin.remote.mock.internal.server.Http.require;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.quoin.remote.mock.internal.server.Http;
import dev.quoin.remote.mock.internal.server.MockApi;
import dev.quoin.remote.mock.internal.server.MockState;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** One workspace of Azure Quantum, with its storage and Entra's tokens. It reads a job's input only when the job runs. */
public final class AzureApi extends MockApi {
    private static final String SUBSCRIPTION = "00000000-0000-4000-8000-000000000000";
    private static final String WORKSPACE =
            "/subscriptions/" + SUBSCRIPTION + "/resourceGroups/mock/providers/Microsoft.Quantum/workspaces/mock";

    private final AzureStorage storage;
    private final Map<String, ObjectNode> sessions = new LinkedHashMap<>();

    /** Sets up the routes and the built-in devices. */
    public AzureApi(MockState mock) {
        super(mock);
        storage = new AzureStorage(this);
        addTarget("quantinuum.qpu.mock", 56, "Adaptive_RI");
        addTarget("rigetti.qpu.mock", 108, "Base");
        addTarget("ionq.qpu.mock", 36, "Base");
        on("POST /*/oauth2/v2.0/token", (call, none) -> token(call));
        at(
                "GET ",
                (call, none) -> ok(object(
                        "id",
                        WORKSPACE,
                        "name",
                        "mock",
                        "location",
                        "eastus",
                        "properties",
                        object("endpointUri", call.origin()))));
        at("GET /providerStatus", (call, none) -> ok(providers()));
        at("GET /quotas", (call, none) -> ok(object("value", List.of())));
        at("POST /storage/sasUri", (call, none) -> {
            JsonNode blob = Http.parse(call.body());
            return ok(object(
                    "sasUri",
                    storage.sign(
                            call.origin(),
                            blob.path("containerName").asText(""),
                            blob.path("blobName").asText(""))));
        });
        at("PUT /jobs/*", (call, ids) -> submit(ids.get(0), call));
        at("GET /jobs/*", (call, ids) -> ok(describe(mock.job(ids.get(0)))));
        at("GET /jobs", (call, none) -> ok(AzureLists.page(call, jobs(job -> true))));
        at("POST /jobs/*:cancel", (call, ids) -> {
            mock.cancel(ids.get(0));
            return ok(describe(mock.job(ids.get(0))));
        });
        at("DELETE /jobs/*", (call, ids) -> {
            mock.cancel(ids.get(0));
            mock.job(ids.get(0)).deleted = true;
            return new Http.Reply(204, "");
        });
        at("PUT /sessions/*", (call, ids) -> new Http.Reply(201, open(ids.get(0), Http.parse(call.body()))));
        at("GET /sessions/*", (call, ids) -> ok(session(ids.get(0))));
        at("POST /sessions/*:close", (call, ids) -> ok(session(ids.get(0)).put("status", "Succeeded")));
        at("GET /sessions", (call, none) -> ok(AzureLists.page(call, List.copyOf(sessions.values()))));
        at(
                "GET /sessions/*/jobs",
                (call, ids) -> ok(AzureLists.page(
                        call, jobs(job -> job.path("sessionId").asText().equals(ids.get(0))))));
        at(
                "GET /topLevelItems",
                (call, none) -> ok(AzureLists.page(
                        call,
                        Stream.concat(sessions.values().stream(), jobs(job -> !job.hasNonNull("sessionId")).stream())
                                .toList())));
    }

    private void at(String route, BiFunction<Http.Call, List<String>, Http.Reply> handler) {
        on(route.replaceFirst(" ", " (?i)" + WORKSPACE), handler);
    }

    private void addTarget(String id, int qubits, String profile) {
        devices.put(id, List.of(object("id", id, "numQubits", qubits, "targetProfile", profile)));
    }

    @Override
    public String basePath() {
        return "";
    }

    @Override
    public Map<String, String> credentials() {
        return Map.of("resourceId", WORKSPACE, "token", KEY);
    }

    /**
     * Azure's client takes only a host of Azure's in the connection string, so it needs the endpoint as an argument;
     * Quoin does not.
     */
    @Override
    public Map<String, String> environment(String origin) {
        return Map.of(
                "AZURE_QUANTUM_CONNECTION_STRING",
                "SubscriptionId=" + SUBSCRIPTION + ";ResourceGroupName=mock;WorkspaceName=mock;ApiKey=" + KEY
                        + ";QuantumEndpoint=" + origin + "/;");
    }

    @Override
    public boolean isSubmission(Http.Call call) {
        return call.method().equals("PUT") && call.path().contains("/jobs/");
    }

    @Override
    public void authenticate(Http.Call call) {
        if (!isSignIn(call) && !AzureStorage.serves(call)) {
            require(
                    call.header().apply("x-ms-quantum-api-key").equals(KEY)
                            || mock.accepts(call.header().apply("Authorization")),
                    401,
                    "the key or the token is not valid");
            require(call.first("api-version").isPresent(), 400, "api-version is required");
        }
    }

    @Override
    public Http.Reply error(int status, String message) {
        return new Http.Reply(
                status,
                object("error", object("code", status < 500 ? "InvalidRequest" : "InternalError", "message", message)));
    }

    @Override
    public Http.Reply error(Http.Call call, int status, String message) {
        return AzureStorage.serves(call) ? AzureStorage.error(status, message) : error(status, message);
    }

    private Http.Reply token(Http.Call call) {
        if (!Http.values(call.body(), "client_secret").equals(List.of(KEY))
                || !Http.values(call.body(), "grant_type").equals(List.of("client_credentials"))
                || !String.join("", Http.values(call.body(), "scope")).endsWith("/.default")) {
            return new Http.Reply(
                    401,
                    object(
                            "error",
                            "invalid_client",
                            "error_description",
                            "AADSTS7000215: the client secret is not valid"));
        }
        return ok(object(
                "token_type", "Bearer", "expires_in", 3599, "access_token", mock.issueToken(Duration.ofHours(1))));
    }

    private static String provider(String target) {
        return target.split("\\.", 2)[0];
    }

    private JsonNode providers() {
        Map<String, List<JsonNode>> targets = new LinkedHashMap<>();
        devices.forEach((name, documents) -> targets.computeIfAbsent(provider(name), key -> new ArrayList<>())
                .add(documents
                        .get(0)
                        .<ObjectNode>deepCopy()
                        .put("id", name)
                        .put("currentAvailability", mock.offline.contains(name) ? "Unavailable" : "Available")
                        .put("averageQueueTime", mock.queue(name).size() * mock.queueTime.toSeconds())));
        return object(
                "value",
                targets.entrySet().stream()
                        .map(each -> object(
                                "id", each.getKey(), "currentAvailability", "Available", "targets", each.getValue()))
                        .toList());
    }

    /** What jobs and sessions have in common. */
    private ObjectNode item(String id, JsonNode body, String type) {
        Stream.of("name", "providerId", "target")
                .forEach(field -> require(body.path(field).isTextual(), 400, field + " is required, as a string"));
        String target = body.get("target").asText();
        require(
                devices.containsKey(target)
                        && provider(target)
                                .equalsIgnoreCase(body.get("providerId").asText()),
                400,
                "the provider has no target " + target);
        require(id.matches("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}"), 400, "an id is a UUID");
        return body.<ObjectNode>deepCopy().put("id", id).put("itemType", type).put("creationTime", mock.now.toString());
    }

    private JsonNode open(String id, JsonNode body) {
        ObjectNode session = item(id, body, "Session")
                .put("status", "Waiting")
                .put("jobFailurePolicy", body.path("jobFailurePolicy").asText("Abort"));
        sessions.put(id, session);
        return session;
    }

    private ObjectNode session(String id) {
        return Optional.ofNullable(sessions.get(id))
                .orElseThrow(() -> new Http.Refusal(404, "there is no session " + id));
    }

    private Http.Reply submit(String id, Http.Call call) {
        ObjectNode job = item(id, Http.parse(call.body()), "Job").put("jobType", "QuantumComputing");
        Http.allowOnly(
                job,
                400,
                "id",
                "name",
                "providerId",
                "target",
                "itemType",
                "jobType",
                "creationTime",
                "containerUri",
                "inputDataUri",
                "inputDataFormat",
                "inputParams",
                "outputDataUri",
                "outputDataFormat",
                "metadata",
                "sessionId",
                "tags",
                "priority");
        require(!mock.jobs.containsKey(id), 409, "a job with this id exists");
        String target = job.get("target").asText();
        require(
                AzureFormats.takes(provider(target), job.path("inputDataFormat").asText()),
                400,
                "the target does not take this inputDataFormat");
        require(
                !job.hasNonNull("sessionId")
                        || !session(job.get("sessionId").asText())
                                .get("status")
                                .asText()
                                .equals("Succeeded"),
                400,
                "the session is closed");
        String output = storage.sign(
                call.origin(), storage.container(job.path("containerUri").asText()), "rawOutputData");
        job.put("outputDataUri", output);
        MockState.Task task = mock.acceptProgram(
                id,
                target,
                job.get("name").asText(),
                job,
                () -> AzureFormats.read(
                        job,
                        storage.get(job.path("inputDataUri").asText())
                                .orElseThrow(() -> new Http.Refusal(400, "there is no blob at inputDataUri")),
                        device(target).get(0)));
        storage.put(
                output,
                () -> task.state == MockState.State.DONE
                        ? Optional.of(task.result().toString())
                        : Optional.empty());
        return new Http.Reply(201, describe(task));
    }

    private List<ObjectNode> jobs(Predicate<JsonNode> filter) {
        return mock.listNow().stream().map(AzureApi::describe).filter(filter).toList();
    }

    private static ObjectNode describe(MockState.Task task) {
        ObjectNode job = task.request
                .<ObjectNode>deepCopy()
                .put(
                        "status",
                        switch (task.state) {
                            case QUEUED -> "Waiting";
                            case RUNNING -> "Executing";
                            case DONE -> "Succeeded";
                            case FAILED -> "Failed";
                            case CANCELLED -> "Cancelled";
                        });
        return task.failure.isEmpty()
                ? job
                : job.set("errorData", object("code", "InvalidInputData", "message", task.failure));
    }
}
