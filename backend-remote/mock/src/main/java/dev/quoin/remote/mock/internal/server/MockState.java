package dev.quoin.remote.mock.internal.server;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.QuoinException;
import dev.quoin.noise.NoiseModel;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a mock keeps between calls: its clock, jobs and tokens. Its users hold its lock. */
public final class MockState {
    /** How long the call that starts a job waits for it, so that a small job is done as soon as it is looked at. */
    private static final Duration FIRST_WAIT = Duration.ofSeconds(5);
    /** Where a job stands. */
    public enum State {
        QUEUED,
        RUNNING,
        DONE,
        FAILED,
        CANCELLED
    }

    /** A circuit and its shots. An outcome's bits are the circuit's own, or its qubits if it measures nothing. */
    public record Work(Circuit circuit, int shots) {}

    /** What no provider's API carries. Without {@code warnings}, a noise rule that matches nothing is logged. */
    public record Conditions(
            NoiseModel noise,
            OptionalDouble tolerance,
            SplittableRandom random,
            @Nullable Consumer<String> warnings) {}

    /** One job. */
    public static final class Task {
        /** The provider's id for it. */
        public String id = "";
        /** Where it runs. */
        public String device = "";
        /** The tag, label or token that came with it. */
        public String label = "";
        /** The body that submitted it. */
        public JsonNode request = MissingNode.getInstance();
        /** When it was accepted. */
        public Instant created = Instant.EPOCH;

        /** When it leaves the queue. */
        public Instant due = Instant.EPOCH;
        /** Whether its owner has deleted it. It is still billed. */
        public boolean deleted;
        /** Whether it is only checked. */
        public boolean dryRun;
        /** Where it stands. */
        public State state = State.QUEUED;
        /** Why it failed, or empty. */
        public String failure = "";

        Supplier<List<Work>> program = List::of;
        private @Nullable JsonNode result;
        private Function<List<List<BigInteger>>, JsonNode> writer = shots -> MissingNode.getInstance();
        /** Its circuits, once they have been read. */
        public List<Work> work = List.of();
        /** What it gave, once it is done. */
        public JobRun.Outcome outcome = JobRun.Outcome.NONE;

        /** What its shots are drawn from. */
        public long seed;
        /** What it runs under. */
        public Conditions conditions =
                new Conditions(NoiseModel.NONE, OptionalDouble.empty(), new SplittableRandom(0), null);

        Future<JobRun.Outcome> run = CompletableFuture.completedFuture(JobRun.Outcome.NONE);

        /** Whether it gave a canned result. */
        public boolean canned;

        /** The result of a job that came as a {@link Program}, and is done. */
        public JsonNode result() {
            result = result == null ? writer.apply(outcome.shots()) : result;
            return result;
        }
    }

    /** All jobs by id, oldest first. */
    public final Map<String, Task> jobs = new LinkedHashMap<>();

    final Map<String, Instant> tokens = new HashMap<>();
    /** The devices that are offline. */
    public final Set<String> offline = new HashSet<>();
    /** The results that the next circuits give without running. */
    public final Deque<Map<String, Long>> canned = new ArrayDeque<>();
    /** Its clock, which moves only when it is told to. */
    public Instant now;

    /** How long new jobs wait. */
    public Duration queueTime = Duration.ZERO;
    /** Gives each new job its seed. */
    public SplittableRandom random = new SplittableRandom(0);
    /** The noise for new jobs. */
    public NoiseModel noise = NoiseModel.NONE;
    /** The tolerance for new jobs. */
    public OptionalDouble tolerance = OptionalDouble.empty();

    /** Whether a circuit that is too hard gives random bits, and does not fail its job. */
    public boolean placeholderShots;

    /** The conditions for jobs by the start of their labels. */
    public final NavigableMap<String, Conditions> expected = new TreeMap<>();

    /** The regions whose calls are refused. */
    public final Set<String> deniedRegions = new HashSet<>();

    /** The pricing of each of the account's instances, by name. */
    public Map<String, String> instances = Map.of("mock", "trial");

    /** The places of the programs that fail alone in the next program set. */
    public final Set<Integer> failingPrograms = new HashSet<>();

    boolean sabotage;
    /** Whether results come only as probabilities. */
    public boolean probabilitiesOnly;

    private int issued;

    /** An empty state whose clock shows {@code start}. */
    public MockState(Instant start) {
        now = start;
    }

    /** The id for the next job. */
    public String newId() {
        return new UUID(0x4000L, 0x8000_0000_0000_0000L + jobs.size() + 1).toString();
    }

    /** {@code program} is read only when the job leaves the queue, so a fault in it fails the job late. */
    public Task accept(String id, String device, String label, JsonNode request, Supplier<List<Work>> program) {
        Task task = new Task();
        task.id = id;
        task.device = device;
        task.label = label;
        task.request = request;
        task.created = now;
        task.due = now.plus(queueTime);
        Map.Entry<String, Conditions> nearest = expected.floorEntry(label);
        task.conditions = nearest != null && label.startsWith(nearest.getKey())
                ? nearest.getValue()
                : new Conditions(noise, tolerance, random, null);
        task.seed = task.conditions.random.nextLong();
        task.program = !sabotage
                ? program
                : () -> {
                    throw new Http.Refusal(500, "the device failed during the job");
                };
        jobs.put(id, task);
        return task;
    }

