package dev.quoin.remote.mock.internal.ibm;

import static dev.quoin.remote.mock.internal.server.Http.require;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.remote.mock.internal.server.Http;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Reads Qiskit's QPY, versions 10 to 17, as far as IBM's devices can run it: the standard gates, with parameters, and measurements,
 * resets, barriers, delays and {@code if}. One instance reads one circuit, or one block of an {@code if}.
 */
final class QpyReader {
    private static final Map<String, String> GATES = Map.of("IGate", "id", "PhaseGate", "p", "CPhaseGate", "cp");
    private static final int MAX_WIDTH = 1 << 16;

    private record Value(char type, QpyInput data) {}

    private final QpyInput in;
    private final QpyAngles angles;
    private final IntUnaryOperator qubitAt;
    private final IntUnaryOperator bitAt;
    private final boolean nested;
    private final Map<String, List<Integer>> registers = new LinkedHashMap<>();
    private final List<Operation> operations = new ArrayList<>();
    private int qubits;
    private int bits;

    private QpyReader(QpyInput in, QpyAngles angles, IntUnaryOperator qubitAt, IntUnaryOperator bitAt, boolean nested) {
        this.in = in;
        this.angles = angles;
        this.qubitAt = qubitAt;
        this.bitAt = bitAt;
        this.nested = nested;
    }

    static List<LoadedCircuit> read(byte[] file) {
        QpyInput start = new QpyInput(file, 0);
        require(start.text(6).equals("QISKIT"), 400, "the circuit is not QPY");
        QpyInput in = new QpyInput(file, start.unsigned(1));
        require(
                in.version >= 10 && in.version <= 17,
                400,
                "QPY version " + in.version + " is not supported; 10 to 17 are");
        in.take(10);
        int count = in.unsigned(8);
        in.key();
        require(in.key() == 'q' && count > 0, 400, "the QPY data holds no circuits");
        in.take(in.version >= 16 ? 8L * count : 0);
        List<LoadedCircuit> circuits = new ArrayList<>();
        while (circuits.size() < count) {
            QpyReader reader = new QpyReader(in, new QpyAngles(), qubit -> qubit, bit -> bit, false).readCircuit();
            circuits.add(new LoadedCircuit(
                    Circuit.builder(reader.qubits, reader.bits)
                            .addAll(reader.operations)
                            .build(),
                    reader.angles.names,
                    reader.registers));
        }
        return circuits;
    }

    private QpyReader readCircuit() {
        int nameSize = in.unsigned(2);
        char phaseType = in.key();
        int phaseSize = in.unsigned(2);
        qubits = in.unsigned(4);
        bits = in.unsigned(4);
        require(qubits <= MAX_WIDTH && bits <= MAX_WIDTH, 400, "the circuit is wider than the device");
        int metadataSize = in.unsigned(8);
        int registerCount = in.unsigned(4);
        int instructions = in.unsigned(8);
        require(in.version < 12 || in.unsigned(4) == 0, 400, "this mock reads no classical variables or stretches");
        in.take(nameSize);
        // The global phase cannot be seen, but its symbols are among the circuit's parameters.
        QpyInput phase = in.slice(phaseSize);
        if (phaseType != 'f' && phaseType != 'i') {
            angles.read(phaseType, phase);
        }
        in.take(metadataSize);
        readRegisters(registerCount);
        require(in.version < 15 || in.unsigned(4) == 0, 400, "this mock reads no annotations");
        skipDefinitions();
        for (int i = 0; i < instructions; i++) {
            readInstruction();
        }
        require(in.unsigned(2) == 0, 400, "pulse gates are not supported by the target system");
        skipLayout();
        return this;
    }

    private void readRegisters(int count) {
        for (int i = 0; i < count; i++) {
            char kind = in.key();
            in.key();
            int size = in.unsigned(4);
            int nameSize = in.unsigned(2);
            boolean inCircuit = in.key() != 0;
            String name = in.text(nameSize);
            List<Integer> indices =
                    IntStream.range(0, size).mapToObj(bit -> (int) in.signed(8)).toList();
            if (kind == 'c' && inCircuit) {
                registers.put(name, indices);
            }
        }
    }

    /** The service does not expand a gate of the user's own; it refuses it by name. */
    private void skipDefinitions() {
        for (int count = in.unsigned(8); count > 0; count--) {
            int nameSize = in.unsigned(2);
            in.take(10);
            long definitionSize = in.unsigned(8);
            in.take(8);
            in.take(nameSize + definitionSize + in.unsigned(8));
        }
    }

