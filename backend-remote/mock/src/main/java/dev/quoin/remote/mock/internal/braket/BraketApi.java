package dev.quoin.remote.mock.internal.braket;

import static dev.quoin.remote.mock.internal.server.Http.object;
import static dev.quoin.remote.mock.internal.server.Http.require;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.quoin.remote.internal.http.JsonNodes;
import dev.quoin.remote.mock.internal.server.Http;
import dev.quoin.remote.mock.internal.server.MockApi;
import dev.quoin.remote.mock.internal.server.MockState;
import dev.quoin.remote.mock.internal.server.Program;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/** Braket's API, and the part of S3 that holds results. It checks a program at once, and knows a token that it has had. */
public final class BraketApi extends MockApi {
    private static final String BUCKET = "amazon-braket-us-east-1-123456789012";
    private static final Map<Integer, String> ERRORS = Map.of(
            400,
            "ValidationException",
            403,
            "AccessDeniedException",
            404,
            "ResourceNotFoundException",
            409,
            "ConflictException",
            424,
            "DeviceOfflineException",
            429,
            "ThrottlingException");
    private static final int PAGE = 100;

    private final Set<String> buckets = new HashSet<>(Set.of(BUCKET));

    /** Sets up the routes and the built-in devices. */
    public BraketApi(MockState mock) {
        super(mock);
        devices.putAll(BraketDevices.builtIn(mock.now));
        AwsSignIn.addRoutes(this);
        on("POST /devices", (call, none) -> searchDevices(Http.parse(call.body())));
        on(
                "GET /device/*",
                (call, arns) -> ok(summary(inRegion(call, arns.get(0)))
                        .put("deviceCapabilities", device(arns.get(0)).get(0).toString())
                        .set("deviceQueueInfo", queues(arns.get(0)))));
        on("POST /quantum-task", (call, none) -> create(call, Http.parse(call.body())));
        on("POST /quantum-tasks", (call, none) -> searchTasks(Http.parse(call.body())));
        on("GET /quantum-task/*", (call, arns) -> ok(details(mock.job(inRegion(call, arns.get(0))), call)));
        on("PUT /quantum-task/*/cancel", (call, arns) -> {
            require(Http.parse(call.body()).hasNonNull("clientToken"), 400, "clientToken is required");
            require(mock.cancel(arns.get(0)), 409, "the task has ended");
            return ok(object("quantumTaskArn", arns.get(0), "cancellationStatus", "CANCELLING"));
        });
        on("GET /*/(.+\\.json)", (call, place) -> file(place.get(0), place.get(1)));
        on("PUT /*/?", (call, names) -> createBucket(names.get(0), call));
    }

    @Override
    public String basePath() {
        return "";
    }

    @Override
    public Map<String, String> credentials() {
        return Map.of("accessKeyId", SignatureCheck.KEY_ID, "secretAccessKey", SignatureCheck.SECRET, "bucket", BUCKET);
    }

    @Override
    public Map<String, String> environment(String origin) {
        return Map.of(
                "AWS_ENDPOINT_URL",
                origin,
                "AWS_ACCESS_KEY_ID",
                SignatureCheck.KEY_ID,
                "AWS_SECRET_ACCESS_KEY",
                SignatureCheck.SECRET,
                "AWS_REGION",
                "us-east-1",
                "AMZN_BRAKET_OUT_S3_BUCKET",
                BUCKET);
    }

    @Override
    public boolean isSubmission(Http.Call call) {
        return call.method().equals("POST") && call.path().equals("/quantum-task");
    }

    @Override
    public boolean isSignIn(Http.Call call) {
        return AwsSignIn.serves(call);
    }

    @Override
    public void authenticate(Http.Call call) {
        if (!isSignIn(call)) {
            SignatureCheck.verify(call, isForS3(call) ? "s3" : "braket");
            require(
                    !mock.deniedRegions.contains(SignatureCheck.region(call)),
                    403,
                    "a service control policy denies this region");
        }
    }

    @Override
    public Http.Reply error(int status, String message) {
        return new Http.Reply(
                status,
                object("message", message).toString(),
                Map.of("x-amzn-ErrorType", ERRORS.getOrDefault(status, "InternalServiceException")));
    }

    private static boolean isForS3(Http.Call call) {
        return call.path().endsWith(".json") || (call.method() + call.path()).matches("PUT/[^/]+/?");
    }

    /** S3 and STS answer in XML. */
    @Override
    public Http.Reply error(Http.Call call, int status, String message) {
        Http.Reply xml = xmlError(status, status == 403 ? "AccessDenied" : "InvalidRequest", message);
        if (call.path().equals("/")) {
            return new Http.Reply(status, "<ErrorResponse>" + xml.body() + "</ErrorResponse>");
        }
        return isForS3(call) ? xml : error(status, message);
    }

