package dev.quoin.compile.internal.routing;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Grows a long path or ring in a device by local search, since the longest is hard to find. A stretch is replaced by a detour
 * through free nodes that is no shorter, and an end is moved by Pósa's rotation (Discrete Math. 14, 359, 1976).
 */
final class LongPath {
    /** How many free nodes are looked at for one detour. */
    private static final int REACH = 40;

    private static final int TRIES_PER_NODE = 12;

    private final CouplingGraph device;
    private final int wanted;
    private final boolean closed;
    private final SplittableRandom random;
    private final int[] placeOf;
    private final int[] cameFrom;
    private final int[] stepsTo;
    private final int[] seenIn;
    private int[] nodes = {};
    private int searches;

    private LongPath(CouplingGraph device, int wanted, boolean closed, SplittableRandom random) {
        this.device = device;
        this.wanted = wanted;
        this.closed = closed;
        this.random = random;
        placeOf = new int[device.size];
        Arrays.fill(placeOf, -1);
        cameFrom = new int[device.size];
        stepsTo = new int[device.size];
        seenIn = new int[device.size];
    }

    /** A path from a node, of as nearly {@code wanted} nodes as it can find. */
    static int[] path(CouplingGraph device, int from, int wanted, SplittableRandom random) {
        return new LongPath(device, wanted, false, random).grow(new int[] {from});
    }

    /** The same for a ring, through a node that has a neighbour. It has two nodes if none was found. */
    static int[] ring(CouplingGraph device, int from, int wanted, SplittableRandom random) {
        return new LongPath(device, wanted, true, random).grow(new int[] {from, device.neighbours[from][0]});
    }

    private int[] grow(int[] seed) {
        set(seed);
        for (int idle = 0; nodes.length < wanted && idle < TRIES_PER_NODE * nodes.length; idle++) {
            int before = nodes.length;
            if (closed) {
                int first = random.nextInt(before);
                set(join(Arrays.copyOfRange(nodes, first, before), Arrays.copyOf(nodes, first)));
            }
            if (random.nextBoolean()) {
                set(reverse(nodes));
            }
            improveFrom(
                    closed
                            ? 0
                            : random.nextBoolean()
                                    ? before - 1 - random.nextInt(Math.min(3, before))
                                    : random.nextInt(before));
            idle = nodes.length > before ? 0 : idle;
        }
        return nodes;
    }

    private void set(int[] changed) {
        for (int node : nodes) {
            placeOf[node] = -1;
        }
        nodes = changed;
        for (int place = 0; place < nodes.length; place++) {
            placeOf[nodes[place]] = place;
        }
    }

    /** Makes one of the changes that leave the path at a place and lose no length, with the odds on those that gain. */
    private void improveFrom(int place) {
        IntList reached = new IntList();
        reached.add(nodes[place]);
        stepsTo[nodes[place]] = 0;
        searches++;
        double best = -1;
        int bestNode = -1;
        int bestReturn = -1;
        for (int i = 0; i < reached.size && i < REACH; i++) {
            int node = reached.get(i);
            int[] neighbours = device.neighbours[node];
            int turn = random.nextInt(neighbours.length + 1);
            for (int k = 0; k <= neighbours.length; k++) {
                // One more case than there are neighbours, for ending the path here.
                int which = (k + turn) % (neighbours.length + 1);
                int next = which < neighbours.length ? neighbours[which] : -1;
                if (next >= 0 && placeOf[next] < 0) {
                    reach(next, node, reached);
                    continue;
                }
                int gain = gain(place, stepsTo[node], next < 0 ? -1 : placeOf[next]);
                double merit = Math.min(gain, 1) + random.nextDouble();
                if (gain >= 0 && nodes.length + gain <= wanted && merit > best) {
                    best = merit;
                    bestNode = node;
                    bestReturn = next < 0 ? -1 : placeOf[next];
                }
            }
        }
        if (bestNode >= 0) {
            change(place, detour(bestNode), bestReturn);
        }
    }

    private void reach(int node, int from, IntList reached) {
        if (seenIn[node] != searches) {
            seenIn[node] = searches;
            cameFrom[node] = from;
            stepsTo[node] = stepsTo[from] + 1;
            reached.add(node);
        }
    }

    /** The nodes gained by a detour of some steps that comes back at a place, or that ends the path for −1. */
    private int gain(int from, int steps, int back) {
        if (back < 0) {
            return closed || steps == 0 ? -1 : steps - (nodes.length - 1 - from);
        } else if (back > from) {
            return steps == 0 ? -1 : steps - (back - from - 1);
        }
        return !closed && from == nodes.length - 1 && back < from - 1 ? steps : -1;
    }

    private int[] detour(int last) {
        int[] detour = new int[stepsTo[last]];
        for (int i = detour.length - 1, node = last; i >= 0; i--, node = cameFrom[node]) {
            detour[i] = node;
        }
        return detour;
    }

    private void change(int from, int[] detour, int back) {
        if (back >= 0 && back < from) {
            int[] rest = join(Arrays.copyOfRange(nodes, back + 1, nodes.length), detour);
            set(join(Arrays.copyOf(nodes, back + 1), reverse(rest)));
        } else {
            int[] rest = Arrays.copyOfRange(nodes, back < 0 ? nodes.length : back, nodes.length);
            set(join(join(Arrays.copyOf(nodes, from + 1), detour), rest));
        }
    }

    private static int[] join(int[] first, int[] second) {
        int[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }

    private static int[] reverse(int[] given) {
        int[] reversed = new int[given.length];
        Arrays.setAll(reversed, i -> given[given.length - 1 - i]);
        return reversed;
    }
}
