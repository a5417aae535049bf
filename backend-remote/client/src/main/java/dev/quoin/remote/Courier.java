package dev.quoin.remote;

import static java.util.Objects.requireNonNull;

import dev.quoin.backend.Job;
import dev.quoin.circuit.QuoinException;
import dev.quoin.remote.Entry.Part;
import dev.quoin.remote.Entry.State;
import dev.quoin.remote.spi.Progress;
import dev.quoin.remote.spi.Service;
import dev.quoin.remote.spi.ServiceException;
import dev.quoin.remote.spi.Settings;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Moves an entry's parts from state to state by calling the provider, writing each change to the journal first where a
 * crash could otherwise lose it. The caller holds the entry's lock.
 */
final class Courier {
    /** A provider remembers a token for an unstated time, so only a fresh submission is trusted to it. */
    private static final Duration REPLAY_WINDOW = Duration.ofMinutes(10);

    private static final int LOOKS = 4;

    private final Service service;
    private final Settings settings;
    private final Journal journal;

    Courier(Service service, Settings settings, Journal journal) {
        this.service = service;
        this.settings = settings;
        this.journal = journal;
    }

    /** Sends each part that certainly has not left, unless all the requests that it serves have failed already. */
    void send(Entry entry) {
        for (Part part : entry.parts) {
            if (part.state != State.PENDING) {
                continue;
            }
            if (part.items.stream()
                    .map(item -> entry.status(
                            entry.experiments.get(item.experiment()).request()))
                    .allMatch(Set.of(Job.Status.FAILED, Job.Status.CANCELLED)::contains)) {
                change(entry, part, State.CANCELLED, "");
                continue;
            }
            part.sent = Instant.now().toString();
            change(entry, part, State.SENDING, "");
            try {
                accept(entry, part, service.submit(entry.device, requireNonNull(part.payload)));
            } catch (ServiceException e) {
                part.message = String.valueOf(e.getMessage());
                if (e.mayHaveTakenEffect()) {
                    recover(entry, part, true, LOOKS);
                } else {
                    change(entry, part, State.FAILED, "it was not accepted: " + part.message);
                }
            }
        }
    }

    private void accept(Entry entry, Part part, String providerId) {
        part.providerId = providerId;
        part.payload = null;
        try {
            change(entry, part, State.QUEUED, "");
        } catch (QuoinException e) {
            throw new QuoinException(
                    "the provider accepted job " + entry.id + " as " + providerId + ", but " + e.getMessage(), e);
        }
    }

    /** Finds a part whose reply was lost. It is posted again only to a provider that would recognise it. */
    private void recover(Entry entry, Part part, boolean mayResend, int looks) {
        Instant sent = Instant.parse(part.sent);
        boolean replay =
                mayResend && service.deduplicates() && sent.plus(REPLAY_WINDOW).isAfter(Instant.now());
        for (int look = 0; look < looks; look++) {
            try {
                Optional<String> found = replay
                        ? Optional.of(service.submit(entry.device, requireNonNull(part.payload)))
                        : service.find(entry.device, part.token, sent);
                if (found.isPresent()) {
                    accept(entry, part, found.get());
                    return;
                }
            } catch (ServiceException e) {
                // A refusal of the replay says nothing about the first attempt, so from here on only look.
                replay &= e.isTransient();
            }
            if (look + 1 < looks) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(settings.number("retryMillis", 500) << look));
            }
        }
        change(
                entry,
                part,
                State.UNKNOWN,
                part.message.isEmpty() ? "its sender stopped before a reply came" : part.message);
    }

    /** Brings each part up to date. A failure to ask is thrown, once all have been tried, and changes nothing. */
    void refresh(Entry entry, boolean mayResend) {
        ServiceException failure = null;
        for (Part part : entry.parts) {
            if (part.state == State.SENDING || part.state == State.UNKNOWN) {
                recover(entry, part, mayResend, 1);
            }
            try {
                if (part.state.isAtProvider()) {
                    update(entry, part, poll(part.providerId, part.items.size()));
                }
            } catch (ServiceException e) {
                failure = e;
            }
        }
        if (failure != null) {
            throw failure;
        }
    }

    Progress poll(String providerId, int circuits) {
        try {
            return service.poll(providerId, circuits);
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw ServiceException.malformed(settings.redact(String.valueOf(e.getMessage())));
        }
    }

    private void update(Entry entry, Part part, Progress progress) {
        State state = State.valueOf(progress.status().name());
        if (state == State.DONE && progress.readouts().size() != part.items.size()) {
            throw ServiceException.malformed(
                    "it has " + progress.readouts().size() + " results for " + part.items.size() + " circuits");
        }
        part.results = progress.readouts().stream()
                .map(readout -> new Entry.Stored(
                        readout.kind(),
                        readout.outcomes().stream()
                                .map(outcome -> outcome.toString(16))
                                .toList(),
                        readout.weights()))
                .toList();
        if (state != part.state) {
            change(entry, part, state, progress.message());
        }
    }

    void cancel(Entry entry, int request) {
        for (Part part : entry.partsOf(request)) {
            if (part.state == State.PENDING) {
                change(entry, part, State.CANCELLED, "");
            }
        }
        for (Part part : entry.partsOf(request)) {
            if (part.state == State.SENDING || part.state == State.UNKNOWN) {
                recover(entry, part, false, 1);
            }
            if (part.state.isAtProvider()) {
                service.cancel(part.providerId);
                // The job may have ended first, so only the provider can say what became of it.
                update(entry, part, poll(part.providerId, part.items.size()));
            }
        }
    }

    private void change(Entry entry, Part part, State state, String message) {
        part.state = state;
        part.message = settings.redact(message);
        journal.write(entry);
    }
}
