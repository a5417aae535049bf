package dev.quoin.remote.internal.journal;

import com.fasterxml.jackson.databind.JsonNode;
import dev.quoin.remote.spi.Readout;
import java.math.BigInteger;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One of the provider's jobs. The components are a stored format: add to them, but never rename or reinterpret one.
 *
 * @param token the label that it carries, by which it can be found
 * @param state where it stands
 * @param sent when it was last posted, or empty
 * @param providerId the provider's id for it, or empty
 * @param message why it failed, is in doubt, or has not been sent
 * @param items the circuits in it
 * @param results one for each item, once it is done
 * @param payload what is posted; format 1 dropped it once the provider had it
 * @param cancelling whether the user has asked for it to stop
 */
public record Part(
        String token,
        PartState state,
        String sent,
        String providerId,
        String message,
        List<Item> items,
        List<Stored> results,
        @Nullable JsonNode payload,
        boolean cancelling) {
    /**
     * Some of an experiment's shots.
     *
     * @param experiment its index in the record
     * @param shots how many
     */
    public record Item(int experiment, long shots) {}

    /**
     * A {@link Readout}.
     *
     * @param kind what the provider gave
     * @param outcomes in hexadecimal, so that no reader of JSON rounds them
     * @param weights each outcome's count or probability; empty for shots
     * @param failure why this circuit alone did not run, in which case it has no outcomes
     */
    public record Stored(
            Readout.Kind kind,
            List<String> outcomes,
            List<Double> weights,
            @Nullable String failure) {
        static Stored of(Readout readout) {
            Map<BigInteger, String> texts = new HashMap<>();
            return new Stored(
                    readout.kind(),
                    readout.outcomes().stream()
                            .map(outcome -> texts.computeIfAbsent(outcome, first -> first.toString(16)))
                            .toList(),
                    readout.weights(),
                    null);
        }
    }

    /** A part that has not been sent. */
    public static Part pending(String token, List<Item> items, JsonNode payload) {
        return new Part(token, PartState.PENDING, "", "", "", List.copyOf(items), List.of(), payload, false);
    }

    /** The part after an event, or none if that cannot happen. A part that is to be cancelled never waits to be sent. */
    Optional<Part> after(PartState.Event event) {
        boolean stop = cancelling || event == PartState.Event.CANCEL;
        return state.after(event)
                .map(next -> next == PartState.PENDING && stop ? PartState.CANCELLED : next)
                .map(next -> new Part(token, next, sent, providerId, message, items, results, payload, stop));
    }

    /** The same, posted at this time. */
    public Part sentAt(Instant time) {
        return new Part(token, state, time.toString(), providerId, "", items, results, payload, cancelling);
    }

    /** The same, with the provider's id. */
    public Part knownAs(String id) {
        return new Part(token, state, sent, id, "", items, results, payload, cancelling);
    }

    /** The same, with a message. */
    public Part because(String reason) {
        return new Part(token, state, sent, providerId, reason, items, results, payload, cancelling);
    }

    /** The same, with the results of the circuits that ran and, by index, the reasons of those that did not. */
    public Part with(List<Readout> readouts, Map<Integer, String> failures) {
        List<Stored> stored = new ArrayList<>(readouts.stream().map(Stored::of).toList());
        new TreeMap<>(failures)
                .forEach((index, reason) ->
                        stored.add(index, new Stored(Readout.Kind.SHOTS, List.of(), List.of(), reason)));
        return new Part(token, state, sent, providerId, message, items, List.copyOf(stored), payload, cancelling);
    }
}
