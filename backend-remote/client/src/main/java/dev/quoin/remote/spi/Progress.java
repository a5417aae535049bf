package dev.quoin.remote.spi;

import dev.quoin.backend.Job;
import java.util.List;
import java.util.Map;

/**
 * Where a provider's job stands.
 *
 * @param status a state that the adapter does not know counts as queued
 * @param message why it failed, or empty
 * @param readouts once it is done, one for each circuit that ran, in order
 * @param failures once it is done, why each other circuit did not run, by its index
 */
public record Progress(Job.Status status, String message, List<Readout> readouts, Map<Integer, String> failures) {
    /** With no circuit that failed alone. */
    public Progress(Job.Status status, String message, List<Readout> readouts) {
        this(status, message, readouts, Map.of());
    }
    /** Queued, running or cancelled. */
    public static Progress of(Job.Status status) {
        return new Progress(status, "", List.of());
    }

    /** Failed for this reason. */
    public static Progress failed(String message) {
        return new Progress(Job.Status.FAILED, message.isBlank() ? "no reason was given" : message.strip(), List.of());
    }

    /** Done, with these results. */
    public static Progress done(List<Readout> readouts) {
        return new Progress(Job.Status.DONE, "", List.copyOf(readouts));
    }
}
