package dev.quoin.remote.mock.internal.ibm;

import static dev.quoin.remote.mock.internal.server.Http.object;
import static dev.quoin.remote.mock.internal.server.Http.require;

import com.fasterxml.jackson.databind.JsonNode;
import dev.quoin.backend.internal.estimation.MeasurementBases;
import dev.quoin.backend.internal.estimation.SampleMean;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.PauliSum;
import dev.quoin.circuit.Register;
import dev.quoin.circuit.internal.OutcomeKeys;
import dev.quoin.circuit.internal.TerminalMeasurements;
import dev.quoin.remote.internal.http.JsonNodes;
import dev.quoin.remote.mock.internal.server.Http;
import dev.quoin.remote.mock.internal.server.MockState;
import dev.quoin.remote.mock.internal.server.Program;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The sampler and the estimator. They answer in plain JSON, or in the Python client's encoding if
 * {@code support_qiskit} is true.
 */
final class Primitives {
    private final JsonNode params;
    private final JsonNode configuration;
    private final boolean python;

    Primitives(JsonNode params, JsonNode configuration) {
        this.params = params;
        this.configuration = configuration;
        python = params.path("support_qiskit").asBoolean();
    }

    Program sampler() {
        allowOptions("default_shots", "dynamical_decoupling", "execution", "twirling", "simulator", "experimental");
        return all(this::sample);
    }

    /** Its options for error mitigation are accepted, and not applied. */
    Program estimator() {
        allowOptions(
                "default_precision",
                "default_shots",
                "seed_estimator",
                "dynamical_decoupling",
                "resilience",
                "execution",
                "twirling",
                "simulator",
                "experimental");
        return all(this::estimate);
    }

    private void allowOptions(String... names) {
        if (params.hasNonNull("options")) {
            Http.allowOnly(params.get("options"), 400, names);
        }
    }

    private Program all(Function<JsonNode, Program> pub) {
        return Program.join(
                JsonNodes.values(params.path("pubs"))
                        .map(each -> pub.apply(each.isArray() ? each : Http.tree(List.of(each))))
                        .toList(),
                results -> python
                        ? PythonEncoding.typed(
                                "PrimitiveResult", object("pub_results", results, "metadata", object("version", 2)))
                        : object("results", results, "metadata", object("version", 2)));
    }

    private JsonNode pubResult(String type, Map<String, JsonNode> fields, List<Integer> shape, JsonNode metadata) {
        return python
                ? PythonEncoding.typed(
                        type,
                        object(
                                "data",
                                PythonEncoding.typed(
                                        "DataBin",
                                        object("field_names", fields.keySet(), "shape", shape, "fields", fields)),
                                "metadata",
                                metadata))
                : object("data", fields, "metadata", metadata);
    }

    private Program sample(JsonNode pub) {
        LoadedCircuit loaded = LoadedCircuit.of(pub.path(0));
        LoadedCircuit.Sweep sweep = loaded.bind(pub.path(1), configuration);
        int count = pub.path(2)
                .asInt(params.path("shots")
                        .asInt(params.at("/options/default_shots").asInt(4096)));
        List<Integer> shape = Shapes.append(sweep.shape(), count);
        return new Program(
                sweep.circuits().stream()
                        .map(circuit -> new MockState.Work(circuit, count))
                        .toList(),
                points -> {
                    List<BigInteger> shots =
                            points.stream().flatMap(List::stream).toList();
                    Map<String, JsonNode> fields = new LinkedHashMap<>();
                    loaded.registers()
                            .forEach((name, bits) -> fields.put(
                                    name, python ? bitArray(shots, bits, shape) : samples(shots, bits, shape)));
                    return pubResult("SamplerPubResult", fields, sweep.shape(), object("circuit_metadata", object()));
                });
    }

    private static JsonNode samples(List<BigInteger> shots, List<Integer> bits, List<Integer> shape) {
        Map<BigInteger, String> texts = new HashMap<>();
        Function<BigInteger, String> hex = shot -> "0x" + new BigInteger(key(shot, bits), 2).toString(16);
        return object(
                "num_bits",
                bits.size(),
                "samples",
                Shapes.nest(
                        shots.stream()
                                .map(shot -> texts.computeIfAbsent(shot, hex))
                                .toList(),
                        shape));
    }

    private static String key(BigInteger shot, List<Integer> bits) {
        return OutcomeKeys.key(bits.size(), bit -> shot.testBit(bits.get(bit)));
    }

    /** Each shot is a big-endian number. */
    private static JsonNode bitArray(List<BigInteger> shots, List<Integer> bits, List<Integer> shape) {
        int width = (bits.size() + 7) / 8;
        byte[] data = new byte[shots.size() * width];
        for (int shot = 0; shot < shots.size(); shot++) {
            for (int bit = 0; bit < bits.size(); bit++) {
                data[(shot + 1) * width - 1 - bit / 8] |=
                        (byte) (shots.get(shot).testBit(bits.get(bit)) ? 1 << (bit % 8) : 0);
            }
        }
        return PythonEncoding.typed(
                "BitArray",
                object(
                        "array",
                        PythonEncoding.ndarray("|u1", Shapes.append(shape, width), data),
                        "num_bits",
                        bits.size()));
    }

