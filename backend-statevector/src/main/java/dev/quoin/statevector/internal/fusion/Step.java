package dev.quoin.statevector.internal.fusion;

import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A matrix to apply wherever the qubits in {@code controlMask} have the values in {@code controlValue}. With no targets
 * it is a single factor, which is how diagonal gates are kept.
 *
 * @param matrix row-major, real and imaginary parts alternating; the first target is its lowest bit
 * @param readings what a gradient reads here; only a step on one or two qubits with no controls may have any before it is fused
 */
@SuppressWarnings("ArrayRecordComponent")
public record Step(
        Kind kind, int[] targets, long controlMask, long controlValue, double[] matrix, List<Reading> readings)
        implements Serializable {
    /** {@link Fusion} makes the two cheap kinds. */
    public enum Kind {
        MATRIX,
        /** A real rotation of one qubit, given by its tangent. */
        ROTATION,
        /** A factor of size 1 or less where at most two qubits are all 1. */
        PHASE
    }

    private static final int[] NONE = {};

    /** A step that is a matrix. */
    public Step(int[] targets, long controlMask, long controlValue, double[] matrix) {
        this(Kind.MATRIX, targets, controlMask, controlValue, matrix, List.of());
    }

    static Step rotation(int qubit, double tangent, List<Reading> readings) {
        return new Step(Kind.ROTATION, new int[] {qubit}, 0, 0, new double[] {tangent}, readings);
    }

    static Step phase(long mask, double re, double im) {
        return new Step(Kind.PHASE, NONE, mask, mask, new double[] {re, im}, List.of());
    }

    /** The same step with these readings. */
    public Step reading(List<Reading> wanted) {
        return new Step(kind, targets, controlMask, controlValue, matrix, wanted);
    }

    /** The same step on other qubits. */
    public Step on(int[] otherTargets, long otherMask, long otherValue) {
        return new Step(kind, otherTargets, otherMask, otherValue, matrix, readings);
    }

    /** This one-qubit matrix and then another, as one. */
    Step then(Step later) {
        List<Reading> all = later.readings.isEmpty() ? readings : new ArrayList<>(readings);
        later.readings.forEach(reading -> all.add(reading.before(matrix)));
        return new Step(kind, targets, 0, 0, GateMatrices.times(later.matrix, matrix), all);
    }

    /** Keeps the amplitudes in which the qubits of {@code mask} all have a value, and multiplies them by a factor. */
    public static Step projection(long mask, int value, double factor) {
        int[] targets = BitSet.valueOf(new long[] {mask}).stream().toArray();
        double[] matrix = new double[2 << (2 * targets.length)];
        matrix[value * (matrix.length - 2)] = factor;
        return new Step(targets, 0, 0, matrix);
    }

    /** The adjoint of a step that is a matrix. */
    public Step adjoint() {
        return new Step(
                targets, controlMask, controlValue, Matrix.of(matrix).adjoint().toArray());
    }

    /** An inlined, constant gate. A swap is three flips, which controls apply to cheaply. */
    public static List<Step> of(Operation.Apply gate) {
        int[] qubits = array(gate.qubits());
        if (qubits.length <= 2) {
            return List.of(new Step(qubits, 0, 0, gate.gate().matrix().toArray()));
        }
        List<Boolean> controls = gate.gate().controls();
        long mask = mask(Arrays.copyOf(qubits, controls.size()));
        long value = mask(IntStream.range(0, controls.size())
                .filter(controls::get)
                .map(i -> qubits[i])
                .toArray());
        int[] targets = Arrays.copyOfRange(qubits, controls.size(), qubits.length);
        if (!gate.gate().base().is(GateType.SWAP)) {
            return List.of(
                    new Step(targets, mask, value, gate.gate().base().matrix().toArray()));
        }
        return IntStream.of(0, 1, 0)
                .mapToObj(i -> new Step(
                        new int[] {targets[i]},
                        mask | (1L << targets[1 - i]),
                        value | (1L << targets[1 - i]),
                        GateType.X.gate().matrix().toArray()))
                .toList();
    }

    /** Some qubits as an array. */
    public static int[] array(List<Integer> qubits) {
        int[] array = new int[qubits.size()];
        Arrays.setAll(array, qubits::get);
        return array;
    }

    /** A bit for each of some qubits. */
    public static long mask(int[] qubits) {
        long mask = 0;
        for (int qubit : qubits) {
            mask |= 1L << qubit;
        }
        return mask;
    }

    /** A bit for each of its targets. */
    public long targetMask() {
        return mask(targets);
    }
}
