package dev.quoin.statevector.internal.fusion;

import dev.quoin.circuit.Complex;
import dev.quoin.internal.math.Dense;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Holds back each qubit's one-qubit gates until something needs them done. A waiting X never stops a control or a phase. */
final class PendingGates {
    /** A rotation is scaled by 1/cos, so one that is nearly an X is taken as an X and a small rotation. */
    private static final double LEAST_COSINE = 1.0 / 256;

    private static final double[] IDENTITY = Dense.identity(2);
    private static final double[] X = {0, 0, 1, 0, 1, 0, 0, 0};

    private final List<Step> out = new ArrayList<>();
    private final double[][] waiting = new double[Long.SIZE][];

    /** Each qubit's readings, as they must be taken before its waiting gates. */
    private final Map<Integer, List<Reading>> readings = new HashMap<>();

    PendingGates() {
        Arrays.fill(waiting, IDENTITY);
    }

    void multiply(int qubit, double[] unitary) {
        if (!Arrays.equals(unitary, IDENTITY)) {
            waiting[qubit] = GateMatrices.times(unitary, waiting[qubit]);
        }
    }

    void read(int qubit, Reading reading) {
        readings.computeIfAbsent(qubit, key -> new ArrayList<>()).add(reading.before(waiting[qubit]));
    }

    /** A diagonal on two qubits is a constant plus the projectors on one being 1, on the other, and on both. */
    void readDiagonal(int[] pair, Reading reading) {
        long flipped = settle(Step.mask(pair));
        int flips = (int) ((flipped >> pair[0]) & 1) | (int) ((flipped >> pair[1]) & 1) << 1;
        double[] entries = new double[4];
        Arrays.setAll(entries, i -> reading.operator()[10 * (i ^ flips)]);
        readProjector(1L << pair[0], reading, entries[1] - entries[0]);
        readProjector(1L << pair[1], reading, entries[2] - entries[0]);
        readProjector(Step.mask(pair), reading, entries[3] - entries[2] - entries[1] + entries[0]);
    }

    private void readProjector(long mask, Reading reading, double weight) {
        out.add(Step.phase(mask, 1, 0).reading(List.of(new Reading(reading.slot(), new double[] {weight}))));
    }

    /** Whether no rotation is waiting. */
    boolean isIdle(int qubit) {
        double[] m = waiting[qubit];
        return Math.min(Math.abs(m[0]) + Math.abs(m[1]), Math.abs(m[2]) + Math.abs(m[3])) <= GateMatrices.ZERO;
    }

    double[] take(int qubit) {
        readNow(qubit);
        double[] matrix = waiting[qubit];
        waiting[qubit] = IDENTITY;
        return matrix;
    }

    void factor(double re, double im, long mask, long value) {
        if (GateMatrices.isOne(re, im)) {
            return;
        }
        long stored = value ^ settle(mask);
        if (Long.bitCount(mask) <= 2 && GateMatrices.isUnit(re, im)) {
            phase(re, im, mask, stored);
        } else if (Long.bitCount(mask) <= 2 && mask != 0 && stored == mask && re * re + im * im < 1) {
            out.add(Step.phase(mask, re, im));
        } else {
            out.add(new Step(new int[0], mask, stored, new double[] {re, im}));
        }
    }

    /** A phase where a qubit is 0 is one everywhere, undone where it is 1. */
    private void phase(double re, double im, long mask, long value) {
        long zero = Long.lowestOneBit(mask & ~value);
        if (zero != 0) {
            phase(re, im, mask ^ zero, value);
            phase(re, -im, mask, value | zero);
        } else if (!GateMatrices.isOne(re, im)) {
            out.add(Step.phase(mask, re, im));
        }
    }

    void emit(int[] targets, double[] matrix, long mask, long value) {
        long stored = value ^ settle(mask);
        long flipped = settle(Step.mask(targets));
        if (!Arrays.equals(matrix, X)) {
            flip(flipped);
        }
        out.add(new Step(targets, mask, stored, matrix));
    }

    List<Step> finish() {
        flip(settle(-1));
        return out;
    }

    private void flip(long qubits) {
        for (long rest = qubits; rest != 0; rest &= rest - 1) {
            int qubit = Long.numberOfTrailingZeros(rest);
            out.add(new Step(new int[] {qubit}, 0, 0, take(qubit)));
        }
    }

    /** Leaves at most an X waiting on each of some qubits, and returns those that have one. */
    @SuppressWarnings("ReferenceEquality") // The two constants mark a qubit as settled.
    private long settle(long qubits) {
        long flipped = 0;
        for (long rest = qubits; rest != 0; rest &= rest - 1) {
            int qubit = Long.numberOfTrailingZeros(rest);
            double[] m = waiting[qubit];
            if ((m != IDENTITY && m != X) || readings.containsKey(qubit)) {
                boolean flips = m[0] * m[0] + m[1] * m[1] < LEAST_COSINE * LEAST_COSINE;
                split(qubit, flips ? GateMatrices.times(X, m) : m);
                waiting[qubit] = flips ? X : IDENTITY;
            }
            flipped |= waiting[qubit] == X ? 1L << qubit : 0;
        }
        return flipped;
    }

    /** A unitary is a phase, a Y rotation, and a phase on each of the two values. */
    private void split(int qubit, double[] m) {
        long bit = 1L << qubit;
        Complex zero = unit(new Complex(m[0], m[1]));
        Complex one = new Complex(m[6], m[7]);
        Complex lower = new Complex(m[4], m[5]);
        if (lower.abs() > GateMatrices.ZERO) {
            double tangent = lower.abs() / new Complex(m[0], m[1]).abs();
            Complex before = unit(
                    tangent < 1 ? one.times(lower.conjugate()) : new Complex(-m[2], -m[3]).times(zero.conjugate()));
            phase(before.re(), before.im(), bit, bit);
            rotate(qubit, before, tangent);
            one = lower;
        }
        readNow(qubit);
        Complex after = unit(one.times(zero.conjugate()));
        phase(after.re(), after.im(), bit, bit);
        phase(zero.re(), zero.im(), 0, 0);
    }

    /** Takes any readings of a qubit that has no rotation to go with them. */
    private void readNow(int qubit) {
        List<Reading> own = readings.get(qubit);
        if (own != null && own.stream().allMatch(reading -> GateMatrices.keeps(reading.operator(), 1, 1))) {
            own.forEach(reading -> readProjector(1L << qubit, reading, reading.operator()[6] - reading.operator()[0]));
            readings.remove(qubit);
        } else if (own != null) {
            rotate(qubit, Complex.ONE, 0);
        }
    }

    /** The qubit's readings are turned on the Bloch sphere, by the phase that came before and by this rotation. */
    private void rotate(int qubit, Complex before, double tangent) {
        double sin = 2 * tangent / (1 + tangent * tangent);
        double cos = 1 - tangent * sin;
        List<Reading> turned = new ArrayList<>(0);
        for (Reading reading : Objects.requireNonNullElse(readings.remove(qubit), List.<Reading>of())) {
            double[] o = reading.operator();
            Complex xy = before.times(new Complex(o[4], o[5]));
            double z = (o[0] - o[6]) / 2;
            turned.add(new Reading(
                    reading.slot(), new double[] {xy.re() * cos + z * sin, xy.im(), z * cos - xy.re() * sin}));
        }
        out.add(Step.rotation(qubit, tangent, turned));
    }

    private static Complex unit(Complex number) {
        double size = number.abs();
        return new Complex(number.re() / size, number.im() / size);
    }
}
