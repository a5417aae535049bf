package dev.quoin.remote.internal.dispatch;

import static dev.quoin.remote.FakeProvider.shots;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quoin.remote.FakeProvider;
import dev.quoin.remote.FakeProvider.Reply;
import dev.quoin.remote.internal.http.CallScope;
import dev.quoin.remote.internal.journal.JournalEntry;
import dev.quoin.remote.internal.journal.MemoryStore;
import dev.quoin.remote.internal.journal.PartState.Event;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class JobSubmitterTest {
    private final FakeProvider provider = new FakeProvider();
    private final AtomicBoolean closed = new AtomicBoolean();
    private final JobSubmitter submitter =
            new JobSubmitter(provider, provider.settings(Map.of()), new ResendPolicy(provider.clock), closed::get);
    private final JournalEntry entry = new JournalEntry(new MemoryStore(), provider.plan(shots(200)));

    private String states() {
        return entry.record().parts().stream()
                .map(part -> (part.state() + " " + part.providerId()).strip())
                .collect(Collectors.joining(", "));
    }

    private void leaveInDoubt() {
        entry.apply(0, Event.SEND, part -> part.sentAt(provider.clock.instant()));
    }

    @Test
    void eachPartIsRecordedAsSentBeforeItLeaves() {
        List<String> seen = new ArrayList<>();
        provider.before = call -> seen.add(states());
        submitter.send(entry);
        assertThat(seen).containsExactly("SENDING, PENDING", "QUEUED p0, SENDING");
        assertThat(states()).isEqualTo("QUEUED p0, QUEUED p1");
        assertThat(entry.record().parts().get(1).sent()).isEqualTo("2026-01-01T00:00:00Z");
    }

    @Test
    void aPassingRefusalLeavesThePartToBeSentAndAFinalOneEndsTheJob() {
        provider.replies.addAll(List.of(Reply.BUSY, Reply.REFUSED));
        assertThatThrownBy(() -> submitter.send(entry)).hasMessage("busy");
        assertThat(states()).isEqualTo("PENDING, PENDING");
        assertThat(entry.record().parts().get(0).message()).isEqualTo("busy");
        submitter.send(entry);
        assertThat(states()).isEqualTo("FAILED, PENDING");
        assertThat(entry.record().parts().get(0).message()).isEqualTo("it was not accepted: no");
    }

    @Test
    void aLostReplyIsLookedForAndNeverPostedAgain() {
        provider.replies.addAll(List.of(Reply.ARRIVED_AND_LOST, Reply.LOST));
        submitter.send(entry);
        assertThat(provider.calls).containsExactly("post 0", "find", "post 1", "find", "find", "find", "find");
        assertThat(states()).isEqualTo("QUEUED p0, UNKNOWN");
        assertThat(entry.record().parts().get(1).message()).endsWith("cut off");
        assertThat(provider.events).hasSize(2).allMatch(event -> event.contains("; looking for quoin-"));
    }

    @Test
    void aProviderThatKnowsTheTokenGetsItAgainWithinTenMinutes() {
        provider.deduplicates = true;
        leaveInDoubt();
        provider.clock.advance(Duration.ofMinutes(9));
        submitter.look(entry);
        assertThat(provider.calls).containsExactly("find");
        submitter.send(entry);
        assertThat(provider.calls).containsExactly("find", "post 0", "post 1");
        assertThat(states()).isEqualTo("QUEUED p0, QUEUED p1");
    }

    @Test
    void anElevenMinuteOldLostSubmissionIsNotPostedAgain() {
        provider.deduplicates = true;
        leaveInDoubt();
        provider.clock.advance(Duration.ofMinutes(11));
        submitter.send(entry);
        assertThat(provider.calls).containsExactly("find");
        assertThat(states()).isEqualTo("UNKNOWN, PENDING");
    }

    @Test
    void afterARefusedReplayOrACancelItOnlyLooks() {
        provider.deduplicates = true;
        provider.replies.addAll(List.of(Reply.LOST, Reply.BUSY, Reply.REFUSED));
        submitter.send(entry);
        assertThat(provider.calls).containsExactly("post 0", "post 0", "post 0", "find", "find");
        assertThat(provider.events)
                .filteredOn(event -> event.startsWith("could not look for"))
                .hasSize(2);
        provider.calls.clear();
        entry.apply(0, Event.CANCEL, part -> part);
        submitter.send(entry);
        assertThat(provider.calls).containsExactly("find");
    }

    /** Has the transport wait and try again within one submission, with something happening meanwhile. */
    private void duringAWait(Runnable meanwhile) {
        provider.before = call -> {
            provider.before = later -> {};
            CallScope.gate().orElseThrow().waiting();
            meanwhile.run();
            CallScope.gate().orElseThrow().leaving();
        };
    }

    @Test
    void aPartIsNotInDoubtWhileItWaitsToBeTriedAgain() {
        List<String> seen = new ArrayList<>();
        duringAWait(() -> seen.add(states()));
        submitter.send(entry);
        assertThat(seen).containsExactly("PENDING, PENDING");
        assertThat(states()).isEqualTo("QUEUED p0, QUEUED p1");
    }

    @Test
    void aCancelOrClosingDuringAWaitKeepsThePartFromLeaving() {
        duringAWait(() -> closed.set(true));
        submitter.send(entry);
        assertThat(states()).isEqualTo("PENDING, PENDING");
        closed.set(false);
        duringAWait(() -> entry.apply(0, Event.CANCEL, part -> part));
        submitter.send(entry);
        assertThat(states()).isEqualTo("CANCELLED, PENDING");
    }

    @Test
    void aReplayIsWithheldIfItsWindowEndsWhileItWaits() {
        provider.deduplicates = true;
        leaveInDoubt();
        duringAWait(() -> provider.clock.advance(Duration.ofMinutes(10)));
        submitter.send(entry);
        assertThat(states()).isEqualTo("UNKNOWN, PENDING");
    }
}
