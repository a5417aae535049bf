package dev.quoin.mitigation.internal.rounds;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Job;
import dev.quoin.backend.Request;
import dev.quoin.circuit.QuoinException;
import dev.quoin.internal.util.DaemonPools;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;

/** Takes estimates through their rounds together, so that each round is one submission. No thread waits for a provider. */
public final class Batch {
    private static final Executor ANALYSTS = DaemonPools.pool("quoin-estimator", 4);

    private Batch() {}

    /** Sends the first round, and returns a job for each estimate. */
    public static List<Estimation> start(Backend backend, List<RoundPlanner> planners) {
        Map<Estimation, List<Request>> round = new LinkedHashMap<>();
        for (RoundPlanner planner : planners) {
            round.put(
                    new Estimation(
                            planner.id,
                            backend.id(),
                            planner.source.design,
                            planner.request.warnings(),
                            Optional.of(planner)),
                    planner.firstRound());
        }
        send(backend, round);
        return List.copyOf(round.keySet());
    }

    /** The estimate whose circuits are in the backend's journal. */
    public static Estimation resume(Backend backend, String id, Consumer<String> warnings) {
        Map<String, Job> jobs = backend.recorded(id);
        if (jobs.isEmpty()) {
            throw new QuoinException("the journal of " + backend.id() + " has no estimate '" + id
                    + "'; 'quoin jobs list' shows those that it has");
        }
        Estimation estimation;
        try {
            String first = jobs.keySet().stream()
                    .filter(note -> NoteFormat.entry(note).number() == 0)
                    .findAny()
                    .orElseThrow(() -> new IllegalArgumentException("its first round is missing"));
            estimation = new Estimation(id, backend.id(), NoteFormat.design(first), warnings, Optional.empty());
            estimation.add(jobs);
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new QuoinException(
                    "cannot take up " + id + ": " + e.getMessage()
                            + "; restore the journal, or use the Quoin that wrote it",
                    e);
        }
        whenEnded(jobs.values(), () -> advance(backend, List.of(estimation)));
        return estimation;
    }

    private static void send(Backend backend, Map<Estimation, List<Request>> round) {
        List<Job> jobs =
                backend.submitAll(round.values().stream().flatMap(List::stream).toList());
        Iterator<Job> next = jobs.iterator();
        round.forEach((estimation, requests) -> {
            Map<String, Job> own = new HashMap<>();
            requests.forEach(request -> own.put(request.note().orElseThrow().text(), next.next()));
            estimation.add(own);
        });
        whenEnded(jobs, () -> advance(backend, round.keySet()));
    }

    private static void whenEnded(Collection<Job> jobs, Runnable then) {
        var unused = CompletableFuture.allOf(jobs.stream().map(Job::future).toArray(CompletableFuture<?>[]::new))
                .whenCompleteAsync((none, failure) -> then.run(), ANALYSTS);
    }

    private static void advance(Backend backend, Collection<Estimation> estimations) {
        Map<Estimation, List<Request>> round = new LinkedHashMap<>();
        estimations.forEach(estimation -> round.put(estimation, estimation.advance()));
        round.keySet().removeIf(estimation -> estimation.future().isDone());
        try {
            if (!round.isEmpty()) {
                send(backend, round);
            }
        } catch (RuntimeException e) {
            round.keySet().forEach(estimation -> estimation.finishShort(String.valueOf(e.getMessage())));
        }
    }
}
