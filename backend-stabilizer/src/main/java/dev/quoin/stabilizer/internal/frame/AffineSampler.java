package dev.quoin.stabilizer.internal.frame;

import dev.quoin.internal.math.Gf2Basis;
import dev.quoin.stabilizer.internal.Bytecode;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * Without noise, each output is either a fair coin or a fixed parity of earlier ones. A few more shots than there are
 * outputs show which, but for a chance of 2^−128, and a program that says just that is often far shorter.
 */
final class AffineSampler {
    private static final int MAX_OUTPUTS = 1 << 13;
    private static final int SPARE_WORDS = 3;

    private AffineSampler() {}

    /** A program whose measurements are distributed as this one's outputs, if that saves work for so many shots. */
    static Optional<Bytecode> condense(
            Bytecode code, FrameSimulator.Mode mode, BitSet reference, long shots, long seed) {
        int outputs = (int) mode.outputs(code);
        int words = outputs / 64 + SPARE_WORDS + 1;
        if (!code.errors.isEmpty() || !code.tests.isEmpty() || outputs > MAX_OUTPUTS || shots < 16L * 64 * words) {
            return Optional.empty();
        }
        FrameSimulator pilot = new FrameSimulator(code, mode, reference, words);
        pilot.run(seed, FrameSimulator.Randomness.GAUGE);
        // Vector 0 is the constant 1, and vector k + 1 has output k's value in each shot.
        BitSet constant = new BitSet();
        constant.set(0, 64 * words);
        Gf2Basis basis = Gf2Basis.of(List.of(constant));
        Bytecode.Writer writer = new Bytecode.Writer();
        for (int output = 0; output < outputs; output++) {
            Optional<BitSet> sources = basis.add(BitSet.valueOf(pilot.outputs[output]));
            if (sources.isEmpty()) {
                writer.add(Bytecode.H, 0);
                writer.add(Bytecode.MEASURE, 0);
            } else {
                writeParity(output + 1, sources.get(), writer);
            }
        }
        return Optional.of(writer.buildCompact()).filter(shorter -> shorter.ops.length < code.ops.length);
    }

    private static void writeParity(int vector, BitSet sources, Bytecode.Writer writer) {
        writer.add(Bytecode.CLEAR, 0);
        sources.stream().filter(source -> source > 0).forEach(source -> writer.add(Bytecode.PARITY, vector - source));
        writer.add(Bytecode.RECORD, 0);
        if (sources.get(0)) {
            writer.add(Bytecode.INVERT, 0);
        }
    }
}
