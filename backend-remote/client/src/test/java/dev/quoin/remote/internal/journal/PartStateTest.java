package dev.quoin.remote.internal.journal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.remote.spi.Transport;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PartStateTest {
    /** Every state that some run of events leads to, without one of them. */
    private static Set<Part> reachable(Part start, PartState.Event... without) {
        Set<Part> seen = new HashSet<>(Set.of(start));
        Deque<Part> open = new ArrayDeque<>(seen);
        while (!open.isEmpty()) {
            Part part = open.remove();
            Stream.of(PartState.Event.values())
                    .filter(event -> !List.of(without).contains(event))
                    .flatMap(event -> part.after(event).stream())
                    .filter(seen::add)
                    .forEach(open::add);
        }
        return seen;
    }

    private static final Set<Part> ALL = reachable(Part.pending("label", List.of(), Transport.object()));

    @Test
    void everyStateIsReachedAndCanEnd() {
        assertThat(ALL).extracting(Part::state).contains(PartState.values());
        assertThat(ALL)
                .allMatch(part -> reachable(part).stream()
                        .anyMatch(end -> end.state() == PartState.DONE || end.state() == PartState.CANCELLED));
    }

    @Test
    void nothingIsSentAfterACancel() {
        assertThat(ALL)
                .filteredOn(Part::cancelling)
                .isNotEmpty()
                .allMatch(part -> reachable(part).stream()
                        .allMatch(later -> later.after(PartState.Event.SEND).isEmpty()));
    }

    @Test
    void whatMayHaveArrivedIsSentAgainOnlyIfTheUserSaysSo() {
        assertThat(ALL)
                .filteredOn(part ->
                        part.state() == PartState.UNKNOWN || part.state().isAtProvider())
                .allMatch(part -> reachable(part, PartState.Event.RESEND).stream()
                        .noneMatch(later -> later.state() == PartState.PENDING));
    }
}
