package dev.quoin.remote;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.quoin.backend.Job;
import dev.quoin.backend.Request;
import dev.quoin.circuit.Circuit;
import dev.quoin.compile.Target;
import dev.quoin.remote.internal.dispatch.SubmissionPlanner;
import dev.quoin.remote.internal.dispatch.VendorOptions;
import dev.quoin.remote.internal.http.CallScope;
import dev.quoin.remote.internal.http.JsonNodes;
import dev.quoin.remote.internal.journal.JournalRecord;
import dev.quoin.remote.spi.Cost;
import dev.quoin.remote.spi.Device;
import dev.quoin.remote.spi.Progress;
import dev.quoin.remote.spi.Readout;
import dev.quoin.remote.spi.RemoteListener;
import dev.quoin.remote.spi.Run;
import dev.quoin.remote.spi.Service;
import dev.quoin.remote.spi.ServiceException;
import dev.quoin.remote.spi.Settings;
import dev.quoin.remote.spi.Transport;
import java.math.BigInteger;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import okhttp3.OkHttpClient;

/** A provider in memory that follows a script, so that each path through the job machinery can be taken at once. */
public final class FakeProvider extends RemoteProvider implements Service {
    /** What happens to one submission. */
    public enum Reply {
        ACCEPTED,
        BUSY,
        REFUSED,
        ARRIVED_AND_LOST,
        LOST
    }

    /** A clock that moves only when it is told to. */
    public static final class Time extends Clock {
        private volatile Instant now = Instant.parse("2026-01-01T00:00:00Z");

        public void advance(Duration time) {
            now = now.plusNanos(time.toNanos());
        }

        @Override
        public Instant instant() {
            return now;
        }

        @Override
        public ZoneId getZone() {
            return ZoneOffset.UTC;
        }

        @Override
        public Clock withZone(ZoneId zone) {
            return this;
        }
    }

    public final Time clock = new Time();
    public final Queue<Reply> replies = new ConcurrentLinkedQueue<>();

    /** Each call, such as {@code post 0} for the first part of an entry, or {@code cancel p1}. Polls are only counted. */
    public final List<String> calls = new CopyOnWriteArrayList<>();

    public final List<String> events = new CopyOnWriteArrayList<>();
    public final AtomicInteger polls = new AtomicInteger();
    public final Map<String, Progress> progress = new ConcurrentHashMap<>();
    private final Map<String, JsonNode> jobs = new ConcurrentHashMap<>();
    public volatile Device.Limits limits = new Device.Limits(1, 1, 100, 1000, false);
    public volatile Job.Status status = Job.Status.DONE;
    public volatile boolean deduplicates;
    public volatile boolean searchable = true;
    public volatile String endpoint = "here";

    /** Is told of each call before it takes effect, and may throw. */
    public volatile Consumer<String> before = call -> {};

    public final RemoteListener listener = new RemoteListener() {
        @Override
        public void onStatus(String jobId, Job.Status now) {
            events.add(now.name());
        }

        @Override
        public void onRetry(String reason, Duration wait) {
            events.add("retry after " + wait.toMillis());
        }

        @Override
        public void onWarning(String message) {
            events.add(message);
        }
    };

    public Settings settings(Map<String, String> more) {
        Map<String, String> given =
                new HashMap<>(Map.of("pollMillis", "1", "retryMillis", "1", "environment", "false"));
        given.putAll(more);
        return new Settings("fake", given, Map.of(), Client.SHARED, listener);
    }

    private static final class Client {
        static final OkHttpClient SHARED = new OkHttpClient();
    }

    public RemoteBackend.Builder builder() {
        return RemoteBackend.builder("fake:chip")
                .httpClient(Client.SHARED)
                .clock(clock)
                .settings(Map.of("pollMillis", "1", "retryMillis", "1", "environment", "false", "journal", "none"));
    }

    public RemoteBackend open(RemoteBackend.Builder builder) {
        return builder.open(this);
    }

