package dev.quoin.remote.ibm;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.quoin.circuit.GateType;
import dev.quoin.compile.AngleRange;
import dev.quoin.compile.Target;
import dev.quoin.compile.TargetBuilder;
import dev.quoin.remote.spi.Device;
import dev.quoin.remote.spi.Transport;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads IBM's configuration and properties of a device. */
final class IbmDevices {
    private static final long MAX_SHOTS = 10_000_000;
    /** Keeps a payload well under 50 MB. */
    private static final long MAX_OPERATIONS = 1_000_000;

    private static final Set<String> GATES = Set.of("rz", "sx", "x", "rx", "cz", "ecr", "cx", "rzz", "id");

    private static final Map<String, Double> UNITS = Map.of("ns", 1e-9, "us", 1e-6, "µs", 1e-6, "ms", 1e-3);
    private static final Map<String, Target.Property> PROPERTIES = Map.of(
            "T1",
            Target.Property.T1,
            "T2",
            Target.Property.T2,
            "readout_error",
            Target.Property.READOUT_ERROR,
            "prob_meas1_prep0",
            Target.Property.READOUT_ZERO_TO_ONE,
            "prob_meas0_prep1",
            Target.Property.READOUT_ONE_TO_ZERO);

    private IbmDevices() {}

    static Device read(String name, JsonNode configuration, JsonNode properties) {
        TargetBuilder target = Target.builder(Integer.parseInt(Transport.text(configuration, "n_qubits")))
                .name("ibm:" + name)
                .maxShots(MAX_SHOTS)
                .maxOperations(MAX_OPERATIONS);
        Set<String> basis = words(configuration.path("basis_gates"));
        if (!words(configuration.path("supported_instructions")).contains("delay")) {
            // An id is sent as a delay, since the service's loader turns it into a gate that no device has.
            basis.remove("id");
        }
        if (configuration.path("dt").asDouble() > 0) {
            target.dt(configuration.get("dt").asDouble() / 1e9);
        }
        basis.stream().filter(GATES::contains).forEach(target::gates);
        if (basis.contains("rzz")) {
            target.gate(GateType.RZZ, AngleRange.between(0, Math.PI / 2));
        }
        configuration
                .path("coupling_map")
                .forEach(pair -> target.link(pair.path(0).asInt(), pair.path(1).asInt()));
        Set<Target.Link> links = target.build().links();
        target.directed(links.stream().anyMatch(link -> !links.contains(new Target.Link(link.second(), link.first()))));
        target.features(features(configuration));
        properties
                .path("gates")
                .valueStream()
                .filter(gate -> basis.contains(gate.path("gate").asText()))
                .forEach(gate -> addGate(gate, target));
        properties
                .path("gates")
                .valueStream()
                .filter(gate -> gate.path("gate").asText().equals("reset"))
                .mapToDouble(gate -> values(gate.path("parameters")).getOrDefault("gate_length", 0.0))
                .filter(seconds -> seconds > 0)
                .max()
                .ifPresent(target::resetDuration);
        properties
                .path("qubits")
                .valueStream()
                .mapToDouble(qubit -> values(qubit).getOrDefault("readout_length", 0.0))
                .filter(seconds -> seconds > 0)
                .max()
                .ifPresent(target::measurementDuration);
        for (int qubit = 0; qubit < properties.path("qubits").size(); qubit++) {
            Map<String, Double> values = values(properties.get("qubits").get(qubit));
            for (String key :
                    PROPERTIES.keySet().stream().filter(values::containsKey).toList()) {
                target.property(qubit, requireNonNull(PROPERTIES.get(key)), values.getOrDefault(key, 0.0));
            }
            if (values.getOrDefault("operational", 1.0) == 0) {
                target.property(qubit, Target.Property.GATE_ERROR, 1);
            }
        }
        return new Device(
                name, target.build(), new Device.Limits(1, 300, MAX_SHOTS, MAX_OPERATIONS, true), configuration);
    }

    private static Target.Feature[] features(JsonNode configuration) {
        Set<String> instructions = words(configuration.path("supported_instructions"));
        boolean conditions = instructions.contains("if_else")
                && words(configuration.path("supported_features")).contains("dynamic_circuits");
        return Map.of(
                        Target.Feature.CONDITIONS,
                        conditions,
                        Target.Feature.RESET,
                        instructions.contains("reset"),
                        Target.Feature.DELAY,
                        instructions.contains("delay"),
                        Target.Feature.MID_CIRCUIT_MEASUREMENT,
                        conditions || instructions.contains("reset"))
                .entrySet()
                .stream()
                .filter(Map.Entry::getValue)
                .map(Map.Entry::getKey)
                .toArray(Target.Feature[]::new);
    }

    private static void addGate(JsonNode gate, TargetBuilder target) {
        String name = gate.path("gate").asText();
        Map<String, Double> values = values(gate.path("parameters"));
        double error = values.getOrDefault("operational", 1.0) == 0
                ? 1
                : Math.min(1, values.getOrDefault("gate_error", Double.NaN));
        if (GATES.contains(name) && values.containsKey("gate_length")) {
            target.duration(GateType.named(name).orElseThrow(), values.getOrDefault("gate_length", 0.0));
        }
        if (error >= 0 && name.equals("sx")) {
            target.property(gate.at("/qubits/0").asInt(), Target.Property.GATE_ERROR, error);
        } else if (error >= 0 && gate.path("qubits").size() == 2 && (!name.equals("rzz") || error == 1)) {
            Target.Link link = new Target.Link(
                    gate.at("/qubits/0").asInt(), gate.at("/qubits/1").asInt());
            target.linkError(
                    link.first(),
                    link.second(),
                    Math.max(error, target.build().linkErrors().getOrDefault(link, 0.0)));
        }
    }

    /** Named figures, with times in seconds. */
    private static Map<String, Double> values(JsonNode figures) {
        return figures.valueStream()
                .filter(figure -> figure.path("value").isNumber())
                .collect(Collectors.toMap(
                        figure -> figure.path("name").asText(),
                        figure -> figure.get("value").asDouble()
                                * UNITS.getOrDefault(figure.path("unit").asText(), 1.0),
                        (first, second) -> second));
    }

    private static Set<String> words(JsonNode array) {
        return array.valueStream().map(JsonNode::asText).collect(Collectors.toCollection(HashSet::new));
    }
}
