package dev.quoin.circuit;

import dev.quoin.circuit.internal.LayoutJoin;
import dev.quoin.circuit.internal.Operations;
import java.time.Duration;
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
 * Builds a {@link Circuit}, checking each operation as it is added. Each table gate has a method here; add any other with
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

    /** Adds the general one-qubit gate, with symbolic arguments. */
    public CircuitBuilder u(Expr theta, Expr phi, Expr lambda, int qubit) {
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

    /** Adds the identity. */
    public CircuitBuilder id(int qubit) {
        return apply(GateType.ID.gate(), qubit);
    }

    /** Adds the inverse of SX. */
    public CircuitBuilder sxdg(int qubit) {
        return apply(GateType.SXDG.gate(), qubit);
    }

    /** Adds the phase gate under its older name. */
    public CircuitBuilder u1(double angle, int qubit) {
        return apply(GateType.U1.gate(angle), qubit);
    }

    /** Adds the phase gate under its older name, with a symbolic argument. */
    public CircuitBuilder u1(Expr angle, int qubit) {
        return apply(GateType.U1.gate(angle), qubit);
    }

    /** Adds {@link GateType#U2}. */
    public CircuitBuilder u2(double phi, double lambda, int qubit) {
        return apply(GateType.U2.gate(phi, lambda), qubit);
    }

    /** Adds {@link GateType#U2}, with symbolic arguments. */
    public CircuitBuilder u2(Expr phi, Expr lambda, int qubit) {
        return apply(GateType.U2.gate(phi, lambda), qubit);
    }

    /** Adds {@link GateType#U3}. */
    public CircuitBuilder u3(double theta, double phi, double lambda, int qubit) {
        return apply(GateType.U3.gate(theta, phi, lambda), qubit);
    }

    /** Adds {@link GateType#U3}, with symbolic arguments. */
    public CircuitBuilder u3(Expr theta, Expr phi, Expr lambda, int qubit) {
        return apply(GateType.U3.gate(theta, phi, lambda), qubit);
    }

    /** Adds OpenQASM 3's built-in U. */
    public CircuitBuilder builtinU(double theta, double phi, double lambda, int qubit) {
        return apply(GateType.BUILTIN_U.gate(theta, phi, lambda), qubit);
    }

    /** Adds OpenQASM 3's built-in U, with symbolic arguments. */
    public CircuitBuilder builtinU(Expr theta, Expr phi, Expr lambda, int qubit) {
        return apply(GateType.BUILTIN_U.gate(theta, phi, lambda), qubit);
    }

    /** Adds the identity, with an idle length that is not used. */
    public CircuitBuilder u0(double length, int qubit) {
        return apply(GateType.U0.gate(length), qubit);
    }

    /** Adds the identity, with an idle length that is not used, with a symbolic argument. */
    public CircuitBuilder u0(Expr length, int qubit) {
        return apply(GateType.U0.gate(length), qubit);
    }

    /** Adds a rotation about X·cos φ + Y·sin φ. */
    public CircuitBuilder r(double theta, double phi, int qubit) {
        return apply(GateType.R.gate(theta, phi), qubit);
    }

    /** Adds a rotation about X·cos φ + Y·sin φ, with symbolic arguments. */
    public CircuitBuilder r(Expr theta, Expr phi, int qubit) {
        return apply(GateType.R.gate(theta, phi), qubit);
    }

    /** Adds {@link #r(double, double, int)} under IQM's name. */
    public CircuitBuilder prx(double theta, double phi, int qubit) {
        return apply(GateType.PRX.gate(theta, phi), qubit);
    }

    /** Adds {@link #r(double, double, int)} under IQM's name, with symbolic arguments. */
    public CircuitBuilder prx(Expr theta, Expr phi, int qubit) {
        return apply(GateType.PRX.gate(theta, phi), qubit);
    }

    /** Adds IonQ's GPI gate. */
    public CircuitBuilder gpi(double phi, int qubit) {
        return apply(GateType.GPI.gate(phi), qubit);
    }

    /** Adds IonQ's GPI gate, with a symbolic argument. */
    public CircuitBuilder gpi(Expr phi, int qubit) {
        return apply(GateType.GPI.gate(phi), qubit);
    }

    /** Adds IonQ's GPI2 gate. */
    public CircuitBuilder gpi2(double phi, int qubit) {
        return apply(GateType.GPI2.gate(phi), qubit);
    }

    /** Adds IonQ's GPI2 gate, with a symbolic argument. */
    public CircuitBuilder gpi2(Expr phi, int qubit) {
        return apply(GateType.GPI2.gate(phi), qubit);
    }

    /** Adds controlled Y. */
    public CircuitBuilder cy(int control, int target) {
        return apply(GateType.CY.gate(), control, target);
    }

    /** Adds controlled H. */
    public CircuitBuilder ch(int control, int target) {
        return apply(GateType.CH.gate(), control, target);
    }

    /** Adds controlled SX. */
    public CircuitBuilder csx(int control, int target) {
        return apply(GateType.CSX.gate(), control, target);
    }

    /** Adds a controlled rotation about X. */
    public CircuitBuilder crx(double angle, int control, int target) {
        return apply(GateType.CRX.gate(angle), control, target);
    }

    /** Adds a controlled rotation about X, with a symbolic argument. */
    public CircuitBuilder crx(Expr angle, int control, int target) {
        return apply(GateType.CRX.gate(angle), control, target);
    }

    /** Adds a controlled rotation about Y. */
    public CircuitBuilder cry(double angle, int control, int target) {
        return apply(GateType.CRY.gate(angle), control, target);
    }

    /** Adds a controlled rotation about Y, with a symbolic argument. */
    public CircuitBuilder cry(Expr angle, int control, int target) {
        return apply(GateType.CRY.gate(angle), control, target);
    }

    /** Adds a controlled rotation about Z. */
    public CircuitBuilder crz(double angle, int control, int target) {
        return apply(GateType.CRZ.gate(angle), control, target);
    }

    /** Adds a controlled rotation about Z, with a symbolic argument. */
    public CircuitBuilder crz(Expr angle, int control, int target) {
        return apply(GateType.CRZ.gate(angle), control, target);
    }

    /** Adds the controlled phase gate under its older name. */
    public CircuitBuilder cu1(double angle, int control, int target) {
        return apply(GateType.CU1.gate(angle), control, target);
    }

    /** Adds the controlled phase gate under its older name, with a symbolic argument. */
    public CircuitBuilder cu1(Expr angle, int control, int target) {
        return apply(GateType.CU1.gate(angle), control, target);
    }

    /** Adds controlled {@link GateType#U}. */
    public CircuitBuilder cu3(double theta, double phi, double lambda, int control, int target) {
        return apply(GateType.CU3.gate(theta, phi, lambda), control, target);
    }

    /** Adds controlled {@link GateType#U}, with symbolic arguments. */
    public CircuitBuilder cu3(Expr theta, Expr phi, Expr lambda, int control, int target) {
        return apply(GateType.CU3.gate(theta, phi, lambda), control, target);
    }

    /** Adds controlled e^(iγ)·{@link GateType#U}. */
    public CircuitBuilder cu(double theta, double phi, double lambda, double gamma, int control, int target) {
        return apply(GateType.CU.gate(theta, phi, lambda, gamma), control, target);
    }

    /** Adds controlled e^(iγ)·{@link GateType#U}, with symbolic arguments. */
    public CircuitBuilder cu(Expr theta, Expr phi, Expr lambda, Expr gamma, int control, int target) {
        return apply(GateType.CU.gate(theta, phi, lambda, gamma), control, target);
    }

    /** Adds iSWAP. */
    public CircuitBuilder iswap(int first, int second) {
        return apply(GateType.ISWAP.gate(), first, second);
    }

    /** Adds IBM's echoed cross-resonance gate. */
    public CircuitBuilder ecr(int first, int second) {
        return apply(GateType.ECR.gate(), first, second);
    }

    /** Adds a rotation about X⊗X. */
    public CircuitBuilder rxx(double angle, int first, int second) {
        return apply(GateType.RXX.gate(angle), first, second);
    }

    /** Adds a rotation about X⊗X, with a symbolic argument. */
    public CircuitBuilder rxx(Expr angle, int first, int second) {
        return apply(GateType.RXX.gate(angle), first, second);
    }

    /** Adds a rotation about Y⊗Y. */
    public CircuitBuilder ryy(double angle, int first, int second) {
        return apply(GateType.RYY.gate(angle), first, second);
    }

    /** Adds a rotation about Y⊗Y, with a symbolic argument. */
    public CircuitBuilder ryy(Expr angle, int first, int second) {
        return apply(GateType.RYY.gate(angle), first, second);
    }

    /** Adds a rotation about Z⊗Z under IonQ's name. */
    public CircuitBuilder zz(double angle, int first, int second) {
        return apply(GateType.ZZ.gate(angle), first, second);
    }

    /** Adds a rotation about Z⊗Z under IonQ's name, with a symbolic argument. */
    public CircuitBuilder zz(Expr angle, int first, int second) {
        return apply(GateType.ZZ.gate(angle), first, second);
    }

    /** Adds IonQ's Mølmer–Sørensen gate. */
    public CircuitBuilder ms(double phiA, double phiB, double theta, int first, int second) {
        return apply(GateType.MS.gate(phiA, phiB, theta), first, second);
    }

    /** Adds IonQ's Mølmer–Sørensen gate, with symbolic arguments. */
    public CircuitBuilder ms(Expr phiA, Expr phiB, Expr theta, int first, int second) {
        return apply(GateType.MS.gate(phiA, phiB, theta), first, second);
    }

    /** Adds the Fredkin gate. */
    public CircuitBuilder cswap(int control, int first, int second) {
        return apply(GateType.CSWAP.gate(), control, first, second);
    }

    /** Adds the Toffoli gate up to relative phases. */
    public CircuitBuilder rccx(int first, int second, int target) {
        return apply(GateType.RCCX.gate(), first, second, target);
    }

    /** Adds X with three controls. */
    public CircuitBuilder c3x(int first, int second, int third, int target) {
        return apply(GateType.C3X.gate(), first, second, third, target);
    }

    /** Adds SX with three controls. */
    public CircuitBuilder c3sqrtx(int first, int second, int third, int target) {
        return apply(GateType.C3SQRTX.gate(), first, second, third, target);
    }

    /** Adds X with three controls, up to relative phases. */
    public CircuitBuilder rc3x(int first, int second, int third, int target) {
        return apply(GateType.RC3X.gate(), first, second, third, target);
    }

    /** Adds X with four controls. */
    public CircuitBuilder c4x(int first, int second, int third, int fourth, int target) {
        return apply(GateType.C4X.gate(), first, second, third, fourth, target);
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

    /** Leaves a qubit idle for a time. */
    public CircuitBuilder delay(Duration time, int qubit) {
        return delay((double) time.toSeconds() + time.toNanosPart() / 1e9, Operation.Delay.Unit.SECONDS, qubit);
    }

    /** Leaves a qubit idle for some seconds, or for some of the device's samples. */
    public CircuitBuilder delay(double duration, Operation.Delay.Unit unit, int qubit) {
        return add(new Operation.Delay(qubit, duration, unit));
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
