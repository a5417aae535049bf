package dev.quoin.remote.internal.dispatch;

import dev.quoin.backend.Job;
import dev.quoin.circuit.QuoinException;
import dev.quoin.remote.internal.journal.JournalRecord;
import dev.quoin.remote.internal.journal.Part;
import dev.quoin.remote.internal.journal.PartState;
import java.util.List;
import java.util.function.Predicate;

/**
 * Chooses the parts that a user means by resending a job. A lost part may be billed twice, so one is chosen only where it
 * is what the job's error names: never beside a refused part, never two, and another job's only if this one waits for it.
 */
final class ResendChoice {
    private ResendChoice() {}

    /** The parts' indices. There are none if the job only has parts that have yet to be sent. */
    static List<Integer> parts(JournalRecord record, int request) {
        String job = "job " + record.jobId(request);
        List<Integer> lost = where(record, request, part -> part.state().isInDoubt());
        if (!where(record, request, part -> part.cancelling() || part.state() == PartState.CANCELLED)
                .isEmpty()) {
            if (lost.isEmpty()) {
                throw new QuoinException(job + " was cancelled, so nothing more is sent for it; submit it anew");
            }
            return lost.stream()
                    .filter(index -> record.parts().get(index).cancelling())
                    .limit(1)
                    .toList();
        }
        if (where(record, request, part -> part.providerId().isEmpty()).isEmpty()) {
            throw new QuoinException("the provider has accepted all of " + job
                    + ", so there is nothing to send again; submit it anew to run it twice");
        }
        List<Integer> refused = where(
                record,
                request,
                part -> part.state() == PartState.FAILED && part.providerId().isEmpty());
        if (!refused.isEmpty()) {
            return refused;
        } else if (!lost.isEmpty()) {
            return List.of(lost.get(0));
        }
        return record.statuses().get(request) == Job.Status.UNKNOWN
                ? List.of(record.lostPart().orElseThrow())
                : List.of();
    }

    private static List<Integer> where(JournalRecord record, int request, Predicate<Part> condition) {
        return record.partsOf(request).stream()
                .filter(index -> condition.test(record.parts().get(index)))
                .toList();
    }
}
