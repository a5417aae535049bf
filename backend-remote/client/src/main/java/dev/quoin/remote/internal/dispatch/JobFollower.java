package dev.quoin.remote.internal.dispatch;

import dev.quoin.backend.Job;
import dev.quoin.backend.Result;
import dev.quoin.circuit.QuoinException;
import dev.quoin.compile.Compilation;
import dev.quoin.remote.internal.http.CallScope;
import dev.quoin.remote.internal.journal.JournalEntry;
import dev.quoin.remote.internal.journal.JournalRecord;
import dev.quoin.remote.internal.journal.Part;
import dev.quoin.remote.internal.journal.PartState;
import dev.quoin.remote.spi.ServiceException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Takes one entry to its end, a round at a time: send what may be sent, cancel what is not wanted, poll the rest. Rounds
 * come less often the longer it takes. Parts are sent only while someone waits for a result.
 */
final class JobFollower {
    /** A job that was just accepted may not be visible yet, so even a refusal counts only once it repeats. */
    private static final int MAX_REFUSALS = 4;

    private static final int MAX_FAILURES = 30;
    /** How often a lost part is looked for after everyone has been told that it is lost. */
    private static final int MAX_LOOKS = 3;
    /** The longest wait between rounds, in first waits. */
    private static final int SLOWEST = 30;

    private enum Role {
        SEND,
        SEND_AND_POLL,
        POLL
    }

    final JournalEntry entry;

    private final Dispatcher dispatcher;
    private final JobFutures waiters;
    private final Set<String> toldToStop = new HashSet<>();
    private volatile List<Job.Status> statuses = List.of();

    private boolean inRound;
    private boolean woken;
    /** Only the round that was scheduled last takes place. */
    private long ticket;

    private double delay;
    private int refusals;
    private int failures;
    private int looks;

    JobFollower(Dispatcher dispatcher, JournalEntry entry, Map<Integer, Compilation> compilations) {
        this.dispatcher = dispatcher;
        this.entry = entry;
        waiters = new JobFutures(compilations, dispatcher.clock, dispatcher.marks);
        delay = (double) dispatcher.pollMillis;
        publish(Set.of());
    }

    Job.Status status(int request) {
        return statuses.get(request);
    }

    /** The future that polling completes. Users never get it, so that none of their code runs there. */
    synchronized CompletableFuture<Result> await(int request) {
        boolean fresh = !waiters.has(request);
        CompletableFuture<Result> result = waiters.of(request);
        if (fresh) {
            publish(Set.of());
        }
        if (fresh && !result.isDone()) {
            wake();
        }
        return result;
    }

    /** Starts on a new entry. The future completes when all its parts have had their first chance to leave. */
    synchronized CompletableFuture<Void> start() {
        IntStream.range(0, statuses.size()).forEach(request -> {
            var unused = waiters.of(request);
        });
        CompletableFuture<Void> sent = new CompletableFuture<>();
        inRound = true;
        if (!dispatcher.send(this, () -> {
            try {
                round(Role.SEND);
            } finally {
                sent.complete(null);
            }
        })) {
            sent.complete(null);
        }
        return sent;
    }

    /** Sends what may be sent on this thread, as a user has asked, and then goes on following. */
    void sendNow() {
        try {
            entry.asSender(() -> dispatcher.submitter.send(entry));
        } finally {
            publish(Set.of());
            wake();
        }
    }

    /** Has a round take place soon, with all patience renewed. */
    synchronized void wake() {
        refusals = 0;
        failures = 0;
        looks = 0;
        delay = (double) dispatcher.pollMillis;
        woken = inRound;
        if (!inRound) {
            schedule(0);
        }
    }

    synchronized void schedule(long millis) {
        long own = ++ticket;
        dispatcher.schedule(this, () -> begin(own), millis);
    }

    /** A round that may send moves to the senders' threads, where a rate limit holds up no poll. */
    private void begin(long own) {
        synchronized (this) {
            if (own != ticket || inRound) {
                return;
            }
            inRound = true;
        }
        Set<Integer> waiting = waiting();
        if (hasWorkForSender(waiting)) {
            dispatcher.send(this, () -> round(Role.SEND_AND_POLL));
        } else {
            round(Role.POLL);
        }
    }

    private synchronized Set<Integer> waiting() {
        return waiters.waiting();
    }

    private boolean hasWorkForSender(Set<Integer> waiting) {
        return !waiting.isEmpty()
                && (entry.record().nextToSend().isPresent()
                        || !JobSubmitter.inDoubt(entry).isEmpty());
    }

    private void round(Role role) {
        // A polling thread is interrupted on closing, so it must never post.
        Set<Integer> waiting = role == Role.POLL ? Set.of() : waiting();
        try {
            entry.refresh();
            List<ServiceException> problems = new ArrayList<>();
            boolean searched = sendOrLook(waiting, problems);
            problems.addAll(cancelUnwanted());
            if (role != Role.SEND) {
                problems.addAll(CallScope.polling(() -> dispatcher.poller.poll(entry)));
            }
            end(searched ? waiting : Set.of(), problems, role);
        } catch (RuntimeException | Error e) {
            synchronized (this) {
                inRound = false;
                stop(
                        e instanceof QuoinException
                                ? String.valueOf(e.getMessage())
                                : dispatcher.settings.redact(e.toString()),
                        e);
            }
        }
    }

