package dev.quoin.verify.internal;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.Layout;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import dev.quoin.internal.math.Dense;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Operations on just the wires that matter, numbered so that the compared qubits enter on the first. The rest start in |0⟩. */
public final class WireMap {
    /** The user's numbers for the compared qubits. */
    final List<Integer> qubits;

    final int[] outputs;
    final int wires;
    final List<Operation> operations = new ArrayList<>();

    /** The operations as they were given, but for their wires. */
    private final List<Operation> written;

    /** Renumbers some of a circuit's operations, for a comparison of these qubits. */
    public WireMap(ComparedCircuit subject, List<Integer> qubits, List<Operation> given) {
        this(
                qubits,
                qubits.stream().map(subject.inputs::get).toList(),
                qubits.stream().map(subject.outputs::get).toList(),
                given);
    }

    private WireMap(List<Integer> qubits, List<Integer> inputs, List<Integer> ends, List<Operation> given) {
        this.qubits = qubits;
        Map<Integer, Integer> numbers = new HashMap<>();
        IntUnaryOperator number = wire -> numbers.computeIfAbsent(wire, key -> numbers.size());
        inputs.forEach(wire -> numbers.putIfAbsent(wire, numbers.size()));
        outputs = ends.stream().mapToInt(number::applyAsInt).toArray();
        written = given.stream().map(operation -> operation.mapQubits(number)).toList();
        // Runs of one-qubit gates are multiplied out: they can be very long, and may be Clifford only as a whole.
        Map<Integer, Matrix> runs = new TreeMap<>();
        IntConsumer flush = wire -> Optional.ofNullable(runs.remove(wire))
                .ifPresent(run -> operations.add(Gate.of("run", run).on(wire)));
        for (Operation operation : written) {
            if (operation instanceof Operation.Apply apply
                    && apply.qubits().size() == 1
                    && apply.gate().isConstant()) {
                runs.merge(apply.qubits().get(0), apply.gate().matrix(), (earlier, later) -> later.times(earlier));
            } else {
                operation.qubits().forEach(flush::accept);
                operations.add(operation);
            }
        }
        List.copyOf(runs.keySet()).forEach(flush::accept);
        wires = numbers.size();
    }

    /** The same map for an equal circuit, whose layout may say that the wires end in another order. */
    WireMap rewritten(UnaryOperator<Circuit> rewrite) {
        Circuit changed = rewrite.apply(Circuit.builder(wires).addAll(written).build());
        Layout layout = changed.layout().orElseGet(() -> Layout.identity(wires));
        return new WireMap(
                qubits,
                layout.initial().subList(0, width()),
                Arrays.stream(outputs).mapToObj(layout.last()::get).toList(),
                changed.operations());
    }

    /** The number of wires that it acts on. */
    public int wires() {
        return wires;
    }

    int width() {
        return outputs.length;
    }

    /** Multiplications in one pass over the operations with one state. */
    double work() {
        return Math.scalb(operations.size() + 1.0, wires);
    }

    /**
     * A state at the end of the circuit.
     *
     * @param clean the amplitudes of the compared qubits where every other wire is 0
     * @param leak the amplitudes of all wires where some other wire is not; empty if there are no others
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Output(double[] clean, double[] leak) {}

    /** What the gates make of a state of the compared qubits. */
    Output apply(double[] state) {
        double[] all = Arrays.copyOf(state, 2 << wires);
        operations.forEach(operation ->
                apply(((Operation.Apply) operation).gate(), operation.qubits(), UnaryOperator.identity(), all));
        double[] clean = new double[state.length];
        for (int i = 0; i < clean.length / 2; i++) {
            int at = 2 * output(i);
            System.arraycopy(all, at, clean, 2 * i, 2);
            Arrays.fill(all, at, at + 2, 0);
        }
        return new Output(clean, wires == width() ? new double[0] : all);
    }

    /** The adjoint of {@link #apply(double[])}. */
    double[] applyAdjoint(Output state) {
        double[] all = Arrays.copyOf(state.leak, 2 << wires);
        for (int i = 0; i < state.clean.length / 2; i++) {
            System.arraycopy(state.clean, 2 * i, all, 2 * output(i), 2);
        }
        for (int i = operations.size() - 1; i >= 0; i--) {
            apply(
                    ((Operation.Apply) operations.get(i)).gate(),
                    operations.get(i).qubits(),
                    Matrix::adjoint,
                    all);
        }
        return Arrays.copyOf(all, state.clean.length);
    }

    private int output(int index) {
        int spread = 0;
        for (int k = 0; k < outputs.length; k++) {
            spread |= ((index >> k) & 1) << outputs[k];
        }
        return spread;
    }

    /** Applies a gate to a state, with {@code change} made to the matrix under its controls. */
    static void apply(Gate gate, List<Integer> wires, UnaryOperator<Matrix> change, double[] state) {
        List<Boolean> controls = gate.controls();
        int mask =
                IntStream.range(0, controls.size()).map(i -> 1 << wires.get(i)).sum();
        int value = IntStream.range(0, controls.size())
                .filter(controls::get)
                .map(i -> 1 << wires.get(i))
                .sum();

        Dense.apply(
                state,
                change.apply(gate.base().matrix()).toArray(),
                wires.stream().skip(controls.size()).mapToInt(wire -> wire).toArray(),
                mask,
                value);
    }

    /** A basis state of the compared qubits, in words. */
    String describe(int index) {
        List<Integer> ones = IntStream.range(0, width())
                .filter(k -> ((index >> k) & 1) != 0)
                .mapToObj(qubits::get)
                .toList();
        return ones.isEmpty() ? "the input with all qubits 0" : "the input with only qubit(s) " + ones + " set";
    }
}
