package dev.quoin.faulttolerance.internal.matching;

/** A shortest path between two detection events, or from one to the boundary: its ends, and the observables it crosses. */
record CompressedEdge(int from, int to, long observables) {
    static final CompressedEdge NONE = new CompressedEdge(-1, -1, 0);

    CompressedEdge reversed() {
        return new CompressedEdge(to, from, observables);
    }
}
