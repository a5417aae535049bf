package dev.quoin.circuit;

import dev.quoin.circuit.internal.Gates;
import dev.quoin.circuit.internal.Inliner;
import dev.quoin.circuit.internal.Metrics;
import dev.quoin.circuit.internal.Operations;
import dev.quoin.internal.util.NaturalOrder;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An immutable quantum circuit: registers, and operations in time order. Qubits start in |0⟩ and bits at 0.
 *
 * <pre>{@code
 * Circuit bell = Circuit.builder(2).h(0).cx(0, 1).measureAll().build();
 * }</pre>
 */
public final class Circuit implements Serializable {
    private static final long serialVersionUID = 1;

    private final List<Register> quantumRegisters;
    private final List<Register> classicalRegisters;
    private final List<Operation> operations;
    private final @Nullable Layout layout;
    private final SortedSet<String> parameters;
    /** Names that can be bound whether or not an operation uses them. */
    final Set<String> declared;

    private final @Nullable Operation firstNonUnitary;
    private transient int hash;

    Circuit(
            List<Register> quantumRegisters,
            List<Register> classicalRegisters,
            List<Operation> operations,
            @Nullable Layout layout,
            Set<String> declared) {
        this.declared = Set.copyOf(declared);
        this.quantumRegisters = List.copyOf(quantumRegisters);
        this.classicalRegisters = List.copyOf(classicalRegisters);
        this.operations = List.copyOf(operations);
        this.layout = layout;
        SortedSet<String> names = new TreeSet<>();
        Consumer<Expr> collect = leaf -> {
            if (leaf instanceof Expr.Parameter parameter) {
                names.add(parameter.name());
            }
        };
        Operations.walk(this.operations, operation -> {
            for (Expr expression : Operations.expressions(operation)) {
                expression.forEachLeaf(collect);
            }
        });
        this.parameters = Collections.unmodifiableSortedSet(names);
        this.firstNonUnitary = this.operations.stream()
                .filter(operation -> !isUnitary(operation))
                .findFirst()
                .orElse(null);
    }

    private static boolean isUnitary(Operation operation) {
        return operation instanceof Operation.Barrier
                || operation instanceof Operation.Delay
                || (operation instanceof Operation.Apply && operation.bitsRead().isEmpty());
    }

    /** Starts a circuit with no registers. */
    public static CircuitBuilder builder() {
        return new CircuitBuilder();
    }

    /** Starts a circuit with a register {@code q} of this many qubits. */
    public static CircuitBuilder builder(int qubits) {
        return builder(qubits, 0);
    }

    /** Starts a circuit with a register {@code q} of qubits and a register {@code c} of bits. */
    public static CircuitBuilder builder(int qubits, int bits) {
        CircuitBuilder builder = new CircuitBuilder();
        if (qubits != 0) {
            builder.addQubits("q", qubits);
        }
        if (bits != 0) {
            builder.addBits("c", bits);
        }
        return builder;
    }

    /** A builder that starts as a copy of this circuit. */
    public CircuitBuilder toBuilder() {
        return new CircuitBuilder(this, operations);
    }

    /** The number of qubits. */
    public int qubits() {
        return width(quantumRegisters);
    }

    /** The number of classical bits, scratch bits included. */
    public int bits() {
        return width(classicalRegisters);
    }

    static int width(List<Register> registers) {
        Register last = registers.isEmpty() ? null : registers.get(registers.size() - 1);
        return last == null ? 0 : last.offset() + last.size();
    }

    /** The registers of qubits, in order. */
    public List<Register> quantumRegisters() {
        return quantumRegisters;
    }

    /** The registers of classical bits, scratch registers included, in order. */
    public List<Register> classicalRegisters() {
        return classicalRegisters;
    }

    /** Whether its qubits are a device's own, as OpenQASM's {@code $0} and {@code $1} are. */
    public boolean isPhysical() {
        return quantumRegisters.size() == 1 && quantumRegisters.get(0).name().equals(Register.PHYSICAL);
    }

