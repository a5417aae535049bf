package dev.quoin.qasm.internal.eval;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.QuoinException;
import dev.quoin.circuit.Register;
import dev.quoin.circuit.SourceException;
import dev.quoin.circuit.internal.Source;
import dev.quoin.internal.util.Expansion;
import dev.quoin.qasm.internal.syntax.Token;
import dev.quoin.qasm.internal.write.NameAllocator;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The circuit that one reading of a program builds up. */
public final class CircuitAssembler {

    private static final int MAX_WIDTH = 1 << 20;
    private static final int MAX_SHARED = 1 << 14;

    /** Identifies a variable or a loop from one reading to the next: its place, and the calls that led there. */
    public record Key(Token at, String role, List<Token> calls) {}

    private record Declared(Token at, Register register, boolean nameIsFixed) {}

    private record Placed(List<Integer> qubits, Map<GateType, Operation> gates) {}

    private final Map<List<Integer>, Placed> placings = new HashMap<>();
    private final Set<Key> runtime;
    private final Map<String, Double> inputs;
    private final Set<String> inputsDeclared = new TreeSet<>();
    private final List<Declared> registers = new ArrayList<>();
    private final Map<Key, Expr.Bits> scratch = new HashMap<>();
    private final Map<Token, String> warnings = new LinkedHashMap<>();
    private final List<Token> calls = new ArrayList<>();
    private List<Operation> operations = new ArrayList<>();
    private @Nullable Token physical;
    private Directives layout = Directives.NONE;
    private int statedQubits;
    private int qubits;
    private int bits;
    private int depth;
    private boolean measured;
    private final Expansion expansion = new Expansion(QuoinException::new);

    /** {@code runtime} holds what is known to depend on a measurement, and gains what this reading finds. */
    public CircuitAssembler(Set<Key> runtime, Map<String, Double> inputs) {
        this.runtime = runtime;
        this.inputs = inputs;
    }

    Key key(Token at, String role) {
        return new Key(at, role, List.copyOf(calls));
    }

    /** The subroutine calls under way. */
    List<Token> calls() {
        return calls;
    }

    boolean isRuntime(Key key) {
        return runtime.contains(key);
    }

    void markRuntime(Key key) {
        runtime.add(key);
    }

    @Nullable
    Double input(String name) {
        inputsDeclared.add(name);
        return inputs.get(name);
    }

    void warn(Token at, String problem) {
        warnings.putIfAbsent(at, problem);
    }

    /** The warnings so far, each with its place. */
    public List<String> warnings() {
        return warnings.entrySet().stream()
                .limit(100)
                .map(warning ->
                        warning.getKey().source().warning(warning.getKey().offset(), warning.getValue()))
                .toList();
    }

    /** Counts an operation or a round of a loop, so that a program that never ends is stopped. */
    void step() {
        expansion.step();
    }

    void emit(Operation operation) {
        step();
        measured |= operation instanceof Operation.Measure;
        operations.add(operation);
    }

    /** Emits a gate. Long circuits repeat a few gates on a few qubits, so equal ones are shared. */
    void emit(Gate gate, List<Integer> operands) {
        Placed placed = placings.get(operands);
        if (placed == null) {
            placed = new Placed(List.copyOf(operands), new EnumMap<>(GateType.class));
            if (placings.size() < MAX_SHARED) {
                placings.put(placed.qubits, placed);
            }
        }
        List<Integer> shared = placed.qubits;
        emit(
                gate instanceof Gate.Standard standard && standard.angles().isEmpty()
                        ? placed.gates.computeIfAbsent(standard.type(), type -> new Operation.Apply(gate, shared))
                        : new Operation.Apply(gate, shared));
    }

    /** Refuses the program if at least so many more steps would be too many. */
    void expect(double steps) {
        expansion.expect(steps);
    }

    boolean hasMeasurement() {
        return measured;
    }

    /** How many run-time conditions enclose what is being read. */
    int depth() {
        return depth;
    }

