package dev.quoin.remote.mock.internal.ibm;

import static dev.quoin.remote.mock.internal.server.Http.require;

import com.fasterxml.jackson.databind.JsonNode;
import dev.quoin.circuit.Circuit;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A circuit as Qiskit would hold it.
 *
 * @param circuit on the device's qubits, perhaps with parameters
 * @param parameters their names, in any order
 * @param registers the bits of each classical register
 */
record LoadedCircuit(Circuit circuit, Set<String> parameters, Map<String, List<Integer>> registers) {
    private static final Pattern ELEMENT = Pattern.compile("\\[(\\d{1,9})]$");

    /** The circuit at each point of a sweep, which is an array with this shape. */
    record Sweep(List<Integer> shape, List<Circuit> circuits) {}

    /** From OpenQASM 3, or from the QPY that the Python client sends. */
    static LoadedCircuit of(JsonNode circuit) {
        if (circuit.isTextual()) {
            return IbmCircuits.parse(circuit.asText());
        }
        require(
                circuit.path("__type__").asText().equals("QuantumCircuit"),
                400,
                "a PUB starts with a circuit, in OpenQASM 3 or QPY");
        return QpyReader.read(PythonEncoding.decode(circuit.path("__value__").asText(), true))
                .get(0);
    }

    /** Values come by name, or as an array whose last axis is the parameters. Each circuit is checked against the device. */
    Sweep bind(JsonNode values, JsonNode configuration) {
        if (values.isArray() || values.has("__type__")) {
            return bind(PythonEncoding.reals(values), configuration);
        }
        require(
                values.size() == parameters.size() && parameters.stream().allMatch(values::has),
                400,
                "the circuit needs values for just " + ordered());
        return bind(
                new PythonEncoding.Reals(
                        List.of(parameters.size()),
                        ordered().stream()
                                .map(name -> values.get(name).asDouble())
                                .toList()),
                configuration);
    }

    Sweep bind(PythonEncoding.Reals values, JsonNode configuration) {
        List<String> names = ordered();
        List<Integer> given = values.shape();
        boolean hasAxis = !given.isEmpty() && given.get(given.size() - 1) == names.size();
        require(
                hasAxis || names.size() == 1,
                400,
                "the circuit has " + names.size() + " parameters, and their values have the shape " + given);
        List<Integer> shape = hasAxis ? given.subList(0, given.size() - 1) : given;
        return new Sweep(
                shape,
                IntStream.range(0, Shapes.size(shape))
                        .mapToObj(point -> {
                            Map<String, Double> binding = new HashMap<>();
                            IntStream.range(0, names.size())
                                    .forEach(i -> binding.put(
                                            names.get(i), values.values().get(point * names.size() + i)));
                            binding.keySet().retainAll(circuit.parameters());
                            return IbmCircuits.check(
                                    binding.isEmpty() ? circuit : circuit.bind(binding), configuration);
                        })
                        .toList());
    }

    /** Qiskit sorts them by name, and the elements of a vector by index. */
    private List<String> ordered() {
        return parameters.stream()
                .sorted(Comparator.comparing(
                                (String name) -> ELEMENT.matcher(name).replaceFirst(""))
                        .thenComparingInt(name -> ELEMENT.matcher(name)
                                .results()
                                .mapToInt(index -> Integer.parseInt(index.group(1)))
                                .sum()))
                .toList();
    }
}
