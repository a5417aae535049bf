package dev.quoin.remote.braket.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.quoin.backend.Job;
import dev.quoin.remote.internal.http.JsonNodes;
import dev.quoin.remote.spi.Progress;
import dev.quoin.remote.spi.Readout;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Reads the result of a task, which is one program's or a program set's. */
final class BraketResults {
    private BraketResults() {}

    /** {@code file} gives the JSON at a path within the task's folder. */
    static Progress read(Function<String, JsonNode> file) {
        JsonNode result = file.apply("results.json");
        if (!result.has("programResults")) {
            return Progress.done(List.of(readout(result)));
        }
        List<Readout> readouts = new ArrayList<>();
        Map<Integer, String> failures = new HashMap<>();
        for (JsonNode program : result.get("programResults")) {
            // Each level is inline, or is a path from the folder of the level above.
            JsonNode first = (program.isTextual() ? file.apply(program.asText()) : program).at("/executableResults/0");
            JsonNode executable = first.isTextual()
                    ? file.apply(program.asText().replaceFirst("[^/]*$", "") + first.asText())
                    : first;
            if (executable.isMissingNode() || executable.has("failureMetadata")) {
                failures.put(
                        readouts.size() + failures.size(),
                        executable.at("/failureMetadata/failureReason").asText("its program was not run"));
            } else {
                readouts.add(readout(executable));
            }
        }
        String message = failures.values().stream()
                .findFirst()
                .map(reason -> failures.size() + " of its programs did not run: " + reason)
                .orElse("");
        return new Progress(Job.Status.DONE, message, readouts, failures);
    }

    /** Column j belongs to qubit {@code measuredQubits[j]}, whatever bit the program measured it into. */
    static Readout readout(JsonNode result) {
        int[] qubits = JsonNodes.values(result.path("measuredQubits"))
                .mapToInt(JsonNode::asInt)
                .toArray();
        return result.path("measurements").isEmpty()
                ? Readout.of(
                        Readout.Kind.PROBABILITIES,
                        result.path("measurementProbabilities"),
                        key -> Readout.outcome(JsonNodeFactory.instance.textNode(key), column -> qubits[column]))
                : Readout.ofShots(JsonNodes.values(result.get("measurements"))
                        .map(row -> Readout.outcome(row, column -> qubits[column]))
                        .toList());
    }
}
