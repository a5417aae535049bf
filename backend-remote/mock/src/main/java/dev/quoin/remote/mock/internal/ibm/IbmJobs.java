package dev.quoin.remote.mock.internal.ibm;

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
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The routes for IBM's jobs. A circuit that the device cannot run is accepted, and fails later. */
final class IbmJobs {
    private static final int PAGE = 200;
    private static final String TOO_LONG = "the job ran past its maximum execution time";

    private final MockApi api;
    private final MockState mock;
    private final IbmSessions sessions;

    private IbmJobs(MockApi api) {
        this.api = api;
        mock = api.mock;
        sessions = new IbmSessions(api);
    }

    static void addRoutes(MockApi api) {
        IbmJobs jobs = new IbmJobs(api);
        MockState mock = api.mock;
        api.on("POST /api/v1/jobs", (call, none) -> jobs.submit(Http.parse(call.body())));
        api.on("GET /api/v1/jobs", (call, none) -> jobs.list(call));
        api.on("GET /api/v1/jobs/*", (call, ids) -> MockApi.ok(describe(mock.job(ids.get(0)), call)));
        api.on("GET /api/v1/jobs/*/results", (call, ids) -> results(mock.job(ids.get(0))));
        api.on("GET /api/v1/jobs/*/metrics", (call, ids) -> MockApi.ok(metrics(mock.job(ids.get(0)))));
        api.on("GET /api/v1/jobs/*/logs", (call, ids) -> MockApi.ok(mock.job(ids.get(0)).failure));
        api.on("POST /api/v1/jobs/*/cancel", (call, ids) -> {
            require(mock.cancel(ids.get(0)), 409, "the job can no longer be cancelled");
            return new Http.Reply(204, "");
        });
        api.on("PUT /api/v1/jobs/*/tags", (call, ids) -> {
            ((ObjectNode) mock.job(ids.get(0)).request).set("tags", tags(Http.parse(call.body())));
            return new Http.Reply(204, "");
        });
        api.on("DELETE /api/v1/jobs/*", (call, ids) -> {
            require(!isPending(mock.job(ids.get(0))), 400, "only a job that has ended can be deleted");
            mock.job(ids.get(0)).deleted = true;
            return new Http.Reply(204, "");
        });
    }

    /** The time on the device that a job is billed for: two seconds, and 250 microseconds a shot. */
    static long seconds(MockState.Task task) {
        return task.state == MockState.State.DONE ? seconds(task.work) : 0;
    }

    private static long seconds(List<MockState.Work> work) {
        return 2 + work.stream().mapToLong(MockState.Work::shots).sum() / 4000;
    }

    private static boolean isPending(MockState.Task task) {
        return task.state == MockState.State.QUEUED || task.state == MockState.State.RUNNING;
    }