    /** Collects what {@code body} emits, as the body of a run-time condition or loop. */
    List<Operation> capture(Runnable body) {
        depth++;
        List<Operation> captured = collect(body);
        depth--;
        return captured;
    }

    /** Collects what {@code body} emits, for the caller to emit in its place. */
    List<Operation> collect(Runnable body) {
        List<Operation> outer = operations;
        operations = new ArrayList<>();
        body.run();
        List<Operation> captured = operations;
        operations = outer;
        return captured;
    }

    Register register(Token at, String name, Register.Kind kind, int size, boolean nameIsFixed) {
        boolean quantum = kind == Register.Kind.QUBITS;
        if (quantum && physical != null) {
            throw mixed(at);
        }
        Register register = new Register(name, kind, quantum ? qubits : bits, size);
        if (size > MAX_WIDTH - register.offset()) {
            throw tooWide(at);
        }
        qubits += quantum ? size : 0;
        bits += quantum ? 0 : size;
        registers.add(new Declared(at, register, nameIsFixed));
        return register;
    }

    boolean hasScratch(Key key) {
        return scratch.containsKey(key);
    }

    /** Bits for a value that is no part of the outcome. Each reading of the same declaration gets the same ones. */
    Expr.Bits scratch(Key key, Type type) {
        Expr.Bits known = scratch.get(key);
        if (known == null || known.indices().size() != type.bits()) {
            Register.Kind kind = type.isReal() ? Register.Kind.SCRATCH_REAL : Register.Kind.SCRATCH;
            known = register(key.at(), "_" + key.at().text() + key.role(), kind, type.bits(), false)
                    .value();
            scratch.put(key, known);
        }
        return known;
    }

    int physicalQubit(Token at) {
        if (physical == null && qubits > 0) {
            throw mixed(at);
        }
        if (at.text().length() > 9 || Integer.parseInt(at.text().substring(1)) >= MAX_WIDTH) {
            throw tooWide(at);
        }
        physical = at;
        int index = Integer.parseInt(at.text().substring(1));
        qubits = Math.max(qubits, index + 1);
        return index;
    }

    private static SourceException mixed(Token at) {
        return at.error("physical qubits such as $0 cannot be mixed with declared ones", "use one kind throughout");
    }

    private static SourceException tooWide(Token at) {
        return at.error("this takes the program past the limit of " + MAX_WIDTH + " qubits or bits", "use fewer");
    }

    List<Integer> allQubits() {
        return IntStream.range(0, qubits).boxed().toList();
    }

    void accept(Directives directives) {
        directives.layout().ifPresent(found -> layout = directives);
        directives.qubits().ifPresent(count -> statedQubits = Math.min(count, MAX_WIDTH));
    }

    /** The circuit, once the whole program has been read. */
    public Circuit build(Source source) {
        for (String name : inputs.keySet()) {
            if (!inputsDeclared.contains(name)) {
                throw new QuoinException(source.name() + " has no input '" + name + "'; "
                        + (inputsDeclared.isEmpty()
                                ? "it declares none"
                                : "it declares " + String.join(", ", inputsDeclared)));
            }
        }
        CircuitBuilder builder = Circuit.builder();
        if (physical != null || (qubits == 0 && statedQubits > 0)) {
            builder.addQubits(Register.PHYSICAL, Math.max(qubits, statedQubits));
        }
        Set<String> taken = registers.stream()
                .filter(Declared::nameIsFixed)
                .map(declared -> declared.register.name())
                .collect(Collectors.toCollection(HashSet::new));
        for (Declared declared : registers) {
            Register register = declared.register;
            String name = declared.nameIsFixed ? register.name() : NameAllocator.unique(register.name(), taken);
            declared.at.locate(() -> builder.addRegister(name, register.kind(), register.size()));
        }
        layout.layout().ifPresent(found -> layout.tokens().get(0).locate(() -> builder.layout(found)));
        return builder.declareParameters(inputsDeclared.stream()
                        .filter(name -> !inputs.containsKey(name))
                        .toList())
                .addAll(operations)
                .build();
    }
}
