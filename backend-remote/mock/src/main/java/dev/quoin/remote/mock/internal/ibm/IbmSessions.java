package dev.quoin.remote.mock.internal.ibm;

import static dev.quoin.remote.mock.internal.server.Http.object;
import static dev.quoin.remote.mock.internal.server.Http.require;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.quoin.remote.mock.internal.server.Http;
import dev.quoin.remote.mock.internal.server.MockApi;
import dev.quoin.remote.mock.internal.server.MockState;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Sessions and batches. Only the first job of one waits in the device's queue, unless the device is then left idle for
 * too long.
 */
final class IbmSessions {
    private static final int INTERACTIVE_SECONDS = 60;
    private static final int DEFAULT_SECONDS = 28_800;

    private final MockState mock;
    private final Map<String, ObjectNode> sessions = new HashMap<>();

    IbmSessions(MockApi api) {
        mock = api.mock;
        api.on("POST /api/v1/sessions", (call, none) -> {
            JsonNode request = Http.parse(call.body());
            api.device(request.path("backend").asText());
            return MockApi.ok(open(request, IbmInstances.pricing(call, mock)));
        });
        api.on("GET /api/v1/sessions/*", (call, ids) -> MockApi.ok(describe(ids.get(0))));
        api.on("PATCH /api/v1/sessions/*", (call, ids) -> {
            require(
                    Http.parse(call.body()).equals(object("accepting_jobs", false)),
                    400,
                    "a session can only stop accepting jobs");
            session(ids.get(0)).put("accepting_jobs", false);
            return new Http.Reply(204, "");
        });
        api.on("DELETE /api/v1/sessions/*/close", (call, ids) -> {
            session(ids.get(0)).put("accepting_jobs", false);
            jobs(ids.get(0)).forEach(task -> mock.cancel(task.id));
            return new Http.Reply(204, "");
        });
    }

    private JsonNode open(JsonNode request, String pricing) {
        String mode = request.path("mode").asText();
        require(mode.matches("batch|dedicated"), 400, "mode is batch or dedicated");
        require(
                mode.equals("batch") || !pricing.equals("free"),
                400,
                "You are not authorized to run a session when using the open plan; use a batch");
        String id = Http.uuid("session " + sessions.size());
        sessions.put(
                id,
                object(
                        "id",
                        id,
                        "backend_name",
                        request.get("backend"),
                        "mode",
                        mode,
                        "accepting_jobs",
                        true,
                        "created_at",
                        mock.now.toString(),
                        "max_ttl",
                        request.has("max_ttl")
                                ? Http.whole(request.get("max_ttl"), 1, Integer.MAX_VALUE, 400, "max_ttl")
                                : DEFAULT_SECONDS,
                        "interactive_ttl",
                        INTERACTIVE_SECONDS));
        return describe(id);
    }

    private ObjectNode session(String id) {
        return Optional.ofNullable(sessions.get(id))
                .orElseThrow(() -> new Http.Refusal(404, "there is no session " + id));
    }

    /** Newest first. */
    private List<MockState.Task> jobs(String id) {
        return mock.list(task -> task.request.path("session_id").asText().equals(id));
    }

    private ObjectNode describe(String id) {
        ObjectNode session = session(id).deepCopy();
        List<MockState.Task> jobs = jobs(id);
        Optional<Instant> started = jobs.stream()
                .map(task -> task.due)
                .filter(due -> !due.isAfter(mock.now))
                .min(Comparator.naturalOrder());
        boolean accepting = session.get("accepting_jobs").asBoolean()
                && started.filter(
                                time -> time.plusSeconds(session.get("max_ttl").asLong())
                                        .isBefore(mock.now))
                        .isEmpty();
        boolean waiting =
                jobs.stream().anyMatch(task -> task.state == MockState.State.QUEUED && task.due.isAfter(mock.now));
        started.ifPresent(time -> session.put("started_at", time.toString()));
        return session.put("accepting_jobs", accepting)
                .put("elapsed_time", jobs.stream().mapToLong(IbmJobs::seconds).sum())
                .put(
                        "state",
                        !accepting && !waiting
                                ? "closed"
                                : started.isEmpty() ? "open" : turn(jobs).isPresent() ? "active" : "inactive");
    }

    /** When the device is the session's, if it is waiting for that or still has it. */
    private Optional<Instant> turn(List<MockState.Task> jobs) {
        return jobs.stream()
                .findFirst()
                .filter(last -> !last.due.plusSeconds(INTERACTIVE_SECONDS).isBefore(mock.now))
                .map(last -> last.due.isAfter(mock.now) ? last.due : mock.now);
    }

    /** When a new job of a session starts, if that does not depend on the queue. Refuses one that the session cannot take. */
    Optional<Instant> admit(String id, String device) {
        JsonNode session = describe(id);
        require(session.get("accepting_jobs").asBoolean(), 400, "Session has been closed");
        require(session.get("backend_name").asText().equals(device), 400, "the session is on another backend");
        return turn(jobs(id));
    }
}
