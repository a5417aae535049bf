package dev.quoin.remote.internal.journal;

import dev.quoin.backend.Job;
import dev.quoin.backend.Note;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One submission: its requests, the circuits that they became, and the provider's jobs that carry those. The components
 * are a stored format: add to them, but never rename or reinterpret one.
 *
 * @param version the format
 * @param id sixteen hexadecimal digits
 * @param backend the backend's id
 * @param device the provider's name for the device
 * @param endpoint where it was sent
 * @param created when it was submitted
 * @param requests the user's requests, each of which is a job
 * @param experiments their circuits
 * @param parts the provider's jobs
 */
public record JournalRecord(
        int version,
        String id,
        String backend,
        String device,
        String endpoint,
        String created,
        List<RequestRecord> requests,
        List<Experiment> experiments,
        List<Part> parts) {
    /** The format that is written. In format 1 a file was this record alone, written anew at each change. */
    public static final int VERSION = 2;

    /**
     * A user's request.
     *
     * @param registers those of its outcome
     * @param counts the experiment that gives its counts, or −1
     * @param samples whether each shot is wanted
     * @param observables the terms of each
     * @param seed draws the shots where a provider gives only probabilities
     * @param fromShots whether the observables are read from those shots too
     * @param note what the user keeps with it, if anything
     */
    public record RequestRecord(
            List<Bits> registers,
            int counts,
            boolean samples,
            List<List<Term>> observables,
            long seed,
            boolean fromShots,
            @Nullable Note note) {}

    /**
     * A register.
     *
     * @param name its name
     * @param size its bits
     */
    public record Bits(String name, int size) {}

    /**
     * A weight times the parity of some key bits of an experiment.
     *
     * @param coefficient the weight
     * @param experiment its index, or −1 for a constant
     * @param bits the bits of its key
     */
    public record Term(double coefficient, int experiment, List<Integer> bits) {}

    /**
     * One circuit.
     *
     * @param request the index of the request that it serves
     * @param columns for each bit of a key, the provider's bit that holds it, or −1
     */
    public record Experiment(int request, List<Integer> columns) {}

    JournalRecord with(int newVersion, List<Part> newParts) {
        return new JournalRecord(newVersion, id, backend, device, endpoint, created, requests, experiments, newParts);
    }

    /** The id of a request's job. */
    public String jobId(int request) {
        return requests.size() == 1 ? id : id + "." + request;
    }

    /** The note of each request that has one, by the request's index. */
    public Map<Integer, Note> notes() {
        Map<Integer, Note> notes = new TreeMap<>();
        IntStream.range(0, requests.size())
                .forEach(request -> notes.compute(
                        request, (key, none) -> requests.get(request).note()));
        return notes;
    }

    /** The requests that a part serves. */
    public IntStream requestsOf(Part part) {
        return part.items().stream()
                .mapToInt(item -> experiments.get(item.experiment()).request())
                .distinct();
    }

    /** The indices of the parts that serve a request. */
    public List<Integer> partsOf(int request) {
        return IntStream.range(0, parts.size())
                .filter(index -> requestsOf(parts.get(index)).anyMatch(served -> served == request))
                .boxed()
                .toList();
    }

    /** For each request with a circuit that failed alone, in a part that is done, the reason. */
    public Map<Integer, String> failedCircuits() {
        Map<Integer, String> reasons = new TreeMap<>();
        for (Part part : parts) {
            for (int i = 0; i < part.results().size(); i++) {
                String failure = part.results().get(i).failure();
                if (failure != null) {
                    reasons.putIfAbsent(
                            experiments.get(part.items().get(i).experiment()).request(), failure);
                }
            }
        }
        return reasons;
    }

    /** The first part whose fate is unknown and that the user still wants. While there is one, no other is sent. */
    public OptionalInt lostPart() {
        return IntStream.range(0, parts.size())
                .filter(index -> parts.get(index).state() == PartState.UNKNOWN
                        && !parts.get(index).cancelling())
                .findFirst();
    }

    /**
     * The next part to send: none while one is in doubt, and none that serves only requests that have failed or been
     * cancelled.
     */
    public OptionalInt nextToSend() {
        BitSet ended = new BitSet();
        failedCircuits().keySet().forEach(ended::set);
        for (Part part : parts) {
            if (part.state().isInDoubt() && !part.cancelling()) {
                return OptionalInt.empty();
            } else if (part.cancelling() || part.state() == PartState.FAILED || part.state() == PartState.CANCELLED) {
                requestsOf(part).forEach(ended::set);
            }
        }
        return IntStream.range(0, parts.size())
                .filter(index -> parts.get(index).state() == PartState.PENDING
                        && !requestsOf(parts.get(index)).allMatch(ended::get))
                .findFirst();
    }

    /** Whether any part may still run or be billed. */
    public boolean isLive() {
        return nextToSend().isPresent()
                || parts.stream()
                        .anyMatch(part ->
                                part.state().isAtProvider() || part.state().isInDoubt());
    }

    /** Where each request stands. */
    public List<Job.Status> statuses() {
        List<Set<PartState>> states = Stream.<Set<PartState>>generate(() -> EnumSet.noneOf(PartState.class))
                .limit(requests.size())
                .toList();
        BitSet stopping = new BitSet();
        for (Part part : parts) {
            requestsOf(part).forEach(request -> {
                states.get(request).add(part.state());
                stopping.set(
                        request,
                        stopping.get(request)
                                || (part.cancelling()
                                        && (part.state().isAtProvider() || part.state() == PartState.SENDING)));
            });
        }
        failedCircuits().keySet().forEach(request -> states.get(request).add(PartState.FAILED));
        boolean held = lostPart().isPresent();
        return IntStream.range(0, requests.size())
                .mapToObj(request -> status(states.get(request), held, stopping.get(request)))
                .toList();
    }

    /** A job is not called cancelled while a part that was told to stop may still run. */
    private static Job.Status status(Set<PartState> states, boolean held, boolean stopping) {
        if (states.contains(PartState.UNKNOWN)) {
            return Job.Status.UNKNOWN;
        } else if (states.contains(PartState.FAILED)) {
            return Job.Status.FAILED;
        } else if (states.contains(PartState.CANCELLED) && !stopping) {
            return Job.Status.CANCELLED;
        } else if (held && states.contains(PartState.PENDING)) {
            return Job.Status.UNKNOWN;
        } else if (Set.of(PartState.DONE).containsAll(states)) {
            return Job.Status.DONE;
        }
        return states.contains(PartState.RUNNING) || states.contains(PartState.DONE)
                ? Job.Status.RUNNING
                : Job.Status.QUEUED;
    }
}
