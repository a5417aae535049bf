package dev.quoin.remote.mock.internal.braket;

import static dev.quoin.remote.mock.internal.server.Http.object;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.quoin.remote.internal.http.JsonNodes;
import dev.quoin.remote.mock.internal.server.LazyDocuments;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Made-up devices of each kind that Braket has: a small one, and one of the real size. */
public final class BraketDevices {
    private static final List<String> GATES = List.of(
            "h",
            "x",
            "y",
            "z",
            "s",
            "si",
            "t",
            "ti",
            "v",
            "vi",
            "i",
            "rx",
            "ry",
            "rz",
            "phaseshift",
            "cnot",
            "cy",
            "cz",
            "swap",
            "iswap",
            "cphaseshift",
            "xx",
            "yy",
            "zz",
            "ecr",
            "ccnot",
            "cswap");

    private static final List<String> IQM_GATES = List.of("cz", "prx", "barrier");
    private static final List<String> RIGETTI_GATES = List.of("rx", "rz", "cz", "barrier");

    private BraketDevices() {}

    /** Each device's documents, by its ARN. */
    public static Map<String, List<JsonNode>> builtIn(Instant now) {
        Map<String, List<JsonNode>> devices = new LinkedHashMap<>();
        devices.put("arn:aws:braket:eu-north-1::device/qpu/iqm/MockGrid", List.of(grid(3, 4, 1, IQM_GATES)));
        devices.put("arn:aws:braket:us-west-1::device/qpu/rigetti/MockLattice", List.of(grid(3, 4, 0, RIGETTI_GATES)));
        devices.put("arn:aws:braket:us-east-1::device/qpu/ionq/MockTrap", List.of(trap(12)));
        devices.put(
                "arn:aws:braket:eu-north-1::device/qpu/iqm/MockGrid54",
                new LazyDocuments(() -> List.of(grid(6, 9, 1, IQM_GATES))));
        devices.put(
                "arn:aws:braket:us-west-1::device/qpu/rigetti/MockLattice108",
                new LazyDocuments(() -> List.of(grid(12, 9, 0, RIGETTI_GATES))));
        devices.put("arn:aws:braket:us-east-1::device/qpu/ionq/MockTrap36", List.of(trap(36)));
        devices.put(
                "arn:aws:braket:::device/quantum-simulator/amazon/sv1",
                List.of(device(0, 50_000, object("qubitCount", 24))));
        devices.replaceAll((arn, documents) ->
                new LazyDocuments(() -> List.of(withHeaders(arn, (ObjectNode) documents.get(0), now))));
        return devices;
    }

    /** Adds what Braket's own client needs in order to load a device, and program sets where the real one has them. */
    private static JsonNode withHeaders(String arn, ObjectNode device, Instant now) {
        String maker = arn.split("/", -1)[2];
        boolean simulator = maker.equals("amazon");
        addHeader(
                device,
                simulator
                        ? "simulators.gate_model_simulator_device_capabilities"
                        : maker + "." + maker + "_device_capabilities",
                maker.equals("rigetti") ? 2 : 1);
        addHeader(
                device.path("paradigm"),
                simulator
                        ? "simulators.gate_model_simulator_paradigm_properties"
                        : "gate_model_qpu_paradigm_properties",
                1);
        addHeader(
                device.path("standardized"),
                "standardized_gate_model_qpu_device_properties",
                maker.equals("ionq") ? 3 : 1);
        addHeader(device.path("service"), "device_service_properties", 1);
        ((ObjectNode) device.path("service"))
                .setAll(object(
                        "updatedAt", now.toString(),
                        "executionWindows",
                                List.of(object(
                                        "executionDay",
                                        "Everyday",
                                        "windowStartHour",
                                        "00:00:00",
                                        "windowEndHour",
                                        "23:59:59"))));
        ObjectNode actions = (ObjectNode) device.path("action");
        if (maker.equals("iqm") || maker.equals("rigetti")) {
            actions.set(BraketAction.SET, object("maximumExecutables", 100, "maximumTotalShots", 200_000));
        }
        JsonNodes.forEachField(
                actions,
                (type, action) -> ((ObjectNode) action)
                        .put("actionType", type)
                        .putArray("version")
                        .add("1"));
        return device.set("deviceParameters", object());
    }

