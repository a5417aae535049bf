package dev.quoin.remote.iqm.internal;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.quoin.remote.internal.http.JsonNodes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A dynamic quantum architecture: the operations that are calibrated now, and where. Qubit n is IQM's {@code QBn}. */
final class IqmArchitecture {
    private final JsonNode gates;
    private final SortedMap<Integer, String> names = new TreeMap<>();
    private final List<String> resonators;
    private final Map<String, Map<List<String>, String>> implementations = new HashMap<>();

    IqmArchitecture(JsonNode document) {
        gates = document.path("gates");
        resonators = words(document.path("computational_resonators"));
        List<String> qubits = words(document.path("qubits"));
        boolean numbered = qubits.stream().allMatch(name -> name.matches("QB(0|[1-9]\\d{0,3})"));
        for (int i = 0; i < qubits.size(); i++) {
            String name = qubits.get(i);
            if (has("prx", name) && has("measure", name)) {
                names.put(numbered ? Integer.parseInt(name.substring(2)) : i, name);
            }
        }
    }

    private static List<String> words(JsonNode array) {
        return JsonNodes.values(array).map(JsonNode::asText).toList();
    }

    /** The qubits that can be rotated and measured. */
    Set<Integer> qubits() {
        return names.keySet();
    }

    String name(int qubit) {
        return requireNonNull(names.get(qubit));
    }

    boolean has(String gate, String... locus) {
        return implementation(gate, List.of(locus)).isPresent();
    }

    /** The implementation that the server uses for a gate on a locus, if there is any. */
    Optional<String> implementation(String gate, List<String> locus) {
        return Optional.ofNullable(implementations
                .computeIfAbsent(gate, name -> byLocus(gates.path(name)))
                .get(locus));
    }

    private static Map<List<String>, String> byLocus(JsonNode gate) {
        Map<List<String>, String> found = new HashMap<>();
        JsonNodes.forEachField(gate.path("implementations"), (name, implementation) -> {
            for (JsonNode each : implementation.path("loci")) {
                List<String> locus = words(each);
                String preferred = gate.path("override_default_implementation")
                        .path(String.join(",", locus))
                        .asText(gate.path("default_implementation").asText());
                found.merge(locus, name, (earlier, later) -> later.equals(preferred) ? later : earlier);
            }
        });
        return found;
    }

    /** An operation and its locus. */
    record Step(String gate, List<String> locus) {}

    /**
     * The steps of a CZ, or none. On a star, one qubit's state moves into the resonator, meets the other there, and
     * moves back.
     */
    List<Step> cz(int first, int second) {
        Optional<Step> direct = cz(name(first), name(second));
        if (direct.isPresent()) {
            return List.of(direct.get());
        }
        for (String resonator : resonators) {
            for (List<Integer> order : List.of(List.of(second, first), List.of(first, second))) {
                Step move = new Step("move", List.of(name(order.get(0)), resonator));
                Optional<Step> meeting = cz(name(order.get(1)), resonator);
                if (meeting.isPresent() && implementation("move", move.locus).isPresent()) {
                    return List.of(move, meeting.get(), move);
                }
            }
        }
        return List.of();
    }

    private Optional<Step> cz(String first, String second) {
        return Stream.of(List.of(first, second), List.of(second, first))
                .filter(locus -> implementation("cz", locus).isPresent())
                .findFirst()
                .map(locus -> new Step("cz", locus));
    }
}
