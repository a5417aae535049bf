package dev.quoin.remote.braket;

import static java.lang.Math.PI;

import com.fasterxml.jackson.databind.JsonNode;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.QuoinException;
import dev.quoin.compile.AngleRange;
import dev.quoin.compile.Target;
import dev.quoin.compile.TargetBuilder;
import dev.quoin.remote.spi.Device;
import dev.quoin.remote.spi.Transport;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a device's capabilities. */
final class BraketDevices {
    static final String PROGRAM = "braket.ir.openqasm.program";

    /** Braket's names for the gates that Quoin emits. */
    static final Map<GateType, String> NAMES = new EnumMap<>(Map.ofEntries(
            Map.entry(GateType.H, "h"),
            Map.entry(GateType.X, "x"),
            Map.entry(GateType.RX, "rx"),
            Map.entry(GateType.RY, "ry"),
            Map.entry(GateType.RZ, "rz"),
            Map.entry(GateType.PRX, "prx"),
            Map.entry(GateType.GPI, "gpi"),
            Map.entry(GateType.GPI2, "gpi2"),
            Map.entry(GateType.CX, "cnot"),
            Map.entry(GateType.CZ, "cz"),
            Map.entry(GateType.ECR, "ecr"),
            Map.entry(GateType.ISWAP, "iswap"),
            Map.entry(GateType.RXX, "xx"),
            Map.entry(GateType.ZZ, "zz"),
            Map.entry(GateType.MS, "ms")));

    /** Rigetti lists this fidelity for links that have no calibration. */
    private static final double PLACEHOLDER = 0.5;

    private BraketDevices() {}

    /** Whether programs go in a verbatim box, on the device's own gates and qubits. */
    static boolean isVerbatim(JsonNode capabilities) {
        return !capabilities.at("/paradigm/nativeGateSet").isEmpty()
                && words(capabilities.path("action").path(PROGRAM).path("supportedPragmas"))
                        .contains("verbatim");
    }

    static Device read(String arn, JsonNode capabilities) {
        JsonNode action = capabilities.path("action").path(PROGRAM);
        if (action.isMissingNode()) {
            throw new QuoinException(arn + " does not run gate circuits; choose another device");
        }
        boolean verbatim = isVerbatim(capabilities);
        JsonNode connectivity = capabilities.at("/paradigm/connectivity");
        Set<Target.Link> links = new LinkedHashSet<>();
        connectivity
                .path("connectivityGraph")
                .forEachEntry((from, neighbours) ->
                        neighbours.forEach(to -> links.add(new Target.Link(Integer.parseInt(from), to.asInt()))));
        List<Integer> labels = links.stream()
                .flatMap(link -> Stream.of(link.first(), link.second()))
                .toList();
        TargetBuilder target = verbatim && !labels.isEmpty()
                ? Target.builder(labels)
                : Target.builder(Integer.parseInt(Transport.text(capabilities.path("paradigm"), "qubitCount")));
        target.name("braket:" + arn)
                .features()
                .maxShots(capabilities.at("/service/shotsRange/1").asLong(100_000))
                .maxOperations(arn.contains("/qpu/ionq/") ? 2000 : 100_000);
        if (verbatim && !connectivity.path("fullyConnected").asBoolean()) {
            links.forEach(link -> target.link(link.first(), link.second()));
        }
        Set<String> gates =
                words(verbatim ? capabilities.at("/paradigm/nativeGateSet") : action.path("supportedOperations"));
        NAMES.keySet().stream()
                .filter(gate -> gates.contains(NAMES.get(gate)))
                .forEach(gate -> target.gate(gate, verbatim ? ranges(gate) : new AngleRange[0]));
        if (verbatim) {
            calibrate(target, capabilities.path("standardized"));
        }
        return new Device(
                arn,
                target.build(),
                new Device.Limits(
                        Math.max(1, capabilities.at("/service/shotsRange/0").asLong()),
                        1,
                        Long.MAX_VALUE,
                        Long.MAX_VALUE,
                        false),
                capabilities);
    }

    private static AngleRange[] ranges(GateType gate) {
        AngleRange entangling = AngleRange.between(0, PI / 2);
        return switch (gate) {
            case RX -> new AngleRange[] {AngleRange.only(PI / 2, -PI / 2, PI, -PI)};
            case ZZ, RXX -> new AngleRange[] {entangling};
            case MS -> new AngleRange[] {AngleRange.ANY, AngleRange.ANY, entangling};
            default -> new AngleRange[0];
        };
    }

    private static void calibrate(TargetBuilder target, JsonNode figures) {
        Target known = target.build();
        Device.setEverywhere(target, Target.Property.T1, figures.at("/T1/value").asDouble(Double.NaN));
        Device.setEverywhere(target, Target.Property.T2, figures.at("/T2/value").asDouble(Double.NaN));
        Device.setEverywhere(
                target,
                Target.Property.READOUT_ERROR,
                1 - figures.at("/readoutFidelity/0/fidelity").asDouble(Double.NaN));
        Device.setLinkErrors(
                target, 1 - figures.at("/twoQubitGateFidelity/0/fidelity").asDouble(Double.NaN));
        known.qubits()
                .forEach(qubit -> calibrate(
                        target, qubit, figures.path("oneQubitProperties").path(qubit.toString())));
        figures.path("twoQubitProperties").forEachEntry((pair, link) -> {
            int[] ends = Arrays.stream(pair.split("-", 2))
                    .mapToInt(Integer::parseInt)
                    .toArray();
            link.path("twoQubitGateFidelity")
                    .valueStream()
                    .filter(gate -> known.gates().keySet().stream()
                            .anyMatch(type -> gate.path("gateName").asText().equalsIgnoreCase(NAMES.get(type))))
                    .filter(gate -> known.hasQubit(ends[0]) && known.hasQubit(ends[1]))
                    .map(gate -> gate.path("fidelity").asDouble(1))
                    .findFirst()
                    .ifPresent(
                            fidelity -> target.linkError(ends[0], ends[1], fidelity == PLACEHOLDER ? 1 : 1 - fidelity));
        });
    }

    private static void calibrate(TargetBuilder target, int qubit, JsonNode figures) {
        Stream.of(Target.Property.T1, Target.Property.T2)
                .forEach(time -> figures.path(time.name())
                        .optional("value")
                        .ifPresent(value -> target.property(qubit, time, value.asDouble())));
        List<Double> misreads = new ArrayList<>();
        for (JsonNode figure : figures.path("oneQubitFidelity")) {
            String name = figure.at("/fidelityType/name").asText();
            double value = figure.path("fidelity").asDouble();
            if (name.startsWith("READOUT")) {
                // The entries named as errors hold an error, though their field is called fidelity.
                misreads.add(name.startsWith("READOUT_ERROR") ? value : 1 - value);
                if (name.equals("READOUT_ERROR_0_TO_1") || name.equals("READOUT_ERROR_1_TO_0")) {
                    target.property(
                            qubit,
                            name.endsWith("1")
                                    ? Target.Property.READOUT_ZERO_TO_ONE
                                    : Target.Property.READOUT_ONE_TO_ZERO,
                            value);
                }
            } else if (name.endsWith("RANDOMIZED_BENCHMARKING")) {
                target.property(qubit, Target.Property.GATE_ERROR, 1 - value);
            }
        }
        misreads.stream()
                .mapToDouble(Double::doubleValue)
                .average()
                .ifPresent(error -> target.property(qubit, Target.Property.READOUT_ERROR, error));
    }

    private static Set<String> words(JsonNode array) {
        return array.valueStream()
                .map(word -> word.asText().toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
    }
}
