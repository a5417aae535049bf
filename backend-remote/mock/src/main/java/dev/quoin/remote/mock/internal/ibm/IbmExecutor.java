package dev.quoin.remote.mock.internal.ibm;

import static dev.quoin.remote.mock.internal.server.Http.object;
import static dev.quoin.remote.mock.internal.server.Http.require;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.quoin.remote.internal.http.JsonNodes;
import dev.quoin.remote.mock.internal.server.Http;
import dev.quoin.remote.mock.internal.server.MockState;
import dev.quoin.remote.mock.internal.server.Program;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The executor program, for items that are plain circuits. Its schema compresses from version 2, and lists the circuits
 * apart from version 1.
 */
final class IbmExecutor {
    private final JsonNode program;
    private final JsonNode configuration;
    private final String version;
    private final boolean compressed;

    IbmExecutor(JsonNode params, JsonNode configuration) {
        this.configuration = configuration;
        program = params.path("quantum_program");
        version = params.path("schema_version").asText();
        require(
                version.matches("v0\\.[12]|v1\\.[01]|v2\\.0"),
                400,
                "the executor has no schema_version '" + version + "'");
        require(
                params.path("options").isObject() && !program.path("items").isEmpty(),
                400,
                "params needs options, and a quantum_program with items");
        compressed = version.startsWith("v2");
    }

    Program read() {
        require(
                program.path("meas_level").asText("classified").equals("classified"),
                400,
                "this mock gives only classified measurements");
        JsonNode items = program.path("items");
        require(
                JsonNodes.values(items)
                        .allMatch(item -> item.path("item_type").asText().equals("circuit")),
                400,
                "this mock runs no samplex items");
        List<LoadedCircuit> circuits = circuits();
        require(circuits.size() == items.size(), 400, "there must be exactly one circuit for every program item");
        return Program.join(
                IntStream.range(0, items.size())
                        .mapToObj(i -> item(items.get(i), circuits.get(i)))
                        .toList(),
                results -> object(
                        "schema_version",
                        version,
                        "data",
                        results,
                        "metadata",
                        object("chunk_timing", List.of()),
                        "passthrough_data",
                        program.get("passthrough_data"),
                        "semantic_role",
                        program.get("semantic_role")));
    }

    private List<LoadedCircuit> circuits() {
        JsonNode circuits = program.path("circuits");
        if (version.startsWith("v0")) {
            return JsonNodes.values(program.path("items"))
                    .flatMap(item -> qpy(item.at("/circuit/circuit_b64")).stream())
                    .toList();
        }
        return compressed && circuits.has("data")
                ? JsonNodes.values(circuits.get("data"))
                        .map(source -> IbmCircuits.parse(source.asText()))
                        .toList()
                : qpy(circuits.path("b64_data"));
    }

    private List<LoadedCircuit> qpy(JsonNode base64) {
        return QpyReader.read(PythonEncoding.decode(base64.asText(), compressed));
    }

    private Program item(JsonNode item, LoadedCircuit loaded) {
        int count = Http.whole(program.path("shots"), 1, Integer.MAX_VALUE, 400, "shots");
        JsonNode arguments = item.path("circuit_arguments");
        LoadedCircuit.Sweep sweep = loaded.bind(
                PythonEncoding.reals(
                        PythonEncoding.decode(arguments.path("data").asText(), compressed),
                        JsonNodes.values(arguments.path("shape"))
                                .map(JsonNode::asInt)
                                .toList()),
                configuration);
        return new Program(
                sweep.circuits().stream()
                        .map(circuit -> new MockState.Work(circuit, count))
                        .toList(),
                points -> {
                    List<BigInteger> shots =
                            points.stream().flatMap(List::stream).toList();
                    ObjectNode results = object();
                    loaded.registers()
                            .forEach((name, bits) -> results.set(
                                    name, tensor(shots, bits, Shapes.append(sweep.shape(), count, bits.size()))));
                    return object("results", results, "metadata", version.equals("v0.1") ? null : object());
                });
    }

    private JsonNode tensor(List<BigInteger> shots, List<Integer> bits, List<Integer> shape) {
        BitSet packed = new BitSet();
        int size = Shapes.size(shape);
        IntStream.range(0, size)
                .filter(i -> shots.get(i / bits.size()).testBit(bits.get(i % bits.size())))
                .forEach(packed::set);
        return object(
                "dtype",
                "bool",
                "shape",
                shape,
                "data",
                PythonEncoding.encode(Arrays.copyOf(packed.toByteArray(), (size + 7) / 8), compressed));
    }
}
