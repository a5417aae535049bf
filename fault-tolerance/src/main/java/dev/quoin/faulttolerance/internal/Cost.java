package dev.quoin.faulttolerance.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The gate counts of a piece of a circuit, and the most rotations on any path from each of its inputs to each output.
 * Those depths compose as matrices over (max, +), so a power takes a few squarings.
 */
final class Cost {
    /** A wider piece keeps one depth for each output, as if it waited for all its inputs. That is an upper bound. */
    private static final int MAX_EXACT_WIRES = 128;

    private static final long NO_PATH = -1;

    long tGates;
    long rotations;
    long toffolis;
    long measurements;
    int ancillas;

    /** By output, and then by input. Rows are shared and never changed. */
    private final long[][] depths;

    private final int inputs;

    private Cost(int wires, int inputs) {
        this.inputs = inputs;
        depths = new long[wires][inputs];
        for (int wire = 0; inputs > 1 && wire < wires; wire++) {
            Arrays.fill(depths[wire], NO_PATH);
            depths[wire][wire] = 0;
        }
    }

    /** A piece that does nothing yet. */
    static Cost identity(int wires) {
        return new Cost(wires, wires > MAX_EXACT_WIRES ? 1 : wires);
    }

    /** A piece whose outputs all wait for all its inputs, and then for some rotations. */
    static Cost step(int wires, int rotations) {
        Cost cost = new Cost(wires, 1);
        Arrays.fill(cost.depths, new long[] {rotations});
        cost.rotations = rotations;
        return cost;
    }

    /** Appends a piece on some wires. */
    void append(Cost next, List<Integer> wires) {
        tGates = Math.addExact(tGates, next.tGates);
        rotations = Math.addExact(rotations, next.rotations);
        toffolis = Math.addExact(toffolis, next.toffolis);
        measurements = Math.addExact(measurements, next.measurements);
        ancillas = Math.max(ancillas, next.ancillas);
        long[][] before = wires.stream().map(wire -> depths[wire]).toArray(long[][]::new);
        if (next.inputs == 1) {
            before = new long[][] {longest(before, new long[before.length])};
        }
        for (int output = 0; output < wires.size(); output++) {
            depths[wires.get(output)] = longest(before, next.depths[output]);
        }
    }

    private long[] longest(long[][] rows, long[] further) {
        long[] longest = new long[inputs];
        Arrays.fill(longest, NO_PATH);
        for (int row = 0; row < rows.length; row++) {
            for (int input = 0; further[row] != NO_PATH && input < inputs; input++) {
                if (rows[row][input] != NO_PATH) {
                    longest[input] = Math.max(longest[input], rows[row][input] + further[row]);
                }
            }
        }
        return longest;
    }

    /** This piece, repeated. */
    Cost times(long count) {
        List<Integer> all = IntStream.range(0, depths.length).boxed().toList();
        Cost power = identity(depths.length);
        for (long bit = Long.highestOneBit(count); bit > 0; bit >>= 1) {
            Cost half = power;
            power = identity(depths.length);
            power.append(half, all);
            power.append(half, all);
            if ((count & bit) != 0) {
                power.append(this, all);
            }
        }
        return power;
    }

    long rotationDepth() {
        return Arrays.stream(depths).flatMapToLong(Arrays::stream).max().orElse(0);
    }
}
