package dev.quoin.qasm.internal.write;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.QuoinException;
import dev.quoin.circuit.internal.OutcomeKeys;
import dev.quoin.circuit.internal.TerminalMeasurements;
import dev.quoin.qasm.Qasm;
import dev.quoin.qasm.internal.ToolGates;
import dev.quoin.qasm.internal.eval.Directives;
import dev.quoin.synthesis.internal.decompose.GateLowering;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes a circuit in Braket's dialect. */
public final class BraketWriter {
    /** Wider matrices are decomposed, as their text would be too long. */
    private static final int MAX_MATRIX_QUBITS = 3;

    private final Circuit circuit;
    private final GateLowering lowering = new GateLowering(ToolGates.BRAKET_NAMES.keySet());
    private final Map<String, String> parameters = new LinkedHashMap<>();
    private final ExprWriter expressions = new ExprWriter(
            Qasm.Version.V3,
            parameters,
            bits -> {
                throw lacks("angles that depend on measurements");
            },
            bits -> false);
    private final StringBuilder out = new StringBuilder("OPENQASM 3.0;\n");

    /** Prepares to write a circuit. */
    public BraketWriter(Circuit circuit) {
        // Other tools know nothing of a layout, so what it implies is written out.
        this.circuit = (circuit.layout().isPresent() ? circuit.measured() : circuit).inline();
    }

    private static QuoinException lacks(String what) {
        return new QuoinException("Braket's dialect has no " + what + "; write OpenQASM 3");
    }

    /** The text of the program. */
    public String write() {
        Set<String> reserved = new HashSet<>(ToolGates.BRAKET.keySet());
        reserved.addAll(List.of("b", "q"));
        NameAllocator names = new NameAllocator(Qasm.Version.V3, reserved);
        for (String parameter : circuit.parameters()) {
            String name = names.claim(parameter);
            parameters.put(parameter, name);
            out.append(name.equals(parameter) ? "" : Directives.nameLine(parameter) + "\n")
                    .append("input float " + name + ";\n");
        }
        List<Integer> bits = OutcomeKeys.bits(circuit);
        out.append(bits.isEmpty() ? "" : "bit[" + bits.size() + "] b;\n");
        out.append(circuit.isPhysical() || circuit.qubits() == 0 ? "" : "qubit[" + circuit.qubits() + "] q;\n");
        TerminalMeasurements terminal =
                TerminalMeasurements.of(TerminalMeasurements.withoutInitialResets(circuit.operations()));
        terminal.body().forEach(this::write);
        Set<Integer> measured = new HashSet<>();
        for (Operation operation : terminal.measurements()) {
            if (operation instanceof Operation.Measure measure) {
                int place = Collections.binarySearch(bits, measure.bit());
                if (place < 0 || !measured.add(measure.qubit())) {
                    throw lacks(place < 0 ? "variables outside the outcome" : "second measurement of a qubit");
                }
                out.append("b[" + place + "] = measure " + operands(measure.qubits()) + ";\n");
            } else if (!(operation instanceof Operation.Barrier)) {
                write(operation);
            }
        }
        return out.toString();
    }

    private void write(Operation operation) {
        if (operation instanceof Operation.Apply apply
                && apply.gate() instanceof Gate.Unitary unitary
                && unitary.qubits() > 0
                && unitary.qubits() <= MAX_MATRIX_QUBITS) {
            pragma("unitary", List.of(unitary.matrix()), operation);
        } else if (operation instanceof Operation.Apply apply) {
            lowering.lower(apply).forEach(this::gate);
        } else if (operation instanceof Operation.Noise noise) {
            pragma("noise kraus", noise.channel().kraus(), operation);
        } else if (operation instanceof Operation.Barrier) {
            out.append(operation.qubits().isEmpty() ? "" : "barrier " + operands(operation.qubits()) + ";\n");
        } else {
            throw lacks(
                    operation instanceof Operation.Measure
                            ? "measurement before the end"
                            : "'" + operation.name() + "'");
        }
    }

    private void gate(Operation.Apply apply) {
        Gate.Standard gate = (Gate.Standard) apply.gate();
        out.append(ToolGates.BRAKET_NAMES.get(gate.type()))
                .append(
                        gate.angles().isEmpty()
                                ? ""
                                : gate.angles().stream()
                                        .map(expressions::write)
                                        .collect(Collectors.joining(", ", "(", ")")))
                .append(' ')
                .append(operands(apply.qubits()))
                .append(";\n");
    }

    /** There the first qubit is the highest bit of a matrix's index. */
    private void pragma(String name, List<Matrix> matrices, Operation operation) {
        List<Integer> qubits = new ArrayList<>(operation.qubits());
        Collections.reverse(qubits);
        out.append("#pragma braket " + name
                + matrices.stream().map(BraketWriter::matrix).collect(Collectors.joining(", ", "(", ") "))
                + operands(qubits) + "\n");
    }

    private static String matrix(Matrix matrix) {
        return list(
                matrix.size(),
                row -> list(matrix.size(), column -> {
                    Complex entry = matrix.get(row, column);
                    return (entry.re()
                                    + (Math.abs(entry.im()) > 0
                                            ? (entry.im() < 0 ? " - " : " + ") + Math.abs(entry.im()) + "im"
                                            : ""))
                            .replace('E', 'e');
                }));
    }

    private static String list(int size, IntFunction<String> item) {
        return IntStream.range(0, size).mapToObj(item).collect(Collectors.joining(", ", "[", "]"));
    }

    private String operands(List<Integer> qubits) {
        return qubits.stream()
                .map(qubit -> circuit.isPhysical() ? "$" + qubit : "q[" + qubit + "]")
                .collect(Collectors.joining(", "));
    }
}
