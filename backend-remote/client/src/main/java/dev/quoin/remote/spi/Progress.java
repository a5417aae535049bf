package dev.quoin.remote.spi;

import dev.quoin.backend.Job;
import java.util.List;

/**
 * Where a provider's job stands.
 *
 * @param status a state that the adapter does not know counts as queued
 * @param message why it failed, or empty
 * @param readouts once it is done, one for each circuit in order
 */
public record Progress(Job.Status status, String message, List<Readout> readouts) {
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
