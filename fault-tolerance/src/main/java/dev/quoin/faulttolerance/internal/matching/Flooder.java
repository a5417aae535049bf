package dev.quoin.faulttolerance.internal.matching;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/** Grows and shrinks regions over the detector graph, and tells the matcher when they collide or vanish. */
final class Flooder {
    static final int GROWING = 1;
    static final int FROZEN = 0;
    static final int SHRINKING = -1;

    /** The region of a node that none has reached, and of the boundary. It has radius 0 for ever. */
    private static final int EMPTY = 0;

    private final MatchingGraph graph;
    private final SparseBlossom matcher;
    private final EventQueue queue;

    // By node: its outermost region, the detection event that it was reached from, the observables crossed on the way,
    // and the node that its region reached before it.
    private final int[] top;
    private final int[] source;
    private final long[] crossed;
    private final int[] previous;

    /** How far a node's outermost region reaches past it, less that region's radius. */
    private final long[] offset;

    // By region: its radius is intercept + slope × time.
    private final long[] intercept;
    private final int[] slope;

    private Region[] regions = {};
    private int regionCount;

    /** The ids of shattered blossoms. */
    private final Deque<Integer> freeIds = new ArrayDeque<>();

    /** The edge on which {@link #nextCollision} found the collision. */
    private int collisionEdge;

    Flooder(MatchingGraph graph, SparseBlossom matcher) {
        this.graph = graph;
        this.matcher = matcher;
        int nodes = graph.boundary + 1;
        top = new int[nodes];
        source = new int[nodes];
        crossed = new long[nodes];
        previous = new int[nodes];
        offset = new long[nodes];
        intercept = new long[2 * nodes];
        slope = new int[2 * nodes];
        queue = new EventQueue(3 * nodes);
    }

    /** Starts a growing region at each detection event. They get the ids from 1 on. */
    void start(BitSet events, int count) {
        // A new array for each shot is cheaper to write to than an old one, which the collector must watch.
        regions = new Region[2 * count];
        regionCount = 1;
        for (int node = events.nextSetBit(0); node >= 0; node = events.nextSetBit(node + 1)) {
            claim(newRegion(List.of()), node, node, 0);
        }
        for (int id = 1; id <= count; id++) {
            schedule(regions[id].lastNode);
        }
    }

    /** Empties the graph for the next shot. */
    void clear() {
        for (int id = 1; id < regionCount; id++) {
            while (regions[id].lastNode >= 0) {
                release(regions[id]);
            }
        }
        freeIds.clear();
        queue.clear();
    }

    Region region(int id) {
        return regions[id];
    }

    /** The outermost region around a node. */
    Region top(int node) {
        return regions[top[node]];
    }

    boolean isGrowing(Region region) {
        return slope[region.id] == GROWING;
    }

    /** Handles the next event, or returns false if there is none. */
    boolean step() {
        int id = queue.next();
        if (id >= top.length) {
            shrink(regions[id - top.length]);
        } else if (id >= 0) {
            lookAt(id);
        }
        return id >= 0;
    }

    private Region newRegion(List<Region.Link> cycle) {
        Region region = new Region(freeIds.isEmpty() ? regionCount++ : freeIds.pop(), cycle);
        regions[region.id] = region;
        intercept[region.id] = -queue.now;
        slope[region.id] = GROWING;
        return region;
    }

    private long radius(Region region) {
        return intercept[region.id] + slope[region.id] * queue.now;
    }

    private void claim(Region region, int node, int from, long observables) {
        top[node] = region.id;
        source[node] = from;
        crossed[node] = observables;
        offset[node] = -radius(region);
        previous[node] = region.lastNode;
        region.lastNode = node;
    }

    private int release(Region region) {
        int node = region.lastNode;
        region.lastNode = previous[node];
        top[node] = EMPTY;
        offset[node] = 0;
        return node;
    }

    /** When the next of a node's edges is covered from end to end. */
    private long nextCollision(int node) {
        int own = top[node];
        int ownSlope = slope[own];
        long reach = intercept[own] + offset[node];
        long earliest = EventQueue.NEVER;
        int found = -1;
        for (int edge = graph.start[node], end = graph.start[node + 1]; edge < end; edge++) {
            int neighbour = graph.neighbour[edge];
            int other = top[neighbour];
            int speed = ownSlope + slope[other];
            long time = (graph.weight[edge] - reach - intercept[other] - offset[neighbour]) >> (speed - 1);
            if (speed > 0 && other != own && time < earliest) {
                earliest = time;
                found = edge;
            }
        }
        collisionEdge = found;
        return earliest;
    }

