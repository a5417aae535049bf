package dev.quoin.statevector;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/**
 * Groups steps into sweeps. A sweep reads the state once, a cache-sized block at a time, and applies to each block every
 * step whose targets lie inside it. Controls and diagonal gates need no place in the block.
 */
final class Scheduler {
    /** How far ahead it looks when it chooses a block's qubits. */
    private static final int WINDOW = 400;

    private final int qubits;
    private final int blockBits;
    private final Deque<Step> pending;

    private Scheduler(int qubits, int blockBits, List<Step> steps) {
        this.qubits = qubits;
        this.blockBits = blockBits;
        this.pending = new ArrayDeque<>(steps);
    }

    static List<Sweep> schedule(List<Step> steps, int qubits, int blockBits) {
        Scheduler scheduler = new Scheduler(qubits, Math.min(qubits, blockBits), steps);
        List<Sweep> sweeps = new ArrayList<>();
        while (!scheduler.pending.isEmpty()) {
            sweeps.add(scheduler.next());
        }
        return sweeps;
    }

    private Sweep next() {
        List<Step> window = new ArrayList<>();
        while (window.size() < WINDOW && !pending.isEmpty()) {
            window.add(pending.remove());
        }
        long block = choose(window);
        BitSet runnable = runnable(window, block);
        for (int i = window.size() - 1; i >= 0; i--) {
            if (!runnable.get(i)) {
                pending.push(window.get(i));
            }
        }
        return new Sweep(qubits, block, runnable.stream().mapToObj(window::get).toList());
    }

    /** Starts from the lowest qubits, which keep memory access sequential, and adds those that free the most steps. */
    private long choose(List<Step> window) {
        long block =
                qubits == blockBits ? (1L << qubits) - 1 : (1L << Math.max(Kernels.LANE_BITS, blockBits / 2 - 1)) - 1;
        long[] candidates =
                window.stream().mapToLong(Step::targetMask).distinct().toArray();
        int done = runnable(window, block).cardinality();
        while (Long.bitCount(block) < blockBits && done < window.size()) {
            long best = block;
            double bestGain = 0;
            for (long candidate : candidates) {
                int added = Long.bitCount(candidate & ~block);
                if (added > 0 && Long.bitCount(block) + added <= blockBits) {
                    double gain = (double) (runnable(window, block | candidate).cardinality() - done) / added;
                    if (gain > bestGain) {
                        bestGain = gain;
                        best = block | candidate;
                    }
                }
            }
            if (best == block) {
                break;
            }
            block = best;
            done = runnable(window, block).cardinality();
        }
        // A matrix on more qubits than a block has room for gets a larger block.
        block |= done == 0 ? window.get(0).targetMask() : 0;
        while (Long.bitCount(block) < blockBits) {
            block |= block + 1;
        }
        return block;
    }

    /** A step can overtake a waiting one if they share qubits only as controls. */
    private static BitSet runnable(List<Step> window, long block) {
        BitSet runnable = new BitSet();
        long waitingTargets = 0;
        long waitingControls = 0;
        for (int i = 0; i < window.size(); i++) {
            Step step = window.get(i);
            long targets = step.targetMask();
            if ((targets & (~block | waitingTargets | waitingControls)) == 0
                    && (step.controlMask() & waitingTargets) == 0) {
                runnable.set(i);
            } else {
                waitingTargets |= targets;
                waitingControls |= step.controlMask();
            }
        }
        return runnable;
    }
}
