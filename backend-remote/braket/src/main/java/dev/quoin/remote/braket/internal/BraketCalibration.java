package dev.quoin.remote.braket.internal;

import com.fasterxml.jackson.databind.JsonNode;
import dev.quoin.circuit.GateType;
import dev.quoin.compile.Target;
import dev.quoin.compile.TargetBuilder;
import dev.quoin.remote.internal.http.JsonNodes;
import dev.quoin.remote.spi.Device;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Reads the standardized calibration among a device's capabilities. A figure that is missing or zero is unknown. */
final class BraketCalibration {
    /** Rigetti lists this fidelity for links that do not work. */
    private static final double PLACEHOLDER = 0.5;

    private static final Map<String, Double> UNITS = Map.of("ns", 1e-9, "us", 1e-6, "ms", 1e-3);

    private BraketCalibration() {}

    static void add(TargetBuilder target, JsonNode figures) {
        Target known = target.build();
        Device.setEverywhere(target, Target.Property.T1, seconds(figures.path("T1")));
        Device.setEverywhere(target, Target.Property.T2, seconds(figures.path("T2")));
        Device.setEverywhere(target, Target.Property.READOUT_ERROR, error(figures.at("/readoutFidelity/0")));
        Device.setEverywhere(target, Target.Property.GATE_ERROR, error(figures.at("/singleQubitFidelity/0")));
        known.qubits()
                .forEach(qubit -> addQubit(
                        target, qubit, figures.path("oneQubitProperties").path(qubit.toString())));
        JsonNodes.forEachField(figures.path("twoQubitProperties"), (pair, link) -> addLink(target, known, pair, link));
        Device.setLinkErrors(target, error(figures.at("/twoQubitGateFidelity/0")));
        known.gates()
                .keySet()
                .forEach(gate -> ifTimed(
                        figures.path(gate.qubits() == 1 ? "singleQubitGateDuration" : "twoQubitGateDuration"),
                        time -> target.duration(gate, time)));
        ifTimed(figures.path("readoutDuration"), target::measurementDuration);
    }

    private static void addLink(TargetBuilder target, Target known, String pair, JsonNode link) {
        int[] ends =
                Arrays.stream(pair.split("-", 2)).mapToInt(Integer::parseInt).toArray();
        if (!known.hasQubit(ends[0]) || !known.hasQubit(ends[1])) {
            return;
        }
        List<GateType> gates = known.gates().keySet().stream()
                .filter(gate -> gate.qubits() == 2)
                .toList();
        Map<GateType, Double> errors = new EnumMap<>(GateType.class);
        gates.forEach(gate -> JsonNodes.values(link.path("twoQubitGateFidelity"))
                .filter(figure -> figure.path("gateName").asText().equalsIgnoreCase(BraketDevices.NAMES.get(gate)))
                .map(figure -> figure.path("fidelity").asDouble() == PLACEHOLDER ? 1 : error(figure))
                .filter(Double::isFinite)
                .findFirst()
                .ifPresent(error -> errors.put(gate, error)));
        double best =
                errors.values().stream().mapToDouble(Double::doubleValue).min().orElse(Double.NaN);
        // One gate that does not work leaves the link to the others.
        if (best < 1 || errors.size() == gates.size()) {
            DoubleStream.of(best).filter(Double::isFinite).forEach(error -> target.linkError(ends[0], ends[1], error));
        }
        if (gates.size() > 1 && !errors.isEmpty() && known.connects(ends[0], ends[1])) {
            gates.forEach(gate -> target.linkGate(new Target.LinkGate(
                    gate,
                    new Target.Link(ends[0], ends[1]),
                    Stream.ofNullable(errors.get(gate))
                            .mapToDouble(Double::doubleValue)
                            .findFirst(),
                    OptionalDouble.empty())));
        }
    }

    private static void addQubit(TargetBuilder target, int qubit, JsonNode figures) {
        Device.set(target, qubit, Target.Property.T1, seconds(figures.path("T1")));
        Device.set(target, qubit, Target.Property.T2, seconds(figures.path("T2")));
        Map<String, Double> errors = new HashMap<>();
        for (JsonNode figure : figures.path("oneQubitFidelity")) {
            String name = figure.at("/fidelityType/name").asText();
            // The entries named as errors hold an error, though their field is called fidelity.
            errors.put(
                    name,
                    name.startsWith("READOUT_ERROR") ? figure.path("fidelity").asDouble(Double.NaN) : error(figure));
        }
        errors.values().removeIf(error -> error.isNaN());
        Device.set(
                target,
                qubit,
                Target.Property.READOUT_ZERO_TO_ONE,
                errors.getOrDefault("READOUT_ERROR_0_TO_1", Double.NaN));
        Device.set(
                target,
                qubit,
                Target.Property.READOUT_ONE_TO_ZERO,
                errors.getOrDefault("READOUT_ERROR_1_TO_0", Double.NaN));
        Device.set(
                target,
                qubit,
                Target.Property.READOUT_ERROR,
                errors.entrySet().stream()
                        .filter(entry -> entry.getKey().startsWith("READOUT"))
                        .mapToDouble(Map.Entry::getValue)
                        .average()
                        .orElse(Double.NaN));
        Device.set(
                target,
                qubit,
                Target.Property.GATE_ERROR,
                errors.getOrDefault(
                        "RANDOMIZED_BENCHMARKING",
                        errors.entrySet().stream()
                                .filter(entry -> entry.getKey().endsWith("RANDOMIZED_BENCHMARKING"))
                                .mapToDouble(Map.Entry::getValue)
                                .min()
                                .orElse(Double.NaN)));
    }

    private static double error(JsonNode figure) {
        return Device.infidelity(figure.path("fidelity").asDouble());
    }

    private static double seconds(JsonNode figure) {
        return figure.path("value").asDouble(Double.NaN)
                * UNITS.getOrDefault(figure.path("unit").asText().toLowerCase(Locale.ROOT), 1.0);
    }

    private static void ifTimed(JsonNode figure, DoubleConsumer action) {
        if (seconds(figure) > 0) {
            action.accept(seconds(figure));
        }
    }
}
