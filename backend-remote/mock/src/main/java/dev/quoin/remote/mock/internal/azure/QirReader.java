package dev.quoin.remote.mock.internal.azure;

import static dev.quoin.remote.mock.internal.server.Http.require;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.Operator;
import dev.quoin.remote.internal.http.JsonNodes;
import dev.quoin.remote.mock.internal.server.Http;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Reads QIR's base profile, and its adaptive one with integers and forward branches. Result r is bit r. Each other
 * value gets bits of its own, and each block runs on the condition that control reaches it (if-conversion; Allen et
 * al., POPL 1983).
 */
final class QirReader {
    private static final Expr ALWAYS = Expr.of(true);
    private static final Pattern CALL =
            Pattern.compile("(?:tail )?call [^@]*@__quantum__(qis|rt)__(\\w+)\\((.*)\\)( #\\d+)?");
    private static final Pattern POINTER = Pattern.compile("null|inttoptr \\(i64 (\\d{1,6}) to");
    private static final Pattern ANGLE = Pattern.compile("double ([^,)]+)");
    private static final Pattern INCOMING = Pattern.compile("\\[ *([^, ]+), *%([^ \\]]+) *]");
    private static final Map<String, String> GATES = Map.of("cnot__body", "cx", "s__adj", "sdg", "t__adj", "tdg");
    private static final Map<String, Operator> OPERATORS = Map.ofEntries(
            Map.entry("add", Operator.ADD),
            Map.entry("sub", Operator.SUBTRACT),
            Map.entry("mul", Operator.MULTIPLY),
            Map.entry("div", Operator.DIVIDE),
            Map.entry("rem", Operator.REMAINDER),
            Map.entry("and", Operator.BIT_AND),
            Map.entry("or", Operator.BIT_OR),
            Map.entry("xor", Operator.BIT_XOR),
            Map.entry("shl", Operator.SHIFT_LEFT),
            Map.entry("shr", Operator.SHIFT_RIGHT),
            Map.entry("eq", Operator.EQUAL),
            Map.entry("ne", Operator.NOT_EQUAL),
            Map.entry("lt", Operator.LESS),
            Map.entry("le", Operator.LESS_OR_EQUAL),
            Map.entry("gt", Operator.GREATER),
            Map.entry("ge", Operator.GREATER_OR_EQUAL));

    /** One call that records output: a tuple or an array with its size, or a value. */
    private record Recorded(String kind, Expr value) {}

    private final boolean adaptive;
    private final int qubits;
    private final int results;
    private final Map<String, Expr> values = new HashMap<>();
    /** For each block, the condition on which control comes to it from each other. */
    private final Map<String, Map<String, Expr>> edges = new HashMap<>();

    private final List<Operation> operations = new ArrayList<>();
    private final List<Recorded> recorded = new ArrayList<>();
    private final Set<Integer> measuredQubits = new HashSet<>();
    private final Set<Integer> writtenResults = new HashSet<>();
    private List<Operation> body = operations;
    private int bits;

    QirReader(String module, String entryPoint, boolean adaptive) {
        this.adaptive = adaptive;
        List<LlvmBlocks.Block> blocks = LlvmBlocks.read(module, entryPoint);
        qubits = attribute(module, "required_num_qubits");
        results = attribute(module, "required_num_results");
        bits = results;
        // A block that no branch jumps over always runs.
        Set<String> ahead = new HashSet<>();
        for (LlvmBlocks.Block block : blocks) {
            ahead.remove(block.label());
            Expr reached = ahead.isEmpty()
                    ? ALWAYS
                    : store(incoming(block).values().stream().reduce(Expr::or).orElse(Expr.of(false)), 1);
            body = reached.equals(ALWAYS) ? operations : new ArrayList<>();
            block.instructions().forEach(instruction -> read(instruction, block, reached));
            if (!reached.equals(ALWAYS)) {
                operations.add(new Operation.If(reached, body, List.of()));
            }
            body = operations;
            ahead.addAll(block.successors());
        }
        require(!recorded.isEmpty(), 400, "the program records no output");
    }

    private static int attribute(String module, String name) {
        Matcher found = Pattern.compile("\"" + name + "\"=\"(\\d{1,6})\"").matcher(module);
        require(found.find(), 400, "the entry point has no attribute " + name);
        return Integer.parseInt(found.group(1));
    }

