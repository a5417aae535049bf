package dev.quoin.remote.spi;

import com.fasterxml.jackson.databind.JsonNode;
import dev.quoin.backend.UnsupportedRequestException;
import dev.quoin.circuit.QuoinException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;

/** One provider's API, with one account. Thread-safe. A failed call throws {@link ServiceException}. */
public interface Service {
    /** Where its jobs live. A job is only ever looked for where it was sent. */
    String endpoint();

    /** The names of the devices that can run circuits. */
    List<String> devices();

    /** The status of each of those devices. */
    default List<DeviceStatus> statuses() {
        return devices().stream()
                .map(name -> DeviceStatus.of(name, DeviceStatus.Availability.UNKNOWN))
                .toList();
    }

    /** A device, with its current calibration. */
    Device device(String name);

    /** The provider's own JSON objects for a device, from which its mock can serve the same one. They hold no secret. */
    default List<JsonNode> documents(Device device) {
        return List.of(device.description());
    }

    /** Whether bit i of a {@link Readout}'s outcome is qubit i. If not, it is the circuit's classical bit i. */
    default boolean reportsQubits() {
        return true;
    }

    /**
     * The body of one submission. It must carry {@code token} wherever the provider keeps such a label, and no secret.
     *
     * @throws UnsupportedRequestException if the provider cannot express a circuit
     */
    JsonNode encode(Device device, List<Run> runs, String token);

    /**
     * Does what must come before a submission, such as an upload, and returns the body to {@link #submit}. It may be repeated, and
     * nothing in it may be billed. What it returns is never recorded, so that may hold secrets.
     */
    default JsonNode prepare(String device, JsonNode payload) {
        return payload;
    }

    /** Sends a submission, and returns the provider's id for it. */
    String submit(String device, JsonNode payload);

    /** Whether the provider recognises a submission that it has had before, so that sending it again is safe. */
    default boolean deduplicates() {
        return false;
    }

    /** The provider's recent jobs on a device, newest first where it says; fetched as the stream is read. */
    default Stream<ProviderJob> jobs(String device) {
        throw new QuoinException("this provider has no way to list jobs; 'quoin jobs list' shows those sent from here");
    }

    /** Looks for a submission whose reply was lost. Not finding it proves nothing. */
    default Optional<String> find(String device, String token, Instant sent) {
        return Optional.empty();
    }

    /** Where a job of this many circuits stands, with its results once it is done. */
    Progress poll(String id, int circuits);

    /** A waiting job's place in the queue, from 1, if the provider says. */
    default OptionalLong queuePosition(String id) {
        return OptionalLong.empty();
    }

    /** Asks for a job to stop. It is no fault if it has ended. */
    void cancel(String id);

    /** What the provider expects one circuit to cost, if it says. */
    default Optional<Cost> estimate(Device device, Run run) {
        return Optional.empty();
    }

    /** The body that has a submission checked without being run or billed, if the provider offers that. */
    default Optional<JsonNode> asDryRun(JsonNode payload) {
        return Optional.empty();
    }

    /** Frees whatever it holds besides its {@link Transport}s. */
    default void close() {}
}
