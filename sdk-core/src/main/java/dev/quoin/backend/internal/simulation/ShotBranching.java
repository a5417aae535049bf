package dev.quoin.backend.internal.simulation;

import dev.quoin.internal.util.Multinomial;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Walks the tree of a program's outcomes. When sampling, shots are shared out at each split and stay together until they
 * differ. For exact results every branch is followed, side by side while memory allows, so that equal ones can merge.
 */
final class ShotBranching<S> {
    /** Branches less likely than this are rounding errors, or the far tail of a loop. */
    private static final double NEGLIGIBLE = 1e-18;

    static final long MAX_EXACT_BRANCHES = 1 << 22;

    /** There are more branches than may be followed. */
    static final class TooManyBranches extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    private final BranchExecutor<S> executor;
    private final int maxStates;
    private final int sideBySide;
    private final DoubleConsumer progress;
    private final NavigableMap<Integer, List<Branch<S>>> current = new TreeMap<>();
    private final Deque<Branch<S>> postponed = new ArrayDeque<>();
    private boolean sampling;
    private int states;
    private long forksLeft;
    private double total;
    private double finished;

    /** It holds at most {@code maxStates} states, and advances at most {@code sideBySide} of them together. */
    ShotBranching(BranchExecutor<S> executor, int maxStates, int sideBySide, DoubleConsumer progress) {
        this.executor = executor;
        this.maxStates = maxStates;
        this.sideBySide = sideBySide;
        this.progress = progress;
    }

    /**
     * Visits the end of every branch, weighted by its probability.
     *
     * @throws TooManyBranches past {@code maxBranches}
     */
    void exploreAll(long maxBranches, long seed, Consumer<Branch<S>> leaf) {
        forksLeft = maxBranches;
        explore(0, seed, leaf);
    }

    /** Visits the end of each branch that some of the shots take, weighted by their number. */
    void explore(long shots, long seed, Consumer<Branch<S>> leaf) {
        sampling = shots > 0;
        Branch<S> root = new Branch<>();
        root.weight = sampling ? (double) shots : 1;
        root.seed = seed;
        total = root.weight;
        postponed.push(root);
        while (!postponed.isEmpty()) {
            Branch<S> resumed = postponed.pop();
            if (resumed.state == null) {
                executor.restore(resumed);
                states++;
            }
            enqueue(resumed);
            while (!current.isEmpty()) {
                // The earliest instruction first, so that branches wait for each other after a condition or a loop.
                List<Branch<S>> branches = current.pollFirstEntry().getValue();
                List<Branch<S>> distinct =
                        branches.size() > 1 ? Branch.merge(branches, executor.representation) : branches;
                states -= branches.size() - distinct.size();
                distinct.forEach(branch -> advance(branch, leaf));
            }
        }
    }

    private void enqueue(Branch<S> branch) {
        current.computeIfAbsent(branch.next, next -> new ArrayList<>()).add(branch);
    }

    private void advance(Branch<S> branch, Consumer<Branch<S>> leaf) {
        List<InstructionList.Instruction> instructions = executor.program.instructions;
        int at = branch.next;
        progress.accept(finished / total);
        if (at == instructions.size()) {
            leaf.accept(branch);
            finished += branch.weight;
        } else if (instructions.get(at) instanceof InstructionList.Split split) {
            if (fork(branch, split)) {
                enqueue(branch);
                return;
            }
        } else {
            executor.execute(
                    branch,
                    share -> progress.accept((finished + branch.weight * (at + share) / instructions.size()) / total));
            enqueue(branch);
            return;
        }
        branch.state = null;
        states--;
    }

    /** Takes the branch down its first outcome and starts others for the rest. False if none is worth following. */
    private boolean fork(Branch<S> branch, InstructionList.Split split) {
        SplittableRandom random = new SplittableRandom(branch.seed);
        Probabilities probabilities = new Probabilities(branch, split);
        double[] weights = sampling
                ? shareShots((long) branch.weight, split, probabilities, random)
                : Arrays.stream(probabilities.get()).map(p -> p * branch.weight).toArray();
        boolean read =
                Arrays.stream(weights).filter(weight -> weight > NEGLIGIBLE).count() > 1
                        || (probabilities.known != null && split.weights() == null);
        if (read) {
            executor.representation.catchUp(branch.state());
        }
        int first = 0;
        while (first < weights.length && weights[first] <= NEGLIGIBLE) {
            first++;
        }
        for (int outcome = weights.length - 1; outcome >= first; outcome--) {
            if (weights[outcome] > NEGLIGIBLE) {
                Branch<S> child = outcome == first ? branch : branch.sibling();
                child.weight = weights[outcome];
                child.seed = random.nextLong();
                child.history = new Branch.History(outcome, read, child.history);
                if (outcome > first && states < maxStates) {
                    child.state = executor.representation.copy(branch.state());
                    states++;
                }
                if (child.state != null) {
                    executor.collapse(child, split, outcome, probabilities);
                }
                if (outcome > first) {
                    place(child);
                }
            }
        }
        return first < weights.length;
    }

    /**
     * Shots that fall within the outcomes' least probabilities need no look at the state (Isakov et al., arXiv:2111.02396). The
     * rest are shared by what the true probabilities add to those.
     */
    private double[] shareShots(
            long shots, InstructionList.Split split, Probabilities probabilities, SplittableRandom random) {
        Optional<double[]> bounds = executor.leastProbabilities(split);
        if (bounds.isEmpty()) {
            return share(shots, probabilities.get(), random);
        }
        double[] least = bounds.get();
        double[] withRest = Arrays.copyOf(least, least.length + 1);
        withRest[least.length] = Math.max(0, 1 - Arrays.stream(least).sum());
        double[] certain = share(shots, withRest, random);
        double[] weights = Arrays.copyOf(certain, least.length);
        if (certain[least.length] > 0) {
            double[] excess = new double[least.length];
            Arrays.setAll(excess, outcome -> Math.max(0, probabilities.get()[outcome] - least[outcome]));
            double[] rest = share((long) certain[least.length], excess, random);
            Arrays.setAll(weights, outcome -> weights[outcome] + rest[outcome]);
        }
        return weights;
    }

    private static double[] share(long shots, double[] probabilities, SplittableRandom random) {
        double[] counts = new double[probabilities.length];
        Multinomial.share(shots, probabilities, random, (outcome, count) -> counts[outcome] = (double) count);
        return counts;
    }

    /** Those of a split's outcomes, found when they are first needed. */
    private final class Probabilities implements Supplier<double[]> {
        private final Branch<S> branch;
        private final InstructionList.Split split;
        private double @Nullable [] known;

        Probabilities(Branch<S> branch, InstructionList.Split split) {
            this.branch = branch;
            this.split = split;
        }

        @Override
        public double[] get() {
            known = known == null ? executor.probabilities(branch, split) : known;
            return known;
        }
    }

    private void place(Branch<S> sibling) {
        if (!sampling && --forksLeft < 0) {
            throw new TooManyBranches();
        }
        if (!sampling && sibling.state != null && states <= sideBySide) {
            enqueue(sibling);
        } else {
            postponed.push(sibling);
        }
    }
}