    /** The record for some requests, with nothing sent. */
    public JournalRecord plan(Request... requests) {
        return new SubmissionPlanner("fake:chip", this, device("chip"), NO_OPTIONS, List.of(requests), clock.instant())
                .record();
    }

    /** Shots of one qubit. */
    public static Request shots(long count) {
        return Request.of(Circuit.builder(1).x(0).build()).shots(count);
    }

    private void call(String call) {
        calls.add(call);
        before.accept(call);
    }

    @Override
    public String name() {
        return "fake";
    }

    @Override
    public String description() {
        return "a script";
    }

    @Override
    protected Service connect(Settings settings) {
        return this;
    }

    @Override
    protected Set<String> settingNames() {
        return Set.of("token");
    }

    @Override
    public String endpoint() {
        return endpoint;
    }

    @Override
    public List<String> devices() {
        return List.of("chip");
    }

    @Override
    public Device device(String name) {
        before.accept("device");
        if (!name.equals("chip")) {
            throw ServiceException.notFound("no such device");
        }
        return new Device(
                name, Target.builder(3).gates("x", "cx", "u3").features().build(), limits, Transport.object());
    }

    @Override
    public JsonNode encode(Device device, List<Run> runs, String token) {
        ObjectNode payload = Transport.object().put("token", token);
        runs.forEach(run -> payload.withArray("shots").add(run.shots()));
        return payload;
    }

    @Override
    public String submit(String device, JsonNode payload) {
        CallScope.gate().ifPresent(CallScope.Gate::leaving);
        String token = payload.get("token").asText();
        call("post " + token.charAt(token.length() - 1));
        Reply reply = Objects.requireNonNullElse(replies.poll(), Reply.ACCEPTED);
        String id = idOf(token).filter(known -> deduplicates).orElse("p" + jobs.size());
        if (reply == Reply.ACCEPTED || reply == Reply.ARRIVED_AND_LOST) {
            jobs.put(id, payload);
        }
        return switch (reply) {
            case ACCEPTED -> id;
            case BUSY -> throw ServiceException.unavailable("busy");
            case REFUSED -> throw ServiceException.notFound("no");
            case ARRIVED_AND_LOST, LOST -> throw ServiceException.malformed("cut off");
        };
    }

    private Optional<String> idOf(String token) {
        return jobs.keySet().stream()
                .filter(id -> jobs.get(id).get("token").asText().equals(token))
                .findFirst();
    }

    @Override
    public boolean deduplicates() {
        return deduplicates;
    }

    @Override
    public Optional<String> find(String device, String token, Instant sent) {
        call("find");
        return idOf(token).filter(id -> searchable);
    }

    /** Every shot finds all qubits at 1. */
    @Override
    public Progress poll(String id, int circuits) {
        polls.incrementAndGet();
        before.accept("poll " + id);
        if (!jobs.containsKey(id)) {
            throw ServiceException.notFound("no job " + id);
        }
        List<Readout> readouts = JsonNodes.values(jobs.get(id).get("shots"))
                .map(shots -> Readout.ofShots(Collections.nCopies(shots.asInt(), BigInteger.valueOf(7))))
                .toList();
        return progress.getOrDefault(id, status == Job.Status.DONE ? Progress.done(readouts) : Progress.of(status));
    }

    @Override
    public void cancel(String id) {
        call("cancel " + id);
        progress.putIfAbsent(id, Progress.of(Job.Status.CANCELLED));
    }

    @Override
    public Optional<Cost> estimate(Device device, Run run) {
        return Optional.of(new Cost(run.shots() / 100.0, "usd")).filter(cost -> searchable);
    }

    @Override
    public Optional<JsonNode> asDryRun(JsonNode payload) {
        return Optional.of(payload).filter(body -> searchable);
    }

    @Override
    public void close() {
        calls.add("close");
    }

    public static final VendorOptions NO_OPTIONS =
            new VendorOptions(new Settings("fake", Map.of(), Map.of(), new OkHttpClient()));
}
