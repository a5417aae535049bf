package dev.quoin.faulttolerance.internal.matching;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The part of the graph around one detection event, or around a blossom of other regions. Its radius is its dual
 * variable, and {@link Flooder} keeps that.
 */
final class Region {
    /** A region of a cycle, and the edge from it to the next. */
    record Link(Region region, CompressedEdge edge) {}

    final int id;

    /** The odd cycle of a blossom. Other regions have none. */
    final List<Link> cycle;

    /** The blossom that it is a direct part of. */
    @Nullable
    Region blossom;

    /** The node that it reached last, or −1. */
    int lastNode = -1;

    /** The region that it is matched to. It has none if it is the root of a tree, or matched to the boundary. */
    @Nullable
    Region mate;

    CompressedEdge mateEdge = CompressedEdge.NONE;

    /** For a shrinking region of an alternating tree: the growing one above it. Its mate is the one below. */
    @Nullable
    Region parent;

    CompressedEdge parentEdge = CompressedEdge.NONE;

    /** For a growing region: the first of the shrinking ones below it, each of which names the next. */
    @Nullable
    Region firstChild;

    @Nullable
    Region nextSibling;

    /** Marks a path up a tree. */
    boolean visited;

    Region(int id, List<Link> cycle) {
        this.id = id;
        this.cycle = cycle;
    }

    void match(Region other, CompressedEdge edge) {
        mate = other;
        mateEdge = edge;
        other.mate = this;
        other.mateEdge = edge.reversed();
    }

    /** {@code edge} leads from the child to this region. */
    void adopt(Region child, CompressedEdge edge) {
        child.parent = this;
        child.parentEdge = edge;
        child.nextSibling = firstChild;
        firstChild = child;
    }

    void disown(Region child) {
        Region next = firstChild;
        firstChild = null;
        while (next != null) {
            Region each = next;
            next = each.nextSibling;
            if (each.id != child.id) {
                adopt(each, each.parentEdge);
            }
        }
    }

    /** The growing region two steps up the tree from this growing one. */
    @Nullable
    Region grandparent() {
        return mate == null ? null : mate.parent;
    }
}
