package dev.quoin.remote.mock.internal.braket;

import static dev.quoin.remote.mock.internal.server.Http.object;
import static dev.quoin.remote.mock.internal.server.Http.require;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Operation;
import dev.quoin.remote.internal.http.JsonNodes;
import dev.quoin.remote.mock.internal.server.Http;
import dev.quoin.remote.mock.internal.server.MockApi;
import dev.quoin.remote.mock.internal.server.MockState;
import dev.quoin.remote.mock.internal.server.Program;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads a task's action, which is one program or a set of them. Its result is the files of the task's folder, by their paths. */
final class BraketAction {
    static final String SET = "braket.ir.openqasm.program_set";

    private final JsonNode capabilities;
    private final JsonNode action;
    private final JsonNode shots;
    private final MockState mock;
    private final ObjectNode metadata;

    BraketAction(JsonNode capabilities, JsonNode request, String id, MockState mock) {
        this.capabilities = capabilities;
        this.mock = mock;
        action = Http.parse(request.get("action").asText());
        shots = request.path("shots");
        metadata = object("id", id, "deviceId", request.get("deviceArn"), "status", "COMPLETED");
    }

    /** A JSON object of one of Braket's schemas. */
    static ObjectNode schema(String name, Object... fields) {
        return object("braketSchemaHeader", object("name", "braket." + name, "version", "1"))
                .setAll(object(fields));
    }

    /** Refuses an action that the device cannot run. */
    Program read(String bucket, String folder) {
        if (action.at("/braketSchemaHeader/name").asText().equals(SET)) {
            return set(List.of(bucket, folder));
        }
        int count = shotsEach(shots);
        Circuit circuit = new BraketProgram(capabilities, action).read();
        return Program.of(
                circuit,
                count,
                outcomes -> object(
                        "results.json",
                        schema(
                                        "task_result.gate_model_task_result",
                                        "resultTypes",
                                        List.of(),
                                        "taskMetadata",
                                        schema("task_result.task_metadata", "shots", count)
                                                .setAll(metadata),
                                        "additionalMetadata",
                                        object("action", action))
                                .setAll(measurements(circuit, outcomes))));
    }

    private int shotsEach(JsonNode count) {
        JsonNode range = capabilities.at("/service/shotsRange");
        return Http.whole(
                count, Math.max(1, range.path(0).asInt()), range.path(1).asInt(), 400, "shots");
    }

    /** The columns come in the order that the qubits were first used. */
    private ObjectNode measurements(Circuit circuit, List<BigInteger> outcomes) {
        List<Integer> measured = circuit.operations().stream()
                .filter(Operation.Measure.class::isInstance)
                .map(measure -> measure.qubits().get(0))
                .toList();
        List<Integer> columns = circuit.operations().stream()
                .flatMap(operation -> operation.qubits().stream())
                .distinct()
                .filter(measured::contains)
                .toList();
        return mock.probabilitiesOnly
                ? object(
                        "measuredQubits",
                        columns,
                        "measurementProbabilities",
                        MockState.frequencies(outcomes, shot -> MockApi.digits(shot, columns)))
                : object(
                        "measuredQubits",
                        columns,
                        "measurements",
                        outcomes.stream()
                                .map(shot -> MockApi.row(shot, columns))
                                .toList());
    }

    /** How often a program of a set runs: once for each value of its inputs. */
    private static int executables(JsonNode program) {
        Set<Integer> lengths =
                JsonNodes.values(program.path("inputs")).map(JsonNode::size).collect(Collectors.toSet());
        require(
                lengths.size() <= 1 && !lengths.contains(0),
                400,
                "the inputs of a program in a set are lists of one length");
        return lengths.stream().findAny().orElse(1);
    }

    private Program set(List<String> location) {
        JsonNode limits = capabilities.path("action").path(SET);
        require(limits.isObject(), 400, "the device takes no program sets");
        List<JsonNode> programs = JsonNodes.values(action.path("programs")).toList();
        int executables = programs.stream().mapToInt(BraketAction::executables).sum();
        require(
                executables > 0
                        && executables <= limits.path("maximumExecutables").asInt(),
                400,
                "a set has 1 to " + limits.path("maximumExecutables") + " executables");
        int total = Http.whole(
                shots,
                limits.path("minimumTotalShots").asInt(1),
                limits.path("maximumTotalShots").asInt(),
                400,
                "shots");
        require(total % executables == 0, 400, "the shots must divide evenly among the executables");
        int count = shotsEach(IntNode.valueOf(total / executables));
        List<Program> parts = IntStream.range(0, programs.size())
                .mapToObj(i -> Program.join(
                        IntStream.range(0, executables(programs.get(i)))
                                .mapToObj(input ->
                                        executable(programs.get(i), input, count, mock.failingPrograms.contains(i)))
                                .toList(),
                        Http::tree))
                .toList();
        mock.failingPrograms.clear();
        return Program.join(parts, results -> files(programs, results, count, location));
    }

    private Program executable(JsonNode program, int input, int count, boolean fails) {
        ObjectNode bound = program.deepCopy();
        ObjectNode values = bound.putObject("inputs");
        JsonNodes.forEachField(program.path("inputs"), (name, all) -> values.set(name, all.get(input)));
        Circuit circuit = new BraketProgram(capabilities, bound).read();
        return Program.of(
                circuit,
                count,
                outcomes -> fails
                        ? schema(
                                "task_result.program_set_executable_failure",
                                "inputsIndex",
                                input,
                                "failureMetadata",
                                object(
                                        "failureReason",
                                        "the device failed during this program",
                                        "retryable",
                                        true,
                                        "category",
                                        "DEVICE"))
                        : schema("task_result.program_set_executable_result", "inputsIndex", input)
                                .setAll(measurements(circuit, outcomes)));
    }

    private JsonNode files(List<JsonNode> programs, List<JsonNode> results, int count, List<String> location) {
        ObjectNode files = object();
        List<String> paths = new ArrayList<>();
        for (JsonNode executables : results) {
            String folder = "programs/" + paths.size() + "/";
            List<String> own = MockApi.range(executables.size()).stream()
                    .map(i -> "executables/" + i + ".json")
                    .toList();
            MockApi.range(own.size()).forEach(i -> files.set(folder + own.get(i), executables.get(i)));
            files.set(folder + "source.json", programs.get(paths.size()));
            files.set(
                    folder + "results.json",
                    schema(
                            "task_result.program_result",
                            "executableResults",
                            own,
                            "source",
                            "source.json",
                            "additionalMetadata",
                            object()));
            paths.add(folder + "results.json");
        }
        int all = results.stream().mapToInt(JsonNode::size).sum();
        int failed = results.stream()
                .mapToInt(
                        executables -> executables.findValues("failureMetadata").size())
                .sum();
        List<ObjectNode> outcomes = results.stream()
                .map(executables -> object(
                        "executables",
                        JsonNodes.values(executables)
                                .map(each ->
                                        JsonNodes.field(each, "failureMetadata").orElse(object()))
                                .toList()))
                .toList();
        files.set(
                "metadata.json",
                schema(
                                "task_result.program_set_task_metadata",
                                "requestedShots",
                                all * count,
                                "successfulShots",
                                (all - failed) * count,
                                "totalFailedExecutables",
                                failed,
                                "programMetadata",
                                outcomes)
                        .setAll(metadata));
        return files.set(
                "results.json",
                schema(
                        "task_result.program_set_task_result",
                        "programResults",
                        paths,
                        "taskMetadata",
                        "metadata.json",
                        "s3Location",
                        location));
    }
}
