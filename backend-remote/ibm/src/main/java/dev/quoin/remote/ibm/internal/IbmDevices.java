package dev.quoin.remote.ibm.internal;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.quoin.circuit.GateType;
import dev.quoin.compile.AngleRange;
import dev.quoin.compile.Target;
import dev.quoin.compile.TargetBuilder;
import dev.quoin.remote.internal.http.JsonNodes;
import dev.quoin.remote.spi.Device;
import dev.quoin.remote.spi.Transport;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Reads IBM's configuration and properties of a device. */
final class IbmDevices {
    private static final long MAX_SHOTS = 10_000_000;
    /** Keeps a payload well under 50 MB. */
    private static final long MAX_OPERATIONS = 1_000_000;

    private static final Set<String> GATES = Set.of("rz", "sx", "x", "rx", "cz", "ecr", "cx", "rzz", "id");

    private static final Set<String> FRACTIONAL = Set.of("rx", "rzz");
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

    static Device read(String name, JsonNode configuration, JsonNode properties, boolean fractionalGates) {
        TargetBuilder target = Target.builder(Integer.parseInt(Transport.text(configuration, "n_qubits")))
                .name("ibm:" + name)
                .maxShots(MAX_SHOTS)
                .maxOperations(MAX_OPERATIONS);
        Set<String> basis = words(configuration.path("basis_gates"));
        basis.removeIf(gate -> !GATES.contains(gate) || (FRACTIONAL.contains(gate) && !fractionalGates));
        if (!words(configuration.path("supported_instructions")).contains("delay")) {
            // An id is sent as a delay, since the service's loader turns it into a gate that no device has.
            basis.remove("id");
        }
        if (configuration.path("dt").asDouble() > 0) {
            target.dt(configuration.get("dt").asDouble() / 1e9);
        }
        basis.forEach(target::gates);
        if (basis.contains("rzz")) {
            target.gate(GateType.RZZ, AngleRange.between(0, Math.PI / 2));
        }
        addLinks(configuration, properties, target);
        target.features(features(configuration));
        JsonNodes.values(properties.path("gates"))
                .filter(gate -> basis.contains(gate.path("gate").asText()))
                .forEach(gate -> addGate(gate, target));
        JsonNodes.values(properties.path("gates"))
                .filter(gate -> gate.path("gate").asText().equals("reset"))
                .mapToDouble(gate -> values(gate.path("parameters")).getOrDefault("gate_length", 0.0))
                .filter(seconds -> seconds > 0)
                .max()
                .ifPresent(target::resetDuration);
        JsonNodes.values(properties.path("qubits"))
                .mapToDouble(qubit -> values(qubit).getOrDefault("readout_length", 0.0))
                .filter(seconds -> seconds > 0)
                .max()
                .ifPresent(target::measurementDuration);
        for (int qubit = 0; qubit < properties.path("qubits").size(); qubit++) {
            Map<String, Double> values = values(properties.get("qubits").get(qubit));
            for (String key :
                    PROPERTIES.keySet().stream().filter(values::containsKey).toList()) {
                Device.set(target, qubit, requireNonNull(PROPERTIES.get(key)), values.getOrDefault(key, 0.0));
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

    /** Each two-qubit gate has its own links, and its own error and duration on each. */
    private static void addLinks(JsonNode configuration, JsonNode properties, TargetBuilder target) {
        Map<List<Object>, Map<String, Double>> figures = new HashMap<>();
        properties
                .path("gates")
                .forEach(gate -> figures.put(
                        List.of(gate.path("gate").asText(), gate.path("qubits")), values(gate.path("parameters"))));
        boolean directed = false;
        for (GateType gate : target.build().gates().keySet().stream()
                .filter(type -> type.qubits() == 2)
                .toList()) {
            JsonNode pairs = JsonNodes.values(configuration.path("gates"))
                    .filter(each -> each.path("name").asText().equals(gate.toString()))
                    .map(each -> each.path("coupling_map"))
                    .filter(own -> !own.isEmpty())
                    .findFirst()
                    .orElse(configuration.path("coupling_map"));
            Set<Target.Link> links = new HashSet<>();
            for (JsonNode pair : pairs) {
                Target.Link link =
                        new Target.Link(pair.path(0).asInt(), pair.path(1).asInt());
                Map<String, Double> values = figures.getOrDefault(List.of(gate.toString(), pair), Map.of());
                links.add(link);
                target.link(link.first(), link.second())
                        .linkGate(new Target.LinkGate(gate, link, error(values), measured(values, "gate_length")));
            }
            directed |= links.stream().anyMatch(link -> !links.contains(new Target.Link(link.second(), link.first())));
        }
        // A link's own error is that of the gate that most circuits use, which a fractional gate must not flatter or
        // spoil.
        target.directed(directed).build().linkGates().stream()
                .filter(own -> own.gate() != GateType.RZZ)
                .collect(Collectors.groupingBy(Target.LinkGate::link, LinkedHashMap::new, Collectors.toList()))
                .forEach((link, gates) ->
                        gates.stream().mapToDouble(own -> own.error().orElse(Double.NaN)).min().stream()
                                .filter(error -> !Double.isNaN(error))
                                .forEach(error -> target.linkError(link.first(), link.second(), error)));
    }

    private static void addGate(JsonNode gate, TargetBuilder target) {
        String name = gate.path("gate").asText();
        Map<String, Double> values = values(gate.path("parameters"));
        if (values.containsKey("gate_length")) {
            target.duration(GateType.named(name).orElseThrow(), values.getOrDefault("gate_length", 0.0));
        }
        if (name.equals("sx")) {
            error(values)
                    .ifPresent(
                            error -> target.property(gate.at("/qubits/0").asInt(), Target.Property.GATE_ERROR, error));
        }
    }

    /** IBM gives an error of 1 to a gate that does not work. */
    private static OptionalDouble error(Map<String, Double> values) {
        return values.getOrDefault("operational", 1.0) == 0
                ? OptionalDouble.of(1)
                : measured(values, "gate_error").stream()
                        .map(error -> Math.min(1, error))
                        .findFirst();
    }

    private static OptionalDouble measured(Map<String, Double> values, String name) {
        return DoubleStream.of(values.getOrDefault(name, 0.0))
                .filter(value -> value > 0)
                .findFirst();
    }

    /** Named figures, with times in seconds. */
    private static Map<String, Double> values(JsonNode figures) {
        return JsonNodes.values(figures)
                .filter(figure -> figure.path("value").isNumber())
                .collect(Collectors.toMap(
                        figure -> figure.path("name").asText(),
                        figure -> figure.get("value").asDouble()
                                * UNITS.getOrDefault(figure.path("unit").asText(), 1.0),
                        (first, second) -> second));
    }

    private static Set<String> words(JsonNode array) {
        return JsonNodes.values(array).map(JsonNode::asText).collect(Collectors.toCollection(HashSet::new));
    }
}
