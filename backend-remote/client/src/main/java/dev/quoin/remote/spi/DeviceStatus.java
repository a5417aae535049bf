package dev.quoin.remote.spi;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * What a provider says of a device now. Each figure is absent where the provider does not give it.
 *
 * @param name the device, as in {@link Service#devices}
 * @param availability whether it takes jobs
 * @param simulator whether it is a simulator
 * @param qubits how many it has
 * @param queuedJobs how many jobs wait for it
 * @param queueTime how long a job waits on average
 * @param calibrated when it was last calibrated
 */
public record DeviceStatus(
        String name,
        Availability availability,
        boolean simulator,
        OptionalLong qubits,
        OptionalLong queuedJobs,
        Optional<Duration> queueTime,
        Optional<Instant> calibrated) {
    /** Whether a device takes jobs. */
    public enum Availability {
        /** It runs jobs. */
        ONLINE,
        /** It is paused or degraded, and jobs may wait for longer. */
        LIMITED,
        /** It runs no jobs. */
        OFFLINE,
        /** The provider does not say. */
        UNKNOWN
    }

    /** A quantum computer, with no figures. */
    public static DeviceStatus of(String name, Availability availability) {
        return new DeviceStatus(
                name,
                availability,
                false,
                OptionalLong.empty(),
                OptionalLong.empty(),
                Optional.empty(),
                Optional.empty());
    }

    /** The same, as a simulator or not. */
    public DeviceStatus withSimulator(boolean isSimulator) {
        return new DeviceStatus(name, availability, isSimulator, qubits, queuedJobs, queueTime, calibrated);
    }

    /** The same with the qubits in a field of a reply, if it holds a count. */
    public DeviceStatus withQubits(JsonNode field) {
        return new DeviceStatus(name, availability, simulator, count(field), queuedJobs, queueTime, calibrated);
    }

    /** The same with the waiting jobs in a field of a reply, if it holds a count. */
    public DeviceStatus withQueuedJobs(JsonNode field) {
        return new DeviceStatus(name, availability, simulator, qubits, count(field), queueTime, calibrated);
    }

    /** The same with the wait in a field of a reply, if it holds a count of these units. */
    public DeviceStatus withQueueTime(JsonNode field, ChronoUnit unit) {
        Optional<Duration> wait = count(field).stream()
                .mapToObj(amount -> Duration.of(amount, unit))
                .findAny();
        return new DeviceStatus(name, availability, simulator, qubits, queuedJobs, wait, calibrated);
    }

    /** The same with the calibration's time in a field of a reply, if it holds one in ISO 8601. Without a zone it is UTC. */
    public DeviceStatus withCalibrated(JsonNode field) {
        String text = field.asText("");
        try {
            Instant time = OffsetDateTime.parse(text.matches(".*T[\\d:.]+") ? text + "Z" : text)
                    .toInstant();
            return new DeviceStatus(name, availability, simulator, qubits, queuedJobs, queueTime, Optional.of(time));
        } catch (DateTimeParseException e) {
            return this;
        }
    }

    /**
     * The whole number in a field of a reply. Providers also send these as text, with a fraction, or as a bound such as
     * {@code >4000}.
     */
    public static OptionalLong count(JsonNode field) {
        String text = field.isNumber() ? Long.toString(field.asLong()) : field.asText("");
        return text.matches(">?\\d{1,15}")
                ? OptionalLong.of(Long.parseLong(text.replace(">", "")))
                : OptionalLong.empty();
    }
}
