package dev.quoin.remote.mock.internal.ibm;

import static dev.quoin.remote.mock.internal.server.Http.require;

import com.fasterxml.jackson.databind.JsonNode;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.internal.Schedule;
import dev.quoin.qasm.Qasm;
import dev.quoin.remote.internal.http.JsonNodes;
import dev.quoin.remote.mock.internal.server.Http;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Loads a circuit as IBM does: nothing is transpiled, and each instruction must exist on exactly its qubits. */
final class IbmCircuits {
    private static final Pattern CONDITION = Pattern.compile("\\bif\\s*\\((.*?)\\)");
    private static final Pattern LOADABLE =
            Pattern.compile("\\s*(!?\\w+\\[\\d+]|\\w+\\[\\d+]\\s*==\\s*(true|false)|\\w+\\s*==\\s*\\d+)\\s*");

    private IbmCircuits() {}

    static LoadedCircuit parse(String source) {
        require(source.startsWith("OPENQASM 3"), 400, "the circuit is not OpenQASM 3");
        CONDITION
                .matcher(source)
                .results()
                .forEach(found -> require(
                        LOADABLE.matcher(found.group(1)).matches(), 400, "unhandled condition: " + found.group(1)));
        Circuit circuit = Qasm.parse(source);
        circuit.forEach(operation -> require(
                !operation.name().equals("id"), 400, "id is loaded as U, which is not supported by the target system"));
        Map<String, List<Integer>> registers = new LinkedHashMap<>();
        circuit.classicalRegisters().forEach(register -> registers.put(register.name(), register.indices()));
        return new LoadedCircuit(circuit, circuit.declaredParameters(), registers);
    }

    /** The circuit with its delays in seconds, or a refusal if the device cannot run it. */
    static Circuit check(Circuit circuit, JsonNode configuration) {
        require(
                circuit.qubits() <= configuration.path("n_qubits").asInt(),
                400,
                "the circuit is wider than the device");
        Set<String> instructions = Stream.of("basis_gates", "supported_instructions")
                .flatMap(field -> JsonNodes.values(configuration.path(field)))
                .map(JsonNode::asText)
                .collect(Collectors.toCollection(HashSet::new));
        instructions.addAll(List.of("measure", "barrier"));
        circuit.forEach(operation -> {
            String name = operation instanceof Operation.If ? "if_else" : operation.name();
            boolean linked = !(operation instanceof Operation.Apply)
                    || operation.qubits().size() < 2
                    || JsonNodes.values(links(name, configuration)).anyMatch(Http.tree(operation.qubits())::equals);
            require(
                    instructions.contains(name) && linked,
                    400,
                    name + " on qubits " + operation.qubits() + " is not supported by the target system");
            if (operation instanceof Operation.Apply apply && name.equals("rzz")) {
                Http.number(
                        Http.tree(apply.gate().expressions().get(0).value()), 0, Math.PI / 2, 400, "the angle of rzz");
            }
            operation.bodies().stream()
                    .flatMap(List::stream)
                    .forEach(inner -> require(
                            inner.bodies().isEmpty()
                                    && !Set.of("measure", "reset").contains(inner.name()),
                            400,
                            inner.name() + " is not supported inside a condition"));
        });
        return configuration.path("dt").isNumber()
                ? Schedule.delaysInSeconds(
                        circuit, OptionalDouble.of(configuration.get("dt").asDouble() / 1e9))
                : circuit;
    }

    /** A gate that lists no links of its own has the device's. */
    private static JsonNode links(String gate, JsonNode configuration) {
        return JsonNodes.values(configuration.path("gates"))
                .filter(each -> each.path("name").asText().equals(gate))
                .map(each -> each.path("coupling_map"))
                .filter(links -> !links.isEmpty())
                .findFirst()
                .orElse(configuration.path("coupling_map"));
    }
}
