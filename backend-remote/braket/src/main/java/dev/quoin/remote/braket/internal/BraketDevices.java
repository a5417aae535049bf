package dev.quoin.remote.braket.internal;

import static java.lang.Math.PI;

import com.fasterxml.jackson.databind.JsonNode;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.QuoinException;
import dev.quoin.compile.AngleRange;
import dev.quoin.compile.Target;
import dev.quoin.compile.TargetBuilder;
import dev.quoin.remote.internal.http.JsonNodes;
import dev.quoin.remote.spi.Device;
import dev.quoin.remote.spi.Transport;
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

    static final String PROGRAM_SET = "braket.ir.openqasm.program_set";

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

    /** Keeps a set's text within Braket's 5 MB. */
    private static final long SET_OPERATIONS = 75_000;

    private BraketDevices() {}

    /** Whether programs go in a verbatim box, on the device's own gates and qubits. */
    static boolean isVerbatim(JsonNode capabilities) {
        return !capabilities.at("/paradigm/nativeGateSet").isEmpty()
                && words(capabilities.path("action").path(PROGRAM).path("supportedPragmas"))
                        .contains("verbatim");
    }

    /** The names of what a program for it may use. */
    static Set<String> operations(JsonNode capabilities) {
        return words(
                isVerbatim(capabilities)
                        ? capabilities.at("/paradigm/nativeGateSet")
                        : capabilities.path("action").path(PROGRAM).path("supportedOperations"));
    }

    static Device read(String arn, JsonNode capabilities, boolean programSets) {
        JsonNode action = capabilities.path("action").path(PROGRAM);
        if (action.isMissingNode()) {
            throw new QuoinException(arn + " does not run gate circuits; choose another device");
        }
        boolean verbatim = isVerbatim(capabilities);
        JsonNode connectivity = capabilities.at("/paradigm/connectivity");
        Set<Target.Link> links = new LinkedHashSet<>();
        JsonNodes.forEachField(
                connectivity.path("connectivityGraph"),
                (from, neighbours) ->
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
        Set<String> gates = operations(capabilities);
        NAMES.keySet().stream()
                .filter(gate -> gates.contains(NAMES.get(gate)))
                .forEach(gate -> target.gate(gate, verbatim ? ranges(gate) : new AngleRange[0]));
        if (verbatim) {
            BraketCalibration.add(target, capabilities.path("standardized"));
        }
        return new Device(arn, target.build(), limits(capabilities, programSets), capabilities);
    }

    /** A set may have a least total of shots. It is used only where every set of two programs would reach that. */
    private static Device.Limits limits(JsonNode capabilities, boolean programSets) {
        long minShots = Math.max(1, capabilities.at("/service/shotsRange/0").asLong());
        JsonNode set = capabilities.path("action").path(PROGRAM_SET);
        long totalShots = set.path("maximumTotalShots").asLong();
        return programSets
                        && set.path("maximumExecutables").asInt() > 1
                        && totalShots >= 2 * minShots
                        && set.path("minimumTotalShots").asLong() <= 2 * minShots
                ? new Device.Limits(minShots, set.get("maximumExecutables").asInt(), totalShots, SET_OPERATIONS, true)
                : new Device.Limits(minShots, 1, Long.MAX_VALUE, Long.MAX_VALUE, false);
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

    private static Set<String> words(JsonNode array) {
        return JsonNodes.values(array)
                .map(word -> word.asText().toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
    }
}
