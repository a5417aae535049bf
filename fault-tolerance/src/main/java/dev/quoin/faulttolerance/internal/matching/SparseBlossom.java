package dev.quoin.faulttolerance.internal.matching;

import static java.util.Objects.requireNonNull;

import dev.quoin.faulttolerance.internal.matching.Region.Link;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Edmonds' blossom algorithm, run on the detector graph itself (Higgott and Gidney, arXiv:2303.15933). Each unmatched
 * region is the root of an alternating tree, whose regions grow and shrink by turns. This class keeps the trees and the
 * matches, and {@link Flooder} the geometry.
 */
public final class SparseBlossom {
    private final MatchingGraph graph;
    private final Flooder flooder;

    /** The id of the region that started at each detection event. */
    private final int[] regionOfEvent;

    private int trees;

    /** A matcher with its own working memory. */
    public SparseBlossom(MatchingGraph graph) {
        this.graph = graph;
        flooder = new Flooder(graph, this);
        regionOfEvent = new int[graph.boundary];
    }

    /** The observables that a lightest set of edges with these ends crosses. */
    public long decode(BitSet detectionEvents) {
        if (detectionEvents.length() > graph.boundary) {
            throw new IllegalArgumentException(
                    "there is no detector " + (detectionEvents.length() - 1) + " among " + graph.boundary);
        }
        BitSet events = detectionEvents;
        if (!graph.expectedEvents.isEmpty()) {
            events = (BitSet) events.clone();
            events.xor(graph.expectedEvents);
        }
        return graph.expectedObservables ^ (events.isEmpty() ? 0 : match(events));
    }

    private long match(BitSet events) {
        int count = events.cardinality();
        trees = count;
        flooder.start(events, count);
        for (int id = 1; id <= count; id++) {
            regionOfEvent[flooder.region(id).lastNode] = id;
        }
        try {
            while (trees > 0) {
                if (!flooder.step()) {
                    throw new IllegalArgumentException("no errors of the model give these detection events: an odd"
                            + " number of them lie in a part of the graph that has no boundary");
                }
            }
            return observables(events);
        } finally {
            flooder.clear();
        }
    }

    void hitBoundary(Region growing, CompressedEdge edge) {
        augment(growing);
        growing.mate = null;
        growing.mateEdge = edge;
    }

    void hitRegion(Region growing, Region other, CompressedEdge edge) {
        if (flooder.isGrowing(other)) {
            Region ancestor = commonAncestor(growing, other);
            if (ancestor != null) {
                formBlossom(ancestor, growing, other, edge);
                return;
            }
            augment(other);
        } else if (other.mate != null) {
            Region mate = other.mate;
            growing.adopt(other, edge.reversed());
            flooder.setSlope(other, Flooder.SHRINKING);
            flooder.setSlope(mate, Flooder.GROWING);
            return;
        }
        augment(growing);
        growing.match(other, edge);
    }

    /** Turns a tree into matches of all its regions but {@code freed}. */
    private void augment(Region freed) {
        Region root = freed;
        for (Region above = root.grandparent(); above != null; above = above.grandparent()) {
            root = above;
        }
        freeze(root);
        for (Region inner = freed.mate; inner != null; ) {
            Region outer = requireNonNull(inner.parent);
            Region next = outer.mate;
            inner.match(outer, inner.parentEdge);
            inner = next;
        }
        trees--;
    }

    private void freeze(Region outer) {
        flooder.setSlope(outer, Flooder.FROZEN);
        for (Region inner = outer.firstChild; inner != null; inner = inner.nextSibling) {
            freeze(requireNonNull(inner.mate));
            flooder.setSlope(inner, Flooder.FROZEN);
        }
        outer.firstChild = null;
    }

    private static @Nullable Region commonAncestor(Region first, Region second) {
        mark(first, true);
        Region ancestor = second;
        while (ancestor != null && !ancestor.visited) {
            ancestor = ancestor.grandparent();
        }
        mark(first, false);
        return ancestor;
    }

    private static void mark(Region from, boolean visited) {
        for (Region region = from; region != null; region = region.grandparent()) {
            region.visited = visited;
        }
    }

    /** The regions from a growing one up to an ancestor, without the ancestor, each with the edge upwards. */
    private static List<Link> pathUp(Region from, Region ancestor) {
        List<Link> path = new ArrayList<>();
        for (Region outer = from; outer.id != ancestor.id; outer = requireNonNull(outer.grandparent())) {
            Region inner = requireNonNull(outer.mate);
            path.add(new Link(outer, outer.mateEdge));
            path.add(new Link(inner, inner.parentEdge));
        }
        return path;
    }