    @Override
    public Http.Reply expired() {
        return new Http.Reply(
                403,
                object("message", "The security token included in the request is expired")
                        .toString(),
                Map.of("x-amzn-ErrorType", "ExpiredTokenException"));
    }

    @Override
    public void addDevice(String name, List<JsonNode> documents) {
        if (!name.matches("arn:aws:braket:[^:]*::device/.+/.+/.+")) {
            throw new IllegalArgumentException(
                    "a Braket device is named by an ARN such as arn:aws:braket:us-east-1::device/qpu/lab/One, but got '"
                            + name + "'");
        }
        super.addDevice(name, documents);
    }

    private static String inRegion(Http.Call call, String arn) {
        String[] fields = arn.split(":", 5);
        require(
                fields.length == 5 && (fields[3].isEmpty() || fields[3].equals(SignatureCheck.region(call))),
                404,
                arn + " is not in this region");
        return arn;
    }

    private ObjectNode summary(String arn) {
        device(arn);
        String[] path = arn.split("/", -1);
        return object(
                "deviceArn",
                arn,
                "deviceName",
                path[3],
                "providerName",
                path[2],
                "deviceType",
                path[1].equals("qpu") ? "QPU" : "SIMULATOR",
                "deviceStatus",
                mock.offline.contains(arn) ? "OFFLINE" : "ONLINE");
    }

    private JsonNode queues(String arn) {
        return Http.tree(List.of(
                object(
                        "queue",
                        "QUANTUM_TASKS_QUEUE",
                        "queueSize",
                        Integer.toString(mock.queue(arn).size()),
                        "queuePriority",
                        "Normal"),
                object("queue", "QUANTUM_TASKS_QUEUE", "queueSize", "0", "queuePriority", "Priority"),
                object("queue", "JOBS_QUEUE", "queueSize", "0")));
    }

    private static Http.Reply page(JsonNode search, String field, List<? extends JsonNode> all) {
        require(search.path("filters").isArray(), 400, "filters is required");
        int from = Integer.parseInt(search.path("nextToken").asText("0"));
        int limit = search.has("maxResults") ? Http.whole(search.get("maxResults"), 1, PAGE, 400, "maxResults") : PAGE;
        ObjectNode page = object(field, all.stream().skip(from).limit(limit).toList());
        return ok(from + limit < all.size() ? page.put("nextToken", Integer.toString(from + limit)) : page);
    }

    private Http.Reply searchDevices(JsonNode search) {
        return page(
                search,
                "devices",
                devices.keySet().stream()
                        .filter(arn -> JsonNodes.values(search.path("filters"))
                                .allMatch(filter -> JsonNodes.values(filter.path("values"))
                                        .anyMatch(value -> value.asText().equals(arn))))
                        .filter(arn -> !mock.deniedRegions.contains(arn.split(":", 5)[3]))
                        .map(this::summary)
                        .toList());
    }

    private Http.Reply searchTasks(JsonNode search) {
        return page(
                search,
                "quantumTasks",
                mock
                        .list(task ->
                                JsonNodes.values(search.path("filters")).allMatch(filter -> matches(task, filter)))
                        .stream()
                        .map(task -> describe(task).<ObjectNode>without(List.of("deviceParameters", "failureReason")))
                        .toList());
    }

    private static boolean matches(MockState.Task task, JsonNode filter) {
        String name = filter.path("name").asText();
        require(
                Set.of("quantumTaskArn", "deviceArn", "jobArn", "status", "createdAt")
                        .contains(name),
                400,
                "tasks cannot be searched by " + name);
        IntUnaryOperator order = i -> name.equals("createdAt")
                ? task.created.compareTo(
                        Instant.parse(filter.path("values").path(i).asText()))
                : describe(task)
                        .path(name)
                        .asText()
                        .compareTo(filter.path("values").path(i).asText());
        int first = order.applyAsInt(0);
        return switch (filter.path("operator").asText()) {
            case "EQUAL" -> first == 0;
            case "LT" -> first < 0;
            case "LTE" -> first <= 0;
            case "GT" -> first > 0;
            case "GTE" -> first >= 0;
            case "BETWEEN" -> first >= 0 && order.applyAsInt(1) <= 0;
            default -> throw new Http.Refusal(400, "unknown operator");
        };
    }

