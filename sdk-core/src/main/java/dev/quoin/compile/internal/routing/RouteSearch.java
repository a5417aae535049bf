package dev.quoin.compile.internal.routing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Improves on routes in seeded trials. A trial routes the circuit backwards from where a good route ended, or forwards from where
 * one began, in a style near that route's. Trials come in batches of a fixed size, so the number of threads changes nothing.
 */
final class RouteSearch {
    private static final int BATCH = 4;
    /** A trial that has this many times the best route's gates is given up. */
    private static final double HOPELESS = 3;

    /**
     * Where a line of trials stands.
     *
     * @param links the links that it may use
     * @param backwards whether the next trial goes through the circuit from its end
     * @param from where that starts
     * @param score that of the best route of the line so far
     */
    @SuppressWarnings("ArrayRecordComponent")
    private record Lineage(CouplingGraph links, Sabre.Style style, boolean backwards, int[] from, double score) {}

    private record Trial(Lineage lineage, Optional<Route> route, long steps) {}

    private final List<RoutingStep> tasks;
    private final double swapCost;
    private final SplittableRandom random;
    private final double fewestGates;
    private final Map<List<Boolean>, DependencyGraph> orders = new ConcurrentHashMap<>();
    private List<Lineage> lineages = new ArrayList<>();
    private @Nullable Route best;
    private double maxGates;
    private long steps;

    /** Routes of more than {@code maxGates} two-qubit gates are not wanted. */
    RouteSearch(List<RoutingStep> tasks, double swapCost, double maxGates, SplittableRandom random) {
        this.tasks = tasks;
        this.swapCost = swapCost;
        this.maxGates = maxGates;
        this.random = random;
        fewestGates = tasks.stream().mapToInt(task -> Math.max(0, task.cost())).sum();
    }

    /** The order of the tasks, built when it is first needed. */
    DependencyGraph order(boolean commute, boolean backwards) {
        return orders.computeIfAbsent(
                List.of(commute, backwards), key -> new DependencyGraph(tasks, commute, backwards));
    }

    /** Adds a placement for the start of the circuit. */
    void startFrom(CouplingGraph links, int[] places, Sabre.Style style) {
        lineages.add(new Lineage(links, style, false, places, Double.POSITIVE_INFINITY));
    }

    /** Adds a placement for its end. */
    void endAt(CouplingGraph links, int[] places, Sabre.Style style) {
        lineages.add(new Lineage(links, style, true, places, Double.POSITIVE_INFINITY));
    }

    Optional<Route> best() {
        return Optional.ofNullable(best);
    }

    double bestGates() {
        return best == null ? maxGates : best.cost().gates();
    }

    long steps() {
        return steps;
    }

    /** Whether no swap of the best route adds a gate. */
    boolean isPerfect() {
        return best != null && best.cost().gates() <= fewestGates;
    }

    void offer(Route route) {
        if (best == null || score(route) < score(best)) {
            best = route;
            maxGates = Math.min(maxGates, HOPELESS * route.cost().gates() + 10 * swapCost);
        }
    }

    private static double score(Route route) {
        return route.cost().score(route.end());
    }

    /** Takes each line of trials one pass further, in the other direction from its last. */
    void advanceAll() {
        List<Lineage> next = new ArrayList<>();
        for (int from = 0; from < lineages.size(); from += BATCH) {
            run(lineages.subList(from, Math.min(lineages.size(), from + BATCH)))
                    .forEach(trial -> trial.route.ifPresent(route -> next.add(after(trial.lineage, route))));
        }
        next.sort(Comparator.comparingDouble(Lineage::score));
        lineages = next;
    }

    /** Drops all but the best few lines. */
    void keep(int count) {
        lineages = new ArrayList<>(lineages.subList(0, Math.min(count, lineages.size())));
    }

    /** Tries variations of the best lines, which take their places if they do better. */
    void vary() {
        List<Lineage> variations = IntStream.range(0, lineages.isEmpty() ? 0 : BATCH)
                .mapToObj(i -> lineages.get(Math.min(random.nextInt(lineages.size()), random.nextInt(lineages.size()))))
                .map(parent -> new Lineage(
                        parent.links,
                        parent.style.vary(random),
                        parent.backwards,
                        parent.from,
                        Double.POSITIVE_INFINITY))
                .toList();
        int count = Math.max(BATCH, lineages.size());
        run(variations).forEach(trial -> trial.route.ifPresent(route -> lineages.add(after(trial.lineage, route))));
        lineages.sort(Comparator.comparingDouble(Lineage::score));
        keep(count);
    }

    /** Routes from one placement alone, in a batch of random styles. */
    void tryStyles(CouplingGraph links, int[] places) {
        run(Stream.generate(() -> new Lineage(links, Sabre.Style.random(random), false, places, 0))
                .limit(BATCH)
                .toList());
    }

    private static Lineage after(Lineage lineage, Route route) {
        return new Lineage(
                lineage.links,
                lineage.style,
                !lineage.backwards,
                lineage.backwards ? route.start() : route.end(),
                Math.min(lineage.score, score(route)));
    }

    private List<Trial> run(List<Lineage> batch) {
        List<SplittableRandom> randoms =
                Stream.generate(random::split).limit(batch.size()).toList();
        double limit = maxGates;
        List<Trial> trials = IntStream.range(0, batch.size())
                .parallel()
                .mapToObj(i -> run(batch.get(i), limit, randoms.get(i)))
                .toList();
        for (Trial trial : trials) {
            steps += trial.steps;
            trial.route.ifPresent(this::offer);
        }
        return trials;
    }

    private Trial run(Lineage lineage, double limit, SplittableRandom own) {
        DependencyGraph dag = order(lineage.style.commute(), lineage.backwards);
        Sabre sabre = new Sabre(lineage.links, dag, lineage.from, lineage.style, swapCost, own);
        Optional<Route> route = sabre.run(limit).map(found -> lineage.backwards ? found.reversed() : found);
        return new Trial(lineage, route, sabre.steps());
    }
}