    private void skipLayout() {
        boolean exists = in.key() != 0;
        long initial = in.signed(4);
        long mappings = Math.max(0, in.signed(4)) + Math.max(0, in.signed(4));
        int extraRegisters = in.unsigned(4);
        in.take(4);
        if (exists) {
            readRegisters(extraRegisters);
            for (long i = 0; i < initial; i++) {
                in.take(4);
                in.take(Math.max(0, in.signed(4)));
            }
            in.take(4 * mappings);
        }
    }

    private void readInstruction() {
        int nameSize = in.unsigned(2);
        int labelSize = in.unsigned(2);
        int valueCount = in.unsigned(2);
        int qubitCount = in.unsigned(4);
        int bitCount = in.unsigned(4);
        int conditionKind = in.unsigned(1);
        int subjectSize = in.unsigned(2);
        long wanted = in.signed(8);
        int controls = in.unsigned(4);
        boolean openControls = in.signed(4) != (1L << controls) - 1;
        String name = in.text(nameSize);
        in.take(labelSize);
        String subject = in.text(subjectSize);
        require(
                conditionKind <= 2 && !(controls > 0 && openControls),
                400,
                name + " with annotations or open controls is not supported by the target system");
        QpyConditions conditions = new QpyConditions(bitAt, registers);
        Expr condition = conditionKind == 0
                ? Expr.of(true)
                : conditionKind == 1 ? conditions.equality(subject, wanted) : conditions.expression(value().data);
        List<Integer> onQubits = operands(qubitCount, qubits, qubitAt);
        List<Integer> onBits = operands(bitCount, bits, bitAt);
        List<Value> values =
                IntStream.range(0, valueCount).mapToObj(i -> value()).toList();
        if (name.equals("IfElseOp") && values.size() == 2) {
            require(!nested, 400, "if_else is not supported inside a condition");
            operations.add(new Operation.If(
                    condition, block(values.get(0), onQubits, onBits), block(values.get(1), onQubits, onBits)));
        } else {
            Operation operation = operation(name, onQubits, onBits, values);
            operations.add(conditionKind == 0 ? operation : new Operation.If(condition, List.of(operation), List.of()));
        }
    }

    private Value value() {
        return new Value(in.key(), in.slice(in.unsigned(8)));
    }

    private List<Integer> operands(int count, int limit, IntUnaryOperator outer) {
        List<Integer> operands = new ArrayList<>();
        while (operands.size() < count) {
            in.key();
            int index = in.unsigned(4);
            require(index < limit, 400, "an instruction's operand is outside its circuit");
            operands.add(outer.applyAsInt(index));
        }
        return operands;
    }

    private List<Operation> block(Value value, List<Integer> onQubits, List<Integer> onBits) {
        return value.type == 'z'
                ? List.of()
                : new QpyReader(value.data, angles, lookUp(onQubits), lookUp(onBits), true).readCircuit().operations;
    }

    private static IntUnaryOperator lookUp(List<Integer> outer) {
        return index -> {
            require(index < outer.size(), 400, "a block is wider than its instruction");
            return outer.get(index);
        };
    }

    private Operation operation(String name, List<Integer> onQubits, List<Integer> onBits, List<Value> values) {
        if (name.equals("Barrier")) {
            return new Operation.Barrier(onQubits);
        } else if (name.matches("Measure|measure_\\d.*") && onQubits.size() == 1 && onBits.size() == 1) {
            return new Operation.Measure(onQubits.get(0), onBits.get(0));
        } else if (name.equals("Reset") && onQubits.size() == 1) {
            return new Operation.Reset(onQubits.get(0));
        } else if (name.equals("Delay") && onQubits.size() == 1 && values.size() == 1) {
            // QPY does not keep a delay's unit, and Qiskit reads it back in dt.
            Expr duration = angles.read(values.get(0).type, values.get(0).data);
            require(duration.isConstant(), 400, "this mock takes no delay with a parameter");
            return new Operation.Delay(onQubits.get(0), duration.value(), Operation.Delay.Unit.DT);
        }
        GateType type = GateType.named(
                        GATES.getOrDefault(name, name.replaceFirst("Gate$", "").toLowerCase(Locale.ROOT)))
                .filter(known -> name.endsWith("Gate"))
                .orElseThrow(() -> new Http.Refusal(
                        400, name + " on qubits " + onQubits + " is not supported by the target system"));
        return new Operation.Apply(
                new Gate.Standard(
                        type,
                        values.stream()
                                .map(value -> angles.read(value.type, value.data))
                                .toList()),
                onQubits);
    }
}
