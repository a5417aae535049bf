package dev.quoin.remote.mock.internal.iqm;

import static dev.quoin.remote.mock.internal.server.Http.object;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.quoin.remote.mock.internal.server.Http;
import dev.quoin.remote.mock.internal.server.LazyDocuments;
import dev.quoin.remote.mock.internal.server.MockApi;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Made-up devices in the shapes of IQM's. Each has an architecture, quality metrics and limits. */
final class IqmDevices {
    private static final String IMPLEMENTATION = "mock";
    private static final String RESONATOR = "COMPR1";

    private final Instant now;
    private final List<String> qubits;
    private final ObjectNode gates = object();
    private final List<JsonNode> observations = new ArrayList<>();

    private IqmDevices(Instant now, int count) {
        this.now = now;
        qubits = IntStream.rangeClosed(1, count)
                .mapToObj(number -> "QB" + number)
                .toList();
        for (int i = 0; i < count; i++) {
            List<String> locus = List.of(qubits.get(i));
            add("prx", locus, "rb", MockApi.scatter(8e-4, 0.3, "gate", i));
            add("measure", locus, "ssro", MockApi.scatter(0.015, 0.3, "readout", i));
            observe("characterization.model." + qubits.get(i) + ".t1_time", MockApi.scatter(4.5e-5, 0.1, "t1", i), "s");
            observe("characterization.model." + qubits.get(i) + ".t2_time", MockApi.scatter(2e-5, 0.2, "t2", i), "s");
        }
    }

    static Map<String, List<JsonNode>> builtIn(Instant now) {
        Map<String, List<JsonNode>> devices = new LinkedHashMap<>();
        devices.put("mock_crystal", new LazyDocuments(() -> new IqmDevices(now, 12).crystal(4)));
        devices.put("mock_star", new LazyDocuments(() -> new IqmDevices(now, 16).star()));
        devices.put("mock_crystal_54", new LazyDocuments(() -> new IqmDevices(now, 54).crystal(9)));
        return devices;
    }

    /** A square lattice, with feed-forward. */
    private List<JsonNode> crystal(int columns) {
        for (int i = 0; i < qubits.size(); i++) {
            loci("cc_prx").add(Http.tree(List.of(qubits.get(i))));
            for (int j : new int[] {(i + 1) % columns != 0 ? i + 1 : qubits.size(), i + columns}) {
                if (j < qubits.size()) {
                    add(
                            "cz",
                            List.of(qubits.get(j), qubits.get(i)),
                            "irb",
                            MockApi.scatter(0.006, 0.3, "link", 100 * i + j));
                }
            }
        }
        return documents(List.of());
    }

    /** Qubits around one resonator. */
    private List<JsonNode> star() {
        for (int i = 0; i < qubits.size(); i++) {
            add("cz", List.of(qubits.get(i), RESONATOR), "irb", MockApi.scatter(0.008, 0.3, "link", i));
            add("move", List.of(qubits.get(i), RESONATOR), "irb", MockApi.scatter(0.006, 0.3, "move", i));
        }
        return documents(List.of(RESONATOR));
    }

    private ArrayNode loci(String gate) {
        if (!gates.has(gate)) {
            gates.set(
                    gate,
                    object(
                            "implementations", object(IMPLEMENTATION, object("loci", List.of())),
                            "default_implementation", IMPLEMENTATION,
                            "override_default_implementation", object()));
        }
        return (ArrayNode) gates.get(gate).at("/implementations/" + IMPLEMENTATION + "/loci");
    }

    private void add(String gate, List<String> locus, String method, double error) {
        loci(gate).add(Http.tree(locus));
        observe(
                String.join(
                        ".",
                        "metrics",
                        method,
                        gate,
                        IMPLEMENTATION,
                        String.join("__", locus),
                        gate.equals("measure") ? "fidelity" : "fidelity:par=d2"),
                1 - error,
                "");
    }

    private void observe(String field, double value, String unit) {
        observations.add(object(
                "observation_id",
                observations.size() + 1,
                "dut_field",
                field,
                "value",
                value,
                "unit",
                unit,
                "uncertainty",
                null,
                "invalid",
                false,
                "created_timestamp",
                now.toString(),
                "modified_timestamp",
                now.toString()));
    }

    private List<JsonNode> documents(List<String> resonators) {
        String set = Http.uuid("calibration " + qubits.size());
        return List.of(
                object(
                        "calibration_set_id",
                        set,
                        "qubits",
                        qubits,
                        "computational_resonators",
                        resonators,
                        "gates",
                        gates),
                object(
                        "observation_set_id",
                        Http.uuid("metrics " + set),
                        "observation_set_type",
                        "quality-metric-set",
                        "describes_id",
                        set,
                        "dut_label",
                        "mock",
                        "invalid",
                        false,
                        "created_timestamp",
                        now.toString(),
                        "end_timestamp",
                        now.toString(),
                        "observations",
                        observations),
                object(
                        "max_instructions_per_circuit",
                        100_000,
                        "max_executions_per_job",
                        1_000_000,
                        "max_circuits_per_job",
                        200,
                        "max_shots_per_circuit",
                        20_000));
    }
}