    private static JsonNode tags(JsonNode job) {
        JsonNode tags = job.hasNonNull("tags") ? job.get("tags") : Http.tree(List.of());
        require(
                tags.size() <= 8
                        && JsonNodes.values(tags).allMatch(tag -> tag.asText().length() <= 86),
                400,
                "a job has at most 8 tags of 86 characters");
        return tags;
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
                "private",
                "runtime");
        String program = job.path("program_id").asText();
        require(
                program.matches("sampler|estimator|executor"),
                404,
                "this mock runs the programs sampler, estimator and executor");
        String name = job.path("backend").asText();
        JsonNode configuration = api.device(name).get(0);
        JsonNode params = job.path("params");
        require(
                program.equals("executor")
                        || (params.path("version").asInt() == 2
                                && !params.path("pubs").isEmpty()),
                400,
                "params needs version 2 and pubs");
        int limit = job.has("cost") ? Http.whole(job.get("cost"), 0, 10_800, 400, "cost") : 0;
        Optional<Instant> turn = job.hasNonNull("session_id")
                ? sessions.admit(job.get("session_id").asText(), name)
                : Optional.empty();
        MockState.Task task = mock.acceptProgram(
                "d" + mock.newId().replace("-", "").substring(13),
                name,
                tags(job).path(0).asText(""),
                job,
                () -> {
                    Program read =
                            switch (program) {
                                case "sampler" -> new Primitives(params, configuration).sampler();
                                case "estimator" -> new Primitives(params, configuration).estimator();
                                default -> new IbmExecutor(params, configuration).read();
                            };
                    require(
                            read.work().stream()
                                            .mapToLong(MockState.Work::shots)
                                            .sum()
                                    <= 10_000_000,
                            400,
                            "a job has at most ten million shots");
                    require(limit == 0 || seconds(read.work()) <= limit, 400, TOO_LONG);
                    return read;
                });
        turn.ifPresent(time -> task.due = time);
        return MockApi.ok(object("id", task.id, "backend", name)
                .setAll(job.<ObjectNode>deepCopy().retain("session_id", "private")));
    }

    private static JsonNode describe(MockState.Task task, Http.Call call) {
        boolean tooLong = task.failure.equals(TOO_LONG);
        String status =
                switch (task.state) {
                    case QUEUED -> "Queued";
                    case RUNNING -> "Running";
                    case DONE -> "Completed";
                    case FAILED -> tooLong ? "Cancelled" : "Failed";
                    case CANCELLED -> "Cancelled";
                };
        ObjectNode job = object(
                "id",
                task.id,
                "backend",
                task.device,
                "program",
                object("id", task.request.get("program_id")),
                "created",
                task.created.toString(),
                "tags",
                tags(task.request),
                "status",
                tooLong ? "Cancelled - Ran too long" : status,
                "state",
                task.failure.isEmpty()
                        ? object("status", status)
                        : object("status", status, "reason", task.failure, "reason_code", tooLong ? 1305 : 1517));
        Stream.of("session_id", "cost", "private", call.query("exclude_params").contains("true") ? "" : "params")
                .filter(task.request::has)
                .forEach(field -> job.set(field, task.request.get(field)));
        return job;
    }

    private Http.Reply list(Http.Call call) {
        List<MockState.Task> all =
                new ArrayList<>(call.query("pending").isEmpty() ? mock.list(task -> true) : mock.listNow());
        all.removeIf(task -> !(call.admits("backend", task.device)
                && call.admits("program", task.request.path("program_id").asText())
                && call.admits("session_id", task.request.path("session_id").asText())
                && call.admits("pending", Boolean.toString(isPending(task)))
                && call.first("created_after").stream()
                        .noneMatch(time ->
                                task.created.isBefore(OffsetDateTime.parse(time).toInstant()))
                && call.first("created_before").stream()
                        .noneMatch(time ->
                                task.created.isAfter(OffsetDateTime.parse(time).toInstant()))
                && JsonNodes.values(task.request.path("tags"))
                        .map(JsonNode::asText)
                        .toList()
                        .containsAll(call.query("tags"))));
        if (call.query("sort").contains("ASC")) {
            Collections.reverse(all);
        }
        int offset = call.first("offset").map(Integer::parseInt).orElse(0);
        int limit = Math.min(PAGE, call.first("limit").map(Integer::parseInt).orElse(PAGE));
        return MockApi.ok(object(
                "jobs",
                all.stream()
                        .skip(offset)
                        .limit(limit)
                        .map(task -> describe(task, call))
                        .toList(),
                "count",
                all.size(),
                "offset",
                offset,
                "limit",
                limit));
    }

    private static JsonNode metrics(MockState.Task task) {
        String ran = task.state == MockState.State.QUEUED ? null : task.due.toString();
        return object(
                "timestamps",
                        object(
                                "created",
                                task.created.toString(),
                                "running",
                                ran,
                                "finished",
                                isPending(task) ? null : ran),
                "usage",
                        object(
                                "qpu_charge_time_seconds",
                                seconds(task),
                                "status",
                                isPending(task) ? "pending" : "complete"));
    }

    private static Http.Reply results(MockState.Task task) {
        return switch (task.state) {
            case DONE -> MockApi.ok(task.result());
            case FAILED -> MockApi.ok(task.failure);
            default -> new Http.Reply(204, "");
        };
    }
}