    private Program estimate(JsonNode pub) {
        LoadedCircuit loaded = LoadedCircuit.of(pub.path(0));
        LoadedCircuit.Sweep sweep = loaded.bind(pub.path(2), configuration);
        JsonNode given = pub.path(1).has("__value__") ? pub.path(1).get("__value__") : pub.path(1);
        MeasurementBases bases = new MeasurementBases(Shapes.flatten(given).stream()
                .map(sum -> observable(sum, loaded.circuit().qubits()))
                .toList());
        List<Integer> shape = Shapes.broadcast(Shapes.of(given), sweep.shape());
        int defaultShots = params.at("/options/default_shots").asInt();
        double precision = pub.path(3)
                .asDouble(params.path("precision")
                        .asDouble(
                                defaultShots > 0
                                        ? 1 / Math.sqrt(defaultShots)
                                        : params.at("/options/default_precision")
                                                .asDouble(1.0 / 64)));
        require(precision > 0, 400, "the precision must be greater than 0");
        int count = (int) Math.ceil(1 / (precision * precision) - 1e-6);
        List<MockState.Work> work = sweep.circuits().stream()
                .flatMap(circuit ->
                        bases.bases().stream().map(basis -> new MockState.Work(measuredIn(basis, circuit), count)))
                .toList();
        return new Program(work, shots -> {
            List<Map<String, Long>> counts = IntStream.range(0, work.size())
                    .mapToObj(i -> counts(shots.get(i), work.get(i).circuit()))
                    .toList();
            List<Collection<SampleMean>> means = IntStream.range(0, Shapes.size(shape))
                    .mapToObj(i -> MeasurementBases.means(
                                    bases.observables().get(Shapes.source(i, shape, Shapes.of(given))),
                                    basis -> counts.get(Shapes.source(i, shape, sweep.shape())
                                                    * bases.bases().size()
                                            + basis))
                            .values())
                    .toList();
            JsonNode errors = reals(means.stream().map(SampleMean::totalError).toList(), shape);
            Map<String, JsonNode> fields = new LinkedHashMap<>(
                    Map.of("evs", reals(means.stream().map(SampleMean::total).toList(), shape)));
            List.of("stds", "ensemble_standard_error").forEach(name -> fields.put(name, errors));
            return pubResult(
                    "PubResult",
                    fields,
                    shape,
                    object("shots", count, "target_precision", precision, "circuit_metadata", object()));
        });
    }

    private JsonNode reals(List<Double> values, List<Integer> shape) {
        return python ? PythonEncoding.ndarray(new PythonEncoding.Reals(shape, values)) : Shapes.nest(values, shape);
    }

    /** A Pauli string, or a weight for each of several. Qubit 0 is rightmost. */
    private static PauliSum observable(JsonNode sum, int qubits) {
        List<PauliSum.Term> terms = new ArrayList<>();
        JsonNodes.forEachField(sum.isTextual() ? object(sum.asText(), 1) : sum, (letters, weight) -> {
            require(
                    letters.matches("[IXYZ]*") && letters.length() == qubits,
                    400,
                    "an observable needs one of IXYZ for each of the circuit's " + qubits + " qubits");
            Map<Integer, PauliSum.Pauli> factors = new HashMap<>();
            IntStream.range(0, qubits)
                    .filter(i -> letters.charAt(i) != 'I')
                    .forEach(i -> factors.put(qubits - 1 - i, PauliSum.Pauli.valueOf(letters.substring(i, i + 1))));
            terms.add(new PauliSum.Term(
                    Http.number(weight, -Double.MAX_VALUE, Double.MAX_VALUE, 400, "a coefficient"), factors));
        });
        require(!terms.isEmpty(), 400, "an observable has no terms");
        return new PauliSum(terms);
    }

    private static Circuit measuredIn(SortedMap<Integer, PauliSum.Pauli> basis, Circuit circuit) {
        CircuitBuilder builder =
                circuit
                        .withOperations(
                                TerminalMeasurements.of(circuit.operations()).body())
                        .toBuilder();
        Register register = builder.addBits("estimator basis", basis.size());
        basis.forEach((qubit, pauli) -> builder.addAll(MeasurementBases.basisChange(pauli, qubit))
                .measure(qubit, register.get(basis.headMap(qubit).size())));
        return builder.build();
    }

    private static Map<String, Long> counts(List<BigInteger> shots, Circuit measured) {
        List<Integer> bits = measured.classicalRegisters()
                .get(measured.classicalRegisters().size() - 1)
                .indices();
        return shots.stream().collect(Collectors.groupingBy(shot -> key(shot, bits), Collectors.counting()));
    }
}
