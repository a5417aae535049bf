package dev.quoin.remote.mock.internal.azure;

import static dev.quoin.remote.mock.internal.server.Http.object;
import static dev.quoin.remote.mock.internal.server.Http.require;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.quoin.circuit.Circuit;
import dev.quoin.qasm.Qasm;
import dev.quoin.remote.internal.http.JsonNodes;
import dev.quoin.remote.mock.internal.ionq.IonqCircuits;
import dev.quoin.remote.mock.internal.server.Http;
import dev.quoin.remote.mock.internal.server.MockApi;
import dev.quoin.remote.mock.internal.server.MockState;
import dev.quoin.remote.mock.internal.server.Program;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a job's input in QIR or in its provider's own format, and writes the output that goes with that. */
final class AzureFormats {
    private static final String RESULTS = "microsoft.quantum-results.v2";
    private static final Map<String, String> OWN =
            Map.of("quantinuum", "honeywell.openqasm.v1", "ionq", "ionq.circuit.v1", "rigetti", "rigetti.quil.v1");
    private static final Pattern QUIL_GATE = Pattern.compile("([A-Z]+)(\\(.*\\))?((?: +\\d+)+)");
    private static final Map<String, String> QUIL_NAMES =
            Map.of("I", "id", "CNOT", "cx", "CCNOT", "ccx", "PHASE", "p", "CPHASE", "cp");

    private AzureFormats() {}

    static boolean takes(String provider, String format) {
        return format.equals("qir.v1") || format.equals(OWN.get(provider));
    }

    static Program read(JsonNode job, String input, JsonNode target) {
        JsonNode params = job.path("inputParams");
        int shots = Http.whole(
                params.has("shots") ? params.get("shots") : params.has("count") ? params.get("count") : Http.tree(500),
                1,
                10_000,
                400,
                "shots");
        int qubits = target.path("numQubits").asInt(Integer.MAX_VALUE);
        Program program =
                switch (job.path("inputDataFormat").asText()) {
                    case "qir.v1" -> qir(job, input, target, shots);
                    case "ionq.circuit.v1" -> ionq(Http.parse(input), qubits, shots);
                    case "rigetti.quil.v1" -> registers(quil(input), shots, MockApi::row);
                    default ->
                        registers(
                                Qasm.parse(input),
                                shots,
                                (shot, bits) -> new StringBuilder(MockApi.digits(shot, bits))
                                        .reverse()
                                        .toString());
                };
        require(program.work().get(0).circuit().qubits() <= qubits, 400, "the target has only " + qubits + " qubits");
        return program;
    }

    private static Program qir(JsonNode job, String input, JsonNode target, int count) {
        String profile = target.path("targetProfile")
                .asText(target.path("id").asText().startsWith("quantinuum") ? "Adaptive_RI" : "Base");
        QirReader reader =
                new QirReader(input, job.at("/inputParams/entryPoint").asText(""), profile.matches("(?i)adaptive.*"));
        return Program.of(reader.circuit(), count, shots -> {
            List<JsonNode> outputs = shots.stream().map(reader::output).toList();
            Map<JsonNode, Long> counts = outputs.stream()
                    .collect(Collectors.groupingBy(output -> output, LinkedHashMap::new, Collectors.counting()));
            if (!job.path("outputDataFormat").asText().equals(RESULTS)) {
                return object(
                        "Histogram",
                        counts.entrySet().stream()
                                .<Object>flatMap(
                                        bar -> Stream.of(display(bar.getKey()), (double) bar.getValue() / count))
                                .toList());
            }
            List<ObjectNode> histogram = counts.entrySet().stream()
                    .map(bar ->
                            object("Outcome", bar.getKey(), "Display", display(bar.getKey()), "Count", bar.getValue()))
                    .toList();
            return object("DataFormat", RESULTS, "Results", List.of(object("Histogram", histogram, "Shots", outputs)));
        });
    }

    private static String display(JsonNode value) {
        return value.isContainerNode()
                ? JsonNodes.values(value)
                        .map(AzureFormats::display)
                        .collect(Collectors.joining(", ", value.isArray() ? "[" : "(", value.isArray() ? "]" : ")"))
                : value.asText();
    }

    private static Program ionq(JsonNode input, int qubits, int count) {
        return Program.of(
                IonqCircuits.read(input, input, List.of(object("qubits", qubits))),
                count,
                shots -> object("histogram", MockState.frequencies(shots, BigInteger::toString)));
    }

    /** For each register, a value for each shot. */
    private static Program registers(Circuit circuit, int count, BiFunction<BigInteger, List<Integer>, Object> value) {
        return Program.of(circuit, count, shots -> {
            ObjectNode output = object();
            circuit.classicalRegisters()
                    .forEach(register -> output.set(
                            register.name(),
                            Http.tree(shots.stream()
                                    .map(shot -> value.apply(shot, register.indices()))
                                    .toList())));
            return output;
        });
    }

    /** Quil's standard gates and measurements, by way of OpenQASM, line for line. */
    private static Circuit quil(String source) {
        return Qasm.parse("include \"stdgates.inc\"; "
                + source.lines()
                        .map(line -> quilAsQasm(line.replaceFirst("#.*", "").strip()))
                        .collect(Collectors.joining("\n")));
    }

    private static String quilAsQasm(String line) {
        Matcher gate = QUIL_GATE.matcher(line);
        if (line.isEmpty() || line.startsWith("PRAGMA INITIAL_REWIRING")) {
            return "";
        } else if (line.matches("DECLARE +\\w+ +BIT(\\[\\d+])?")) {
            return line.replaceFirst("DECLARE +(\\w+) +BIT(.*)", line.endsWith("]") ? "bit$2 $1;" : "bit[1] $1;");
        } else if (line.matches("MEASURE +\\d+ +\\w+(\\[\\d+])?")) {
            return line.replaceFirst(
                    "MEASURE +(\\d+) +(.*)", line.endsWith("]") ? "$2 = measure \\$$1;" : "$2[0] = measure \\$$1;");
        }
        require(
                gate.matches(),
                400,
                "this mock reads only Quil's standard gates, bits and measurements, and not: " + line);
        return QUIL_NAMES.getOrDefault(gate.group(1), gate.group(1).toLowerCase(Locale.ROOT))
                + Objects.requireNonNullElse(gate.group(2), "")
                + gate.group(3).replaceAll(" +", ", \\$").substring(1) + ";";
    }
}
