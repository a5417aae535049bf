package dev.quoin.compile.internal.routing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes placements: for each qubit, the node that it starts on. */
final class Placements {
    private static final int MAX_PACKING_STEPS = 100_000;

    private final CouplingGraph device;
    private final List<Integer> priority;
    private final List<Integer> nodes;
    private int packingSteps;

    /**
     * Qubits with no two-qubit gate get the best nodes left, in the order of {@code priority}, then those of {@code spare}, and
     * then numbers that the device does not have.
     */
    Placements(CouplingGraph device, List<Integer> priority, List<Integer> spare) {
        this.device = device;
        this.priority = priority;
        Stream<Integer> usable = device.parts.stream()
                .flatMap(List::stream)
                .sorted(Comparator.<Integer>comparingDouble(node -> device.nodeCosts[node])
                        .thenComparing(node -> node));
        nodes = Stream.of(
                        usable,
                        spare.stream(),
                        IntStream.range(device.size, device.size + priority.size())
                                .boxed())
                .flatMap(each -> each)
                .toList();
    }

    int qubits() {
        return priority.size();
    }

    /** Gives a node to each qubit that has −1. */
    int[] complete(int[] partial) {
        int[] places = partial.clone();
        Set<Integer> taken = Arrays.stream(places).boxed().collect(Collectors.toSet());
        Iterator<Integer> free =
                nodes.stream().filter(node -> !taken.contains(node)).iterator();
        priority.stream().filter(qubit -> places[qubit] < 0).forEach(qubit -> places[qubit] = free.next());
        return places;
    }

    /** The qubits for each connected part of the device, if the groups that share gates can be packed into those. */
    Optional<List<List<Integer>>> share(InteractionGraph interactions) {
        List<List<Integer>> residents = Stream.<List<Integer>>generate(ArrayList::new)
                .limit(device.parts.size())
                .toList();
        packingSteps = 0;
        return pack(interactions.groups(), residents) ? Optional.of(residents) : Optional.empty();
    }

    /** Puts each group in the first part with room, and goes back on that when a later one finds none. */
    private boolean pack(List<List<Integer>> groups, List<List<Integer>> residents) {
        if (groups.isEmpty()) {
            return true;
        }
        List<Integer> group = groups.get(0);
        Set<Integer> roomsTried = new HashSet<>();
        for (int i = 0; i < residents.size() && packingSteps++ < MAX_PACKING_STEPS; i++) {
            List<Integer> own = residents.get(i);
            int room = device.parts.get(i).size() - own.size();
            if (room >= group.size() && roomsTried.add(room)) {
                own.addAll(group);
                if (pack(groups.subList(1, groups.size()), residents)) {
                    return true;
                }
                own.subList(own.size() - group.size(), own.size()).clear();
            }
        }
        return false;
    }

    /** Puts each part's qubits close around a random node, in random order or in their own. */
    int[] scatter(List<List<Integer>> residents, SplittableRandom random) {
        int[] places = new int[qubits()];
        Arrays.fill(places, -1);
        for (int i = 0; i < residents.size(); i++) {
            List<Integer> part = device.parts.get(i);
            float[] distances = device.distances(part.get(random.nextInt(part.size())));
            List<Integer> region = new ArrayList<>(part.stream()
                    .sorted(Comparator.comparingDouble(node -> distances[node]))
                    .limit(residents.get(i).size())
                    .sorted()
                    .toList());
            List<Integer> guests = residents.get(i).stream().sorted().toList();
            if (random.nextInt(4) > 0) {
                Collections.shuffle(region, new Random(random.nextLong()));
            }
            IntStream.range(0, guests.size()).forEach(k -> places[guests.get(k)] = region.get(k));
        }
        return complete(places);
    }
}