    Circuit circuit() {
        return Circuit.builder(qubits, Math.max(1, bits)).addAll(operations).build();
    }

    private Map<String, Expr> incoming(LlvmBlocks.Block block) {
        return edges.getOrDefault(block.label(), Map.of());
    }

    private void requireAdaptive(boolean needed, String what) {
        require(adaptive || !needed, 400, "the target takes only the base profile, which has no " + what);
    }

    private void read(String instruction, LlvmBlocks.Block block, Expr reached) {
        String[] sides = instruction.split(" = ", 2);
        Matcher call = CALL.matcher(sides[sides.length - 1]);
        if (sides.length == 2) {
            requireAdaptive(true, "values: " + instruction);
            values.put(sides[0], call.matches() ? result(call) : compute(sides[1], block));
        } else if (call.matches() && call.group(1).equals("qis")) {
            quantum(call.group(2), call.group(3));
        } else if (call.matches() && call.group(2).endsWith("_record_output")) {
            require(reached.equals(ALWAYS), 400, "output is recorded under a condition");
            String kind = call.group(2).split("_", 2)[0];
            require(kind.matches("tuple|array|result|bool|int"), 400, "the target records no " + kind);
            recorded.add(new Recorded(
                    kind,
                    kind.equals("result")
                            ? Expr.bits(pointer(call.group(3), 0, results))
                            : value(call.group(3).split("[ ,]", 3)[1])));
        } else if (instruction.startsWith("br ")) {
            List<String> next = block.successors();
            Expr taken = next.size() == 1 ? ALWAYS : value(instruction.split("[ ,]+", 4)[2]);
            for (int i = 0; i < next.size(); i++) {
                edges.computeIfAbsent(next.get(i), label -> new LinkedHashMap<>())
                        .merge(block.label(), reached.and(i == 0 ? taken : taken.not()), Expr::or);
            }
        } else {
            require(
                    instruction.startsWith("ret ") || instruction.contains("@__quantum__rt__initialize("),
                    400,
                    "the target cannot run: " + instruction);
        }
    }

    private static int pointer(String arguments, int index, int limit) {
        int value = POINTER.matcher(arguments)
                .results()
                .skip(index)
                .findFirst()
                .map(found -> found.group(1) == null ? 0 : Integer.parseInt(found.group(1)))
                .orElse(limit);
        require(
                value < limit,
                400,
                "a qubit or a result is not among those that the entry point requires: " + arguments);
        return value;
    }

    private void quantum(String name, String arguments) {
        if (name.equals("barrier__body")) {
            return;
        }
        int first = pointer(arguments, 0, qubits);
        if (name.matches("(m|mz|mresetz)__body")) {
            int result = pointer(arguments, 1, results);
            require(writtenResults.add(result), 400, "this mock measures into each result only once");
            requireAdaptive(!measuredQubits.add(first), "second measurement of a qubit");
            body.add(new Operation.Measure(first, result));
            body.addAll(name.startsWith("mresetz") && adaptive ? List.of(new Operation.Reset(first)) : List.of());
        } else if (name.equals("reset__body")) {
            requireAdaptive(true, "reset");
            body.add(new Operation.Reset(first));
        } else {
            GateType type = GateType.named(GATES.getOrDefault(name, name.replaceFirst("__body$", "")))
                    .filter(known -> known.toString().matches("[hxyzst]|sx|[st]dg|r[xyz]|c[xyz]|swap|rxx|ryy|rzz|ccx"))
                    .orElseThrow(() -> new Http.Refusal(400, "the target has no instruction __quantum__qis__" + name));
            int[] operands = IntStream.range(0, type.qubits())
                    .map(i -> pointer(arguments, i, qubits))
                    .toArray();
            requireAdaptive(IntStream.of(operands).anyMatch(measuredQubits::contains), "gate after a measurement");
            body.add(type.gate(ANGLE.matcher(arguments)
                            .results()
                            .mapToDouble(found -> real(found.group(1)))
                            .toArray())
                    .on(operands));
        }
    }

    /** LLVM writes a double's bits in hexadecimal, and takes no decimal without a point. */
    private static double real(String text) {
        require(
                text.matches("0x\\p{XDigit}{1,16}|[-+]?\\d+\\.\\d*([eE][-+]?\\d+)?"),
                400,
                "'" + text + "' is no constant of type double");
        return text.startsWith("0x")
                ? Double.longBitsToDouble(Long.parseUnsignedLong(text.substring(2), 16))
                : Double.parseDouble(text);
    }

