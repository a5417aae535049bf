package dev.quoin.mitigation.internal.circuits;

import dev.quoin.backend.UnsupportedRequestException;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.Register;
import dev.quoin.circuit.internal.OutcomeKeys;
import dev.quoin.circuit.internal.TerminalMeasurements;
import dev.quoin.compile.Compilation;
import dev.quoin.compile.internal.device.DeviceFit;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A circuit as it was compiled, with its final measurements set apart.
 *
 * @param compilation how it was compiled, if it was
 * @param whole the whole of it
 * @param body what comes before those measurements
 * @param ending the measurements, with whatever classical work follows them
 */
public record PlacedCircuit(
        Optional<Compilation> compilation, Circuit whole, List<Operation> body, List<Operation> ending) {
    /** The circuit as it is measured for its counts. */
    public static PlacedCircuit counting(Circuit circuit, DeviceGates device) {
        Circuit measured = DeviceFit.measured(circuit, device.target());
        Optional<Compilation> compilation = device.compile(measured);
        Circuit whole = compilation.map(Compilation::circuit).orElseGet(measured::inline);
        TerminalMeasurements terminal = TerminalMeasurements.withinBarriers(whole.operations());
        return new PlacedCircuit(compilation, whole, terminal.body(), terminal.measurements());
    }

    /**
     * The circuit with these qubits measured in place of its own final measurements, in order, into the leftmost bits
     * of a key.
     */
    public static PlacedCircuit observing(Circuit circuit, List<Integer> qubits, DeviceGates device) {
        TerminalMeasurements terminal = TerminalMeasurements.forObservables(circuit.operations(), circuit.operations());
        if (terminal.measurements().stream().anyMatch(Operation.ReadoutError.class::isInstance)) {
            throw new UnsupportedRequestException(
                    "an estimator cannot keep the readout errors that are written in the circuit; put them in a noise model");
        }
        CircuitBuilder builder = circuit.withOperations(terminal.body()).toBuilder();
        Register bits = builder.addBits("observed qubits", qubits.size());
        for (int i = 0; i < qubits.size(); i++) {
            int qubit = qubits.get(i);
            builder.measure(
                    circuit.layout().map(layout -> layout.last().get(qubit)).orElse(qubit), bits.get(i));
        }
        Optional<Compilation> compilation = device.compile(builder.build());
        Circuit whole = compilation
                .map(Compilation::circuit)
                .orElseGet(() -> builder.build().inline());
        List<Operation> body = new ArrayList<>();
        Map<Integer, Operation> ending = new TreeMap<>();
        for (Operation operation : whole.operations()) {
            if (operation instanceof Operation.Measure measure && bits.indices().contains(measure.bit())) {
                ending.put(measure.bit(), measure);
            } else {
                body.add(operation);
            }
        }
        return new PlacedCircuit(compilation, whole, body, List.copyOf(ending.values()));
    }

    /** The device's qubits that the final measurements read, in order. */
    public List<Integer> measuredQubits() {
        return ending.stream()
                .filter(Operation.Measure.class::isInstance)
                .map(measure -> measure.qubits().get(0))
                .distinct()
                .toList();
    }

    /**
     * For each bit of a key, the index of the measured qubit that it holds. It is −1 for a bit that cannot be corrected, because
     * it was computed, or something else depends on it.
     */
    public List<Integer> columns() {
        List<Integer> qubits = measuredQubits();
        Map<Integer, Integer> columns = new HashMap<>();
        for (Operation operation : ending) {
            if (operation instanceof Operation.Measure measure) {
                columns.put(measure.bit(), qubits.indexOf(measure.qubit()));
            } else if (operation instanceof Operation.Assign) {
                columns.keySet().removeAll(operation.bitsRead());
                columns.keySet().removeAll(operation.bitsWritten());
            }
        }
        return OutcomeKeys.bits(whole).stream()
                .map(bit -> columns.getOrDefault(bit, -1))
                .toList();
    }

    /** The circuit with another body. */
    public Circuit with(List<Operation> otherBody) {
        return whole.withOperations(
                Stream.concat(otherBody.stream(), ending.stream()).toList());
    }

    /** X on each of the measured qubits that is chosen. */
    public List<Operation> flips(BitSet chosen) {
        List<Integer> qubits = measuredQubits();
        return chosen.stream()
                .<Operation>mapToObj(i -> GateType.X.gate().on(qubits.get(i)))
                .toList();
    }

    /** The circuit that only prepares a bit string on the measured qubits, and reads it. */
    public Circuit calibration(BitSet prepared) {
        List<Integer> qubits = measuredQubits();
        CircuitBuilder builder = Circuit.builder(whole.qubits(), qubits.size()).addAll(flips(prepared));
        IntStream.range(0, qubits.size()).forEach(i -> builder.measure(qubits.get(i), i));
        return builder.build();
    }
}