    /** Where the compiler put the user's qubits, if it moved them. */
    public Optional<Layout> layout() {
        return Optional.ofNullable(layout);
    }

    /** The operations, in time order. */
    public List<Operation> operations() {
        return operations;
    }

    /** Visits each operation in order, and after a condition or a loop, those inside it. */
    public void forEach(Consumer<Operation> visitor) {
        Operations.walk(operations, visitor);
    }

    /** The names of the parameters that have no value yet. */
    public SortedSet<String> parameters() {
        return parameters;
    }

    /** The {@link #parameters}, with runs of digits compared as numbers, so that {@code t[2]} comes before {@code t[10]}. */
    public List<String> parametersInNaturalOrder() {
        return NaturalOrder.sorted(parameters);
    }

    /**
     * The names that {@link #bind} takes: the {@link #parameters}, and those that no operation uses, such as one whose
     * gates the compiler has cancelled. Those need no value, and play no part in {@link #equals}.
     */
    public SortedSet<String> declaredParameters() {
        SortedSet<String> all = new TreeSet<>(parameters);
        all.addAll(declared);
        return Collections.unmodifiableSortedSet(all);
    }

    /** Whether it holds only gates, barriers and delays, none of which reads a bit. */
    public boolean isUnitary() {
        return firstNonUnitary == null;
    }

    void requireUnitary(String purpose) {
        if (firstNonUnitary != null) {
            throw new QuoinException("a circuit with '" + firstNonUnitary.name() + "' cannot " + purpose
                    + "; that takes a circuit of gates that read no bits");
        }
    }

    /** Whether it has a measurement anywhere. */
    public boolean hasMeasurement() {
        return firstNonUnitary != null && Metrics.count(operations, Operation.Measure.class::isInstance) > 0;
    }

    /** The number of operations other than barriers and global phases. A sub-circuit counts as one. */
    public int size() {
        return Metrics.size(operations);
    }

    /** The longest chain of operations that must follow each other. A loop counts as one round. */
    public int depth() {
        return Metrics.depth(this);
    }

    /** How often each gate appears, by name. */
    public SortedMap<String, Integer> gateCounts() {
        return Metrics.gateCounts(operations);
    }

    /** The number of gates on exactly two qubits. */
    public int twoQubitCount() {
        return Metrics.count(
                operations,
                operation -> operation instanceof Operation.Apply
                        && operation.qubits().size() == 2);
    }

    /**
     * The number of T and T† gates, with Cliffords free: an unbroken run of them on a qubit counts as one if it is odd,
     * and as none if it is even. Compile to a Clifford+T basis first to count those hidden in other gates.
     */
    public int tCount() {
        return Metrics.tCount(operations);
    }

    /** The most T and T† gates, counted as {@link #tCount} does, on any chain of operations that must follow each other. */
    public int tDepth() {
        return Metrics.tDepth(this);
    }

    /** A circuit with the same registers and layout, and other operations. */
    public Circuit withOperations(List<? extends Operation> replacement) {
        return new CircuitBuilder(this, replacement).build();
    }

    /**
     * This circuit followed by another, whose qubit i and bit i are this one's. Where either was compiled, qubit i is the
     * user's qubit i, wherever the {@link #layout} has it at that point.
     */
    public Circuit then(Circuit next) {
        if (layout != null
                || isPhysical()
                || next.layout == null
                || qubits() != next.layout.initial().size()) {
            return toBuilder().append(next).build();
        }
        List<Integer> places = next.layout.initial();
        List<Operation> moved = operations.stream()
                .map(operation -> operation.mapQubits(places::get))
                .toList();
        return new Circuit(next.quantumRegisters, classicalRegisters, moved, new Layout(places, places), declared)
                .then(next);
    }

