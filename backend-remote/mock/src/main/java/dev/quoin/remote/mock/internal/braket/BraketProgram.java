package dev.quoin.remote.mock.internal.braket;

import static java.lang.Math.PI;

import com.fasterxml.jackson.databind.JsonNode;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import dev.quoin.qasm.Qasm;
import dev.quoin.remote.internal.http.JsonNodes;
import dev.quoin.remote.mock.internal.server.Http;
import dev.quoin.remote.mock.internal.server.MockApi;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a program in Braket's dialect, by the device's rules. Qubit k is measured into bit k. */
public final class BraketProgram {
    static final String SCHEMA = "braket.ir.openqasm.program";

    private static final Pattern STATEMENT = Pattern.compile("\\s*(?://[^\\n]*|(#pragma[^\\n]*|box\\s*\\{|}|[^;]+;))");
    private static final Pattern DECLARATION = Pattern.compile("(bit|qubit)\\[(\\d+)]\\s*(\\w+)");
    private static final Pattern MEASUREMENT = Pattern.compile("(\\w+)\\[(\\d+)]\\s*=\\s*measure\\s+(\\S+)");
    private static final Pattern GATE = Pattern.compile("(\\w+)\\s*(?:\\((.*)\\))?\\s+(.+)");
    private static final Map<String, String> TABLE_NAMES = Map.of(
            "i",
            "id",
            "si",
            "sdg",
            "ti",
            "tdg",
            "v",
            "sx",
            "vi",
            "sxdg",
            "cnot",
            "cx",
            "ccnot",
            "ccx",
            "phaseshift",
            "p",
            "cphaseshift",
            "cp");

    private final JsonNode paradigm;
    private final JsonNode rules;
    private final JsonNode action;
    private final Map<String, String> registers = new HashMap<>();
    private final Map<String, Integer> sizes = new HashMap<>();
    private final List<Operation> operations = new ArrayList<>();
    private final SortedSet<Integer> used = new TreeSet<>();
    private final Set<Integer> measured = new HashSet<>();
    /** The inputs so far, as constants of OpenQASM. */
    private final StringBuilder inputs = new StringBuilder();

    private boolean pragma;
    private boolean verbatim;
    private int line;

    /** Takes a device's capabilities and a task's action. */
    public BraketProgram(JsonNode capabilities, JsonNode action) {
        this.paradigm = capabilities.path("paradigm");
        this.rules = capabilities.path("action").path(SCHEMA);
        this.action = action;
    }

    private void require(boolean holds, String message) {
        Http.require(holds, 400, "[line " + line + "] " + message);
    }

    /** The circuit, or a refusal that gives the line at fault. */
    public Circuit read() {
        require(action.at("/braketSchemaHeader/name").asText().equals(SCHEMA), "the action must be a " + SCHEMA);
        String source = action.path("source").asText().stripTrailing();
        require(source.matches("(?s)\\s*OPENQASM 3(\\.0)?;.*"), "a program starts with OPENQASM 3.0;");
        Matcher matcher = STATEMENT.matcher(source);
        line = 1;
        for (int at = source.indexOf(';') + 1; at < source.length(); at = matcher.end()) {
            require(matcher.region(at, source.length()).lookingAt(), "a statement has no end");
            line += (int) matcher.group().chars().filter(c -> c == '\n').count();
            if (matcher.group(1) != null) {
                statement(matcher.group(1).replaceFirst(";$", "").strip());
            }
        }
        require(!used.isEmpty() && !verbatim, "the program uses no qubit, or leaves its box open");
        require(
                !rules.path("requiresContiguousQubitIndices").asBoolean()
                        || used.size() == sizes.getOrDefault("qubit", 0),
                "every declared qubit must be used");
        require(
                !rules.path("requiresAllQubitsMeasurement").asBoolean() || measured.isEmpty() || measured.equals(used),
                "all qubits must be measured");
        CircuitBuilder builder =
                Circuit.builder(used.last() + 1, used.last() + 1).addAll(operations);
        used.stream().filter(qubit -> measured.isEmpty()).forEach(qubit -> builder.measure(qubit, qubit));
        return builder.build();
    }

    private void statement(String text) {
        Matcher declaration = DECLARATION.matcher(text);
        Matcher measurement = MEASUREMENT.matcher(text);
        Matcher gate = GATE.matcher(text);
        if (text.startsWith("#")) {
            require(
                    text.equals("#pragma braket verbatim") && has(rules.path("supportedPragmas"), "verbatim"),
                    "this pragma is not supported");
        } else if (text.startsWith("box") || text.equals("}")) {
            require(text.equals("}") ? verbatim : pragma && !verbatim, "a box follows #pragma braket verbatim");
            verbatim = !verbatim;
        } else if (text.matches("input\\s+float(\\[64])?\\s+\\w+")) {
            String name = text.replaceFirst(".*\\s", "");
            require(action.path("inputs").path(name).isNumber(), "the input " + name + " has no value");
            inputs.append("const float ")
                    .append(name)
                    .append(" = ")
                    .append(action.get("inputs").get(name).asDouble())
                    .append(";");
        } else if (declaration.matches()) {
            require(
                    registers.put(declaration.group(1), declaration.group(3)) == null,
                    "there can be only one register of each kind");
            sizes.put(declaration.group(1), Integer.parseInt(declaration.group(2)));
        } else if (measurement.matches()) {
            int qubit = qubit(measurement.group(3));
            require(
                    !verbatim
                            && measurement.group(1).equals(registers.get("bit"))
                            && Integer.parseInt(measurement.group(2)) < sizes.getOrDefault("bit", 0),
                    "a measurement goes outside the box, into a declared bit");
            measured.add(qubit);
            operations.add(new Operation.Measure(qubit, qubit));
        } else {
            require(gate.matches(), "this statement is not supported");
            gate(gate.group(1), gate.group(2), gate.group(3));
        }
        pragma = text.startsWith("#");
    }

