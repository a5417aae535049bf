package dev.quoin.stabilizer;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Without noise, each output is either a fair coin or a fixed parity of earlier ones. A few more shots than there are
 * outputs show which, but for a chance of 2^−128, and a program that says just that is often far shorter.
 */
final class Condenser {
    private static final int MAX_OUTPUTS = 1 << 13;
    private static final int SPARE_WORDS = 3;

    private Condenser() {}

    /** A program whose measurements are distributed as this one's outputs, if that saves work for so many shots. */
    static Optional<Code> condense(Code code, Frames.Mode mode, BitSet reference, long shots, long seed) {
        int outputs = (int) mode.outputs(code);
        int words = outputs / 64 + SPARE_WORDS + 1;
        if (!code.faults.isEmpty() || !code.tests.isEmpty() || outputs > MAX_OUTPUTS || shots < 16L * 64 * words) {
            return Optional.empty();
        }
        Frames pilot = new Frames(code, mode, reference, words);
        pilot.run(seed, false, true);
        // A row is an output's values, and after them the set of outputs that were added up to make it.
        int sources = 64 * words;
        BitSet constant = new BitSet();
        constant.set(0, sources + 1);
        Map<Integer, BitSet> basis = new HashMap<>(Map.of(0, constant));
        Code.Writer writer = new Code.Writer();
        for (int output = 0; output < outputs; output++) {
            BitSet row = BitSet.valueOf(pilot.outputs[output]);
            for (BitSet earlier; (earlier = basis.get(row.nextSetBit(0))) != null; ) {
                row.xor(earlier);
            }
            if (row.nextSetBit(0) >= 0 && row.nextSetBit(0) < sources) {
                row.set(sources + 1 + output);
                basis.put(row.nextSetBit(0), row);
                writer.add(Code.H, 0);
                writer.add(Code.MEASURE, 0);
            } else {
                int next = sources + 1 + output;
                writer.add(Code.CLEAR, 0);
                row.stream().filter(bit -> bit > sources).forEach(bit -> writer.add(Code.PARITY, next - bit));
                writer.add(Code.RECORD, 0);
                if (row.get(sources)) {
                    writer.add(Code.INVERT, 0);
                }
            }
        }
        return Optional.of(writer.build(true)).filter(shorter -> shorter.ops.length < code.ops.length);
    }
}