    /**
     * The circuit that undoes this one.
     *
     * @throws QuoinException unless it {@link #isUnitary}
     */
    public Circuit inverse() {
        requireUnitary("be inverted");
        List<Operation> reversed = new ArrayList<>(operations);
        Collections.reverse(reversed);
        reversed.replaceAll(operation -> operation instanceof Operation.Apply apply
                ? new Operation.Apply(apply.gate().inverse(), apply.qubits())
                : operation);
        return new Circuit(
                quantumRegisters,
                classicalRegisters,
                reversed,
                layout == null ? null : new Layout(layout.last(), layout.initial()),
                declared);
    }

    /**
     * Gives values to some or all of its parameters.
     *
     * @throws IllegalArgumentException if a name is not among its {@link #declaredParameters}
     */
    public Circuit bind(Map<String, Double> values) {
        for (String name : values.keySet()) {
            if (!parameters.contains(name) && !declared.contains(name)) {
                throw new IllegalArgumentException(
                        "the circuit has no parameter '" + name + "'; it has " + declaredParameters());
            }
        }
        Set<String> unbound = new HashSet<>(declared);
        unbound.removeAll(values.keySet());
        return substitute(
                leaf -> {
                    Double value = leaf instanceof Expr.Parameter parameter ? values.get(parameter.name()) : null;
                    return value == null ? leaf : Expr.of(value);
                },
                unbound);
    }

    Circuit substitute(UnaryOperator<Expr> replacement, Set<String> stillDeclared) {
        return parameters.isEmpty() && declared.isEmpty()
                ? this
                : new Circuit(
                        quantumRegisters,
                        classicalRegisters,
                        operations.stream()
                                .map(operation -> Operations.substitute(operation, replacement))
                                .toList(),
                        layout,
                        stillDeclared);
    }

    /**
     * This circuit as one named gate, which can be controlled, inverted or raised to a power.
     *
     * @throws QuoinException unless it {@link #isUnitary}
     */
    public Gate toGate(String name) {
        requireUnitary("be gate '" + name + "'");
        Circuit body = builder(qubits()).addAll(operations).build();
        return new Gate.Defined(
                name,
                List.copyOf(parameters),
                body,
                parameters.stream().map(Expr::parameter).toList());
    }

    /**
     * Expands sub-circuits, inverses and powers, so that each gate's {@link Gate#base} is a table gate or a matrix. Only
     * a power that cannot be worked out before its parameters are bound is left.
     */
    public Circuit inline() {
        return new Circuit(
                quantumRegisters, classicalRegisters, new Inliner().inline(operations), layout, declaredParameters());
    }

    /**
     * The circuit as a backend runs it. One with a measurement is returned as it is. Any other gets, as its only outcome
     * register, a measurement of each of the user's qubits, wherever the {@link #layout} left them.
     */
    public Circuit measured() {
        return hasMeasurement() ? this : toBuilder().hideBits().measureAll().build();
    }

    /**
     * Its matrix. Qubit 0 is the lowest bit of an index.
     *
     * @throws QuoinException unless it {@link #isUnitary}, has no parameters left, and has at most 12 qubits
     */
    public Matrix matrix() {
        requireUnitary("have a matrix");
        return Gates.product(qubits(), operations);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof Circuit circuit
                        && quantumRegisters.equals(circuit.quantumRegisters)
                        && classicalRegisters.equals(circuit.classicalRegisters)
                        && Objects.equals(layout, circuit.layout)
                        && operations.equals(circuit.operations));
    }

    @Override
    public int hashCode() {
        // Cached because sub-circuits share their bodies, which makes a plain recursion exponential.
        if (hash == 0) {
            hash = Objects.hash(quantumRegisters, classicalRegisters, operations, layout);
        }
        return hash;
    }

    @Override
    public String toString() {
        int shown = Math.min(operations.size(), 50);
        return "Circuit[qubits=" + qubits() + ", bits=" + bits() + ", " + operations.subList(0, shown)
                + (shown < operations.size() ? " and " + (operations.size() - shown) + " more]" : "]");
    }
}
