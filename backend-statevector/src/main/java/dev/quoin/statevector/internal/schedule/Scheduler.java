package dev.quoin.statevector.internal.schedule;

import dev.quoin.statevector.internal.fusion.Step;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Groups steps into stages. A stage reads the state once, a cache-sized block at a time, and applies to each block every
 * step whose targets lie inside it. Controls and phases need no place in the block.
 */
public final class Scheduler {
    /** How many steps with targets it looks ahead when it chooses a block's qubits. */
    private static final int WINDOW = 160;

    /** Steps, and the qubits that vary within a block while they are done. */
    public record Stage(long block, List<Step> steps) {}

    private final int blockBits;
    private final long fixed;
    private final Deque<Step> pending;
    private long[] targets = {};
    private long[] controls = {};

    private Scheduler(int blockBits, int fixedBits, List<Step> steps) {
        this.blockBits = blockBits;
        fixed = (1L << fixedBits) - 1;
        pending = new ArrayDeque<>(steps);
    }

    /** The lowest {@code fixedBits} qubits are in every block, which keeps memory access sequential. */
    public static List<Stage> schedule(List<Step> steps, int qubits, int blockBits, int fixedBits) {
        if (qubits <= blockBits) {
            return List.of(new Stage((1L << qubits) - 1, steps));
        }
        Scheduler scheduler = new Scheduler(blockBits, fixedBits, steps);
        List<Stage> stages = new ArrayList<>();
        while (!scheduler.pending.isEmpty()) {
            Stage next = scheduler.next();
            if (!stages.isEmpty() && stages.get(stages.size() - 1).block == next.block) {
                stages.get(stages.size() - 1).steps.addAll(next.steps);
            } else {
                stages.add(next);
            }
        }
        return stages;
    }

    private Stage next() {
        List<Step> window = new ArrayList<>();
        for (int moving = 0; moving < WINDOW && !pending.isEmpty(); window.add(pending.remove())) {
            moving += Math.min(1, pending.element().targets().length);
        }
        targets = window.stream().mapToLong(Step::targetMask).toArray();
        controls = window.stream().mapToLong(Step::controlMask).toArray();
        long block = choose();
        BitSet runnable = new BitSet();
        gain(block, runnable);
        for (int i = window.size() - 1; i >= 0; i--) {
            if (!runnable.get(i)) {
                pending.push(window.get(i));
            }
        }
        return new Stage(
                block, runnable.stream().mapToObj(window::get).collect(Collectors.toCollection(ArrayList::new)));
    }

    /** Adds the qubits that free the most steps, and then exchanges one for another while that frees more. */
    private long choose() {
        long[] candidates =
                Arrays.stream(targets).filter(mask -> mask != 0).distinct().toArray();
        long block = grow(fixed, candidates);
        for (long before = 0; block != before; ) {
            before = block;
            for (long rest = before & ~fixed; rest != 0; rest &= rest - 1) {
                long other = grow(block & ~Long.lowestOneBit(rest), candidates);
                block = gain(other, null) > gain(block, null) ? other : block;
            }
        }
        // A matrix on more qubits than a block has room for gets a larger block.
        block |= candidates.length > 0 && gain(block, null) == 0 ? candidates[0] : 0;
        while (Long.bitCount(block) < blockBits) {
            block |= block + 1;
        }
        return block;
    }

    private long grow(long start, long[] candidates) {
        int done = gain(start, null);
        long best = start;
        double bestRate = 0;
        for (long candidate : candidates) {
            int added = Long.bitCount(candidate & ~start);
            if (added > 0 && Long.bitCount(start) + added <= blockBits) {
                double rate = (double) (gain(start | candidate, null) - done) / added;
                best = rate > bestRate ? start | candidate : best;
                bestRate = Math.max(rate, bestRate);
            }
        }
        return best == start ? start : grow(best, candidates);
    }

    /** Counts the steps with targets that can run. One can overtake a waiting one if they share qubits only as controls. */
    private int gain(long block, @Nullable BitSet runnable) {
        int count = 0;
        long waitingTargets = 0;
        long waitingControls = 0;
        for (int i = 0;
                i < targets.length && (runnable != null || (block & ~(waitingTargets | waitingControls)) != 0);
                i++) {
            if ((targets[i] & (~block | waitingTargets | waitingControls)) != 0
                    || (controls[i] & waitingTargets) != 0) {
                waitingTargets |= targets[i];
                waitingControls |= controls[i];
            } else if (runnable != null) {
                runnable.set(i);
            } else {
                count += Long.signum(targets[i]);
            }
        }
        return count;
    }
}
