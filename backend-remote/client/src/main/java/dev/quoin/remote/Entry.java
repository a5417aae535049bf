package dev.quoin.remote;

import com.fasterxml.jackson.databind.JsonNode;
import dev.quoin.backend.Job;
import dev.quoin.remote.spi.Readout;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One file of the journal: the requests of one submission, the circuits that they became, and the provider's jobs that
 * carry those. These fields are a stored format: add to them, but never rename or reinterpret one.
 */
final class Entry {
    static final int VERSION = 1;

    int version = VERSION;
    String id = "";
    String backend = "";
    String device = "";
    String endpoint = "";
    String created = "";
    List<Ask> requests = new ArrayList<>();
    List<Experiment> experiments = new ArrayList<>();
    List<Part> parts = new ArrayList<>();

    /** A user's request. {@code counts} is the experiment that gives its counts, or −1. {@code seed} draws the shots of a provider that gives only
     * probabilities, and {@code fromShots} has the observables read from those too.
     */
    record Ask(
            List<Bits> registers,
            int counts,
            boolean samples,
            List<List<Term>> observables,
            long seed,
            boolean fromShots) {}

    record Bits(String name, int size) {}

    /** A weight times the parity of some key bits of an experiment; with no bits, a constant. */
    record Term(double coefficient, int experiment, List<Integer> bits) {}

    /** One circuit. {@code columns} gives, for each bit of a key, the provider's bit that holds it, or −1. */
    record Experiment(int request, List<Integer> columns) {}

    /** Some of an experiment's shots. */
    record Item(int experiment, long shots) {}

    /** A {@link Readout}, with outcomes in hexadecimal so that no reader of JSON rounds them. */
    record Stored(Readout.Kind kind, List<String> outcomes, List<Double> weights) {}

    enum State {
        /** Certainly not sent. */
        PENDING,
        /** About to leave, or gone with no reply so far. */
        SENDING,
        /** The reply was lost, and the job has not been found. */
        UNKNOWN,
        QUEUED,
        RUNNING,
        DONE,
        FAILED,
        CANCELLED;

        boolean isAtProvider() {
            return this == QUEUED || this == RUNNING;
        }
    }

    /** One of the provider's jobs. */
    static final class Part {
        String token = "";
        State state = State.PENDING;
        String sent = "";
        String providerId = "";
        String message = "";
        List<Item> items = new ArrayList<>();
        List<Stored> results = new ArrayList<>();

        /** Kept until the provider has it. */
        @Nullable
        JsonNode payload;
    }

    String jobId(int request) {
        return requests.size() == 1 ? id : id + "." + request;
    }

    List<Part> partsOf(int request) {
        return parts.stream()
                .filter(part ->
                        part.items.stream().anyMatch(item -> experiments.get(item.experiment).request == request))
                .toList();
    }

    Job.Status status(int request) {
        Set<State> states = partsOf(request).stream().map(part -> part.state).collect(Collectors.toSet());
        if (states.contains(State.UNKNOWN)) {
            return Job.Status.UNKNOWN;
        } else if (states.contains(State.FAILED)) {
            return Job.Status.FAILED;
        } else if (states.contains(State.CANCELLED)) {
            return Job.Status.CANCELLED;
        } else if (Set.of(State.DONE).containsAll(states)) {
            return Job.Status.DONE;
        }
        return states.contains(State.RUNNING) || states.contains(State.DONE) ? Job.Status.RUNNING : Job.Status.QUEUED;
    }
}