    private static void addHeader(JsonNode part, String schema, int version) {
        if (part instanceof ObjectNode present) {
            present.set(
                    "braketSchemaHeader",
                    object("name", "braket.device_schema." + schema, "version", Integer.toString(version)));
        }
    }

    private static JsonNode trap(int qubits) {
        ObjectNode paradigm = object(
                "qubitCount", qubits,
                "nativeGateSet", List.of("GPI", "GPI2", "ZZ"),
                "connectivity", object("fullyConnected", true, "connectivityGraph", object()));
        ObjectNode figures = object(
                "T1", object("value", 100, "unit", "s"),
                "T2", object("value", 1, "unit", "s"),
                "readoutFidelity", List.of(object("fidelity", 0.995, "unit", "fraction")),
                "twoQubitGateFidelity", List.of(object("fidelity", 0.993, "unit", "fraction")));
        return device(100, 5000, paradigm).set("standardized", figures);
    }

    /** A square lattice whose qubits are numbered from {@code first}. Each link is listed one way only. */
    private static JsonNode grid(int rows, int columns, int first, List<String> natives) {
        int count = rows * columns;
        ObjectNode graph = object();
        ObjectNode qubits = object();
        ObjectNode links = object();
        for (int i = 0; i < count; i++) {
            String name = Integer.toString(first + i);
            ArrayNode neighbours = graph.putArray(name);
            for (int j : new int[] {(i + 1) % columns != 0 ? i + 1 : count, i + columns}) {
                if (j < count) {
                    neighbours.add(Integer.toString(first + j));
                    links.set(
                            name + "-" + (first + j),
                            object(
                                    "twoQubitGateFidelity",
                                    List.of(object(
                                            "gateName",
                                            "CZ",
                                            "fidelityType",
                                            object("name", "INTERLEAVED_RANDOMIZED_BENCHMARKING"),
                                            "fidelity",
                                            0.995 - 0.001 * (j % 3)))));
                }
            }
            qubits.set(
                    name,
                    object(
                            "T1",
                            object("value", 4e-5, "unit", "S"),
                            "T2",
                            object("value", 2e-5, "unit", "S"),
                            "oneQubitFidelity",
                            List.of(
                                    object(
                                            "fidelityType",
                                            object("name", "RANDOMIZED_BENCHMARKING"),
                                            "fidelity",
                                            0.999),
                                    object("fidelityType", object("name", "READOUT"), "fidelity", 0.98))));
        }
        return device(
                        1,
                        20_000,
                        object(
                                "qubitCount",
                                count,
                                "nativeGateSet",
                                natives,
                                "connectivity",
                                object("fullyConnected", false, "connectivityGraph", graph)))
                .set("standardized", object("oneQubitProperties", qubits, "twoQubitProperties", links));
    }

    private static ObjectNode device(int minShots, int maxShots, JsonNode paradigm) {
        boolean qpu = paradigm.has("nativeGateSet");
        return object(
                "paradigm",
                paradigm,
                "service",
                object(
                        "shotsRange",
                        List.of(minShots, maxShots),
                        "deviceCost",
                        object("price", qpu ? 0.001 : 0.075, "unit", qpu ? "shot" : "minute")),
                "action",
                object(
                        BraketProgram.SCHEMA,
                        object(
                                "supportedOperations",
                                GATES,
                                "supportedPragmas",
                                qpu ? List.of("verbatim") : List.of(),
                                "supportPhysicalQubits",
                                qpu,
                                "requiresContiguousQubitIndices",
                                !qpu,
                                "requiresAllQubitsMeasurement",
                                false)));
    }
}
