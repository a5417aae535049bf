package dev.quoin.verify.internal;

import dev.quoin.circuit.Complex;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * The state on one branch of a dynamic circuit. It is not normalised, so its weight is the branch's probability. A wire
 * whose value is known takes no room, so measuring every qubit costs no more memory than the state did.
 */
final class BranchState {
    static final int MAX_QUBITS = 22;

    /** The number of low bits of an index that belong to reference qubits, which no operation touches. */
    final int references;
    /** The wire at each further bit of an index. */
    final List<Integer> live;
    /** The other wires that are 1. */
    long ones;

    double[] amplitudes;

    BranchState(int references, List<Integer> live, long ones, double[] amplitudes) {
        this.references = references;
        this.live = new ArrayList<>(live);
        this.ones = ones;
        this.amplitudes = amplitudes;
    }

    double weight() {
        return Vectors.weight(amplitudes);
    }

    long liveMask() {
        return live.stream().mapToLong(wire -> 1L << wire).sum();
    }

    BranchState times(double factor) {
        return new BranchState(references, live, ones, Vectors.times(amplitudes, new Complex(factor, 0)));
    }

    /** The bits of an index at which these wires are, once each has been given room. */
    List<Integer> positions(List<Integer> wires) {
        for (int wire : wires) {
            if (!live.contains(wire)) {
                if (references + live.size() == MAX_QUBITS) {
                    throw new WorkLimit.Exhausted();
                }
                double[] doubled = new double[2 * amplitudes.length];
                System.arraycopy(
                        amplitudes, 0, doubled, (int) ((ones >> wire) & 1) * amplitudes.length, amplitudes.length);
                amplitudes = doubled;
                ones &= ~(1L << wire);
                live.add(wire);
            }
        }
        return wires.stream().map(wire -> references + live.indexOf(wire)).toList();
    }

    /** The part in which a wire has a value. */
    BranchState project(int wire, int value) {
        if (!live.contains(wire)) {
            return times(((ones >> wire) & 1) == value ? 1 : 0);
        }
        int run = 2 << (references + live.indexOf(wire));
        double[] half = new double[amplitudes.length / 2];
        for (int i = 0; i < half.length; i++) {
            half[i] = amplitudes[((i & -run) << 1) + value * run + (i & (run - 1))];
        }
        BranchState part = new BranchState(references, live, ones | ((long) value << wire), half);
        part.live.remove(Integer.valueOf(wire));
        return part;
    }

    /** The same state with each wire {@code w} called {@code names[w]}. */
    BranchState renamed(int[] names) {
        long moved = 0;
        for (long rest = ones; rest != 0; rest &= rest - 1) {
            moved |= 1L << names[Long.numberOfTrailingZeros(rest)];
        }
        return new BranchState(
                references, live.stream().map(wire -> names[wire]).toList(), moved, amplitudes);
    }

    /** The amplitudes over the references and then the wires in a mask, lowest first. The mask holds all live wires. */
    double[] expand(long wires) {
        if (references + Long.bitCount(wires) > MAX_QUBITS) {
            throw new WorkLimit.Exhausted();
        }
        IntUnaryOperator bitOf = wire -> 1 << (references + Long.bitCount(wires & ((1L << wire) - 1)));
        int[] places = new int[amplitudes.length / 2];
        for (long rest = ones & wires; rest != 0; rest &= rest - 1) {
            places[0] |= bitOf.applyAsInt(Long.numberOfTrailingZeros(rest));
        }
        double[] dense = new double[2 << (references + Long.bitCount(wires))];
        for (int i = 0; i < places.length; i++) {
            int lowest = Integer.numberOfTrailingZeros(i);
            if (i > 0) {
                places[i] = places[i & (i - 1)]
                        | (lowest < references ? 1 << lowest : bitOf.applyAsInt(live.get(lowest - references)));
            }
            System.arraycopy(amplitudes, 2 * i, dense, 2 * places[i], 2);
        }
        return dense;
    }
}