    private void formBlossom(Region ancestor, Region first, Region second, CompressedEdge edge) {
        List<Link> cycle = new ArrayList<>();
        List<Link> down = pathUp(first, ancestor);
        Region above = ancestor;
        for (int i = down.size() - 1; i >= 0; i--) {
            cycle.add(new Link(above, down.get(i).edge().reversed()));
            above = down.get(i).region();
        }
        cycle.add(new Link(first, edge));
        cycle.addAll(pathUp(second, ancestor));
        Region blossom = flooder.wrap(cycle);
        if (ancestor.mate != null) {
            blossom.match(ancestor.mate, ancestor.mateEdge);
        }
        for (Link link : cycle) {
            for (Region next = link.region().firstChild; next != null; ) {
                Region child = next;
                next = child.nextSibling;
                if (child.blossom == null) {
                    blossom.adopt(child, child.parentEdge);
                }
            }
            link.region().firstChild = null;
        }
    }

    /** A region has shrunk to its detection event, so the two on either side of it touch. */
    void implode(Region inner) {
        hitRegion(
                requireNonNull(inner.parent),
                requireNonNull(inner.mate),
                new CompressedEdge(
                        inner.parentEdge.to(),
                        inner.mateEdge.to(),
                        inner.parentEdge.observables() ^ inner.mateEdge.observables()));
    }

    /** A blossom has shrunk to nothing. The odd side of its cycle takes its place in the tree, and the rest pair off. */
    void shatter(Region blossom) {
        List<Link> cycle = cycleFrom(blossom, flooder.top(blossom.parentEdge.from()));
        Region last = flooder.top(blossom.mateEdge.from());
        if (indexOf(cycle, last) % 2 == 1) {
            cycle = reversed(cycle);
        }
        int end = indexOf(cycle, last);
        Region parent = requireNonNull(blossom.parent);
        parent.disown(blossom);
        parent.adopt(cycle.get(0).region(), blossom.parentEdge);
        last.match(requireNonNull(blossom.mate), blossom.mateEdge);
        for (int i = 0; i < end; i += 2) {
            Link outer = cycle.get(i + 1);
            cycle.get(i).region().match(outer.region(), cycle.get(i).edge());
            outer.region().adopt(cycle.get(i + 2).region(), outer.edge().reversed());
        }
        for (int i = end + 1; i < cycle.size(); i += 2) {
            cycle.get(i).region().match(cycle.get(i + 1).region(), cycle.get(i).edge());
        }
        for (int i = 0; i < cycle.size(); i++) {
            flooder.setSlope(
                    cycle.get(i).region(), i > end ? Flooder.FROZEN : i % 2 == 0 ? Flooder.SHRINKING : Flooder.GROWING);
        }
    }

    private static int indexOf(List<Link> cycle, Region region) {
        int index = 0;
        while (cycle.get(index).region().id != region.id) {
            index++;
        }
        return index;
    }

    private static List<Link> cycleFrom(Region blossom, Region first) {
        List<Link> cycle = new ArrayList<>(blossom.cycle);
        Collections.rotate(cycle, -indexOf(cycle, first));
        return cycle;
    }

    /** The same cycle from the same region, the other way round. */
    private static List<Link> reversed(List<Link> cycle) {
        List<Link> reversed = new ArrayList<>();
        for (int i = cycle.size(); i > 0; i--) {
            reversed.add(new Link(
                    cycle.get(i % cycle.size()).region(),
                    cycle.get(i - 1).edge().reversed()));
        }
        return reversed;
    }

    /** Each outermost region is visited from the detection event that its match leaves by. */
    private long observables(BitSet events) {
        long observables = 0;
        for (int event = events.nextSetBit(0); event >= 0; event = events.nextSetBit(event + 1)) {
            Region region = flooder.top(event);
            CompressedEdge edge = region.mateEdge;
            if (edge.from() == event) {
                observables ^= (event < edge.to() ? edge.observables() : 0) ^ within(region, event);
            }
        }
        return observables;
    }

    /** The observables crossed in pairing off all of a region's detection events but one. */
    private long within(Region region, int matchedOutside) {
        long observables = 0;
        for (Region child = flooder.region(regionOfEvent[matchedOutside]); child.id != region.id; ) {
            Region blossom = requireNonNull(child.blossom);
            List<Link> cycle = blossom.cycle;
            int first = indexOf(cycle, child);
            for (int i = first + 1; i < first + cycle.size(); i += 2) {
                Link link = cycle.get(i % cycle.size());
                observables ^= link.edge().observables()
                        ^ within(link.region(), link.edge().from())
                        ^ within(
                                cycle.get((i + 1) % cycle.size()).region(),
                                link.edge().to());
            }
            child = blossom;
        }
        return observables;
    }
}