    private Http.Reply create(Http.Call call, JsonNode request) {
        Stream.of("clientToken", "deviceArn", "outputS3Bucket", "outputS3KeyPrefix", "action")
                .forEach(field -> require(request.path(field).isTextual(), 400, field + " is required, as a string"));
        String token = request.get("clientToken").asText();
        require(
                token.matches(".{1,64}") && request.get("action").asText().length() <= 5_000_000,
                400,
                "clientToken has 1 to 64 characters, and action at most 5 MB");
        for (MockState.Task earlier : mock.list(task -> task.label.equals(token))) {
            require(earlier.request.equals(request), 400, "this clientToken was used for another request");
            return new Http.Reply(201, object("quantumTaskArn", earlier.id));
        }
        String arn = inRegion(call, request.get("deviceArn").asText());
        JsonNode capabilities = device(arn).get(0);
        require(!mock.offline.contains(arn), 424, "the device is offline");
        require(
                request.get("outputS3Bucket").asText().startsWith("amazon-braket-"),
                400,
                "the bucket's name must start with amazon-braket-");
        for (JsonNode association : request.path("associations")) {
            require(
                    association.path("type").asText().equals("RESERVATION_TIME_WINDOW_ARN")
                            && association
                                    .path("arn")
                                    .asText()
                                    .matches("arn:aws:braket:[a-z0-9-]+:\\d{12}:reservation/.+"),
                    400,
                    "an association is the ARN of a reservation");
        }
        String id = "arn:aws:braket:" + SignatureCheck.region(call) + ":123456789012:quantum-task/" + mock.newId();
        Program program = new BraketAction(capabilities, request, id, mock)
                .read(request.get("outputS3Bucket").asText(), directory(request, id));
        MockState.Task task = mock.acceptProgram(id, arn, token, request, () -> program);
        // Any reservation is taken to be running now, so its tasks do not queue.
        task.due = request.path("associations").isEmpty() ? task.due : mock.now;
        return new Http.Reply(201, object("quantumTaskArn", id));
    }

    private static String directory(JsonNode request, String id) {
        return request.get("outputS3KeyPrefix").asText() + id.substring(id.lastIndexOf('/'));
    }

    /** What a search leaves out. */
    private JsonNode details(MockState.Task task, Http.Call call) {
        ObjectNode details = describe(task);
        JsonNode action = Http.parse(task.request.get("action").asText());
        details.set("actionMetadata", object("actionType", action.at("/braketSchemaHeader/name")));
        JsonNodes.field(task.request, "associations")
                .ifPresent(associations -> details.set("associations", associations));
        if (task.state == MockState.State.DONE) {
            details.set(
                    "numSuccessfulShots",
                    JsonNodes.field(task.result().path("metadata.json"), "successfulShots")
                            .orElse(task.request.get("shots")));
        }
        if (call.query("additionalAttributeNames").contains("QueueInfo")) {
            int place = mock.queue(task.device).indexOf(task) + 1;
            details.set(
                    "queueInfo",
                    object(
                            "queue",
                            "QUANTUM_TASKS_QUEUE",
                            "position",
                            place == 0 ? "None" : Integer.toString(place),
                            "queuePriority",
                            "Normal"));
        }
        return details;
    }

    private static ObjectNode describe(MockState.Task task) {
        ObjectNode description = object(
                "quantumTaskArn",
                task.id,
                "status",
                task.state == MockState.State.DONE ? "COMPLETED" : task.state.name(),
                "deviceArn",
                task.device,
                "deviceParameters",
                "{}",
                "shots",
                task.request.get("shots"),
                "outputS3Bucket",
                task.request.get("outputS3Bucket"),
                "outputS3Directory",
                directory(task.request, task.id),
                "createdAt",
                task.created.toString(),
                "tags",
                JsonNodes.field(task.request, "tags").orElse(object()));
        return task.state == MockState.State.FAILED ? description.put("failureReason", task.failure) : description;
    }

    private Http.Reply file(String bucket, String key) {
        for (MockState.Task task : mock.list(each -> each.state == MockState.State.DONE
                && key.startsWith(directory(each.request, each.id) + "/")
                && each.request.get("outputS3Bucket").asText().equals(bucket))) {
            JsonNode file = task.result()
                    .get(key.substring(directory(task.request, task.id).length() + 1));
            if (file != null) {
                return ok(file);
            }
        }
        return xmlError(404, "NoSuchKey", "there is no such file");
    }

    /** Only the first region takes no location, and only there is it no error to create one's own bucket again. */
    private Http.Reply createBucket(String name, Http.Call call) {
        String region = SignatureCheck.region(call);
        boolean first = region.equals("us-east-1");
        if (first
                ? call.body().contains("LocationConstraint")
                : !call.body().contains("<LocationConstraint>" + region + "<")) {
            return xmlError(400, "IllegalLocationConstraintException", "the location is not this region");
        }
        return buckets.add(name) || first ? ok("") : xmlError(409, "BucketAlreadyOwnedByYou", "the bucket exists");
    }

    private static Http.Reply xmlError(int status, String code, String message) {
        return new Http.Reply(status, "<Error><Code>" + code + "</Code><Message>" + message + "</Message></Error>");
    }
}
