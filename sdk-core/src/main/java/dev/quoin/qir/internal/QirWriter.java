package dev.quoin.qir.internal;

import static java.util.Objects.requireNonNull;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.QuoinException;
import dev.quoin.circuit.Register;
import dev.quoin.circuit.internal.OutcomeKeys;
import dev.quoin.circuit.internal.TerminalMeasurements;
import dev.quoin.qir.Qir;
import dev.quoin.synthesis.internal.decompose.GateLowering;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes an inlined, measured circuit as a QIR program. */
public final class QirWriter {
    private static final Map<GateType, String> INSTRUCTIONS = instructions();

    private final Circuit circuit;
    private final Qir.Profile profile;
    private final LlvmModule module = new LlvmModule();
    private final QirExpressions expressions = new QirExpressions(module);
    private final GateLowering lowering = new GateLowering(INSTRUCTIONS.keySet());

    /** The result that each bit was last measured into. */
    private final Map<Integer, Integer> results = new HashMap<>();

    /** The bits whose values the program needs, and not only their results. */
    private final Set<Integer> computed = new HashSet<>();

    private int resultCount;
    private boolean loops;

    /** Prepares to write a circuit that fits the profile. */
    public QirWriter(Circuit circuit, Qir.Profile profile) {
        this.circuit = circuit;
        this.profile = profile;
    }

    private static Map<GateType, String> instructions() {
        Map<GateType, String> names =
                new EnumMap<>(Map.of(GateType.SDG, "s__adj", GateType.TDG, "t__adj", GateType.CX, "cnot__body"));
        Stream.of("h", "x", "y", "z", "s", "t", "rx", "ry", "rz", "cz", "swap", "ccx", "rxx", "ryy", "rzz")
                .forEach(name -> names.put(GateType.named(name).orElseThrow(), name + "__body"));
        return names;
    }

    /** The text of the module. */
    public String write() {
        List<Register> outcome = OutcomeKeys.registers(circuit.classicalRegisters());
        Set<Register> asBooleans = profile == Qir.Profile.BASE ? Set.of() : withComputedBits(outcome);
        asBooleans.forEach(register -> computed.addAll(register.indices()));
        circuit.operations().forEach(operation -> computed.addAll(operation.bitsRead()));
        module.line(module.call("void", "__quantum__rt__initialize", "", List.of("i8* null")));
        TerminalMeasurements terminal = TerminalMeasurements.of(circuit.operations());
        next("body");
        terminal.body().forEach(this::write);
        next("measurements");
        terminal.measurements().forEach(this::write);
        next("output");
        record("tuple", "i64 " + outcome.size(), "registers");
        outcome.forEach(register -> record(register, asBooleans.contains(register)));
        module.line("ret i64 0");
        return "%Qubit = type opaque\n%Result = type opaque\n\n" + module.text("i64 @main() #0") + attributes()
                + flags();
    }

    /** An array holds one type, so a register goes out as results only if each of its bits is a plain measurement. */
    private Set<Register> withComputedBits(List<Register> registers) {
        Set<Integer> plain = new HashSet<>();
        for (Operation operation : circuit.operations()) {
            if (operation instanceof Operation.Measure measure) {
                plain.add(measure.bit());
            } else {
                plain.removeAll(operation.bitsWritten());
            }
        }
        return registers.stream()
                .filter(register -> !plain.containsAll(register.indices()))
                .collect(Collectors.toSet());
    }

    private void next(String block) {
        module.line("br label %" + block);
        module.begin(block);
    }

    private static String pointer(String type, int index) {
        return type + "* " + (index == 0 ? "null" : "inttoptr (i64 " + index + " to " + type + "*)");
    }

    private void write(Operation operation) {
        if (operation instanceof Operation.Apply apply) {
            if (!apply.gate().isConstant()) {
                throw QirExpressions.lacks("angles that depend on measurements");
            }
            lowering.lower(apply).forEach(this::gate);
        } else if (operation instanceof Operation.Measure measure) {
            measure(measure);
        } else if (operation instanceof Operation.Reset reset) {
            module.line(module.call(
                    "void", "__quantum__qis__reset__body", " #1", List.of(pointer("%Qubit", reset.qubit()))));
        } else if (operation instanceof Operation.Assign assign) {
            assign(assign);
        } else if (operation instanceof Operation.If choice) {
            choose(choice);
        } else if (operation instanceof Operation.While loop) {
            repeat(loop);
        } else if (TerminalMeasurements.isIdle(operation)) {
            module.line("; " + operation.name() + " " + operation.qubits());
        } else {
            throw new QuoinException("QIR has no instruction for the noise channel '" + operation.name()
                    + "'; write the circuit without its noise");
        }
    }

    private void gate(Operation.Apply apply) {
        Gate.Standard gate = (Gate.Standard) apply.gate();
        Stream<String> angles = gate.angles().stream()
                .map(angle -> "double " + Double.toString(angle.value()).replace('E', 'e'));
        Stream<String> qubits = apply.qubits().stream().map(qubit -> pointer("%Qubit", qubit));
        module.line(module.call(
                "void",
                "__quantum__qis__" + INSTRUCTIONS.get(gate.type()),
                "",
                Stream.concat(angles, qubits).toList()));
    }

