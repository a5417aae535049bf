package dev.quoin.remote.mock.internal.iqm;

import static dev.quoin.remote.mock.internal.server.Http.require;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.remote.internal.http.JsonNodes;
import dev.quoin.remote.mock.internal.server.Http;
import dev.quoin.remote.mock.internal.server.MockApi;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Reads IQM's instructions, in both dialects, against an architecture. Each measured qubit gets the next bit. */
final class IqmCircuit {
    /** The bits of each measurement key, in the order of its locus. */
    final Map<String, List<Integer>> keys = new LinkedHashMap<>();

    private final JsonNode architecture;
    private final Map<String, String> physicalNames = new HashMap<>();
    private final Map<String, Integer> numbers = new HashMap<>();
    /** The qubit whose state each resonator holds. */
    private final Map<String, String> held = new HashMap<>();
    /** The bit for each feedback key and qubit. */
    private final Map<List<String>, Integer> feedback = new HashMap<>();

    private final List<Operation> operations = new ArrayList<>();
    private int bits;

    IqmCircuit(JsonNode circuit, JsonNode job, JsonNode architecture) {
        this.architecture = architecture;
        job.path("qubit_mapping")
                .forEach(pair -> physicalNames.put(
                        pair.path("logical_name").asText(),
                        pair.path("physical_name").asText()));
        List<String> qubits = JsonNodes.values(architecture.path("qubits"))
                .map(JsonNode::asText)
                .toList();
        boolean numbered = qubits.stream().allMatch(name -> name.matches("QB[1-9]\\d{0,3}|QB0"));
        qubits.forEach(name -> numbers.put(name, numbered ? Integer.parseInt(name.substring(2)) : numbers.size()));
        circuit.path("instructions").forEach(this::read);
        require(held.isEmpty(), 400, "the circuit ends with a state in a resonator");
        require(bits > 0, 400, "the circuit has no measurement");
    }

    Circuit circuit() {
        return Circuit.builder(Collections.max(numbers.values()) + 1, bits)
                .addAll(operations)
                .build();
    }

    private String physical(JsonNode name) {
        return physicalNames.getOrDefault(name.asText(), name.asText());
    }

    private void read(JsonNode instruction) {
        Http.allowOnly(instruction, 400, "name", "locus", "qubits", "args", "implementation");
        String name = instruction.path("name").asText();
        JsonNode args = instruction.path("args");
        List<String> locus = JsonNodes.values(instruction.path(instruction.has("locus") ? "locus" : "qubits"))
                .map(this::physical)
                .toList();
        require(
                !locus.isEmpty() && Set.copyOf(locus).size() == locus.size(),
                400,
                name + " needs a locus of different components");
        switch (name) {
            case "prx" -> operations.add(rotation(name, locus, args));
            case "cc_prx" -> {
                Integer bit = feedback.get(
                        List.of(args.path("feedback_key").asText(), physical(args.path("feedback_qubit"))));
                require(bit != null, 400, "no earlier measurement has this feedback_key and feedback_qubit");
                operations.add(new Operation.If(
                        Expr.bits(requireNonNull(bit)), List.of(rotation(name, locus, args)), List.of()));
            }
            case "cz" -> {
                require(locus.size() == 2, 400, "cz takes two components");
                requireCalibrated(name, isCalibrated(name, locus) ? locus : List.of(locus.get(1), locus.get(0)));
                operations.add(GateType.CZ
                        .gate()
                        .on(locus.stream()
                                .mapToInt(each -> held.containsKey(each)
                                        ? requireNonNull(numbers.get(held.get(each)))
                                        : qubit(each))
                                .toArray()));
            }
            case "move" -> {
                requireCalibrated(name, locus);
                if (!held.remove(locus.get(1), locus.get(0))) {
                    qubit(locus.get(0));
                    require(
                            held.putIfAbsent(locus.get(1), locus.get(0)) == null,
                            400,
                            locus.get(1) + " holds another qubit's state");
                }
            }
            case "measure" -> measure(locus, args);
            case "reset" ->
                locus.forEach(each -> {
                    requireCalibrated("cc_prx", List.of(each));
                    operations.add(new Operation.Reset(qubit(each)));
                });
            case "delay" ->
                locus.forEach(each -> operations.add(new Operation.Delay(
                        qubit(each),
                        Http.number(args.path("duration"), 0, 1, 400, "duration"),
                        Operation.Delay.Unit.SECONDS)));
            case "barrier" ->
                operations.add(new Operation.Barrier(locus.stream()
                        .flatMap(each -> Stream.ofNullable(numbers.get(each)))
                        .toList()));
            default -> throw new Http.Refusal(400, "'" + name + "' is not a native operation");
        }
    }

    /** The older dialect gives turns. */
    private Operation rotation(String name, List<String> locus, JsonNode args) {
        requireCalibrated(name, locus);
        ToDoubleFunction<String> angle = field -> args.has(field + "_t")
                ? 2 * Math.PI * Http.number(args.get(field + "_t"), -1e9, 1e9, 400, field + "_t")
                : Http.number(args.path(field), -1e9, 1e9, 400, field);
        return MockApi.rotation("prx", angle.applyAsDouble("angle"), MockApi.axis(angle.applyAsDouble("phase")))
                .on(qubit(locus.get(0)));
    }

    private void measure(List<String> locus, JsonNode args) {
        List<Integer> own = new ArrayList<>();
        require(
                args.path("key").isTextual() && keys.put(args.get("key").asText(), own) == null,
                400,
                "each measurement needs a key of its own");
        for (String each : locus) {
            requireCalibrated("measure", List.of(each));
            if (args.hasNonNull("feedback_key")) {
                feedback.put(List.of(args.get("feedback_key").asText(), each), bits);
            }
            own.add(bits);
            operations.add(new Operation.Measure(qubit(each), bits++));
        }
    }

    private int qubit(String name) {
        require(
                numbers.containsKey(name) && !held.containsValue(name),
                400,
                name + " is no qubit, or holds no state now");
        return requireNonNull(numbers.get(name));
    }

    private boolean isCalibrated(String gate, List<String> locus) {
        return JsonNodes.values(architecture.path("gates").path(gate).path("implementations"))
                .flatMap(implementation -> JsonNodes.values(implementation.path("loci")))
                .anyMatch(Http.tree(locus)::equals);
    }

    private void requireCalibrated(String gate, List<String> locus) {
        require(isCalibrated(gate, locus), 400, locus + " is not allowed as locus for '" + gate + "'");
    }
}
