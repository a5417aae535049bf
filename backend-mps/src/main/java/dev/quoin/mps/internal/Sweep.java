package dev.quoin.mps.internal;

import dev.quoin.backend.internal.reduction.Block;
import dev.quoin.backend.internal.reduction.BlockFusion;
import dev.quoin.circuit.Operation;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Gates, resets and noise on up to two qubits, fused into steps and put in an order that suits a chain. */
public final class Sweep {
    private final List<Step> steps;
    /** For each step, how many sites from the left nothing from then on acts on. */
    private final int[] finishedBefore;
    /** For each step, the site at which the orthogonality centre is needed after it. */
    private final int[] nextSites;

    private Sweep(List<Step> steps, int[] finishedBefore) {
        this.steps = steps;
        this.finishedBefore = finishedBefore;
        nextSites = new int[steps.size()];
        int next = 0;
        for (int i = steps.size() - 1; i >= 0; i--) {
            boolean finishesSite = i + 1 < steps.size() && finishedBefore[i + 1] > finishedBefore[i];
            nextSites[i] = finishesSite ? finishedBefore[i] : next;
            next = steps.get(i).needsCentre() ? steps.get(i).left() : nextSites[i];
        }
    }

    /** In the order that is quickest for the whole state. */
    public static Sweep backAndForth(List<Operation> operations, SiteOrder order) {
        List<Operation> narrow = BlockFusion.withNarrowGates(operations);
        // A gate on one qubit is cheap alone, but noise there would need the centre.
        boolean noisy = !narrow.stream().allMatch(Operation.Apply.class::isInstance);
        List<Step> steps = steps(noisy ? BlockFusion.fuseIntoPairs(narrow) : BlockFusion.fuse(narrow), order);
        return new Sweep(BackAndForth.order(steps), new int[steps.size()]);
    }

    /**
     * In the order that finishes the sites from left to right, each as early as its light cone allows. A {@link #shot} can
     * then measure a site at once, which keeps the bonds of a shallow circuit small.
     */
    static Sweep leftToRight(List<Operation> operations, SiteOrder order) {
        List<Step> steps = steps(BlockFusion.fuseIntoPairs(BlockFusion.withNarrowGates(operations)), order);
        int[] neededFor = IntStream.range(0, order.length()).toArray();
        int[] firstSite = new int[steps.size()];
        for (int i = steps.size() - 1; i >= 0; i--) {
            int[] sites = steps.get(i).sites();
            firstSite[i] =
                    Arrays.stream(sites).map(site -> neededFor[site]).min().orElse(0);
            for (int site : sites) {
                neededFor[site] = firstSite[i];
            }
        }
        List<Integer> sorted = IntStream.range(0, steps.size())
                .boxed()
                .sorted(Comparator.comparingInt(i -> firstSite[i]))
                .toList();
        return new Sweep(
                sorted.stream().map(steps::get).toList(),
                sorted.stream().mapToInt(i -> firstSite[i]).toArray());
    }

    private static List<Step> steps(List<Block> blocks, SiteOrder order) {
        return blocks.stream().map(block -> Step.of(block, order)).toList();
    }

    /** Applies gates, or one seeded trajectory. */
    public void run(Chain chain, DoubleConsumer progress) {
        run(chain, new SplittableRandom(0), site -> {}, progress);
    }

    /** Takes one shot of some sites, and measures each as soon as it is finished. It returns those that gave 1. */
    BitSet shot(Chain chain, BitSet measured, SplittableRandom random, DoubleConsumer progress) {
        BitSet ones = new BitSet();
        // A site that no one reads is measured too, since that changes no other's outcome.
        IntConsumer measure = site -> {
            int bit = random.nextDouble() < chain.density(site).get(1, 1).re() ? 1 : 0;
            chain.collapse(site, bit);
            ones.set(site, bit == 1 && measured.get(site));
        };
        run(chain, random, measure, progress);
        return ones;
    }

    /** Follows one trajectory, and tells of each site when nothing more will act on it. */
    void run(Chain chain, SplittableRandom random, IntConsumer finished, DoubleConsumer progress) {
        int unfinished = 0;
        for (int i = 0; i < steps.size(); i++) {
            while (unfinished < finishedBefore[i]) {
                finished.accept(unfinished++);
            }
            steps.get(i).apply(chain, random, nextSites[i]);
            progress.accept((i + 1.0) / steps.size());
        }
        while (unfinished < chain.length()) {
            finished.accept(unfinished++);
        }
    }
}
