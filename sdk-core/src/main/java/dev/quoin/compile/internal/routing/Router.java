package dev.quoin.compile.internal.routing;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Chooses a placement and a route. A perfect embedding wins if one is found. Otherwise trials start from the qubits laid along a
 * line or a ring of the device, and from clusters in the open, and the effort then goes to those that do best.
 */
final class Router {
    /** The steps of all trials together: some for any circuit, and more for each gate, so that time grows no faster than it. */
    private static final double EFFORT = 1e7;

    private static final double EFFORT_PER_GATE = 4000;
    /** A small circuit has few routes to find. */
    private static final double MAX_EFFORT_PER_GATE = 200_000;

    private static final int MAX_CLUSTERS = 32;
    /** On a line, qubits get on by the cheap swaps that follow their gates. */
    private static final List<Sabre.Style> ALONG_A_LINE = List.of(
            new Sabre.Style(false, 24, 0, 14, 0.4, 0.7, 0.6, 0), new Sabre.Style(true, 16, 1.5, 14, 0.5, 0.8, 0.6, 0));

    private final CouplingGraph device;
    private final double swapCost;
    private final boolean thorough;
    private final SplittableRandom random;

    /** {@code swapCost} is the two-qubit gates in a swap of its own. Unless it is {@code thorough}, it makes few trials. */
    Router(CouplingGraph device, double swapCost, boolean thorough, SplittableRandom random) {
        this.device = device;
        this.swapCost = swapCost;
        this.thorough = thorough;
        this.random = random;
    }

    private double effort(List<RoutingStep> tasks) {
        long gates = tasks.stream().filter(task -> task.cost() >= 0).count();
        return thorough ? Math.min(EFFORT + EFFORT_PER_GATE * gates, MAX_EFFORT_PER_GATE * gates) : 0;
    }

    /** Routes from a given placement, in which each gate's qubits must be joined by some path. */
    Route routeFrom(List<RoutingStep> tasks, int[] start) {
        RouteSearch search = new RouteSearch(tasks, swapCost, Double.POSITIVE_INFINITY, random);
        do {
            search.tryStyles(device, start);
        } while (search.steps() < effort(tasks) / 2 && !search.isPerfect());
        return search.best().orElseThrow();
    }

    /**
     * Places and routes, unless that takes more than {@code maxGates} two-qubit gates.
     *
     * @param residents the qubits for each connected part of the device
     * @param line a line for all the qubits that share gates, if one part holds them
     */
    Optional<Route> route(
            List<RoutingStep> tasks,
            InteractionGraph interactions,
            Placements placements,
            List<List<Integer>> residents,
            Optional<Backbone> line,
            double maxGates,
            DoubleConsumer progress) {
        RouteSearch search = new RouteSearch(tasks, swapCost, maxGates, random);
        double effort = effort(tasks);
        line.ifPresent(found -> startAlong(found, search, interactions, placements));
        if (line.isPresent() && interactions.isRing()) {
            Backbone.ring(device, line.get().nodes().length, random).ifPresent(ring -> {
                int[] places = placements.complete(ring.place(interactions.byWalking(), placements.qubits()));
                search.startFrom(ring.links(), places, ALONG_A_LINE.get(0));
                search.startFrom(device, places, Sabre.Style.random(random));
            });
        }
        long tasksPerTrial = 400L * tasks.size();
        for (int i = 0; i < Math.max(2, Math.min(MAX_CLUSTERS, effort / 8 / tasksPerTrial)); i++) {
            search.startFrom(device, placements.scatter(residents, random), Sabre.Style.random(random));
        }
        search.advanceAll();
        line.filter(Backbone::isWhole).ifPresent(whole -> {
            for (List<Integer> order : lineOrders(interactions)) {
                int[] places = placements.complete(whole.place(order, placements.qubits()));
                new SwapNetwork(device, search.order(true, false), whole.nodes(), places, swapCost)
                        .run(2 * search.bestGates())
                        .ifPresent(search::offer);
            }
        });
        refine(search, effort, progress);
        return search.best();
    }

    private void startAlong(Backbone line, RouteSearch search, InteractionGraph interactions, Placements placements) {
        Function<List<Integer>, int[]> placed = order -> placements.complete(line.place(order, placements.qubits()));
        for (Sabre.Style style : ALONG_A_LINE) {
            lineOrders(interactions).forEach(order -> search.startFrom(line.links(), placed.apply(order), style));
            search.endAt(line.links(), placed.apply(interactions.byLastUse()), style);
        }
        search.startFrom(device, placed.apply(interactions.byFirstUse()), Sabre.Style.random(random));
    }

    private static List<List<Integer>> lineOrders(InteractionGraph interactions) {
        List<Integer> first = interactions.byFirstUse();
        return Stream.of(
                        first, interactions.byWalking(), first.stream().sorted().toList())
                .distinct()
                .toList();
    }

    /** A cluster shows its worth only after a few passes, so the lines of trials are thinned out by halves. */
    private void refine(RouteSearch search, double effort, DoubleConsumer progress) {
        for (int kept = 2 * MAX_CLUSTERS; kept >= 4 && !search.isPerfect(); kept /= 2) {
            progress.accept(Math.min(1, (double) search.steps() / Math.max(1, effort)));
            if (kept <= 4 || (double) search.steps() < effort * 0.6) {
                search.keep(kept);
                search.advanceAll();
            }
        }
        for (long before = -1; search.steps() < effort && search.steps() > before && !search.isPerfect(); ) {
            before = search.steps();
            progress.accept((double) before / effort);
            search.vary();
        }
    }
}