    /** As {@link #accept}, for a job that also knows how to write its result. */
    public Task acceptProgram(String id, String device, String label, JsonNode request, Supplier<Program> reader) {
        return accept(id, device, label, request, () -> {
            Program program = reader.get();
            requireNonNull(jobs.get(id)).writer = program.result();
            return program.work();
        });
    }

    /** A job, which runs now if it is due. */
    public Task job(String id) {
        Task task = jobs.get(id);
        if (task == null || task.deleted) {
            throw new Http.Refusal(404, "there is no job " + id);
        }
        if (task.state == State.QUEUED && !now.isBefore(task.due) && !offline.contains(task.device)) {
            start(task);
        } else if (task.state == State.RUNNING) {
            collect(task, Duration.ZERO);
        }
        return task;
    }

    /** Newest first. Listing runs nothing. */
    public List<Task> list(Predicate<Task> filter) {
        List<Task> found = new ArrayList<>(jobs.values().stream()
                .filter(task -> !task.deleted)
                .filter(filter)
                .toList());
        Collections.reverse(found);
        return found;
    }

    /** Newest first, with the jobs that are due run first. It is for a filter on where they stand. */
    public List<Task> listNow() {
        return list(task -> true).stream().map(task -> job(task.id)).toList();
    }

    /** The jobs that wait for a device, first in line first. */
    public List<Task> queue(String device) {
        return jobs.values().stream()
                .filter(task -> task.device.equals(device)
                        && task.state == State.QUEUED
                        && (now.isBefore(task.due) || offline.contains(device)))
                .toList();
    }

    /** False if the job had ended. */
    public boolean cancel(String id) {
        Task task = job(id);
        boolean live = task.state == State.QUEUED || task.state == State.RUNNING;
        task.state = live ? State.CANCELLED : task.state;
        task.run.cancel(true);
        return live;
    }

    /** Stops the jobs that are being simulated. */
    public void stop() {
        jobs.values().forEach(task -> task.run.cancel(true));
    }

    private void start(Task task) {
        try {
            task.work = task.program.get();
        } catch (Http.Refusal | QuoinException | IllegalArgumentException e) {
            fail(task, e);
            return;
        }
        List<Map<String, Long>> taken = new ArrayList<>();
        while (!task.dryRun && taken.size() < task.work.size() && !canned.isEmpty()) {
            taken.add(canned.remove());
        }
        task.canned = !taken.isEmpty();
        task.state = State.RUNNING;
        task.run = JobRun.start(task, taken, placeholderShots);
        collect(task, FIRST_WAIT);
    }

    private static void collect(Task task, Duration wait) {
        try {
            task.outcome = task.run.get(wait.toNanos(), TimeUnit.NANOSECONDS);
            task.state = State.DONE;
        } catch (ExecutionException e) {
            fail(task, Objects.requireNonNullElse(e.getCause(), e));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (TimeoutException | CancellationException e) {
            task.state = task.run.isCancelled() ? State.CANCELLED : State.RUNNING;
        }
    }

    private static void fail(Task task, Throwable cause) {
        task.state = State.FAILED;
        task.failure = Objects.requireNonNullElse(cause.getMessage(), cause.toString());
    }

    /** The share of the shots that gave each key. */
    public static Map<String, Double> frequencies(List<BigInteger> shots, Function<BigInteger, String> key) {
        Map<String, Double> frequencies =
                shots.stream().collect(Collectors.groupingBy(key, TreeMap::new, Collectors.summingDouble(shot -> 1)));
        frequencies.replaceAll((outcome, count) -> count / shots.size());
        return frequencies;
    }

    /** A new access token. It is a JSON Web Token, since clients read their expiry from it, by their own clocks. */
    public String issueToken(Duration lifetime) {
        long issuedAt = Instant.now().getEpochSecond();
        String token = Stream.of(
                                Http.object("alg", "RS256", "typ", "JWT"),
                                Http.object("sub", "mock", "iat", issuedAt, "exp", issuedAt + lifetime.toSeconds()))
                        .map(part -> Base64.getUrlEncoder()
                                .withoutPadding()
                                .encodeToString(part.toString().getBytes(StandardCharsets.UTF_8)))
                        .collect(Collectors.joining("."))
                + String.format(Locale.ROOT, ".mock-access-token-%010d", ++issued);
        tokens.put(token, now.plus(lifetime));
        return token;
    }

    /** Whether an Authorization header holds a token that has not expired. */
    public boolean accepts(String authorization) {
        return authorization.startsWith("Bearer ")
                && now.isBefore(tokens.getOrDefault(authorization.substring("Bearer ".length()), now));
    }
}
