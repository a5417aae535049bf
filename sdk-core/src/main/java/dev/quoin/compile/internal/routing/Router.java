package dev.quoin.compile.internal.routing;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Chooses a placement and a route: a perfect embedding where one is found, and otherwise the best of seeded trials. */
public final class Router {
    /** The two-qubit gates routed in all trials together, so that time grows no faster than the circuit. */
    private static final int EFFORT = 30_000;

    private static final int MIN_TRIALS = 4;
    private static final int MAX_TRIALS = 256;
    private static final int ROUNDS = 3;

    private final CouplingGraph device;
    private final double swapCost;

    /** {@code swapCost} is the two-qubit gates in a swap of its own. */
    public Router(CouplingGraph device, double swapCost) {
        this.device = device;
        this.swapCost = swapCost;
    }

    /** Whether some placement needs no swap. */
    public boolean embeds(InteractionGraph interactions) {
        return Embedding.find(device, interactions).isPresent();
    }

    /** Whether the device has a path between two nodes. */
    public boolean joins(int first, int second) {
        return Float.isFinite(device.distances(first)[second]);
    }

    /** Routes from a given placement, in which each gate's qubits must be joined by some path. */
    public Route routeFrom(List<RoutingStep> tasks, int[] start, boolean thorough) {
        Orders orders = new Orders(tasks);
        return best(
                Math.min(32, trials(tasks, thorough)),
                random -> {
                    Sabre.Style style = style(random);
                    return new Sabre(device, orders.get(style, false), start, style, swapCost, random).run();
                },
                fraction -> {});
    }

    /**
     * Places and routes. Qubits with no two-qubit gate get the best nodes left, in the order of {@code priority}, and
     * then those of {@code spare}. Empty if the qubits that share gates do not fit on connected parts of the device.
     */
    public Optional<Route> route(
            List<RoutingStep> tasks,
            InteractionGraph interactions,
            List<Integer> priority,
            List<Integer> spare,
            boolean thorough,
            DoubleConsumer progress) {
        Optional<int[]> perfect = Embedding.find(device, interactions);
        if (perfect.isPresent()) {
            int[] start = complete(perfect.get(), priority, spare);
            return Optional.of(
                    new Route(start, start, IntStream.range(0, tasks.size()).toArray(), 0));
        }
        List<List<Integer>> residents = share(interactions);
        if (residents.isEmpty()) {
            return Optional.empty();
        }
        Orders orders = new Orders(tasks);
        return Optional.of(best(
                trials(tasks, thorough),
                random -> {
                    Sabre.Style style = style(random);
                    int[] start = complete(scatter(residents, priority.size(), random), priority, spare);
                    Route best = null;
                    // Routing the circuit backwards from where it ended gives a start that suits its first gates.
                    for (int round = 0; round < ROUNDS; round++) {
                        Route forwards =
                                new Sabre(device, orders.get(style, false), start, style, swapCost, random).run();
                        best = best == null || total(forwards) < total(best) ? forwards : best;
                        start = round + 1 == ROUNDS
                                ? start
                                : new Sabre(device, orders.get(style, true), forwards.end(), style, swapCost, random)
                                        .run()
                                        .end();
                    }
                    return requireNonNull(best);
                },
                progress));
    }

    private static int trials(List<RoutingStep> tasks, boolean thorough) {
        long gates = 1 + tasks.stream().filter(task -> task.cost() >= 0).count();
        return thorough ? (int) Math.max(MIN_TRIALS, Math.min(MAX_TRIALS, EFFORT / gates)) : MIN_TRIALS;
    }

    private Route best(int trials, Function<SplittableRandom, Route> trial, DoubleConsumer progress) {
        AtomicInteger done = new AtomicInteger();
        return IntStream.range(0, trials)
                .parallel()
                .mapToObj(seed -> {
                    Route route = trial.apply(new SplittableRandom(seed));
                    progress.accept((double) done.incrementAndGet() / trials);
                    return route;
                })
                .reduce((first, second) -> total(second) < total(first) ? second : first)
                .orElseThrow();
    }

    private double total(Route route) {
        return route.cost()
                + Arrays.stream(route.end())
                        .mapToDouble(node -> device.nodeCosts[node])
                        .sum();
    }

    private Sabre.Style style(SplittableRandom random) {
        return new Sabre.Style(
                random.nextBoolean(),
                random.nextInt(10, 40),
                random.nextDouble(0.3, 0.9),
                random.nextDouble(0.5, 0.95),
                random.nextDouble(0.3, 1.2) / swapCost);
    }

    /** The qubits for each connected part of the device, or nothing if they do not fit. */
    private List<List<Integer>> share(InteractionGraph interactions) {
        List<List<Integer>> residents = device.parts.stream()
                .<List<Integer>>map(part -> new ArrayList<>())
                .toList();
        for (List<Integer> group : interactions.groups()) {
            OptionalInt part = IntStream.range(0, residents.size())
                    .filter(i -> residents.get(i).size() + group.size()
                            <= device.parts.get(i).size())
                    .findFirst();
            if (part.isEmpty()) {
                return List.of();
            }
            residents.get(part.getAsInt()).addAll(group);
        }
        return residents;
    }

    /** Puts each part's qubits close around a random node, in random order or in their own. */
    private int[] scatter(List<List<Integer>> residents, int qubits, SplittableRandom random) {
        int[] places = new int[qubits];
        Arrays.fill(places, -1);
        for (int i = 0; i < residents.size() && !residents.get(i).isEmpty(); i++) {
            List<Integer> part = device.parts.get(i);
            float[] distances = device.distances(part.get(random.nextInt(part.size())));
            List<Integer> region = new ArrayList<>(part.stream()
                    .sorted(Comparator.comparingDouble(node -> distances[node]))
                    .limit(residents.get(i).size())
                    .toList());
            List<Integer> guests = residents.get(i).stream().sorted().toList();
            Collections.sort(region);
            if (random.nextInt(4) > 0) {
                Collections.shuffle(region, new Random(random.nextLong()));
            }
            IntStream.range(0, guests.size()).forEach(k -> places[guests.get(k)] = region.get(k));
        }
        return places;
    }

    private int[] complete(int[] partial, List<Integer> priority, List<Integer> spare) {
        int[] places = partial.clone();
        Set<Integer> taken = Arrays.stream(places).boxed().collect(Collectors.toSet());
        Iterator<Integer> free = Stream.concat(
                        device.parts.stream()
                                .flatMap(List::stream)
                                .sorted(Comparator.<Integer>comparingDouble(node -> device.nodeCosts[node])
                                        .thenComparing(node -> node)),
                        spare.stream())
                .filter(node -> !taken.contains(node))
                .iterator();
        priority.stream().filter(qubit -> places[qubit] < 0).forEach(qubit -> places[qubit] = free.next());
        return places;
    }

    /** The four orders of one list of tasks, each built when first needed. */
    private static final class Orders {
        private final List<RoutingStep> tasks;
        private final Map<List<Boolean>, DependencyGraph> built = new ConcurrentHashMap<>();

        Orders(List<RoutingStep> tasks) {
            this.tasks = tasks;
        }

        DependencyGraph get(Sabre.Style style, boolean backwards) {
            return built.computeIfAbsent(
                    List.of(style.commute(), backwards), key -> new DependencyGraph(tasks, style.commute(), backwards));
        }
    }
}
