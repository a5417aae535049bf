package dev.quoin.remote.internal.dispatch;

import dev.quoin.backend.Job;
import dev.quoin.remote.internal.journal.JournalEntry;
import dev.quoin.remote.internal.journal.Part;
import dev.quoin.remote.internal.journal.PartState;
import dev.quoin.remote.internal.journal.PartState.Event;
import dev.quoin.remote.spi.Progress;
import dev.quoin.remote.spi.Service;
import dev.quoin.remote.spi.ServiceException;
import dev.quoin.remote.spi.Settings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;

/** Asks the provider about the parts that it has, and tells it to stop those that the user has cancelled. */
final class JobPoller {
    private final Service service;
    private final Settings settings;

    JobPoller(Service service, Settings settings) {
        this.service = service;
        this.settings = settings;
    }

    /**
     * Tries every part, and returns the failures. {@code told} holds the ids that need not be told again, and gains
     * those told now.
     */
    List<ServiceException> cancelUnwanted(JournalEntry entry, Set<String> told) {
        return forEachAtProvider(entry, (index, part) -> {
            if (part.cancelling() && !told.contains(part.providerId())) {
                service.cancel(part.providerId());
                told.add(part.providerId());
            }
        });
    }

    /** Brings every part up to date, and returns the failures. A failure changes nothing. */
    List<ServiceException> poll(JournalEntry entry) {
        return forEachAtProvider(
                entry,
                (index, part) -> record(
                        entry, index, poll(part.providerId(), part.items().size())));
    }

    private static List<ServiceException> forEachAtProvider(JournalEntry entry, BiConsumer<Integer, Part> call) {
        List<ServiceException> failures = new ArrayList<>();
        for (int index = 0; index < entry.record().parts().size(); index++) {
            Part part = entry.record().parts().get(index);
            try {
                if (part.state().isAtProvider()) {
                    call.accept(index, part);
                }
            } catch (ServiceException e) {
                failures.add(e);
            }
        }
        return failures;
    }

    Progress poll(String providerId, int circuits) {
        Progress progress;
        try {
            progress = service.poll(providerId, circuits);
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw ServiceException.malformed(settings.redact(String.valueOf(e.getMessage())));
        }
        if (progress.status() == Job.Status.DONE
                && circuits > 0
                && progress.readouts().size() + progress.failures().size() != circuits) {
            throw ServiceException.malformed(
                    "it has " + progress.readouts().size() + " results for " + circuits + " circuits");
        }
        return progress;
    }

    private void record(JournalEntry entry, int index, Progress progress) {
        Event event =
                switch (progress.status()) {
                    case QUEUED, UNKNOWN -> Event.SEEN_QUEUED;
                    case RUNNING -> Event.SEEN_RUNNING;
                    case DONE -> Event.SEEN_DONE;
                    case FAILED -> Event.SEEN_FAILED;
                    case CANCELLED -> Event.SEEN_CANCELLED;
                };
        PartState state = entry.record().parts().get(index).state();
        if (state.after(event).filter(next -> next != state).isPresent()) {
            Map<Integer, String> failures = new HashMap<>(progress.failures());
            failures.replaceAll((circuit, reason) -> settings.redact(reason));
            entry.apply(
                    index,
                    event,
                    part -> part.with(progress.readouts(), failures).because(settings.redact(progress.message())));
        }
    }
}
