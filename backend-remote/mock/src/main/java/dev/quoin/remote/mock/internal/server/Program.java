package dev.quoin.remote.mock.internal.server;

import com.fasterxml.jackson.databind.JsonNode;
import dev.quoin.circuit.Circuit;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * A job's input, as it was read.
 *
 * @param work its circuits
 * @param result writes the job's result from each circuit's shots
 */
public record Program(List<MockState.Work> work, Function<List<List<BigInteger>>, JsonNode> result) {
    /** A program of one circuit. */
    public static Program of(Circuit circuit, int shots, Function<List<BigInteger>, JsonNode> result) {
        return new Program(List.of(new MockState.Work(circuit, shots)), all -> result.apply(all.get(0)));
    }

    /** Several programs that run as one. {@code join} is given the result of each. */
    public static Program join(List<Program> parts, Function<List<JsonNode>, JsonNode> join) {
        return new Program(parts.stream().flatMap(part -> part.work.stream()).toList(), shots -> {
            List<JsonNode> results = new ArrayList<>();
            int from = 0;
            for (Program part : parts) {
                results.add(part.result.apply(shots.subList(from, from + part.work.size())));
                from += part.work.size();
            }
            return join.apply(results);
        });
    }
}
