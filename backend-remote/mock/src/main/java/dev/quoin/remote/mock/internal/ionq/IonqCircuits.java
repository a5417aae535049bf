package dev.quoin.remote.mock.internal.ionq;

import static dev.quoin.remote.mock.internal.server.Http.require;
import static java.lang.Math.PI;

import com.fasterxml.jackson.databind.JsonNode;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import dev.quoin.remote.internal.http.JsonNodes;
import dev.quoin.remote.mock.internal.server.Http;
import dev.quoin.remote.mock.internal.server.MockApi;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads IonQ's lists of gates. */
public final class IonqCircuits {
    private static final Map<String, GateType> FIXED = Map.ofEntries(
            Map.entry("x", GateType.X),
            Map.entry("not", GateType.X),
            Map.entry("cnot", GateType.X),
            Map.entry("y", GateType.Y),
            Map.entry("z", GateType.Z),
            Map.entry("h", GateType.H),
            Map.entry("s", GateType.S),
            Map.entry("si", GateType.SDG),
            Map.entry("t", GateType.T),
            Map.entry("ti", GateType.TDG),
            Map.entry("v", GateType.SX),
            Map.entry("vi", GateType.SXDG),
            Map.entry("swap", GateType.SWAP));

    private IonqCircuits() {}

    /** One circuit of a job's input, for a device with these documents. */
    public static Circuit read(JsonNode circuit, JsonNode input, List<JsonNode> device) {
        int available = device.get(0).path("qubits").asInt();
        int qubits = Http.whole((circuit.has("qubits") ? circuit : input).path("qubits"), 1, available, 400, "qubits");
        boolean natives = circuit.path("gateset")
                .asText(input.path("gateset").asText("qis"))
                .equals("native");
        JsonNode links = device.get(device.size() - 1).path("connectivity");
        CircuitBuilder builder = Circuit.builder(qubits);
        for (JsonNode gate : circuit.path("circuit")) {
            String name = gate.path("gate").asText();
            List<Integer> controls = operands(gate, "control");
            List<Integer> targets = operands(gate, "target");
            JsonNode supported = device.get(0).path("supported_native_gates");
            require(
                    !natives
                            || supported.isEmpty()
                            || JsonNodes.values(supported)
                                    .anyMatch(each -> each.asText().equals(name)),
                    400,
                    "this backend has no native gate '" + name + "'");
            require(
                    !natives
                            || targets.size() < 2
                            || links.isEmpty()
                            || JsonNodes.values(links)
                                    .anyMatch(link -> targets.containsAll(List.of(
                                            link.path(0).asInt(), link.path(1).asInt()))),
                    400,
                    "qubits " + targets + " are not connected");
            builder.add(new Operation.Apply(
                    (natives ? nativeGate(name, gate) : abstractGate(name, gate)).controlled(controls.size()),
                    Stream.concat(controls.stream(), targets.stream()).toList()));
        }
        return builder.build();
    }

    private static List<Integer> operands(JsonNode gate, String field) {
        return (gate.has(field) ? Stream.of(gate.get(field)) : JsonNodes.values(gate.path(field + "s")))
                .map(qubit -> Http.whole(qubit, 0, Integer.MAX_VALUE, 400, field))
                .toList();
    }

    private static Gate nativeGate(String name, JsonNode gate) {
        require(!gate.has("rotation"), 400, "'" + name + "' takes no rotation");
        Function<JsonNode, Matrix> gpi = phase -> MockApi.axis(2 * PI * Http.number(phase, -1, 1, 400, "phase"));
        double angle = 2
                * PI
                * (gate.has("angle") || name.equals("zz")
                        ? Http.number(gate.path("angle"), 0, 0.25, 400, "angle")
                        : 0.25);
        return switch (name) {
            case "gpi" -> Gate.of(name, gpi.apply(gate.path("phase")));
            case "gpi2" -> MockApi.rotation(name, PI / 2, gpi.apply(gate.path("phase")));
            case "zz" -> MockApi.rotation(name, angle, MockApi.z().tensor(MockApi.z()));
            case "ms" ->
                MockApi.rotation(name, angle, gpi.apply(gate.at("/phases/1")).tensor(gpi.apply(gate.at("/phases/0"))));
            default -> throw new Http.Refusal(400, "'" + name + "' is not a native gate");
        };
    }

    private static Gate abstractGate(String name, JsonNode gate) {
        GateType fixed = FIXED.get(name);
        if (fixed == GateType.Z && gate.has("rotation")) {
            // IonQ's schema does not describe this, but its Qiskit provider sends the phase gate so.
            return GateType.P.gate(rotation(gate));
        } else if (fixed != null) {
            require(!gate.has("rotation"), 400, "'" + name + "' takes no rotation");
            return fixed.gate();
        }
        require(name.matches("r[xyz]|xx|yy|zz"), 400, "'" + name + "' is not a gate of the qis set");
        Matrix pauli = name.endsWith("z") ? MockApi.z() : MockApi.axis(name.endsWith("x") ? 0 : PI / 2);
        return MockApi.rotation(
                name.startsWith("r") ? name : "r" + name,
                rotation(gate),
                name.startsWith("r") ? pauli : pauli.tensor(pauli));
    }

    private static double rotation(JsonNode gate) {
        return Http.number(gate.path("rotation"), -Double.MAX_VALUE, Double.MAX_VALUE, 400, "rotation");
    }
}
