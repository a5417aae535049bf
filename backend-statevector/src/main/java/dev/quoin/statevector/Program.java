package dev.quoin.statevector;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.Register;
import dev.quoin.internal.analysis.Ending;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** A circuit as a flat list of instructions on its active qubits, and a tail of measurements that are read off the end. */
final class Program {
    sealed interface Instruction {}

    /** Constant gates, which are fused and scheduled once. */
    record Gates(List<Operation.Apply> gates) implements Instruction {}

    /** A gate whose angle depends on classical bits. */
    record LateGate(Operation.Apply gate) implements Instruction {}

    /** One of some operators acts, at random. A measurement stores which in {@code bit}, which is otherwise −1. */
    record Split(List<Matrix> operators, List<Integer> qubits, int bit) implements Instruction {}

    record Store(Operation.Assign assignment) implements Instruction {}

    /** Goes to {@code target} unless the condition holds. */
    record Jump(Expr condition, int target) implements Instruction {}

    /** The head of a loop, which leaves for {@code exit}. */
    record Loop(Expr condition, int limit, int exit) implements Instruction {}

    static final List<Matrix> MEASURE = List.of(Matrix.of(1, 0, 0, 0, 0, 0, 0, 0), Matrix.of(0, 0, 0, 0, 0, 0, 1, 0));
    static final List<Matrix> RESET = List.of(MEASURE.get(0), Matrix.of(0, 0, 1, 0, 0, 0, 0, 0));

    final List<Instruction> instructions = new ArrayList<>();

    private final int[] places;
    private final List<Operation> tail;
    private final List<Operation.Apply> gates = new ArrayList<>();
    private int active;

    Program(Circuit circuit) {
        places = new int[circuit.qubits()];
        Arrays.fill(places, -1);
        circuit.forEach(operation -> {
            if (operation instanceof Operation.Noise
                    || (operation instanceof Operation.Apply apply && !isIdle(apply))) {
                operation.qubits().forEach(qubit -> places[qubit] = 0);
            }
        });
        Arrays.setAll(places, qubit -> places[qubit] < 0 ? -1 : active++);
        Ending ending = Ending.of(Ending.withoutInitialResets(circuit.operations().stream()
                .filter(operation -> !isIdle(operation))
                .toList()));
        tail = ending.tail();
        addAll(ending.body());
    }

    private static boolean isIdle(Operation operation) {
        return operation instanceof Operation.Apply apply
                ? apply.gate().is(GateType.ID) || apply.gate().is(GateType.U0)
                : operation instanceof Operation.Barrier || operation instanceof Operation.Delay;
    }

    /** The number of qubits that anything acts on. The others stay |0⟩, and are not stored. */
    int qubits() {
        return active;
    }

    /** A circuit's qubit as the state's, or −1 if it is idle. */
    int place(int qubit) {
        return places[qubit];
    }

    boolean branches() {
        return instructions.stream().anyMatch(Split.class::isInstance);
    }

    /** The state's qubits that the tail measures. */
    long measuredMask() {
        return tail.stream()
                .flatMap(operation -> operation.qubits().stream())
                .filter(qubit -> places[qubit] >= 0)
                .mapToLong(qubit -> 1L << places[qubit])
                .reduce(0, (a, b) -> a | b);
    }

    /** Whether different outcomes of the tail's measurements always give different keys. */
    boolean hasDistinctKeys(Circuit circuit) {
        Set<Integer> unused = circuit.classicalRegisters().stream()
                .filter(register -> register.kind() == Register.Kind.BITS)
                .flatMap(register -> register.indices().stream())
                .collect(Collectors.toCollection(HashSet::new));
        return !branches()
                && tail.stream()
                        .allMatch(operation ->
                                operation instanceof Operation.Measure measure && unused.remove(measure.bit()));
    }

    /** The classical bits after the tail, when the state is found in basis state {@code index}. */
    BitSet finish(BitSet before, long index) {
        BitSet bits = (BitSet) before.clone();
        for (Operation operation : tail) {
            if (operation instanceof Operation.Measure measure) {
                bits.set(measure.bit(), places[measure.qubit()] >= 0 && ((index >>> places[measure.qubit()]) & 1) != 0);
            } else if (operation instanceof Operation.Assign assign) {
                assign.target().write(assign.value().given(bits), bits);
            }
        }
        return bits;
    }

    private void addAll(List<Operation> operations) {
        operations.stream().filter(operation -> !isIdle(operation)).forEach(this::add);
        flush();
    }

    private void flush() {
        if (!gates.isEmpty()) {
            instructions.add(new Gates(List.copyOf(gates)));
            gates.clear();
        }
    }

    private void add(Operation original) {
        Operation operation =
                active == places.length || !original.bodies().isEmpty() ? original : original.mapQubits(this::place);
        if (operation instanceof Operation.Apply apply && apply.gate().isConstant()) {
            gates.add(apply);
            return;
        }
        flush();
        if (operation instanceof Operation.Apply apply) {
            instructions.add(new LateGate(apply));
        } else if (operation instanceof Operation.Measure measure) {
            instructions.add(
                    measure.qubit() < 0
                            ? new Store(new Operation.Assign(Expr.bits(measure.bit()), Expr.of(false)))
                            : new Split(MEASURE, measure.qubits(), measure.bit()));
        } else if (operation instanceof Operation.Reset reset && reset.qubit() >= 0) {
            instructions.add(new Split(RESET, reset.qubits(), -1));
        } else if (operation instanceof Operation.Noise noise) {
            instructions.add(new Split(noise.channel().kraus(), noise.qubits(), -1));
        } else if (operation instanceof Operation.Assign assign) {
            instructions.add(new Store(assign));
        } else if (operation instanceof Operation.If choice) {
            int test = placeholder();
            addAll(choice.then());
            int skip = placeholder();
            instructions.set(test, new Jump(choice.condition(), instructions.size()));
            addAll(choice.otherwise());
            instructions.set(skip, new Jump(Expr.of(false), instructions.size()));
        } else if (operation instanceof Operation.While loop) {
            int head = placeholder();
            addAll(loop.body());
            instructions.add(new Jump(Expr.of(false), head));
            instructions.set(head, new Loop(loop.condition(), loop.limit(), instructions.size()));
        }
    }

    private int placeholder() {
        instructions.add(new Jump(Expr.of(false), -1));
        return instructions.size() - 1;
    }
}
