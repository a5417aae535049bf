package dev.quoin.remote.mock.internal.ibm;

import static dev.quoin.remote.mock.internal.server.Http.object;
import static dev.quoin.remote.mock.internal.server.MockApi.range;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.quoin.remote.mock.internal.server.LazyDocuments;
import dev.quoin.remote.mock.internal.server.MockApi;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;

/** Made-up devices in the shapes of IBM's: two small ones, and one of the real size for each family. */
final class IbmDevices {
    /** What tells the families apart. Only a Heron has dynamic circuits, and links that work both ways. */
    private enum Family {
        HERON("cz"),
        EAGLE("ecr");

        final String entangler;

        Family(String entangler) {
            this.entangler = entangler;
        }
    }

    /** The figures of a device. Each takes a qubit, or the two ends of a link. */
    private record Calibration(
            IntToDoubleFunction t1Micros,
            IntToDoubleFunction t2Micros,
            IntToDoubleFunction readoutError,
            IntToDoubleFunction gateError,
            ToDoubleBiFunction<Integer, Integer> linkError) {}

    private static final Calibration REGULAR = new Calibration(
            qubit -> 200 + 5 * qubit,
            qubit -> 150,
            qubit -> 0.008 + 0.002 * (qubit % 4),
            qubit -> 2e-4 + 2e-5 * (qubit % 5),
            (first, second) -> 0.002 + 0.0005 * ((first + second) % 7));

    private final Instant now;
    private final Map<String, List<JsonNode>> devices = new LinkedHashMap<>();

    private IbmDevices(Instant now) {
        this.now = now;
    }

    /** Each device's configuration and properties, by its name. */
    static Map<String, List<JsonNode>> builtIn(Instant now) {
        IbmDevices made = new IbmDevices(now);
        List<List<Integer>> ring = new ArrayList<>(range(12).stream()
                .map(qubit -> List.of(qubit, (qubit + 1) % 12))
                .toList());
        ring.addAll(List.of(List.of(0, 12), List.of(4, 13), List.of(8, 14)));
        made.add("mock_heron", Family.HERON, ring, REGULAR);
        made.add(
                "mock_eagle",
                Family.EAGLE,
                List.of(List.of(0, 1), List.of(2, 1), List.of(1, 3), List.of(5, 3), List.of(4, 5), List.of(5, 6)),
                REGULAR);
        made.add("mock_heron_156", Family.HERON, heron156(), scattered(0.0025));
        made.add("mock_eagle_127", Family.EAGLE, eagle127(), scattered(0.0075));
        return made.devices;
    }

    private static Calibration scattered(double medianLinkError) {
        return new Calibration(
                qubit -> MockApi.scatter(230, 0.3, "t1", qubit),
                qubit -> Math.min(MockApi.scatter(140, 0.5, "t2", qubit), 1.8 * MockApi.scatter(230, 0.3, "t1", qubit)),
                qubit -> MockApi.scatter(0.011, 0.7, "readout", qubit),
                qubit -> MockApi.scatter(2.5e-4, 0.4, "gate", qubit),
                (first, second) -> MockApi.scatter(
                        medianLinkError, 0.5, "link", 1000 * Math.min(first, second) + Math.max(first, second)));
    }

    private static List<List<Integer>> heron156() {
        return heavyHex(Collections.nCopies(8, range(16)), 3, 1);
    }

    /** Each link works one way only. */
    private static List<List<Integer>> eagle127() {
        List<List<Integer>> rows = new ArrayList<>(Collections.nCopies(7, range(15)));
        rows.set(0, range(14));
        rows.set(6, range(15).subList(1, 15));
        return heavyHex(rows, 0, 2).stream()
                .map(link -> link.get(0) % 3 == 0 ? List.of(link.get(1), link.get(0)) : link)
                .toList();
    }

    /** Rows of qubits in these columns, each joined to the next by four bridges, in IBM's numbering. */
    private static List<List<Integer>> heavyHex(List<List<Integer>> rows, int belowEven, int belowOdd) {
        List<List<Integer>> links = new ArrayList<>();
        int first = 0;
        for (int row = 0; row < rows.size(); row++) {
            List<Integer> columns = rows.get(row);
            for (int i = 1; i < columns.size(); i++) {
                links.add(List.of(first + i - 1, first + i));
            }
            int next = first + columns.size() + 4;
            for (int k = 0; k < 4 && row + 1 < rows.size(); k++) {
                int column = (row % 2 == 0 ? belowEven : belowOdd) + 4 * k;
                int bridge = first + columns.size() + k;
                links.add(List.of(first + columns.indexOf(column), bridge));
                links.add(List.of(bridge, next + rows.get(row + 1).indexOf(column)));
            }
            first = next;
        }
        return links;
    }