    private void measure(Operation.Measure measure) {
        String result = pointer("%Result", resultCount);
        results.put(measure.bit(), resultCount++);
        module.line(module.call(
                "void", "__quantum__qis__mz__body", " #1", List.of(pointer("%Qubit", measure.qubit()), result)));
        if (computed.contains(measure.bit())) {
            String value = module.fresh("%m");
            module.line(value + " = " + module.call("i1", "__quantum__rt__read_result", "", List.of(result)));
            expressions.bits.put(measure.bit(), value);
        }
    }

    private void assign(Operation.Assign assign) {
        if (assign.target().real()) {
            throw QirExpressions.lacks("reals that depend on measurements");
        }
        List<Integer> target = assign.target().indices();
        List<String> values = expressions.lowBits(assign.value(), target.size());
        IntStream.range(0, target.size()).forEach(i -> expressions.bits.put(target.get(i), values.get(i)));
    }

    /** The block that control leaves from, with the values of some bits there. */
    private record Edge(String block, Map<Integer, String> values) {
        String incoming(int bit) {
            return "[ " + values.get(bit) + ", %" + block + " ]";
        }
    }

    private List<Integer> changedBy(Operation operation) {
        return operation.bitsWritten().stream().filter(computed::contains).toList();
    }

    private Edge here(List<Integer> bits) {
        return new Edge(module.block(), bits.stream().collect(Collectors.toMap(bit -> bit, expressions::bit)));
    }

    private Edge branch(String label, List<Operation> body, Edge start, String end) {
        expressions.bits.putAll(start.values);
        module.begin(label);
        body.forEach(this::write);
        module.line("br label %" + end);
        return here(List.copyOf(start.values.keySet()));
    }

    private void choose(Operation.If choice) {
        String name = module.fresh("if");
        module.line("br i1 " + expressions.truth(choice.condition()) + ", label %" + name + ".then, label %" + name
                + ".else");
        List<Integer> changed = changedBy(choice);
        Edge start = here(changed);
        Edge then = branch(name + ".then", choice.then(), start, name + ".end");
        Edge otherwise = branch(name + ".else", choice.otherwise(), start, name + ".end");
        module.begin(name + ".end");
        changed.forEach(bit -> expressions.bits.put(
                bit, module.compute("phi i1 " + then.incoming(bit) + ", " + otherwise.incoming(bit))));
    }

    /** The test is written last, when the values that the body leaves are known. */
    private void repeat(Operation.While loop) {
        loops = true;
        String name = module.fresh("while");
        List<Integer> changed = changedBy(loop);
        Edge before = here(changed);
        module.line("br label %" + name + ".test");
        Edge test = new Edge(
                name + ".test", changed.stream().collect(Collectors.toMap(bit -> bit, bit -> module.fresh("%v"))));
        Edge round = branch(name + ".body", loop.body(), test, test.block);
        module.begin(test.block);
        changed.forEach(bit -> expressions.bits.put(
                bit,
                module.compute(
                        requireNonNull(test.values.get(bit)),
                        "phi i1 " + before.incoming(bit) + ", " + round.incoming(bit))));
        module.line(
                "br i1 " + expressions.truth(loop.condition()) + ", label %" + name + ".body, label %" + name + ".end");
        module.begin(name + ".end");
    }

    private void record(Register register, boolean asBooleans) {
        List<Integer> bits = register.indices().stream()
                .filter(bit -> asBooleans || results.containsKey(bit))
                .toList();
        record("array", "i64 " + bits.size(), register.name());
        for (int bit : bits) {
            record(
                    asBooleans ? "bool" : "result",
                    asBooleans ? "i1 " + expressions.bit(bit) : pointer("%Result", requireNonNull(results.get(bit))),
                    register.name() + "[" + (bit - register.offset()) + "]");
        }
    }

    private void record(String kind, String value, String label) {
        module.line(module.call(
                "void", "__quantum__rt__" + kind + "_record_output", "", List.of(value, module.string(label))));
    }

    private String attributes() {
        return "\nattributes #0 = { \"entry_point\" \"output_labeling_schema\"=\"labeled\" \"qir_profiles\"=\""
                + profile.name().toLowerCase(Locale.ROOT) + "_profile\" \"required_num_qubits\"=\"" + circuit.qubits()
                + "\" \"required_num_results\"=\"" + resultCount + "\" }\nattributes #1 = { \"irreversible\" }\n";
    }

    private String flags() {
        List<String> flags = new ArrayList<>(List.of(
                "i32 1, !\"qir_major_version\", i32 1", "i32 7, !\"qir_minor_version\", i32 0",
                "i32 1, !\"dynamic_qubit_management\", i1 false", "i32 1, !\"dynamic_result_management\", i1 false"));
        if (module.computes()) {
            flags.add("i32 5, !\"int_computations\", !{!\"i64\"}");
        }
        if (loops) {
            flags.add("i32 1, !\"backwards_branching\", i2 2");
        }
        return IntStream.range(0, flags.size())
                        .mapToObj(i -> "!" + i)
                        .collect(Collectors.joining(", ", "\n!llvm.module.flags = !{", "}\n"))
                + IntStream.range(0, flags.size())
                        .mapToObj(i -> "!" + i + " = !{" + flags.get(i) + "}\n")
                        .collect(Collectors.joining());
    }
}