    private Expr result(Matcher call) {
        require(call.group(2).startsWith("read_result"), 400, "the target has no function " + call.group(2));
        return Expr.bits(pointer(call.group(3), 0, results));
    }

    private Expr value(String text) {
        if (!text.startsWith("%")) {
            return text.matches("true|false") ? Expr.of(text.equals("true")) : Expr.integer(Long.parseLong(text));
        }
        require(values.containsKey(text), 400, "the value " + text + " is not defined");
        return requireNonNull(values.get(text));
    }

    private Expr compute(String instruction, LlvmBlocks.Block block) {
        List<String> words = Stream.of(instruction.split("[ ,]+", -1))
                .filter(word -> !word.matches("nsw|nuw|exact"))
                .toList();
        String name = words.get(0);
        require(words.size() >= 4, 400, "the target cannot run: " + instruction);
        switch (name) {
            case "phi" -> {
                return store(
                        INCOMING.matcher(instruction)
                                .results()
                                .map(each -> incoming(block)
                                        .getOrDefault(each.group(2), Expr.of(false))
                                        .times(value(each.group(1))))
                                .reduce(Expr.integer(0), Expr::plus),
                        width(words.get(1)));
            }
            case "select" -> {
                require(words.size() == 7, 400, "the target cannot run: " + instruction);
                Expr choice = value(words.get(2));
                return store(
                        choice.times(value(words.get(4))).plus(choice.not().times(value(words.get(6)))),
                        width(words.get(3)));
            }
            case "zext", "sext", "trunc" -> {
                return store(
                        sized(value(words.get(2)), width(words.get(1)), name.equals("sext")),
                        width(words.get(words.size() - 1)));
            }
            default -> {
                int at = words.size() - 3;
                String verb = words.get(at - 1);
                Operator operator = OPERATORS.getOrDefault(verb, OPERATORS.get(verb.substring(1)));
                require(operator != null && !name.startsWith("f"), 400, "the target cannot run: " + instruction);
                int width = width(words.get(at));
                boolean signed = !OPERATORS.containsKey(verb) && verb.matches("[sa].*");
                return store(
                        Expr.apply(
                                requireNonNull(operator),
                                sized(value(words.get(at + 1)), width, signed),
                                sized(value(words.get(at + 2)), width, signed)),
                        name.equals("icmp") ? 1 : width);
            }
        }
    }

    private static int width(String type) {
        require(type.matches("i(1|8|16|32|64)"), 400, "the target does not compute with " + type);
        return Integer.parseInt(type.substring(1));
    }

    private static Expr sized(Expr value, int width, boolean signed) {
        return Expr.apply(signed ? Operator.SIGNED : Operator.UNSIGNED, value, Expr.integer(width));
    }

    private Expr store(Expr value, int width) {
        Expr.Bits own = Expr.bits(IntStream.range(bits, bits + width).toArray());
        bits += width;
        body.add(new Operation.Assign(own, sized(value, width, false)));
        return own;
    }

    /** What a shot recorded, in the JSON of Azure's results. */
    JsonNode output(BigInteger shot) {
        BitSet memory = new BitSet();
        IntStream.range(0, shot.bitLength()).filter(shot::testBit).forEach(memory::set);
        Iterator<Recorded> rest = recorded.iterator();
        List<JsonNode> all = new ArrayList<>();
        while (rest.hasNext()) {
            all.add(output(rest, memory));
        }
        return all.size() == 1 ? all.get(0) : Http.tree(all);
    }

    private static JsonNode output(Iterator<Recorded> rest, BitSet memory) {
        require(rest.hasNext(), 400, "a tuple or an array has fewer values than it says");
        Recorded next = rest.next();
        long value = ((Expr.Int) next.value.given(memory)).number().longValue();
        if (!next.kind.equals("tuple") && !next.kind.equals("array")) {
            return next.kind.equals("bool") ? BooleanNode.valueOf(value != 0) : LongNode.valueOf(value);
        }
        ObjectNode items = Http.object();
        LongStream.rangeClosed(1, value).forEach(item -> items.set("Item" + item, output(rest, memory)));
        return next.kind.equals("tuple")
                ? items
                : items.arrayNode().addAll(JsonNodes.values(items).toList());
    }
}