    private void add(String name, Family family, List<List<Integer>> pairs, Calibration calibration) {
        int qubits = 1 + pairs.stream().flatMap(List::stream).reduce(0, Math::max);
        List<List<Integer>> links = pairs.stream()
                .flatMap(pair ->
                        family == Family.HERON ? Stream.of(pair, List.of(pair.get(1), pair.get(0))) : Stream.of(pair))
                .toList();
        devices.put(
                name,
                new LazyDocuments(() -> List.of(
                        configuration(name, family, qubits, links),
                        properties(name, family, qubits, links, calibration))));
    }

    private JsonNode configuration(String name, Family family, int qubits, List<List<Integer>> links) {
        boolean dynamic = family == Family.HERON;
        List<String> basis = List.of(family.entangler, "id", "rz", "sx", "x");
        List<String> instructions = Stream.concat(
                        basis.stream(),
                        dynamic ? Stream.of("measure", "delay", "reset", "if_else") : Stream.of("measure", "delay"))
                .toList();
        List<ObjectNode> gates = basis.stream()
                .map(gate -> object(
                        "name",
                        gate,
                        "parameters",
                        gate.equals("rz") ? List.of("theta") : List.of(),
                        "qasm_def",
                        "",
                        "coupling_map",
                        gate.equals(family.entangler)
                                ? links
                                : range(qubits).stream().map(List::of).toList()))
                .toList();
        return object(
                "backend_name",
                name,
                "backend_version",
                "1.0.0",
                "online_date",
                now.toString(),
                "n_qubits",
                qubits,
                "basis_gates",
                basis,
                "coupling_map",
                links,
                "dt",
                4.0,
                "gates",
                gates,
                "supported_instructions",
                instructions,
                "supported_features",
                dynamic ? List.of("qasm3", "dynamic_circuits") : List.of("qasm3"),
                "local",
                false,
                "simulator",
                false,
                "conditional",
                dynamic,
                "memory",
                true,
                "open_pulse",
                false,
                "max_shots",
                100_000);
    }

    private JsonNode properties(
            String name, Family family, int qubits, List<List<Integer>> links, Calibration figures) {
        Stream<JsonNode> single = range(qubits).stream()
                .flatMap(qubit -> Stream.of("id", "sx", "x")
                        .map(gate -> gate(gate, List.of(qubit), figures.gateError.applyAsDouble(qubit), 32)));
        // Qiskit's scheduler needs the length of every instruction, even of one that takes no time.
        Stream<JsonNode> virtual = range(qubits).stream().map(qubit -> gate("rz", List.of(qubit), 0, 0));
        Stream<JsonNode> resets = range(family == Family.HERON ? qubits : 0).stream()
                .map(qubit -> object(
                        "gate",
                        "reset",
                        "qubits",
                        List.of(qubit),
                        "parameters",
                        List.of(figure("gate_length", "ns", 1600))));
        Stream<JsonNode> pairs = links.stream()
                .map(link ->
                        gate(family.entangler, link, figures.linkError.applyAsDouble(link.get(0), link.get(1)), 80));
        List<List<JsonNode>> perQubit = range(qubits).stream()
                .map(qubit -> List.of(
                        figure("T1", "us", figures.t1Micros.applyAsDouble(qubit)),
                        figure("T2", "us", figures.t2Micros.applyAsDouble(qubit)),
                        figure("readout_error", "", figures.readoutError.applyAsDouble(qubit)),
                        figure("readout_length", "ns", 1568)))
                .toList();
        return object(
                "backend_name",
                name,
                "backend_version",
                "1.0.0",
                "last_update_date",
                now.toString(),
                "general",
                List.of(),
                "gates",
                Stream.of(single, virtual, resets, pairs)
                        .flatMap(gates -> gates)
                        .toList(),
                "qubits",
                perQubit);
    }

    private JsonNode gate(String name, List<Integer> qubits, double error, int nanoseconds) {
        return object(
                "gate", name,
                "qubits", qubits,
                "parameters", List.of(figure("gate_error", "", error), figure("gate_length", "ns", nanoseconds)));
    }

    private JsonNode figure(String name, String unit, double value) {
        return object("date", now.toString(), "name", name, "unit", unit, "value", value);
    }
}
