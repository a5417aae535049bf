package dev.quoin.compile.internal.routing;

/**
 * A way through a circuit.
 *
 * @param start each qubit's node at the start
 * @param end each qubit's node at the end
 * @param events task numbers in the order done; a swap is the complement of one node followed by the other node
 * @param cost what its two-qubit gates come to
 */
@SuppressWarnings("ArrayRecordComponent")
record Route(int[] start, int[] end, int[] events, GateTally cost) {
    /** The same way from its end to its start. A route through the reversed circuit is so one through the circuit. */
    Route reversed() {
        int[] reversed = new int[events.length];
        for (int i = 0; i < events.length; i += events[i] < 0 ? 2 : 1) {
            int length = events[i] < 0 ? 2 : 1;
            System.arraycopy(events, i, reversed, events.length - i - length, length);
        }
        return new Route(end, start, reversed, cost);
    }
}
