package dev.quoin.statevector.internal.schedule;

import dev.quoin.internal.util.Workers;
import dev.quoin.statevector.internal.state.State;
import java.util.List;

/** One pass over the state: each block is gathered, has a list of actions done to it, and is put back. */
public final class Sweep {
    /** Work on the block at {@code base}, whose first amplitude has index {@code origin} in the state. */
    interface Action {
        void run(Object array, int base, long origin, Scratch scratch);

        /** The same on the blocks of two states, {@code distance} apart. Readings are added to {@code sums}. */
        default void runOnPair(Object array, int base, int distance, long origin, Scratch scratch, double[] sums) {
            run(array, base, origin, scratch);
            run(array, base + distance, origin, scratch);
        }
    }

    /** An action that only takes readings, so that it has no work on one state. */
    interface Reader extends Action {
        @Override
        default void run(Object array, int base, long origin, Scratch scratch) {}
    }

    /** Which way amplitudes are copied. */
    public enum Direction {
        /** From the state to a buffer. */
        GATHER,
        /** From a buffer to the state. */
        SCATTER
    }

    /** With this many amplitude-passes, even a block that lies in one piece is faster in the aligned buffer. */
    private static final long LEAST_WORTH_MOVING = 1 << 17;

    private static final int BLOCKS_PER_ALIGNMENT = 15;
    /** Keeps the same amplitude of two states out of the same set of the cache. */
    private static final int PAIR_GAP = 272;

    private final long block;
    private final long outer;
    private final long targets;
    private final Action[] actions;

    /** {@code block} has a bit for each qubit that varies within a block. */
    Sweep(int qubits, long block, long targets, List<Action> actions) {
        this.block = block;
        this.targets = targets;
        this.actions = actions.toArray(Action[]::new);
        outer = ((1L << qubits) - 1) & ~block;
    }

    /** Does the actions to every block that is not known to be zero. */
    public void run(State state, Workers workers, Scratch[] scratch) {
        int bits = Long.bitCount(block);
        int run = Math.min(Long.numberOfTrailingZeros(~block), state.chunkBits);
        long work = actions.length < 8 ? 0 : (long) actions.length << bits;
        long occupied = outer & state.touched;
        state.touched |= targets;
        workers.run(actions.length == 0 ? 0 : 1L << Long.bitCount(occupied), (worker, task) -> {
            long origin = spread(task, occupied);
            if (run == bits && work < LEAST_WORTH_MOVING) {
                act(state.chunk(origin), state.position(origin), origin, scratch[worker]);
                return;
            }
            Scratch own = scratch[worker];
            Object buffer = own.block(2 << bits);
            if (work >= LEAST_WORTH_MOVING && (task < scratch.length || task % BLOCKS_PER_ALIGNMENT == 0)) {
                own.align();
            }
            move(state, block, origin, run, buffer, own.base(), Direction.GATHER);
            act(buffer, own.base(), origin, own);
            move(state, block, origin, run, buffer, own.base(), Direction.SCATTER);
        });
    }

    /** Does the actions to two states. The blocks are dealt out to the rows of {@code sums}, so threads change no rounding. */
    public void runOnPair(State state, State other, Workers workers, Scratch[] scratch, double[][] sums) {
        int bits = Long.bitCount(block);
        int run = Math.min(Long.numberOfTrailingZeros(~block), state.chunkBits);
        long blocks = 1L << Long.bitCount(outer);
        int distance = (2 << bits) + PAIR_GAP;
        workers.run(Math.min(blocks, sums.length), (worker, row) -> {
            Scratch own = scratch[worker];
            Object buffer = own.block(2 * distance);
            if ((long) actions.length << bits >= LEAST_WORTH_MOVING && row < scratch.length) {
                own.align();
            }
            for (long task = row; task < blocks; task += sums.length) {
                long origin = spread(task, outer);
                move(state, block, origin, run, buffer, own.base(), Direction.GATHER);
                move(other, block, origin, run, buffer, own.base() + distance, Direction.GATHER);
                for (Action action : actions) {
                    action.runOnPair(buffer, own.base(), distance, origin, own, sums[(int) row]);
                }
                move(state, block, origin, run, buffer, own.base(), Direction.SCATTER);
                move(other, block, origin, run, buffer, own.base() + distance, Direction.SCATTER);
            }
        });
    }

    private void act(Object array, int base, long origin, Scratch scratch) {
        for (Action action : actions) {
            action.run(array, base, origin, scratch);
        }
    }

    /** Copies a block, in runs of 2^{@code run} amplitudes, to or from a buffer. */
    public static void move(
            State state, long block, long origin, int run, Object buffer, int base, Direction direction) {
        long free = block & -(1L << run);
        int length = 2 << run;
        long rest = 0;
        int at = base;
        do {
            long index = origin | rest;
            if (direction == Direction.GATHER) {
                System.arraycopy(state.chunk(index), state.position(index), buffer, at, length);
            } else {
                System.arraycopy(buffer, at, state.chunk(index), state.position(index), length);
            }
            at += length;
            rest = (rest - free) & free;
        } while (rest != 0);
    }

    /** The bits of {@code value}, lowest first, placed at the set bits of {@code mask}. */
    public static long spread(long value, long mask) {
        long result = 0;
        for (long rest = mask, bits = value; bits != 0; rest &= rest - 1, bits >>>= 1) {
            result |= (bits & 1) * Long.lowestOneBit(rest);
        }
        return result;
    }
}
