package dev.quoin.remote.internal.dispatch;

import static dev.quoin.remote.FakeProvider.shots;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quoin.remote.FakeProvider;
import dev.quoin.remote.internal.journal.JournalEntry;
import dev.quoin.remote.internal.journal.JournalRecord;
import dev.quoin.remote.internal.journal.MemoryStore;
import dev.quoin.remote.internal.journal.PartState.Event;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Parts 0 and 1 belong to the first job, and part 2 to the second. Each column gives the events of one part. */
class ResendChoiceTest {
    private static JournalRecord after(String... events) {
        JournalEntry entry = new JournalEntry(new MemoryStore(), new FakeProvider().plan(shots(200), shots(1)));
        for (int index = 0; index < events.length; index++) {
            for (String name : events[index].split(" ", -1)) {
                Event event = Event.valueOf(name);
                assertThat(entry.apply(index, event, part -> event == Event.ACCEPTED ? part.knownAs("p") : part))
                        .isTrue();
            }
        }
        return entry.record();
    }

    @ParameterizedTest
    @CsvSource({
        "REFUSED, NOT_TAKEN, SEND LOST, 0, [0]",
        "REFUSED, SEND LOST, NOT_TAKEN, 0, [0]",
        "REFUSED, SEND, NOT_TAKEN, 0, [0]",
        "REFUSED, NOT_TAKEN, SEND LOST, 1, [2]",
        "SEND ACCEPTED, SEND LOST, NOT_TAKEN, 0, [1]",
        "SEND ACCEPTED, SEND LOST, NOT_TAKEN, 1, [1]",
        "SEND ACCEPTED, SEND, NOT_TAKEN, 0, [1]",
        "SEND ACCEPTED, SEND, NOT_TAKEN, 1, []",
        "SEND ACCEPTED SEEN_FAILED, NOT_TAKEN, SEND LOST, 0, []",
        "SEND LOST CANCEL, CANCEL, SEND LOST, 0, [0]",
        "SEND LOST CANCEL, SEND LOST CANCEL, NOT_TAKEN, 0, [0]",
        "SEND LOST, CANCEL, NOT_TAKEN, 0, []"
    })
    void aLostPartIsChosenOnlyWhereTheJobsErrorNamesIt(
            String first, String second, String third, int request, String chosen) {
        assertThat(ResendChoice.parts(after(first, second, third), request)).hasToString(chosen);
    }

    @ParameterizedTest
    @CsvSource({"SEND ACCEPTED, accepted all of", "CANCEL, was cancelled"})
    void aJobWithNothingToSendIsRefusedWhateverBecameOfItsNeighbour(String own, String reason) {
        assertThatThrownBy(() -> ResendChoice.parts(after(own, own, "SEND LOST"), 0))
                .hasMessageContaining(reason);
    }
}
