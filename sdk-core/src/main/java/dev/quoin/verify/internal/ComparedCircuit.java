package dev.quoin.verify.internal;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Layout;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.internal.OutcomeKeys;
import dev.quoin.circuit.internal.TerminalMeasurements;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A circuit under comparison: its operations, and where the user's qubits enter and leave it. */
public final class ComparedCircuit {
    final List<Operation> operations;
    final List<Integer> inputs;
    final List<Integer> outputs;
    /** The circuit's bits that make up an outcome, lowest first. */
    public final List<Integer> keyBits;

    private final boolean physical;
    private final TerminalMeasurements terminal;
    private final BitSet gated = new BitSet();
    private final BitSet used = new BitSet();

    /** The circuit as it is written. */
    public static ComparedCircuit of(Circuit circuit) {
        return new ComparedCircuit(circuit, false);
    }

    /** The circuit with each SWAP as a renaming of wires, so that a measurement before it can count as final. */
    public static ComparedCircuit withSwapsAbsorbed(Circuit circuit) {
        return new ComparedCircuit(circuit, true);
    }

    private ComparedCircuit(Circuit given, boolean absorbSwaps) {
        Circuit circuit = given.measured().inline();
        Layout layout = circuit.layout().orElseGet(() -> Layout.identity(circuit.qubits()));
        physical = circuit.isPhysical();
        inputs = layout.initial();
        outputs = new ArrayList<>(layout.last());
        keyBits = OutcomeKeys.bits(circuit);
        List<Operation> written = TerminalMeasurements.withoutInitialResets(circuit.operations().stream()
                .filter(operation -> !(operation instanceof Operation.Barrier || operation instanceof Operation.Delay))
                .toList());
        operations = absorbSwaps ? withoutSwaps(written, circuit.qubits()) : written;
        terminal = TerminalMeasurements.of(operations);
        terminal.body().forEach(operation -> operation.qubits().forEach(gated::set));
        operations.forEach(operation -> operation.qubits().forEach(used::set));
    }

    private List<Operation> withoutSwaps(List<Operation> written, int qubits) {
        List<Integer> wires = new ArrayList<>(Layout.identity(qubits).last());
        List<Operation> kept = new ArrayList<>();
        for (Operation operation : written) {
            if (operation instanceof Operation.Apply apply && apply.gate().is(GateType.SWAP)) {
                Collections.swap(wires, apply.qubits().get(0), apply.qubits().get(1));
            } else {
                kept.add(operation.mapQubits(wires::get));
            }
        }
        outputs.replaceAll(wires::get);
        return kept;
    }

    /** Whether it is on a device's own qubits, as a compiled circuit is. */
    public boolean isPhysical() {
        return physical;
    }

    /** The number of the user's qubits. */
    public int width() {
        return inputs.size();
    }

    /** The operations before the terminal measurements. */
    public List<Operation> body() {
        return terminal.body();
    }

    /** Whether it is gates that read no bits, and then measurements. */
    public boolean isUnitary() {
        return terminal.body().stream()
                        .allMatch(operation -> operation instanceof Operation.Apply
                                && operation.bitsRead().isEmpty())
                && terminal.measurements().stream().allMatch(Operation.Measure.class::isInstance);
    }

    /** Whether anything happens to one of the user's qubits. */
    public boolean uses(int qubit) {
        return used.get(inputs.get(qubit)) || moves(qubit);
    }

    /** Whether anything but a final measurement happens to it. */
    public boolean changes(int qubit) {
        return gated.get(inputs.get(qubit)) || moves(qubit);
    }

    private boolean moves(int qubit) {
        return !inputs.get(qubit).equals(outputs.get(qubit));
    }

    /** The wire that each bit of an outcome finally comes from, or −1. */
    private List<Integer> sources() {
        Map<Integer, Integer> wires = new HashMap<>();
        terminal.measurements().stream()
                .map(Operation.Measure.class::cast)
                .forEach(measure -> wires.put(measure.bit(), measure.qubit()));
        return keyBits.stream().map(bit -> wires.getOrDefault(bit, -1)).toList();
    }

    /** Renames its outputs so that each bit measures the same qubit as in {@code other}. False if no renaming does. */
    public boolean alignWith(ComparedCircuit other) {
        List<Integer> mine = sources();
        List<Integer> wanted =
                other.sources().stream().map(other.outputs::indexOf).toList();
        List<Integer> renamed = new ArrayList<>(outputs);
        for (int bit = 0; bit < mine.size(); bit++) {
            if (wanted.get(bit) >= 0 && renamed.contains(mine.get(bit))) {
                Collections.swap(renamed, wanted.get(bit), renamed.indexOf(mine.get(bit)));
            }
        }
        List<Integer> theirs = other.sources();
        boolean aligned = IntStream.range(0, mine.size())
                .allMatch(bit -> wanted.get(bit) < 0
                        ? mine.get(bit) < 0 && theirs.get(bit) < 0
                        : renamed.get(wanted.get(bit)).equals(mine.get(bit)));
        if (aligned) {
            Collections.copy(outputs, renamed);
        }
        return aligned;
    }
}
