package dev.quoin.remote.internal.dispatch;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.quoin.circuit.QuoinException;
import dev.quoin.remote.internal.http.CallScope;
import dev.quoin.remote.internal.journal.JournalEntry;
import dev.quoin.remote.internal.journal.Part;
import dev.quoin.remote.internal.journal.PartState;
import dev.quoin.remote.internal.journal.PartState.Event;
import dev.quoin.remote.spi.Service;
import dev.quoin.remote.spi.ServiceException;
import dev.quoin.remote.spi.Settings;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Sends parts, and finds those whose replies were lost. A part is recorded as sent before it leaves. The caller is the
 * entry's only sender.
 */
final class JobSubmitter {
    private static final int LOOKS = 4;

    /** Keeps an attempt from leaving. */
    private static final class Withheld extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    private final Service service;
    private final Settings settings;
    private final ResendPolicy policy;
    private final BooleanSupplier closed;

    JobSubmitter(Service service, Settings settings, ResendPolicy policy, BooleanSupplier closed) {
        this.service = service;
        this.settings = settings;
        this.policy = policy;
        this.closed = closed;
    }

    /** Sends all that may be sent. A refusal that may pass is thrown, and leaves its part to be sent later. */
    void send(JournalEntry entry) {
        for (int index : inDoubt(entry)) {
            recover(entry, index, true, 1);
        }
        for (OptionalInt next = entry.refresh().nextToSend();
                next.isPresent() && !closed.getAsBoolean();
                next = entry.refresh().nextToSend()) {
            post(entry, next.getAsInt());
        }
    }

    /** Looks for the parts that are in doubt, and sends nothing. */
    void look(JournalEntry entry) {
        for (int index : inDoubt(entry)) {
            recover(entry, index, false, 1);
        }
    }

    static List<Integer> inDoubt(JournalEntry entry) {
        List<Part> parts = entry.record().parts();
        return IntStream.range(0, parts.size())
                .filter(index -> parts.get(index).state().isInDoubt())
                .boxed()
                .toList();
    }

    private static Part part(JournalEntry entry, int index) {
        return entry.record().parts().get(index);
    }

    private boolean markSending(JournalEntry entry, int index) {
        return entry.apply(index, Event.SEND, part -> part.sentAt(policy.clock().instant()));
    }

    private JsonNode prepare(JournalEntry entry, int index) {
        return service.prepare(
                entry.record().device(), requireNonNull(part(entry, index).payload()));
    }

    /** A refusal that may pass is thrown. */
    private void notAccepted(JournalEntry entry, int index, ServiceException refusal) {
        String reason = settings.redact(String.valueOf(refusal.getMessage()));
        if (refusal.isTransient()) {
            entry.apply(index, Event.NOT_TAKEN, part -> part.because(reason));
            throw refusal;
        }
        entry.apply(index, Event.REFUSED, part -> part.because("it was not accepted: " + reason));
    }

    private void post(JournalEntry entry, int index) {
        JsonNode body;
        try {
            body = prepare(entry, index);
        } catch (ServiceException e) {
            notAccepted(entry, index, e);
            return;
        }
        if (!markSending(entry, index)) {
            return;
        }
        CallScope.Gate gate = new CallScope.Gate() {
            @Override
            public void leaving() {
                Part part = entry.refresh().parts().get(index);
                if (closed.getAsBoolean()
                        || part.cancelling()
                        || (part.state() != PartState.SENDING && !markSending(entry, index))) {
                    throw new Withheld();
                }
            }

            /** A crash during the wait must not leave the part in doubt. */
            @Override
            public void waiting() {
                entry.apply(index, Event.NOT_TAKEN, part -> part);
            }
        };
        try {
            accept(entry, index, submit(entry, body, gate));
        } catch (Withheld e) {
            entry.apply(index, Event.NOT_TAKEN, part -> part);
        } catch (ServiceException e) {
            String reason = settings.redact(String.valueOf(e.getMessage()));
            if (e.mayHaveTakenEffect()) {
                settings.listener()
                        .onWarning(
                                reason + "; looking for " + part(entry, index).token() + " at the provider");
                recover(entry, index, true, LOOKS, reason);
            } else {
                notAccepted(entry, index, e);
            }
        }
    }

    private String submit(JournalEntry entry, JsonNode body, CallScope.Gate gate) {
        return CallScope.submitting(gate, () -> service.submit(entry.record().device(), body));
    }

    private static void accept(JournalEntry entry, int index, String providerId) {
        try {
            entry.apply(index, Event.ACCEPTED, part -> part.knownAs(providerId));
        } catch (QuoinException e) {
            throw new QuoinException(
                    "the provider accepted job " + entry.record().id() + " as " + providerId + ", but "
                            + e.getMessage(),
                    e);
        }
    }

    private void recover(JournalEntry entry, int index, boolean mayPost, int looks) {
        recover(entry, index, mayPost, looks, "its sender stopped before a reply came");
    }

    /**
     * Finds a part whose reply was lost. It is posted again only to a provider that would recognise it, and never after
     * a cancel.
     */
    private void recover(JournalEntry entry, int index, boolean mayPost, int looks, String reason) {
        Instant sent = Instant.parse(part(entry, index).sent());
        boolean replay = mayPost;
        for (int look = 0; look < looks && !closed.getAsBoolean(); look++) {
            if (look > 0) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(settings.number("retryMillis", 500) << (look - 1)));
            }
            try {
                replay &= policy.cannotBillTwice(service, sent)
                        && !entry.refresh().parts().get(index).cancelling();
                Optional<String> found = replay
                        ? replay(entry, index, sent)
                        : service.find(
                                entry.record().device(), part(entry, index).token(), sent);
                if (found.isPresent()) {
                    accept(entry, index, found.get());
                    return;
                }
            } catch (ServiceException e) {
                // A refusal of the replay says nothing about the first attempt, so from here on only look.
                replay &= e.isTransient();
                settings.listener()
                        .onWarning("could not look for " + part(entry, index).token() + ": " + e.getMessage());
            }
        }
        entry.apply(index, Event.LOST, part -> part.because(reason));
    }

    private Optional<String> replay(JournalEntry entry, int index, Instant sent) {
        try {
            return Optional.of(submit(entry, prepare(entry, index), new CallScope.Gate() {
                @Override
                public void leaving() {
                    if (closed.getAsBoolean()
                            || entry.refresh().parts().get(index).cancelling()
                            || !policy.cannotBillTwice(service, sent)) {
                        throw new Withheld();
                    }
                }

                /** The first attempt may have arrived, so the part stays in doubt. */
                @Override
                public void waiting() {}
            }));
        } catch (Withheld e) {
            return Optional.empty();
        }
    }
}