    private void schedule(int node) {
        queue.schedule(node, nextCollision(node));
    }

    private void lookAt(int node) {
        long time = nextCollision(node);
        while (time == queue.now) {
            collide(node, collisionEdge);
            time = nextCollision(node);
        }
        queue.schedule(node, time);
    }

    private void collide(int node, int edge) {
        int neighbour = graph.neighbour[edge];
        long observables = graph.observables[edge];
        if (neighbour == graph.boundary) {
            matcher.hitBoundary(top(node), new CompressedEdge(source[node], neighbour, crossed[node] ^ observables));
        } else if (top[neighbour] == EMPTY) {
            spread(node, neighbour, observables);
        } else if (top[node] == EMPTY) {
            spread(neighbour, node, observables);
        } else {
            int from = slope[top[node]] == GROWING ? node : neighbour;
            int to = node + neighbour - from;
            matcher.hitRegion(
                    top(from),
                    top(to),
                    new CompressedEdge(source[from], source[to], crossed[from] ^ observables ^ crossed[to]));
        }
    }

    private void spread(int from, int to, long observables) {
        claim(top(from), to, source[from], crossed[from] ^ observables);
        schedule(to);
    }

    private void scheduleShrinking(Region region) {
        queue.schedule(
                top.length + region.id, intercept[region.id] + (region.lastNode < 0 ? 0 : offset[region.lastNode]));
    }

    private void shrink(Region region) {
        if (region.lastNode < 0) {
            unwrap(region);
            matcher.shatter(region);
        } else if (region.cycle.isEmpty() && previous[region.lastNode] < 0) {
            matcher.implode(region);
        } else {
            schedule(release(region));
            scheduleShrinking(region);
        }
    }

    /** Changes how a region grows. Collisions that this only delays are left in the queue, and found to be early. */
    void setSlope(Region region, int next) {
        boolean faster = next > slope[region.id];
        changeSlope(region, next);
        if (next == SHRINKING) {
            scheduleShrinking(region);
        } else if (faster) {
            scheduleAll(region);
        }
    }

    private void changeSlope(Region region, int next) {
        if (slope[region.id] == SHRINKING) {
            queue.schedule(top.length + region.id, EventQueue.NEVER);
        }
        intercept[region.id] = radius(region) - next * queue.now;
        slope[region.id] = next;
    }

    private void scheduleAll(Region region) {
        for (int node = region.lastNode; node >= 0; node = previous[node]) {
            schedule(node);
        }
        for (int i = 0; i < region.cycle.size(); i++) {
            scheduleAll(region.cycle.get(i).region());
        }
    }

    /** Makes a growing blossom of an odd cycle in a tree. */
    Region wrap(List<Region.Link> cycle) {
        Region blossom = newRegion(cycle);
        List<Region> wereShrinking = new ArrayList<>(cycle.size() / 2);
        for (Region.Link link : cycle) {
            Region child = link.region();
            if (!isGrowing(child)) {
                wereShrinking.add(child);
            }
            changeSlope(child, FROZEN);
            child.blossom = blossom;
            moveNodes(child, blossom, radius(child));
        }
        wereShrinking.forEach(this::scheduleAll);
        return blossom;
    }

    /** Frees the regions of a blossom that has shrunk to nothing. They go on shrinking until they are told otherwise. */
    private void unwrap(Region blossom) {
        for (Region.Link link : blossom.cycle) {
            Region child = link.region();
            child.blossom = null;
            moveNodes(child, child, -radius(child));
            changeSlope(child, SHRINKING);
        }
        freeIds.push(blossom.id);
    }

    private void moveNodes(Region region, Region outermost, long further) {
        for (int node = region.lastNode; node >= 0; node = previous[node]) {
            top[node] = outermost.id;
            offset[node] += further;
        }
        for (int i = 0; i < region.cycle.size(); i++) {
            moveNodes(region.cycle.get(i).region(), outermost, further);
        }
    }
}