    /** False if another sender is at work, so that nothing could be looked for. */
    private boolean sendOrLook(Set<Integer> waiting, List<ServiceException> problems) {
        try {
            if (hasWorkForSender(waiting)) {
                return entry.asSender(() -> dispatcher.submitter.send(entry));
            }
            return JobSubmitter.inDoubt(entry).isEmpty()
                    || CallScope.polling(() -> entry.asSender(() -> dispatcher.submitter.look(entry)));
        } catch (ServiceException e) {
            problems.add(e);
            return true;
        }
    }

    private synchronized void end(Set<Integer> tried, List<ServiceException> problems, Role role) {
        inRound = false;
        publish(tried);
        Optional<ServiceException> refusal = problems.stream()
                .filter(problem -> !problem.isTransient() || problem.isUnreadable())
                .findFirst();
        refusals = refusal.isPresent() ? refusals + 1 : 0;
        failures = problems.isEmpty() ? 0 : failures + 1;
        long wait = woken || (role == Role.SEND && problems.isEmpty()) ? 0 : (long) delay;
        woken = false;
        delay = Math.min(delay * 1.2, (double) SLOWEST * dispatcher.pollMillis);
        if (!problems.isEmpty() && !dispatcher.isClosed()) {
            ServiceException problem = refusal.orElse(problems.get(0));
            if (refusals >= MAX_REFUSALS || failures >= MAX_FAILURES) {
                stop(String.valueOf(problem.getMessage()), problem);
                return;
            }
            wait = Math.max(wait, problem.retryAfter().toMillis());
            dispatcher
                    .settings
                    .listener()
                    .onRetry("job " + entry.record().id() + ": " + problem.getMessage(), Duration.ofMillis(wait));
        }
        if (isWorthFollowing()) {
            schedule(wait);
        } else {
            dispatcher.forget(this);
        }
    }

    private boolean isWorthFollowing() {
        JournalRecord record = entry.record();
        boolean onlyLost = record.nextToSend().isEmpty()
                && record.parts().stream()
                        .noneMatch(part -> part.state().isAtProvider() || part.state() == PartState.SENDING);
        return !waiters.waiting().isEmpty() || (record.isLive() && (!onlyLost || ++looks <= MAX_LOOKS));
    }

    synchronized void stop(String reason, @Nullable Throwable cause) {
        ticket++;
        if (cause != null) {
            dispatcher
                    .settings
                    .listener()
                    .onWarning("stopped following job " + entry.record().id() + ": " + reason);
        }
        waiters.abandon(entry.record(), reason, cause);
        dispatcher.forget(this);
    }

    /** Tells the listener and the waiters what the journal now says. */
    synchronized void publish(Set<Integer> tried) {
        JournalRecord record = entry.record();
        List<Job.Status> before = statuses;
        statuses = record.statuses();
        for (int request = 0; request < statuses.size(); request++) {
            if (before.isEmpty() || before.get(request) != statuses.get(request)) {
                dispatcher.settings.listener().onStatus(record.jobId(request), statuses.get(request));
            }
        }
        waiters.settle(record, statuses, tried);
    }

    /** Asks the provider now, on this thread, and sends nothing. It returns the failures. */
    List<ServiceException> refresh() {
        List<ServiceException> problems = stopUnwanted();
        problems.addAll(dispatcher.poller.poll(entry));
        publish(Set.of());
        return problems;
    }

    /** The parts that the provider is known to have come first, since looking for a lost one takes time. */
    private List<ServiceException> stopUnwanted() {
        entry.refresh();
        List<ServiceException> problems = new ArrayList<>(cancelUnwanted());
        if (!JobSubmitter.inDoubt(entry).isEmpty()
                && entry.asSender(() -> dispatcher.submitter.look(entry))
                && problems.isEmpty()) {
            problems.addAll(cancelUnwanted());
        }
        return problems;
    }

    /** One thread at a time, since a provider may refuse a second cancel and the user would be told that it failed. */
    private List<ServiceException> cancelUnwanted() {
        synchronized (toldToStop) {
            return dispatcher.poller.cancelUnwanted(entry, toldToStop);
        }
    }

    /** Records the wish before any call, so that it holds in every process whatever becomes of this one. */
    void cancel(int request) {
        if (status(request) == Job.Status.DONE) {
            return;
        }
        List<Integer> parts = entry.record().partsOf(request);
        entry.applyAll(parts, PartState.Event.CANCEL, part -> part);
        try {
            List<ServiceException> refused = stopUnwanted();
            if (awaitPartsInFlight(parts)) {
                refused = stopUnwanted();
            }
            // The job may have ended first, so only the provider can say what became of it.
            dispatcher
                    .poller
                    .poll(entry)
                    .forEach(problem -> dispatcher
                            .settings
                            .listener()
                            .onWarning("job " + entry.record().jobId(request) + ": " + problem.getMessage()));
            if (!refused.isEmpty()) {
                throw refused.get(0);
            }
        } finally {
            publish(Set.of());
            wake();
        }
    }

    /** Gives a post that was already on its way a few seconds to land. If it takes longer, its sender cancels it. */
    private boolean awaitPartsInFlight(List<Integer> parts) {
        int tries = 0;
        for (; tries < 500 && !Thread.currentThread().isInterrupted() && mayBeInFlight(parts); tries++) {
            LockSupport.parkNanos(10_000_000);
        }
        return tries > 0;
    }

    /** A lost part is on its way too while a sender posts it again. */
    private boolean mayBeInFlight(List<Integer> parts) {
        List<PartState> states = parts.stream()
                .map(entry.refresh().parts()::get)
                .map(Part::state)
                .toList();
        return states.contains(PartState.SENDING) || (states.contains(PartState.UNKNOWN) && !entry.asSender(() -> {}));
    }
}
