package dev.quoin.compile.internal.tcount;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;

/** Looks for few parities with the cubic signature of some others, by running {@link Todd} from several starts. */
final class ParitySearch {
    private static final int RESTARTS = 24;
    private static final int WALKS = 6;
    private static final int TRIES_PER_WALK = 4;

    /** No identity has fewer than fifteen parities. */
    private static final int SMALLEST_REDUCIBLE = 8;

    /** With fewer CCZ gates, the given parities are as good a start. */
    private static final int FEWEST_PRODUCTS = 6;

    /** A walk takes this many flips, times the cube of the number of products that it starts from. */
    private static final int FLIPS = 60;

    private final int rank;
    private final Random random;
    private final StepBudget effort;
    private Set<Long> best;

    ParitySearch(Set<Long> start, int rank, Random random, StepBudget effort) {
        best = start;
        this.rank = rank;
        this.random = random;
        this.effort = effort;
    }

    Set<Long> best() {
        return best;
    }

    /** Starts from the best parities so far. Where the first attempt finds no move, nor will any other. */
    void restart() {
        Set<Long> start = best;
        long reserve = effort.left() / 2;
        for (int attempt = 0;
                attempt < effort.scaled(RESTARTS)
                        && start.size() >= Math.max(SMALLEST_REDUCIBLE, rank + 1)
                        && (attempt == 0 || (best.size() < start.size() && effort.left() > reserve));
                attempt++) {
            reduce(start);
        }
    }

    /**
     * Starts from short sums of CCZ gates, if the parities make one. A sum is shortened as it is built up, which does far
     * better than starting from the whole (Arai, Ichikawa and Hukushima, arXiv:2312.16960).
     */
    void decompose() {
        List<List<long[]>> stages = best.size() < 2 * FEWEST_PRODUCTS
                ? List.of()
                : CubicForm.stages(best, rank).orElse(List.of());
        int count = stages.stream().mapToInt(List::size).sum();
        if (count < FEWEST_PRODUCTS || count > Math.min(best.size(), FlipGraph.MAX_PRODUCTS)) {
            return;
        }
        long reserve = effort.left() / 2;
        for (int walk = 0; walk < effort.scaled(WALKS) && effort.left() > reserve; walk++) {
            StepBudget share = effort.share(4);
            List<List<long[]>> sums = List.of(List.of());
            for (List<long[]> stage : stages) {
                List<long[]> products =
                        Stream.concat(sums.get(0).stream(), stage.stream()).toList();
                long size = products.size();
                sums = FlipGraph.search(products, FLIPS * size * size * size, random.nextLong(), share);
            }
            for (int attempt = 0; attempt < TRIES_PER_WALK && (attempt == 0 || effort.left() > reserve); attempt++) {
                reduce(CubicForm.parities(sums.get(attempt % sums.size())));
            }
        }
    }

    private void reduce(Set<Long> start) {
        Set<Long> found = Todd.reduce(start, rank, random, effort);
        best = found.size() < best.size() ? found : best;
    }
}
