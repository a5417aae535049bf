package dev.quoin.statevector;

import dev.quoin.internal.simulation.Workers;
import java.util.List;

/** One pass over the state: each block is gathered, has a list of actions done to it, and is put back. */
final class Sweep {
    private final long outer;
    private final int blockBits;
    private final int runBits;
    private final long scattered;
    private final long targets;
    private final BlockProgram program;

    /** {@code block} has a bit for each qubit that varies within a block. */
    Sweep(int qubits, long block, List<Step> steps) {
        outer = ((1L << qubits) - 1) & ~block;
        blockBits = Long.bitCount(block);
        runBits = Long.numberOfTrailingZeros(~block);
        scattered = block;
        targets = steps.stream().mapToLong(Step::targetMask).reduce(0, (a, b) -> a | b);
        program = new BlockProgram(block, steps);
    }

    void run(State state, Kernels kernels, Workers workers, Buffers buffers) {
        int run = Math.min(runBits, state.chunkBits);
        long occupied = outer & state.touched;
        state.touched |= targets;
        workers.run(1L << Long.bitCount(occupied), (worker, task) -> {
            long origin = spread(task, occupied);
            if (run == blockBits) {
                program.run(kernels, state.chunk(origin), state.position(origin), origin);
                return;
            }
            double[] buffer = buffers.get(worker, blockBits);
            move(state, origin, run, buffer, true);
            program.run(kernels, buffer, State.PADDING, origin);
            move(state, origin, run, buffer, false);
        });
    }

    private void move(State state, long origin, int run, double[] buffer, boolean gather) {
        long free = scattered & -(1L << run);
        int length = 2 << run;
        long rest = 0;
        int at = State.PADDING;
        do {
            long index = origin | rest;
            if (gather) {
                System.arraycopy(state.chunk(index), state.position(index), buffer, at, length);
            } else {
                System.arraycopy(buffer, at, state.chunk(index), state.position(index), length);
            }
            at += length;
            rest = (rest - free) & free;
        } while (rest != 0);
    }

    /** The bits of {@code value}, lowest first, placed at the set bits of {@code mask}. */
    static long spread(long value, long mask) {
        long result = 0;
        for (long rest = mask, bits = value; bits != 0; rest &= rest - 1, bits >>>= 1) {
            result |= (bits & 1) * Long.lowestOneBit(rest);
        }
        return result;
    }
}
