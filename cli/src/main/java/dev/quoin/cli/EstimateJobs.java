package dev.quoin.cli;

import dev.quoin.backend.Job;
import dev.quoin.remote.Journal;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Shows the many jobs that a mitigated run leaves in a journal as the one job that it was. */
final class EstimateJobs {
    /** The first of these that any member has is the whole's. */
    private static final List<Job.Status> PRECEDENCE = List.of(
            Job.Status.UNKNOWN,
            Job.Status.FAILED,
            Job.Status.CANCELLED,
            Job.Status.RUNNING,
            Job.Status.QUEUED,
            Job.Status.DONE);

    private EstimateJobs() {}

    static boolean isEstimate(String id) {
        return id.startsWith("estimate-");
    }

    /** The jobs that make up an estimate, or just the one job with any other id. */
    static List<Journal.Summary> members(Journal journal, String id) {
        return isEstimate(id) ? journal.groups(damaged -> {}).getOrDefault(id, List.of()) : List.of(journal.get(id));
    }

    static Journal.Summary summary(String id, List<Journal.Summary> members) {
        return new Journal.Summary(
                id,
                members.get(0).backend(),
                Collections.min(
                        members.stream().map(Journal.Summary::status).toList(),
                        Comparator.comparing(PRECEDENCE::indexOf)),
                members.get(0).created(),
                members.stream()
                        .flatMap(member -> member.providerIds().stream())
                        .distinct()
                        .toList());
    }

    /** A journal's jobs, with each estimate once. */
    static List<Journal.Summary> list(Journal journal, Consumer<String> damaged) {
        Set<Journal.Summary> all = new LinkedHashSet<>(journal.list(damaged));
        journal.groups(again -> {}).forEach((id, members) -> {
            if (isEstimate(id)) {
                members.forEach(all::remove);
                all.add(summary(id, members));
            }
        });
        return List.copyOf(all);
    }
}
