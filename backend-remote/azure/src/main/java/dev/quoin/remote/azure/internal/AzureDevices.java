package dev.quoin.remote.azure.internal;

import com.fasterxml.jackson.databind.JsonNode;
import dev.quoin.circuit.QuoinException;
import dev.quoin.compile.Target;
import dev.quoin.compile.TargetBuilder;
import dev.quoin.remote.spi.Device;
import dev.quoin.remote.spi.DeviceStatus;
import dev.quoin.remote.spi.DeviceStatus.Availability;
import dev.quoin.remote.spi.Transport;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;

/** Reads a target's status. Azure gives no gates, links or calibration, and each provider places the qubits itself. */
final class AzureDevices {
    /** The gates that are nearest to each provider's own. */
    private static final Map<String, List<String>> GATES = Map.of(
            "quantinuum", List.of("rx", "ry", "rz", "rzz"),
            "ionq", List.of("rx", "ry", "rz", "rxx"),
            "rigetti", List.of("rx", "rz", "cz"));

    /** For a status that gives no number of qubits, by a part of the target's name. */
    private static final Map<String, Integer> QUBITS = Map.of(
            ".h2-",
            56,
            ".helios-",
            98,
            ".forte-",
            35,
            ".aria-",
            25,
            "ionq.simulator",
            29,
            ".qvm",
            20,
            ".cepheus-1-108q",
            108);

    private AzureDevices() {}

    static String provider(String target) {
        return target.split("\\.", 2)[0];
    }

    /** Whether a target runs gate circuits, as the analogue ones do not. */
    static boolean runsCircuits(JsonNode status) {
        return GATES.containsKey(provider(status.path("id").asText()))
                || status.path("targetProfile").asText("").matches("(?i)(base|adaptive).*");
    }

    static Device read(JsonNode status) {
        String name = Transport.text(status, "id");
        TargetBuilder target = Target.builder(qubits(name, status))
                .name("azure:" + name)
                .gates(GATES.getOrDefault(provider(name), List.of("rx", "ry", "rz", "cz"))
                        .toArray(String[]::new))
                .maxShots(10_000)
                .features();
        String profile =
                status.path("targetProfile").asText(provider(name).equals("quantinuum") ? "Adaptive_RI" : "Base");
        if (profile.matches("(?i)adaptive.*")) {
            target.features(
                    Target.Feature.MID_CIRCUIT_MEASUREMENT,
                    Target.Feature.RESET,
                    Target.Feature.CONDITIONS,
                    Target.Feature.CLASSICAL_COMPUTATION);
        }
        return new Device(name, target.build(), new Device.Limits(1, 1, Long.MAX_VALUE, Long.MAX_VALUE, false), status);
    }

    private static int qubits(String name, JsonNode status) {
        if (status.path("numQubits").asInt() > 0) {
            return status.get("numQubits").asInt();
        }
        return QUBITS.entrySet().stream()
                .filter(known -> name.contains(known.getKey()))
                .findAny()
                .orElseThrow(() -> new QuoinException(
                        "azure does not say how many qubits " + name + " has; choose another target, or upgrade Quoin"))
                .getValue();
    }

    static DeviceStatus status(JsonNode target) {
        String name = Transport.text(target, "id");
        Availability availability =
                switch (target.path("currentAvailability").asText()) {
                    case "Available" -> Availability.ONLINE;
                    case "Degraded" -> Availability.LIMITED;
                    case "Unavailable" -> Availability.OFFLINE;
                    default -> Availability.UNKNOWN;
                };
        return DeviceStatus.of(name, availability)
                .withSimulator(name.contains(".sim"))
                .withQubits(target.path("numQubits"))
                .withQueueTime(target.path("averageQueueTime"), ChronoUnit.SECONDS);
    }
}
