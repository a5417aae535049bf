package dev.quoin.remote.mock.internal.ionq;

import static dev.quoin.remote.mock.internal.server.Http.object;
import static dev.quoin.remote.mock.internal.server.Http.require;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.backend.Request;
import dev.quoin.remote.mock.internal.server.Http;
import dev.quoin.remote.mock.internal.server.MockApi;
import dev.quoin.remote.mock.internal.server.MockState;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Writes the results of IonQ's jobs. The id of a batch's circuit is the batch's, an underscore, and its place. */
final class IonqResults {
    private final MockState mock;

    IonqResults(MockState mock) {
        this.mock = mock;
    }

    static String parent(String id) {
        return id.split("_", 2)[0];
    }

    static int index(String id) {
        return id.contains("_") ? Integer.parseInt(id.split("_", 2)[1]) : 0;
    }

    /** The real service does not promise an order, but its own clients count on this one. */
    static List<String> children(MockState.Task task) {
        return MockApi.range(task.outcome.shots().size()).stream()
                .map(i -> task.id + "_" + i)
                .toList();
    }

    private static boolean isIdeal(MockState.Task task) {
        return task.device.equals("simulator")
                && task.request.at("/noise/model").asText("ideal").equals("ideal");
    }

    /** What a job or a circuit that is done offers, under the older names and the newer. */
    JsonNode offered(MockState.Task task, String id, boolean batch) {
        String route = "/v0.4/jobs/" + id + "/results/";
        ObjectNode results =
                object("probabilities", object("url", route + (batch ? "probabilities/aggregated" : "probabilities")));
        List<String> forms =
                new ArrayList<>(List.of(batch ? "probabilities-aggregate.json.v1" : "probabilities.json.v2"));
        if (!batch && !mock.probabilitiesOnly && !isIdeal(task)) {
            results.set("shots", object("url", route + "shots"));
            forms.add("shots.json.v1");
        }
        forms.forEach(form -> results.set(
                "ionq.result." + form,
                object("id", form, "format", "ionq.result." + form, "media_type", "application/json")));
        return results;
    }

    /** A mock has no biases to average out, so every aggregation gives the same. */
    JsonNode artifact(String id, String form, Http.Call call) {
        require(
                call.first("aggregation").orElse("average").matches("average|voting|dnl"),
                400,
                "aggregation is average, voting or dnl");
        MockState.Task task = mock.job(parent(id));
        require(
                task.state == MockState.State.DONE
                        && index(id) < task.outcome.shots().size(),
                404,
                "there is no result");
        List<Integer> qubits = MockApi.range(task.work.get(index(id)).circuit().qubits());
        return switch (form) {
            case "probabilities.json.v1" -> probabilities(task, index(id), BigInteger::toString);
            case "probabilities.json.v2" ->
                object(
                        "probabilities",
                        object(
                                "registers",
                                object(
                                        "output_all",
                                        probabilities(task, index(id), shot -> MockApi.digits(shot, qubits)))));
            case "probabilities-aggregate.json.v1" -> {
                ObjectNode all = object();
                children(task)
                        .forEach(child -> all.set(child, probabilities(task, index(child), BigInteger::toString)));
                yield all;
            }
            case "shots.json.v1" ->
                Http.tree(task.outcome.shots().get(index(id)).stream()
                        .map(BigInteger::toString)
                        .toList());
            default -> throw new Http.Refusal(404, "there is no such artifact");
        };
    }

    private static JsonNode probabilities(MockState.Task task, int index, Function<BigInteger, String> key) {
        if (!isIdeal(task) || task.canned) {
            return Http.tree(MockState.frequencies(task.outcome.shots().get(index), key));
        }
        try (Backend simulator = Backends.open("auto")) {
            ObjectNode exact = object();
            simulator
                    .run(Request.of(task.work.get(index).circuit())
                            .noise(task.conditions.noise())
                            .warnings(warning -> {})
                            .probabilities())
                    .probabilities()
                    .forEach((outcome, probability) -> exact.put(key.apply(new BigInteger(outcome, 2)), probability));
            return exact;
        }
    }
}
