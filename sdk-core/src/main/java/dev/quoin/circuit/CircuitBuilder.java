package dev.quoin.circuit;

import dev.quoin.circuit.internal.LayoutJoin;
import dev.quoin.circuit.internal.Operations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Builds a {@link Circuit}, checking each operation as it is added. Common gates have a method here; add any other with
 * {@link #apply}. Angles come before qubits, and controls before targets. A builder is not thread-safe.
 */
public final class CircuitBuilder {
    private static final int MAX_WIDTH = 1 << 20;

    private final List<Register> quantum = new ArrayList<>();
    private final List<Register> classical = new ArrayList<>();
    private final Set<String> names = new HashSet<>();
    private final Set<String> declared = new HashSet<>();
    private List<Operation> operations = new ArrayList<>();
    private int openBodies;
    private @Nullable Layout layout;

    CircuitBuilder() {}

    CircuitBuilder(Circuit registers, List<? extends Operation> operations) {
        quantum.addAll(registers.quantumRegisters());
        classical.addAll(registers.classicalRegisters());
        Stream.concat(quantum.stream(), classical.stream()).forEach(register -> names.add(register.name()));
        layout = registers.layout().orElse(null);
        declared.addAll(registers.declared);
        addAll(operations);
    }

    /** Adds a register of qubits after those already there, and returns it. */
    public Register addQubits(String name, int size) {
        return addRegister(name, Register.Kind.QUBITS, size);
    }

    /** Adds a register of outcome bits after those already there, and returns it. */
    public Register addBits(String name, int size) {
        return addRegister(name, Register.Kind.BITS, size);
    }

    /** Adds a register of any kind, and returns it. */
    public Register addRegister(String name, Register.Kind kind, int size) {
        List<Register> registers = kind == Register.Kind.QUBITS ? quantum : classical;
        Register register = new Register(name, kind, Circuit.width(registers), size);
        if (size > MAX_WIDTH - register.offset()) {
            throw new IllegalArgumentException(
                    "register '" + name + "' takes the circuit past the limit of " + MAX_WIDTH + " qubits or bits");
        }
        if (!names.add(name)) {
            throw new IllegalArgumentException("there is already a register '" + name + "'; choose another name");
        }
        registers.add(register);
        return register;
    }

    /** Records where the user's qubits lie among this circuit's. Compiler passes call this. */
    public CircuitBuilder layout(Layout layout) {
        layout.initial().forEach(qubit -> check("layout", "qubit", qubit, quantum));
        layout.last().forEach(qubit -> check("layout", "qubit", qubit, quantum));
        this.layout = layout;
        return this;
    }

    /** Lets {@link Circuit#bind} take these names, even if no operation uses them. */
    public CircuitBuilder declareParameters(Collection<String> parameters) {
        parameters.forEach(name -> declared.add(new Expr.Parameter(name).name()));
        return this;
    }

    /** Adds any operation. Its qubits are the circuit's own, whatever the layout. */
    public CircuitBuilder add(Operation operation) {
        for (int qubit : operation.qubits()) {
            check(operation.name(), "qubit", qubit, quantum);
        }
        for (int bit : operation.bitsRead()) {
            check(operation.name(), "bit", bit, classical);
        }
        for (int bit : operation.bitsWritten()) {
            check(operation.name(), "bit", bit, classical);
        }
        operations.add(operation);
        return this;
    }

    private static void check(String user, String noun, int index, List<Register> registers) {
        int width = Circuit.width(registers);
        if (index < 0 || index >= width) {
            throw new IllegalArgumentException("'" + user + "' uses " + noun + " " + index + ", but the circuit has "
                    + (width == 0 ? "no " + noun + "s" : noun + "s 0 to " + (width - 1))
                    + "; size it with Circuit.builder(qubits, bits), or add a register");
        }
    }

    /** Adds operations in order. */
    public CircuitBuilder addAll(List<? extends Operation> more) {
        more.forEach(this::add);
        return this;
    }

    /** Adds any gate. */
    public CircuitBuilder apply(Gate gate, int... qubits) {
        return add(gate.on(qubits));
    }

    /**
     * Adds another circuit's operations, on the qubits and bits with the same indices. If this circuit has a
     * {@linkplain #layout layout}, the other's qubits are the user's, and are found where that left them. Only a circuit
     * that is on physical qubits, or wider than the user's, and has no layout of its own, is added as it is.
     */
    public CircuitBuilder append(Circuit circuit) {
        declared.addAll(circuit.declared);
        Layout before = layout;
        if (before == null
                || (circuit.layout().isEmpty()
                        && (circuit.isPhysical()
                                || circuit.qubits() > before.last().size()))) {
            return addAll(circuit.operations());
        }
        LayoutJoin join = new LayoutJoin(before, circuit);
        if (openBodies > 0 && !join.layout().equals(before)) {
            throw new IllegalArgumentException("a circuit that moves its qubits cannot go inside a condition or a loop;"
                    + " append the circuit as it was before compiling");
        }
        if (join.width() > Circuit.width(quantum)
                && quantum.size() == 1
                && quantum.get(0).name().equals(Register.PHYSICAL)) {
            quantum.set(0, new Register(Register.PHYSICAL, Register.Kind.QUBITS, 0, join.width()));
        }
        return addAll(join.operations()).layout(join.layout());
    }

    /** Adds another circuit's operations, with its qubit i on {@code qubits.get(i)} and its bit i on {@code bits.get(i)}. */
    public CircuitBuilder append(Circuit circuit, List<Integer> qubits, List<Integer> bits) {
        if (Set.copyOf(qubits).size() != circuit.qubits()
                || qubits.size() != circuit.qubits()
                || bits.size() != circuit.bits()) {
            throw new IllegalArgumentException(
                    "the appended circuit needs " + circuit.qubits() + " different qubit(s) and " + circuit.bits()
                            + " bit(s), but was given " + qubits + " and " + bits);
        }
        circuit.operations().forEach(operation -> add(Operations.mapBits(operation.mapQubits(qubits::get), bits::get)));
        return this;
    }

    /** Adds Hadamard. */
    public CircuitBuilder h(int qubit) {
        return apply(GateType.H.gate(), qubit);
    }

    /** Adds Pauli X. */
    public CircuitBuilder x(int qubit) {
        return apply(GateType.X.gate(), qubit);
    }

    /** Adds Pauli Y. */
    public CircuitBuilder y(int qubit) {
        return apply(GateType.Y.gate(), qubit);
    }

    /** Adds Pauli Z. */
    public CircuitBuilder z(int qubit) {
        return apply(GateType.Z.gate(), qubit);
    }

    /** Adds S, the square root of Z. */
    public CircuitBuilder s(int qubit) {
        return apply(GateType.S.gate(), qubit);
    }

    /** Adds the inverse of S. */
    public CircuitBuilder sdg(int qubit) {
        return apply(GateType.SDG.gate(), qubit);
    }

    /** Adds T, the square root of S. */
    public CircuitBuilder t(int qubit) {
        return apply(GateType.T.gate(), qubit);
    }

    /** Adds the inverse of T. */
    public CircuitBuilder tdg(int qubit) {
        return apply(GateType.TDG.gate(), qubit);
    }

    /** Adds the square root of X. */
    public CircuitBuilder sx(int qubit) {
        return apply(GateType.SX.gate(), qubit);
    }

    /** Adds a rotation about X. */
    public CircuitBuilder rx(double angle, int qubit) {
        return apply(GateType.RX.gate(angle), qubit);
    }

    /** Adds a rotation about X, by a symbolic angle. */
    public CircuitBuilder rx(Expr angle, int qubit) {
        return apply(GateType.RX.gate(angle), qubit);
    }

    /** Adds a rotation about Y. */
    public CircuitBuilder ry(double angle, int qubit) {
        return apply(GateType.RY.gate(angle), qubit);
    }

    /** Adds a rotation about Y, by a symbolic angle. */
    public CircuitBuilder ry(Expr angle, int qubit) {
        return apply(GateType.RY.gate(angle), qubit);
    }

    /** Adds a rotation about Z. */
    public CircuitBuilder rz(double angle, int qubit) {
        return apply(GateType.RZ.gate(angle), qubit);
    }

    /** Adds a rotation about Z, by a symbolic angle. */
    public CircuitBuilder rz(Expr angle, int qubit) {
        return apply(GateType.RZ.gate(angle), qubit);
    }

    /** Adds a phase on |1⟩. */
    public CircuitBuilder p(double angle, int qubit) {
        return apply(GateType.P.gate(angle), qubit);
    }

    /** Adds a phase on |1⟩, by a symbolic angle. */
    public CircuitBuilder p(Expr angle, int qubit) {
        return apply(GateType.P.gate(angle), qubit);
    }

    /** Adds a phase on |11⟩. */
    public CircuitBuilder cp(double angle, int control, int target) {
        return apply(GateType.CP.gate(angle), control, target);
    }

    /** Adds a phase on |11⟩, by a symbolic angle. */
    public CircuitBuilder cp(Expr angle, int control, int target) {
        return apply(GateType.CP.gate(angle), control, target);
    }

    /** Adds a rotation about Z⊗Z. */
    public CircuitBuilder rzz(double angle, int first, int second) {
        return apply(GateType.RZZ.gate(angle), first, second);
    }

    /** Adds a rotation about Z⊗Z, by a symbolic angle. */
    public CircuitBuilder rzz(Expr angle, int first, int second) {
        return apply(GateType.RZZ.gate(angle), first, second);
    }

    /** Adds the general one-qubit gate {@link GateType#U}. */
    public CircuitBuilder u(double theta, double phi, double lambda, int qubit) {
        return apply(GateType.U.gate(theta, phi, lambda), qubit);
    }

    /** Adds controlled X. */
    public CircuitBuilder cx(int control, int target) {
        return apply(GateType.CX.gate(), control, target);
    }

    /** Adds controlled Z. */
    public CircuitBuilder cz(int control, int target) {
        return apply(GateType.CZ.gate(), control, target);
    }

    /** Adds an exchange of two qubits. */
    public CircuitBuilder swap(int first, int second) {
        return apply(GateType.SWAP.gate(), first, second);
    }

    /** Adds a Toffoli gate. */
    public CircuitBuilder ccx(int first, int second, int target) {
        return apply(GateType.CCX.gate(), first, second, target);
    }

    /** Multiplies the state by e^(i·angle). */
    public CircuitBuilder globalPhase(double angle) {
        return apply(GateType.GPHASE.gate(angle));
    }

    /** Multiplies the state by e^(i·angle), for a symbolic angle. */
    public CircuitBuilder globalPhase(Expr angle) {
        return apply(GateType.GPHASE.gate(angle));
    }

    /** Measures a qubit into a bit. */
    public CircuitBuilder measure(int qubit, int bit) {
        return add(new Operation.Measure(qubit, bit));
    }

    /**
     * Measures every qubit, in order. The outcomes go to the circuit's one classical register if that has the right size
     * and nothing has written to it, and otherwise to a new one.
     */
    public CircuitBuilder measureAll() {
        List<Integer> qubits = (layout == null ? Layout.identity(Circuit.width(quantum)) : layout).last();
        if (qubits.isEmpty()) {
            return this;
        }
        boolean reuse = classical.size() == 1
                && classical.get(0).kind() == Register.Kind.BITS
                && classical.get(0).size() == qubits.size()
                && operations.stream()
                        .allMatch(operation -> operation.bitsWritten().isEmpty());
        String name = classical.isEmpty() ? "c" : "meas";
        while (names.contains(name)) {
            name += "_";
        }
        Register register = reuse ? classical.get(0) : addBits(name, qubits.size());
        for (int i = 0; i < qubits.size(); i++) {
            measure(qubits.get(i), register.get(i));
        }
        return this;
    }

    /** Takes every classical register out of the outcome. */
    CircuitBuilder hideBits() {
        classical.replaceAll(register -> register.kind() == Register.Kind.BITS
                ? new Register(register.name(), Register.Kind.SCRATCH, register.offset(), register.size())
                : register);
        return this;
    }

    /** Returns a qubit to |0⟩. */
    public CircuitBuilder reset(int qubit) {
        return add(new Operation.Reset(qubit));
    }

    /** Adds a barrier across these qubits, or across all of them if none is given. */
    public CircuitBuilder barrier(int... qubits) {
        IntStream spanned = qubits.length == 0 ? IntStream.range(0, Circuit.width(quantum)) : Arrays.stream(qubits);
        return add(new Operation.Barrier(spanned.boxed().toList()));
    }

    /** Adds noise on these qubits. */
    public CircuitBuilder noise(Channel channel, int... qubits) {
        return add(new Operation.Noise(channel, Arrays.stream(qubits).boxed().toList()));
    }

    /** Stores a classical value in some bits. */
    public CircuitBuilder assign(Expr.Bits target, Expr value) {
        return add(new Operation.Assign(target, value));
    }

    /** Adds operations that run only if a condition holds: {@code ifThen(Expr.bits(0), b -> b.x(1))}. */
    public CircuitBuilder ifThen(Expr condition, Consumer<CircuitBuilder> then) {
        return ifThenElse(condition, then, builder -> {});
    }

    /** Adds a choice between two bodies. The condition is read once. */
    public CircuitBuilder ifThenElse(
            Expr condition, Consumer<CircuitBuilder> then, Consumer<CircuitBuilder> otherwise) {
        return add(new Operation.If(condition, collect(then), collect(otherwise)));
    }

    /** Adds a loop. A run in which the condition still holds after {@code limit} rounds fails. */
    public CircuitBuilder whileLoop(Expr condition, int limit, Consumer<CircuitBuilder> body) {
        return add(new Operation.While(condition, collect(body), limit));
    }

    private List<Operation> collect(Consumer<CircuitBuilder> body) {
        List<Operation> outer = operations;
        operations = new ArrayList<>();
        openBodies++;
        try {
            body.accept(this);
            return operations;
        } finally {
            operations = outer;
            openBodies--;
        }
    }

    /** The circuit so far. The builder can go on being used. */
    public Circuit build() {
        return new Circuit(quantum, classical, operations, layout, declared);
    }
}
