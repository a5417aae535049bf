package dev.quoin.verify.internal;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Layout;
import dev.quoin.circuit.internal.TerminalMeasurements;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Which of a wider circuit's qubits stand for a narrower one's. The others must start and end in |0⟩. */
public final class ExtraQubits {
    private ExtraQubits() {}

    /** The number of qubits before any compiling. */
    public static int width(Circuit circuit) {
        return layout(circuit).initial().size();
    }

    private static Layout layout(Circuit circuit) {
        return circuit.layout().orElseGet(() -> Layout.identity(circuit.qubits()));
    }

    /** The wider circuit with a layout of just the shared qubits, for each likely choice of those. */
    public static List<Circuit> choices(Circuit wide, Circuit narrow) {
        Layout layout = layout(wide);
        return Stream.of(byName(wide, narrow), Layout.identity(width(narrow)).last(), inUse(wide, narrow))
                .filter(qubits -> qubits.size() == width(narrow))
                .distinct()
                .map(qubits -> wide.toBuilder()
                        .layout(new Layout(
                                qubits.stream().map(layout.initial()::get).toList(),
                                qubits.stream().map(layout.last()::get).toList()))
                        .build())
                .toList();
    }

    private static List<Integer> byName(Circuit wide, Circuit narrow) {
        return wide.layout().isPresent() || narrow.layout().isPresent()
                ? List.of()
                : narrow.quantumRegisters().stream()
                        .flatMap(own -> wide.quantumRegisters().stream()
                                .filter(register -> register.name().equals(own.name()))
                                .flatMap(register -> register.indices().stream().limit(own.size())))
                        .toList();
    }

    /** Where measurements say which qubit gives which bit, idle qubits may lie anywhere among the others. */
    private static List<Integer> inUse(Circuit wide, Circuit narrow) {
        Set<Integer> used = new TreeSet<>();
        if (wide.hasMeasurement()
                && narrow.hasMeasurement()
                && !wide.isPhysical()
                && wide.layout().isEmpty()) {
            wide.operations().stream()
                    .filter(operation -> !TerminalMeasurements.isIdle(operation))
                    .forEach(operation -> used.addAll(operation.qubits()));
        }
        return List.copyOf(used);
    }
}