    private static boolean has(JsonNode words, String word) {
        return JsonNodes.values(words).anyMatch(each -> each.asText().equalsIgnoreCase(word));
    }

    private int qubit(String operand) {
        boolean physical = operand.startsWith("$");
        require(
                physical
                        ? rules.path("supportPhysicalQubits").asBoolean() && !registers.containsKey("qubit")
                        : !verbatim && operand.startsWith(registers.get("qubit") + "["),
                operand + " cannot be used here");
        int qubit = Integer.parseInt(operand.replaceAll("^\\$|^\\w+\\[|]$", ""));
        JsonNode graph = paradigm.at("/connectivity/connectivityGraph");
        boolean exists = (physical && !graph.isEmpty())
                ? graph.has(Integer.toString(qubit))
                        || JsonNodes.values(graph).anyMatch(neighbours -> has(neighbours, Integer.toString(qubit)))
                : qubit < Math.min(paradigm.path("qubitCount").asInt(), sizes.getOrDefault("qubit", Integer.MAX_VALUE));
        require(exists && !measured.contains(qubit), operand + " does not exist, or has been measured");
        used.add(qubit);
        return qubit;
    }

    private double angle(String expression) {
        if (expression.matches("\\s*-?\\d+\\.?\\d*([eE][-+]?\\d+)?\\s*")) {
            return Double.parseDouble(expression);
        }
        Operation rotation = Qasm.parse(inputs + "U(" + expression + ", 0, 0) $0;")
                .operations()
                .get(0);
        return ((Operation.Apply) rotation).gate().expressions().get(0).value();
    }

    private void gate(String name, @Nullable String arguments, String operands) {
        require(
                has(verbatim ? paradigm.path("nativeGateSet") : rules.path("supportedOperations"), name),
                "uses a gate: " + name + " which is not supported by the device here");
        List<Integer> qubits = Arrays.stream(operands.split(",", -1))
                .map(operand -> qubit(operand.strip()))
                .toList();
        double[] a = arguments == null
                ? new double[0]
                : Arrays.stream(arguments.split(",", -1))
                        .mapToDouble(this::angle)
                        .toArray();
        if (name.equals("barrier")) {
            operations.add(new Operation.Barrier(qubits));
            return;
        }
        if (verbatim
                && qubits.size() == 2
                && !paradigm.at("/connectivity/fullyConnected").asBoolean()) {
            JsonNode graph = paradigm.at("/connectivity/connectivityGraph");
            require(
                    IntStream.of(0, 1)
                            .anyMatch(i -> has(
                                    graph.path(qubits.get(i).toString()),
                                    qubits.get(1 - i).toString())),
                    "qubits " + qubits + " are not connected");
        }
        String signature = name + "/" + a.length;
        require(
                !verbatim || !signature.equals("rx/1") || Math.abs(a[0]) == PI || Math.abs(a[0]) == PI / 2,
                "a verbatim rx takes only ±pi/2 and ±pi");
        Matrix pauli = name.endsWith("z") ? MockApi.z() : MockApi.axis(name.endsWith("y") ? PI / 2 : 0);
        operations.add(new Operation.Apply(
                switch (signature) {
                    case "rx/1", "ry/1", "rz/1" -> MockApi.rotation(name, a[0], pauli);
                    case "xx/1", "yy/1" -> MockApi.rotation("r" + name, a[0], pauli.tensor(pauli));
                    case "zz/1" -> MockApi.rotation(name, a[0], pauli.tensor(pauli));
                    case "prx/2" -> MockApi.rotation(name, a[0], MockApi.axis(a[1]));
                    case "gpi/1" -> Gate.of(name, MockApi.axis(a[0]));
                    case "gpi2/1" -> MockApi.rotation(name, PI / 2, MockApi.axis(a[0]));
                    case "ms/3" ->
                        MockApi.rotation(name, a[2], MockApi.axis(a[1]).tensor(MockApi.axis(a[0])));
                    default ->
                        GateType.named(TABLE_NAMES.getOrDefault(name, name))
                                .orElseThrow(() -> new Http.Refusal(400, "this mock cannot run " + name))
                                .gate(a);
                },
                qubits));
    }
}
